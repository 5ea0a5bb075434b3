package template

import "math"

// Prices are in multiply-adds of a dense elimination.
const (
	// termPrice is that of a term on the tape, and entryPrice that of putting an entry in place.
	termPrice, entryPrice = 3, 2
	// slowRoutePrice is how many times dearer the eigenproblem is when it has false eigenvectors or
	// repeated eigenvalues. It holds a margin for that route's lower accuracy.
	slowRoutePrice = 10
)

// eliminationCost counts the operations that take a laid-out template to its action matrix.
func (l *layout) eliminationCost() int64 {
	rows := len(l.rest)
	cost := 0
	for i := range l.list {
		cost += entryPrice * len(l.row(int32(i)).monomials)
	}
	for _, m := range l.pivotColumns {
		cost += len(l.holders[m]) * (rows + l.basis)
	}
	for k, height := range l.heights {
		cost += max(height-k, 1) * (rows + l.basis - k)
	}
	return int64(cost + l.reducibles*l.reducibles/2*l.basis)
}

// rootCost counts the operations from an action matrix of a size to the polished roots, of which
// about the square root are real. Each takes a linear system as large as there are reducibles.
func (s *search) rootCost(size, reducibles int, slow bool) int64 {
	eigen := float64(size * size * size)
	if slow {
		eigen *= slowRoutePrice
	}
	// The real roots are worked on side by side, which saves about half.
	each := termPrice*s.terms*(s.variables+1) + reducibles*reducibles*reducibles/3 + termPrice*reducibles*size
	return int64(eigen + math.Sqrt(float64(size))*float64(each)/2)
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
				cost += termPrice * len(c.products)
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
