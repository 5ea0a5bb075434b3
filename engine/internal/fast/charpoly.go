package fast

import (
	"math"
	"slices"

	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/plan"
	"rootsmith/kernels"
)

// characteristicPolynomial returns the coefficients after the leading 1, in falling degree.
//
// Similarity transforms with pivoting change the basis to one with α·bᵢ = bᵢ₊₁ + Σ Hᵢⱼ·bⱼ over j ≤ i.
// La Budde's recurrence pᵢ₊₁ = λ·pᵢ - Σ Hᵢⱼ·pⱼ then ends in the polynomial. Danilevsky's method goes
// on to clear every row of H but the last. The first chain has that form from the start.
func (b *builder) characteristicPolynomial(c *chains, x matrix) []lanes.Value {
	m := b.actionMatrix(c, x)
	n, start, companion := len(m), len(c.list[0].members), b.plan.Route == plan.Danilevsky
	if b.alongRows(n * n) {
		return b.polynomialAlongRows(m, start, companion)
	}
	var transposed []lanes.Value
	for j := range n {
		transposed = append(transposed, m.column(j)...)
	}
	h := asMatrix(b.Stage(transposed, 0, func(t []kernels.Vec, _ *lanes.Machine) { hessenbergOnLanes(t, n, start, companion) }), n)

	p := newMatrix(n+1, n+2) // p[i][1+d] is the coefficient of degree d
	p[0][1] = lanes.One
	for i := range n {
		row := h.column(i)[:i+1]
		if i < start-1 || (companion && i < n-1) {
			row = nil
		}
		for d := range i + 2 {
			p[i+1][1+d] = b.less(p[i][d], row, p.column(1+d))
		}
	}
	slices.Reverse(p[n])
	return p[n][1 : n+1]
}

// hessenbergOnLanes works on the transpose t, and leaves rubbish where H has its ones and zeros.
func hessenbergOnLanes(t []kernels.Vec, n, start int, companion bool) {
	for k := start; k < n; k++ {
		step := kernels.Pivot{Cols: n, Row: k, Col: k - 1, End: n, Above: companion}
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

func (b *builder) polynomialAlongRows(m matrix, start int, companion bool) []lanes.Value {
	n, stage := len(m), &rowStage{}
	stride := kernels.Stride(n + 1)
	for i, row := range m {
		stage.put(i*stride, row)
	}
	stage.get(2*n*stride, n)
	rising := slices.Clone(b.addRowStage(stage, (2*n+4)*stride, func(a []float64, _ []kernels.Vec, _ int) {
		h, p := a[:n*stride], a[n*stride:]
		for k := start; k < n; k++ {
			hessenbergStep(h, a[(2*n+1)*stride:], n, stride, k, companion)
		}
		p[0] = 1
		for i := range n {
			next := p[(i+1)*stride:]
			copy(next[1:], p[i*stride:][:i+1])
			kernels.SubtractProduct(next, h[i*stride:], p, stride, stride, 1, i+1, kernels.Stride(i+1))
		}
	}))
	slices.Reverse(rising)
	return rising
}

// hessenbergStep replaces a basis element by the part of row k-1 from column k on, or by all of it
// for a companion form. work has room for three rows.
func hessenbergStep(h, work []float64, n, stride, k int, companion bool) {
	row, chosen := h[(k-1)*stride:][:stride], k
	for j := k + 1; j < n; j++ {
		if math.Abs(row[j]) > math.Abs(row[chosen]) {
			chosen = j
		}
	}
	for i := (k - 1) * stride; i < len(h); i += stride {
		h[i+k], h[i+chosen] = h[i+chosen], h[i+k]
	}
	weights, mixed, factors := work[:stride], work[stride:2*stride], work[2*stride:]
	target, other := h[k*stride:][:stride], h[chosen*stride:][:stride]
	copy(mixed, other)
	copy(other, target)
	copy(target, mixed)

	from := k
	if companion {
		from = 0
	}
	clear(work[:2*stride])
	for j := from; j < n; j++ {
		weights[j] = -row[j]
	}
	kernels.SubtractProduct(mixed, weights[from:], h[from*stride:], stride, stride, 1, n-from, stride)
	copy(target, mixed)
	clear(row[from:])
	row[k] = 1

	inverse := 1 / weights[k]
	weights[k] = 0
	for i := k; i < n; i++ {
		factors[i] = h[i*stride+k] * inverse
		h[i*stride+k] = -factors[i]
	}
	from -= from % kernels.Lanes
	kernels.SubtractProduct(h[k*stride+from:], factors[k:], weights[from:], stride, 1, n-k, 1, stride-from)
}
