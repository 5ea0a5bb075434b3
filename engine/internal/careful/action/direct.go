package action

import (
	"math"

	"rootsmith/engine/internal/numeric"
	"rootsmith/kernels"
)

// Direct solves the eigenproblem of the method's own action matrix, given the values of the tape.
// It returns the number of eigenvalues, which is 0 on failure, and the ratio of the smallest
// pivot to the largest.
func (w *Work[T]) Direct(m *Method, values []T, scale []int) (count int, health float64) {
	w.begin(m, scale)
	w.pivoted = false
	rows := len(m.Rows) - m.Triangular
	a := numeric.Padded(w.template, rows, rows+m.Basis)
	if m.Triangular == 0 {
		w.fill(a, values)
	} else {
		w.complement(a, values)
	}
	health = reduce(a, rows-m.Reducible)

	w.relations = a.Corner(rows - m.Reducible)
	matrix := numeric.Padded(w.matrix, m.Basis, m.Basis)
	for i, column := range m.Image {
		w.express(matrix.Row(i), m.value(column))
	}
	w.eigenvalues = w.eigen.Values(matrix)
	return len(w.eigenvalues), health
}

// complement sets a to X - W·U⁻¹·V for the template [U V; W X]. It works on the transpose of
// [W X], so that each entry of the sparse rows above costs one operation on a whole vector.
func (w *Work[T]) complement(a numeric.Matrix[T], values []T) {
	m := w.method
	lower := numeric.Padded(w.template[len(a.Data):], len(m.Columns), a.Rows)
	clear(lower.Data)
	for i, entries := range m.Rows[m.Triangular:] {
		for _, e := range entries {
			lower.Row(int(e.Column))[i] = w.entry(e, values)
		}
	}
	for k, entries := range m.Rows[:m.Triangular] {
		inverse, source := 1/w.entry(entries[0], values), lower.Data[k*lower.Stride:]
		for _, e := range entries[1:] {
			w.factor[0] = w.entry(e, values) * inverse
			numeric.SubtractProduct(lower.Data[int(e.Column)*lower.Stride:], w.factor[:], source, 0, 0, 1, 1, lower.Stride)
		}
	}
	clear(a.Data)
	for j := range a.Cols {
		for i, x := range lower.Row(m.Triangular + j) {
			a.Data[i*a.Stride+j] = x
		}
	}
	a.Equilibrate(a.Cols)
}

// reduce brings the rows of a from first on to reduced echelon form.
func reduce[T numeric.Scalar](a numeric.Matrix[T], first int) (health float64) {
	if first == a.Rows {
		return 1
	}
	if !numeric.IsComplex[T]() {
		smallest, largest := kernels.RREF(numeric.Floats(a.Data), a.Rows, a.Cols, a.Rows, first)
		return smallest / max(largest, 1)
	}
	smallest, largest := math.Inf(1), 1.0
	for k := range a.Rows {
		pivot := a.Eliminate(k)
		smallest, largest = min(smallest, pivot), max(largest, pivot)
	}
	a.Substitute(a.Rows, first)
	return smallest / largest
}
