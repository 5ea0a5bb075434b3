package eigen

import "rootsmith/engine/internal/numeric"

// iteration is inverse iteration in V on a Hessenberg matrix of T.
type iteration[T, V numeric.Scalar] struct{ upper, x []V }

func newIteration[T, V numeric.Scalar](n int) iteration[T, V] {
	return iteration[T, V]{make([]V, n*n), make([]V, n)}
}

// vector sets out to (I - lower) times the eigenvector of h for value.
func (it *iteration[T, V]) vector(h, lower *numeric.Matrix[T], value V, tiny float64, out []complex128) {
	x := it.x[:h.Cols]
	it.invert(h, value, tiny, x)
	for k := range x {
		out[k] = numeric.Complex(x[k] - numeric.MixedDot(lower.Row(k)[:k], x))
	}
}

// invert factors H - value·I = L·U with row pivoting and solves U·x = (1, …, 1), which is
// Wilkinson's start: one step suffices. A pivot of zero becomes tiny.
func (it *iteration[T, V]) invert(h *numeric.Matrix[T], value V, tiny float64, x []V) {
	n := h.Cols
	u := numeric.Dense(it.upper, n, n)
	for k := range n {
		from := max(k-1, 0)
		row := u.Row(k)[from:]
		for j, entry := range h.Row(k)[from:] {
			row[j] = numeric.From[V](numeric.Complex(entry))
		}
		row[k-from] -= value
		if k == 0 || row[0] == 0 {
			continue
		}
		above := u.Row(k - 1)[from:]
		if numeric.Abs1(row[0]) <= numeric.Abs1(above[0]) {
			numeric.AddMul(row[1:], above[1:], -row[0]/above[0])
			continue
		}
		factor := above[0] / row[0]
		for j, entry := range row {
			above[j], row[j] = entry, above[j]-factor*entry
		}
	}
	target := V(1)
	for k := n - 1; k >= 0; k-- {
		row := u.Row(k)
		pivot := row[k]
		if numeric.Abs1(pivot) < tiny {
			pivot = numeric.Real[V](tiny)
		}
		x[k] = (target - numeric.Dot(row[k+1:], x[k+1:])) / pivot
		if size := numeric.Abs1(x[k]); size > 1e100 {
			numeric.ScaleAll(x[k:], 1/size)
			target = numeric.Scale(target, 1/size)
		}
	}
}
