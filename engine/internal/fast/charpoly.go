package fast

import (
	"slices"

	"rootsmith/engine/internal/lanes"
	"rootsmith/kernels"
)

// characteristicPolynomial returns the coefficients after the leading 1, in falling degree, as a
// polynomial in λ - shift.
//
// Similarity transforms with pivoting change the basis to one with α·bᵢ = bᵢ₊₁ + Σ Hᵢⱼ·bⱼ over j ≤ i.
// La Budde's recurrence pᵢ₊₁ = λ·pᵢ - Σ Hᵢⱼ·pⱼ then ends in the polynomial. Danilevsky's method goes
// on to clear every row of H but the last. The first chain has that form from the start.
func (b *builder) characteristicPolynomial(x matrix) (polynomial []lanes.Value, shift lanes.Value) {
	m := b.actionMatrix(x)
	shape := b.hessenberg()
	n, start, companion := shape.n, shape.start, shape.companion
	if b.alongRows(n * n) {
		return b.polynomialAlongRows(m, shape)
	}
	var transposed []lanes.Value
	for j := range n {
		transposed = append(transposed, m.column(j)...)
	}
	h := asMatrix(b.Stage(transposed, 0, func(t []kernels.Vec, m *lanes.Machine) { shape.onLanes(t, m.Active == 1) }), n)

	diagonal := make([]lanes.Value, n)
	for i := start - 1; i < n; i++ {
		diagonal[i] = h[i][i]
	}
	if !companion {
		shift = b.centreOnLanes(diagonal)
	}

	p := newMatrix(n+1, n+2) // p[i][1+d] is the coefficient of degree d
	p[0][1] = lanes.One
	for i := range n {
		row := h.column(i)[:i+1]
		if i < start-1 || (companion && i < n-1) {
			clear(row)
		}
		row[i] = b.Sum(lanes.Plus(row[i], lanes.One), lanes.Minus(shift, lanes.One))
		for d := range i + 2 {
			p[i+1][1+d] = b.less(p[i][d], row, p.column(1+d))
		}
	}
	slices.Reverse(p[n])
	return p[n][1 : n+1], shift
}

// onLanes works on the transpose t, and leaves rubbish where H has its ones and zeros.
func (s hessenberg) onLanes(t []kernels.Vec, uniform bool) {
	n, companion := s.n, s.companion
	for k := s.start; k < n; k++ {
		step := kernels.Pivot{Cols: n, Row: k, Col: k - 1, End: n, Above: companion, Uniform: uniform}
		step.Mix(t)
		step.Eliminate(t)
		if companion {
			for i := range n {
				t[i*n+k-1] = kernels.Vec{}
			}
			t[k*n+k-1] = kernels.Splat(1)
		}
	}
}

// centreOnLanes returns the median of the end of a diagonal, as hessenberg.expand takes it.
func (b *builder) centreOnLanes(diagonal []lanes.Value) lanes.Value {
	return b.Stage(diagonal[len(diagonal)-centreSamples(len(diagonal)):], 0, func(entries []kernels.Vec, m *lanes.Machine) {
		var samples [mostCentreSamples]float64
		for lane := range min(m.Active, kernels.Lanes) {
			for i := range entries {
				samples[i] = entries[i][lane]
			}
			entries[0][lane] = median(samples[:len(entries)])
		}
		if m.Active == 1 {
			entries[0].Fill(entries[0][0])
		}
	})[0]
}

func (b *builder) polynomialAlongRows(m matrix, shape hessenberg) (polynomial []lanes.Value, shift lanes.Value) {
	stage := &rowStage{}
	for i, row := range m {
		stage.put(i*shape.stride, row)
	}
	stage.get(shape.coefficients(), len(m)+1)
	rising := slices.Clone(b.addRowStage(stage, shape.size(), func(a []float64, _ []kernels.Vec, _ int) {
		a[shape.coefficients()+shape.n] = shape.expand(a)
	}))
	slices.Reverse(rising)
	return rising[1:], rising[0]
}
