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
	// hessenberg holds the reduced matrix, and below it the probes in the same coordinates.
	hessenberg numeric.Matrix[T]
	norm       float64
	scratch    []T
	reflector  []T
	sum        []T
	column     []T
	recurrence recurrence
	real       iteration[T, float64]
	complex    iteration[T, complex128]
}

// NewWork returns the memory for matrices of up to n rows and columns, with so many probes.
func NewWork[T numeric.Scalar](n, probes int) *Work[T] {
	return &Work[T]{
		values:     make([]complex128, n),
		scratch:    make([]T, n*n),
		reflector:  numeric.Alloc[T](kernels.Stride(n)),
		sum:        numeric.Alloc[T](kernels.Stride(n)),
		column:     make([]T, n+probes),
		recurrence: newRecurrence(n, probes),
		real:       newIteration[T, float64](n),
		complex:    newIteration[T, complex128](n),
	}
}

// Values returns the eigenvalues of the square matrix at the top of a, or nil if it is not
// finite or the iteration does not converge. A real matrix's complex eigenvalues come in exactly
// conjugate pairs, and its real ones have no imaginary part.
//
// Any rows below the square are probes: linear functions of an eigenvector, which Probe
// evaluates. a is numeric.Padded. All of it is overwritten, and must stay as it is for as long as Probe is called.
func (w *Work[T]) Values(a numeric.Matrix[T]) []complex128 {
	n := a.Cols
	if !balance(a) {
		return nil
	}
	w.reduce(a)
	w.hessenberg, w.norm = a, 0
	h := numeric.Dense(w.scratch, n, n)
	for i := range n {
		copy(h.Row(i), a.Row(i))
		w.norm = max(w.norm, numeric.Largest(a.Row(i)))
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
	w.recurrence.run(numeric.Matrix[float64]{Data: numeric.Floats(a.Data), Rows: a.Rows, Cols: n, Stride: a.Stride}, values)
	return values
}

// Probe sets out[k] to probe k times an eigenvector for eigenvalue i, of arbitrary scale.
func (w *Work[T]) Probe(i int, out []complex128) {
	value, tiny := w.values[i], max(numeric.Roundoff*numeric.Roundoff*w.norm, 1e-150)
	switch {
	case numeric.IsComplex[T]():
		w.complex.probe(w.hessenberg, value, tiny, out)
	case w.recurrence.probe(i, value, w.norm, out):
	case imag(value) == 0:
		w.real.probe(w.hessenberg, real(value), tiny, out)
	default:
		w.complex.probe(w.hessenberg, value, tiny, out)
	}
}

const maxBalanceSweeps = 16

// balance evens out the norms of each row and its column by a diagonal similarity in powers of
// two. It reports whether the matrix is finite.
func balance[T numeric.Scalar](a numeric.Matrix[T]) bool {
	n := a.Cols
	for sweep, changed := 0, true; changed && sweep < maxBalanceSweeps; sweep++ {
		changed = false
		for i := range n {
			// The diagonal counts, so that a nearly triangular matrix is not scaled without end.
			row, column := 0.0, 0.0
			for j, x := range a.Row(i) {
				row += numeric.Abs1(x)
				column += numeric.Abs1(a.Data[j*a.Stride+i])
			}
			if !(row+column <= math.MaxFloat64) {
				return false
			}
			if row == 0 || column == 0 {
				continue
			}
			factor := numeric.PowerOfTwo((numeric.Exponent(row) - numeric.Exponent(column)) / 2)
			if column*factor+row/factor >= 0.9*(row+column) {
				continue
			}
			changed = true
			numeric.ScaleAll(a.Row(i), 1/factor)
			for j := range a.Rows {
				a.Data[j*a.Stride+i] = numeric.Scale(a.Data[j*a.Stride+i], factor)
			}
		}
	}
	return true
}

// reduce brings a to upper Hessenberg form by Householder similarities.
func (w *Work[T]) reduce(a numeric.Matrix[T]) {
	n, stride := a.Cols, a.Stride
	for i := range a.Rows {
		clear(a.Data[i*stride+n : (i+1)*stride])
	}
	clear(w.reflector[:stride])
	for k := 1; k < n-1; k++ {
		w.reflector[k-1] = 0
		v := w.reflector[k:n]
		for i := range v {
			below := &a.Data[(k+i)*stride+k-1]
			v[i], *below = numeric.Conj(*below), 0
		}
		factor, image := numeric.Reflector(v)

		// The products work on whole vectors. The columns that this adds are zero in v, and in these rows.
		from := k / kernels.Lanes * kernels.Lanes
		width, lower, sum := stride-from, a.Data[k*stride+from:], w.sum[:stride-from]
		clear(sum)
		numeric.SubtractProduct(sum, v, lower, stride, 0, 1, n-k, width)
		for i, x := range v {
			w.column[i] = numeric.Scale(numeric.Conj(x), -factor)
		}
		numeric.SubtractProduct(lower, w.column, sum, stride, 1, n-k, 1, width)
		a.Data[k*stride+k-1] = numeric.Conj(image)

		conjugate := w.sum[:n-k]
		for i := range conjugate {
			conjugate[i] = -w.column[i]
		}
		for i := range a.Rows {
			w.column[i] = numeric.Dot(conjugate, a.Row(i)[k:])
		}
		numeric.SubtractProduct(a.Data[from:], w.column, w.reflector[from:], stride, 1, a.Rows, 1, width)
	}
}
