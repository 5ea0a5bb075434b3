// Package action turns a method's template into guesses at the roots, through an eigenproblem.
// Unknowns are scaled by powers of two throughout, and nothing allocates after construction.
package action

import (
	"math"

	"rootsmith/engine/internal/eigen"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/tape"
	"rootsmith/kernels"
)

// Method is a plan's method, with what is worked out once. It is immutable.
//
// The columns after the excessive ones have values, which are numbered from 0.
type Method struct {
	*plan.Method
	excessive  int
	Recoveries []Recovery
}

// NewMethod prepares a validated method.
func NewMethod(source *plan.Method) *Method {
	m := &Method{Method: source, excessive: len(source.Rows) - source.Reducible}
	m.prepareRecoveries()
	return m
}

func (m *Method) value(column int32) int { return int(column) - m.excessive }

// Nodes lists the template's entries.
func (m *Method) Nodes() (nodes []tape.Node) {
	for _, row := range m.Rows {
		for _, entry := range row {
			nodes = append(nodes, entry.Coefficient)
		}
	}
	return nodes
}

// Work is the memory for one eigenproblem at a time.
type Work[T numeric.Scalar] struct {
	method      *Method
	template    []T
	columnScale []float64
	factor      [1]T
	// relations is [I X], reduced from the template. Value k stands in column position[k], and the
	// eigenvectors hold the values of the columns of X.
	relations       numeric.Matrix[T]
	position, order []int
	pencil, matrix  []T
	eigen           *eigen.Work[T]

	// eigenvalues are those of the matrix. After Pivoted they are 1/(action - shift).
	eigenvalues []complex128
	pivoted     bool
	shift       float64

	// These belong to the selected eigenvector.
	action        complex128
	vector, basis []complex128
}

// NewWork returns the memory for any of the methods.
func NewWork[T numeric.Scalar](methods []*Method) *Work[T] {
	var entries, columns, values, basis int
	for _, m := range methods {
		lower := len(m.Rows) - m.Triangular
		direct := lower * kernels.Stride(lower+m.Basis)
		if m.Triangular > 0 {
			direct += kernels.Stride(lower) * len(m.Columns)
		}
		entries = max(entries, direct, len(m.Rows)*kernels.Stride(len(m.Columns)))
		columns, values, basis = max(columns, len(m.Columns)), max(values, m.Reducible+m.Basis), max(basis, m.Basis)
	}
	return &Work[T]{
		template: numeric.Alloc[T](entries), columnScale: make([]float64, columns),
		position: make([]int, values), order: make([]int, values),
		pencil: make([]T, 2*basis*basis), matrix: numeric.Alloc[T](basis * kernels.Stride(basis)), eigen: eigen.NewWork[T](basis),
		vector: make([]complex128, basis), basis: make([]complex128, basis),
	}
}

// express sets row to the combination of the columns of X that equals a value.
func (w *Work[T]) express(row []T, value int) {
	r, column := &w.relations, w.position[value]
	if column >= r.Rows {
		clear(row)
		row[column-r.Rows] = 1
		return
	}
	for j, x := range r.Row(column)[r.Rows:] {
		row[j] = -x
	}
}

// begin takes up a method, with unknown v in units of 2^scale[v].
func (w *Work[T]) begin(m *Method, scale []int) {
	w.method, w.eigenvalues = m, nil
	for k := range m.Reducible + m.Basis {
		w.position[k] = k
	}
	lowest, highest := math.MaxInt, math.MinInt
	for j, monomial := range m.Columns {
		shift := 0
		for v, exponent := range scale {
			shift += exponent * monomial[v]
		}
		w.columnScale[j] = float64(shift)
		lowest, highest = min(lowest, shift), max(highest, shift)
	}
	for j, shift := range w.columnScale[:len(m.Columns)] {
		w.columnScale[j] = numeric.PowerOfTwo(int(shift) - (lowest+highest)/2)
	}
}

func (w *Work[T]) entry(e plan.Entry, values []T) T {
	return numeric.Scale(values[e.Coefficient], w.columnScale[e.Column])
}

// fill sets a to the whole template, equilibrated.
func (w *Work[T]) fill(a numeric.Matrix[T], values []T) {
	clear(a.Data)
	for i, entries := range w.method.Rows {
		row, largest := a.Row(i), 0.0
		for _, e := range entries {
			row[e.Column] = w.entry(e, values)
			largest = max(largest, numeric.Abs1(row[e.Column]))
		}
		factor := numeric.PowerOfTwo(-numeric.Exponent(largest))
		for _, e := range entries {
			row[e.Column] = numeric.Scale(row[e.Column], factor)
		}
	}
}
