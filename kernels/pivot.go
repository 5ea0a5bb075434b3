package kernels

import "math"

// Pivot is one step of elimination on a row-major matrix of Vecs with Cols columns. Each lane
// takes its largest entry of column Col among the rows from Row up to End.
type Pivot struct {
	Cols          int
	Row, Col, End int
	// Above extends the step to the rows above Row, as Gauss-Jordan does.
	Above bool
	// Uniform promises that all lanes are equal, which makes Eliminate quicker.
	Uniform bool
}

func (p *Pivot) check(a []Vec) (above int) {
	require(0 <= p.Row && p.Row < p.End && 0 <= p.Col && p.Col < p.Cols && p.End*p.Cols <= len(a))
	if p.Above {
		return p.Row
	}
	return 0
}

func (p *Pivot) choose(a []Vec, lane int) (chosen int) {
	chosen = p.Row
	for i := p.Row + 1; i < p.End; i++ {
		if math.Abs(a[i*p.Cols+p.Col][lane]) > math.Abs(a[chosen*p.Cols+p.Col][lane]) {
			chosen = i
		}
	}
	return chosen
}

// Eliminate swaps the chosen row into Row, divides it by the pivot, and subtracts its multiples
// from the other rows before End. All this happens right of Col only. In Col, the pivot's place
// gets its inverse and the rows below are spoilt. A zero pivot gives values that are not finite.
func (p *Pivot) Eliminate(a []Vec) {
	above := p.check(a)
	if active.assembly != nil && p.Uniform && above == 0 {
		active.assembly.pivotUniform(&a[p.Row*p.Cols+p.Col], p.Cols*vecBytes, p.End-p.Row-1, p.Cols-p.Col-1)
		return
	}
	if active.assembly != nil {
		active.assembly.pivotLanes(&a[p.Row*p.Cols+p.Col], p.Cols*vecBytes, above, p.End-p.Row-1, p.Cols-p.Col-1)
		return
	}
	row := func(i int) []Vec { return a[i*p.Cols+p.Col : (i+1)*p.Cols] }
	top := row(p.Row)
	var chosen [Lanes]int
	var inverse Vec
	for l := range Lanes {
		chosen[l] = p.choose(a, l)
		other := row(chosen[l])
		inverse[l] = 1 / other[0][l]
		for j := 1; j < len(top); j++ {
			other[j][l], top[j][l] = top[j][l], other[j][l]*inverse[l]
		}
	}
	for i := p.Row - above; i < p.End; i++ {
		if i == p.Row {
			continue
		}
		entries := row(i)
		factor := entries[0]
		for l := range Lanes {
			if chosen[l] == i {
				factor[l] = top[0][l]
			}
		}
		for j := 1; j < len(top); j++ {
			entries[j].subtractProduct(&factor, &top[j])
		}
	}
	top[0] = inverse
}

// Mix makes the column operation that, followed by Eliminate, is a similarity transform of a
// square matrix, with Col < Row and End == Cols. With m the entries of column Col, column Row
// becomes Σ mⱼ·(column j), over j ≥ Row or over all j with Above, and its old entries move to the
// column that has the number of the chosen row.
func (p *Pivot) Mix(a []Vec) {
	above := p.check(a)
	require(p.Col < p.Row && p.End == p.Cols)
	if active.assembly != nil {
		top := p.Row*p.Cols + p.Col
		active.assembly.mixLanes(&a[top], p.Cols*vecBytes, (p.Row-top)*vecBytes, p.End, above, p.End-p.Row-1)
		return
	}
	for l := range Lanes {
		chosen := p.choose(a, l)
		for i := range p.End {
			row, total := a[i*p.Cols:], 0.0
			for j := p.Row - above; j < p.End; j++ {
				total += a[j*p.Cols+p.Col][l] * row[j][l]
			}
			row[chosen][l] = row[p.Row][l]
			row[p.Row][l] = total
		}
	}
}
