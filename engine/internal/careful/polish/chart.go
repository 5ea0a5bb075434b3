package polish

import "rootsmith/engine/internal/numeric"

// farUnknown is the size past which an unknown is better seen from infinity.
const farUnknown = 16

// chart is a change of unknowns for one step. Far from the origin the leading terms rule, and
// Newton's method only creeps inwards. So the largest unknown, the lead, is replaced by its inverse,
// the other far ones by their ratios to it, and each equation is divided by a power of it.
type chart struct {
	// lead is -1 when the unknowns are taken as they are.
	lead    int
	inverse complex128
	far     []bool
}

// lookFromInfinity chooses the chart at x, and changes the Jacobian in l.columns to suit.
func (l *linearization) lookFromInfinity(x []complex128) {
	c := &l.chart
	c.lead = -1
	largest := float64(farUnknown)
	for v, length := range l.lengths {
		if length > largest {
			c.lead, largest = v, length
		}
	}
	if c.lead < 0 {
		return
	}
	for v, length := range l.lengths {
		c.far[v] = length*length > largest
	}
	c.inverse = numeric.Scale(numeric.Conj(x[c.lead]), 1/(largest*largest))
	column, residuals := l.columns.Row(c.lead), l.columns.Row(l.unknowns)
	for i, residual := range residuals {
		column[i] -= numeric.Scale(residual*c.inverse, float64(l.degreeIn(i, c.far))*largest)
	}
}

// degreeIn returns the degree of polynomial i in the marked unknowns.
func (p *Polynomials) degreeIn(i int, marked []bool) (highest int) {
	for term, end := p.terms.span(i); term < end; term++ {
		degree := 0
		for v, exponent := range p.exponents[term] {
			if marked[v] {
				degree += exponent
			}
		}
		if degree > highest && p.sizes[term] > 0 {
			highest = degree
		}
	}
	return highest
}

// advanceInChart is advance for a step found in the chart.
func (l *linearization) advanceInChart(x []complex128) (length float64) {
	c := &l.chart
	if c.lead >= 0 {
		// A step that lands on infinity is cut short.
		const mostGrowth = 1e3
		shrink := 1 - l.step[c.lead]*c.inverse
		if numeric.Abs1(shrink) < 1/mostGrowth {
			shrink = 1 / mostGrowth
		}
		for v, far := range c.far {
			if far {
				move := l.step[v] / shrink
				length = max(length, numeric.Abs1(move)/l.lengths[v])
				x[v], l.step[v] = x[v]+move, 0
			}
		}
	}
	return max(length, l.advance(x, maxStride))
}
