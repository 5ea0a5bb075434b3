// Package eigen finds the eigenvalues and eigenvectors of small dense matrices without allocating:
// balancing, a Hessenberg form, the QR algorithm, and inverse iteration.
package eigen

import (
	"math"

	"rootsmith/engine/internal/numeric"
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
	real       iteration[T, float64]
	complex    iteration[T, complex128]
}

// NewWork returns the memory for matrices of up to n rows and columns.
func NewWork[T numeric.Scalar](n int) *Work[T] {
	return &Work[T]{
		values:    make([]complex128, n),
		scratch:   make([]T, n*n),
		reflector: make([]T, n),
		sum:       make([]T, n),
		real:      newIteration[T, float64](n),
		complex:   newIteration[T, complex128](n),
	}
}

// Values returns the eigenvalues of the square matrix at the top of a, or nil if it is not
// finite or the iteration does not converge. A real matrix's complex eigenvalues come in exactly
// conjugate pairs, and its real ones have no imaginary part.
//
// Any rows below the square are probes: linear functions of an eigenvector, which Probe
// evaluates. All of a is overwritten, and must stay as it is for as long as Probe is called.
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
	if numeric.IsComplex[T]() && singleShift(h, values) || !numeric.IsComplex[T]() && doubleShift(numeric.Floats(h.Data), values) {
		return values
	}
	return nil
}

// Probe sets out[k] to probe k times an eigenvector for eigenvalue i, of arbitrary scale.
func (w *Work[T]) Probe(i int, out []complex128) {
	tiny := max(numeric.Roundoff*numeric.Roundoff*w.norm, 1e-150)
	if value := w.values[i]; imag(value) == 0 && !numeric.IsComplex[T]() {
		w.real.probe(w.hessenberg, real(value), tiny, out)
	} else {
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
	n := a.Cols
	for k := 1; k < n-1; k++ {
		v := w.reflector[:n-k]
		for i := range v {
			below := &a.Data[(k+i)*a.Stride+k-1]
			v[i], *below = numeric.Conj(*below), 0
		}
		factor, image := numeric.Reflector(v)
		a.Data[k*a.Stride+k-1] = numeric.Conj(image)
		sum := w.sum[:n-k]
		clear(sum)
		for i, x := range v {
			if x != 0 {
				numeric.AddMul(sum, a.Row(k + i)[k:], x)
			}
		}
		for i, x := range v {
			if x != 0 {
				numeric.AddMul(a.Row(k + i)[k:], sum, numeric.Scale(numeric.Conj(x), -factor))
			}
		}
		for i := range a.Rows {
			numeric.Reflect(a.Row(i)[k:], v, factor)
		}
	}
}
