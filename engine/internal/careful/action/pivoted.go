package action

import (
	"rootsmith/engine/internal/numeric"
	"rootsmith/kernels"
)

// Pivoted solves the same eigenproblem as Direct in a way that needs no well-conditioned basis,
// and returns the number of eigenvalues.
//
// The rows left after the excessive columns relate the values. Complete pivoting gives a
// well-conditioned basis K of their null space (after Byröd, Josephson and Åström), in which
// multiplying by the action is the pencil K[images] - λ·K[basis]. Inverting that at a shift maps
// huge and infinite roots to eigenvalues near zero, where they do not disturb the others.
func (w *Work[T]) Pivoted(m *Method, values []T, scale []int, shift float64) (count int) {
	w.begin(m, scale)
	w.pivoted, w.shift = true, shift
	a := numeric.Padded(w.template, len(m.Rows), len(m.Columns))
	w.eliminateExcessive(a, values)
	w.relations = a.Corner(m.excessive)
	w.reduceCompletely(&w.relations)

	n := m.Basis
	matrix, pencil := numeric.Padded(w.matrix, n, n), numeric.Dense(w.pencil, n, 2*n)
	for i, image := range m.Image {
		row := pencil.Row(i)
		w.express(row[:n], m.value(image))
		w.express(row[n:], m.Reducible+i)
		numeric.AddMul(row, row[n:], numeric.Real[T](-shift))
	}
	pencil.Solve(n)
	for i := range n {
		copy(matrix.Row(i), pencil.Row(i)[n:])
	}
	w.eigenvalues = w.eigen.Values(matrix)
	return len(w.eigenvalues)
}

// eliminateExcessive fills a with the template, and clears its excessive columns with row pivoting.
func (w *Work[T]) eliminateExcessive(a numeric.Matrix[T], values []T) {
	count := w.method.excessive
	w.fill(a, values)
	if !numeric.IsComplex[T]() && count > 0 {
		if smallest, _ := kernels.RREF(numeric.Floats(a.Data), a.Rows, a.Cols, count, count); smallest > 0 {
			return
		}
		// The kernel cannot pass a column of zeros.
		w.fill(a, values)
	}
	for k := range count {
		a.Eliminate(k)
	}
}

// reduceCompletely brings a to [I X] by complete pivoting, and sets w.position.
func (w *Work[T]) reduceCompletely(a *numeric.Matrix[T]) {
	for j := range a.Cols {
		w.order[j] = j
	}
	for k := range a.Rows {
		best, largest := k, 0.0
		for i := k; i < a.Rows; i++ {
			for j, x := range a.Row(i)[k:] {
				if size := numeric.Abs1(x); size > largest {
					best, largest = k+j, size
				}
			}
		}
		a.SwapColumns(k, best)
		w.order[k], w.order[best] = w.order[best], w.order[k]
		if a.Eliminate(k) == 0 {
			a.Row(k)[k] = 1
		}
	}
	a.Substitute(a.Rows, 0)
	for column, value := range w.order[:a.Cols] {
		w.position[value] = column
	}
}
