package template

import "math"

// Prices are in multiply-adds.
const (
	// entryPrice is that of putting an entry in place and weighing it.
	entryPrice = 2
	// slowRoutePrice is how many times dearer the eigenproblem is when it has false eigenvectors or
	// repeated eigenvalues. It holds a margin for that route's lower accuracy.
	slowRoutePrice = 10
)

// estimate counts the operations of a solve, but for the tape, using l as scratch. Which columns
// are dependent is not known yet, so it takes a typical staircase.
func (s *search) estimate(l *layout, shifts *shifts, g *goal, rows, reducibles, basis []int32) int64 {
	const staircaseShare = 0.75
	l.reset(shifts, rows, reducibles, basis)
	l.split(s.blockDepth(len(rows)))
	dense := float64(len(l.rest))
	elimination := staircaseShare * dense * dense * (dense/3 + float64(len(basis))/2)
	return l.sparseCost() + int64(elimination) + s.rootCost(len(basis), len(reducibles), len(basis) > g.size || !g.separates())
}

// sparseCost counts the operations that fill a template and take out its triangular block.
func (l *layout) sparseCost() int64 {
	cost := 0
	for i := range l.list {
		cost += entryPrice * len(l.row(int32(i)).monomials)
	}
	for _, m := range l.pivotColumns {
		cost += len(l.holders[m]) * (len(l.rest) + l.basis)
	}
	return int64(cost)
}

// staircaseCost counts the operations that make the dense part triangular.
func (l *layout) staircaseCost() int64 {
	cost := 0
	for k, height := range l.heights {
		cost += (height - k) * (len(l.rest) + l.basis - k)
	}
	return int64(cost)
}

// rootCost counts the operations from a triangular template to the polished roots, of which
// about the square root are real. Each takes a linear system as large as there are reducibles.
func (s *search) rootCost(size, reducibles int, slow bool) int64 {
	eigen := float64(size * size * size)
	if slow {
		eigen *= slowRoutePrice
	}
	each := s.terms*(s.variables+1) + reducibles*reducibles*reducibles/3 + reducibles*size
	return int64(reducibles*reducibles/2*size) + int64(eigen+math.Sqrt(float64(size))*float64(each))
}

// tapeCost counts the operations that the rows' coefficients add to the tape. Equal values are
// counted once, as the tape shares them.
func tapeCost(s *shifts, rows []int32) int64 {
	seen := map[[2]uint32]bool{}
	blocks := map[*block]bool{}
	cost := 0
	var visit func(c *coefficient)
	visit = func(c *coefficient) {
		switch {
		case c == nil:
		case c.block != nil && !blocks[c.block]:
			b := c.block
			blocks[b] = true
			cost += b.rank*b.rows*(b.cols-b.rank/2) + entryPrice*b.rows*b.cols
			for _, entry := range b.entries {
				visit(entry)
			}
		case c.products != nil:
			if key := [2]uint32{c.values[0], c.values[len(c.values)-1]}; !seen[key] {
				seen[key] = true
				cost += len(c.products)
				for _, term := range c.products {
					visit(term.a)
					visit(term.b)
				}
			}
		}
	}
	for _, r := range rows {
		for _, c := range s.rows[r].coefficients {
			visit(c)
		}
	}
	return int64(cost)
}
