// Package eigen finds the eigenvalues and eigenvectors of small dense matrices without allocating:
// balancing, a Hessenberg form, the QR algorithm, and Hyman's recurrence or inverse iteration.
package eigen

import (
	"math"

	"rootsmith/engine/internal/numeric"
	"rootsmith/kernels"
)

// Work is the memory for one decomposition at a time.
type Work[T numeric.Scalar] struct {
	values []complex128
	// The matrix is S·H·S⁻¹, with H the Hessenberg form and S = D·P·(I - L). D holds the scales,
	// row i of P⁻¹ picks entry order[i], and L is strictly lower triangular.
	hessenberg, lower numeric.Matrix[T]
	scales            []float64
	order             []int
	norm              float64

	scratch, lowerMemory, multipliers []T
	recurrence                        recurrence
	real                              iteration[T, float64]
	complex                           iteration[T, complex128]
	vector                            []complex128
}

// NewWork returns the memory for matrices of up to n rows and columns.
func NewWork[T numeric.Scalar](n int) *Work[T] {
	return &Work[T]{
		values: make([]complex128, n), scales: make([]float64, n), order: make([]int, n),
		scratch: make([]T, n*n), lowerMemory: make([]T, n*n), multipliers: make([]T, n),
		recurrence: newRecurrence(n), real: newIteration[T, float64](n), complex: newIteration[T, complex128](n),
		vector: make([]complex128, n),
	}
}

// Values returns the eigenvalues of a numeric.Padded square matrix, or nil if it is not finite or
// the iteration does not converge. A real matrix's complex eigenvalues come in exactly conjugate
// pairs, and its real ones have no imaginary part.
//
// The matrix is overwritten, and must stay as it is for as long as Vector is called.
func (w *Work[T]) Values(a numeric.Matrix[T]) []complex128 {
	n := a.Cols
	if !balance(&a, w.scales[:n]) {
		return nil
	}
	w.hessenberg, w.lower, w.norm = a, numeric.Dense(w.lowerMemory, n, n), 0
	w.reduce()
	h := numeric.Dense(w.scratch, n, n)
	for i := range n {
		copy(h.Row(i), a.Row(i))
		w.norm = max(w.norm, numeric.Largest(a.Row(i)[max(i-1, 0):]))
	}
	values := w.values[:n]
	if numeric.IsComplex[T]() {
		if !singleShift(h, values) {
			return nil
		}
		return values
	}
	if !doubleShift(numeric.Floats(h.Data), values) {
		return nil
	}
	w.recurrence.run(numeric.Floats(a.Data), numeric.Floats(w.lower.Data), values)
	return values
}

// Vector sets out to an eigenvector for eigenvalue i, of arbitrary scale.
func (w *Work[T]) Vector(i int, out []complex128) {
	value, x := w.values[i], w.vector[:w.hessenberg.Cols]
	switch tiny := max(numeric.Roundoff*numeric.Roundoff*w.norm, 1e-150); {
	case !numeric.IsComplex[T]() && w.recurrence.vector(i, value, w.norm, x):
	case !numeric.IsComplex[T]() && imag(value) == 0:
		w.real.vector(&w.hessenberg, &w.lower, real(value), tiny, x)
	default:
		w.complex.vector(&w.hessenberg, &w.lower, value, tiny, x)
	}
	for k, z := range x {
		out[w.order[k]] = numeric.Scale(z, w.scales[w.order[k]])
	}
}

const maxBalanceSweeps = 16

// A matrix with no imbalance above toleratedBits is left alone. Balancing it would shrink its norm
// little, and can make the eigenvalues of a companion-like matrix far more sensitive.
const toleratedBits = 32

// balance evens out the norms of each row and its column by a diagonal similarity in powers of
// two. It reports whether the matrix is finite.
func balance[T numeric.Scalar](a *numeric.Matrix[T], scales []float64) bool {
	for i := range scales {
		scales[i] = 1
	}
	tolerated := toleratedBits
	for sweep, changed := 0, true; changed && sweep < maxBalanceSweeps; sweep++ {
		changed = false
		for i := range scales {
			// The diagonal counts, so that a nearly triangular matrix is not scaled without end.
			row, column := 0.0, 0.0
			for j, x := range a.Row(i) {
				row += numeric.Abs1(x)
				column += numeric.Abs1(a.Data[j*a.Stride+i])
			}
			if !(row+column <= math.MaxFloat64) {
				return false
			}
			bits := numeric.Exponent(row) - numeric.Exponent(column)
			if row == 0 || column == 0 || max(bits, -bits) <= tolerated {
				continue
			}
			factor := numeric.PowerOfTwo(bits / 2)
			scales[i], changed, tolerated = scales[i]*factor, true, 2
			numeric.ScaleAll(a.Row(i), 1/factor)
			for j := range a.Rows {
				a.Data[j*a.Stride+i] = numeric.Scale(a.Data[j*a.Stride+i], factor)
			}
		}
	}
	return true
}

// reduce makes the Hessenberg form by elimination with row pivoting. That takes half the work of
// reflections, and does not mix the large entries of a graded matrix into the small ones.
func (w *Work[T]) reduce() {
	a := &w.hessenberg
	n, stride := a.Cols, a.Stride
	clear(w.lower.Data)
	for i := range n {
		w.order[i] = i
		clear(a.Data[i*stride+n : (i+1)*stride])
	}
	for k := 1; k < n-1; k++ {
		best, largest := k, 0.0
		for i := k; i < n; i++ {
			if size := numeric.Abs1(a.Data[i*stride+k-1]); size > largest {
				best, largest = i, size
			}
		}
		if largest == 0 {
			continue
		}
		if best != k {
			a.SwapRows(k, best)
			a.SwapColumns(k, best)
			w.lower.SwapRows(k, best)
			w.order[k], w.order[best] = w.order[best], w.order[k]
		}
		multipliers, inverse := w.multipliers[:n-k-1], 1/a.Data[k*stride+k-1]
		for i := range multipliers {
			multipliers[i] = a.Data[(k+1+i)*stride+k-1] * inverse
			w.lower.Data[(k+1+i)*n+k] = -multipliers[i]
		}
		// The product works on whole vectors. The columns that this adds are zero in row k, but for one.
		from := k / kernels.Lanes * kernels.Lanes
		numeric.SubtractProduct(a.Data[(k+1)*stride+from:], multipliers, a.Data[k*stride+from:], stride, 1, n-k-1, 1, stride-from)
		for i := k + 1; i < n; i++ {
			a.Data[i*stride+k-1] = 0
		}
		for i := range n {
			row := a.Row(i)
			row[k] += numeric.Dot(multipliers, row[k+1:])
		}
	}
}
