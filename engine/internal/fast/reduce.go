package fast

import (
	"slices"

	"rootsmith/engine/internal/lanes"
	"rootsmith/kernels"
)

const (
	// Matrices of more entries than these are eliminated a lane at a time, along their rows.
	batchLaneEntries  = 2500
	singleLaneEntries = 400

	// Rows are scaled to sum to 1 in magnitude. A pivot is then weak when it is this many times
	// smaller than its column, or than columnFloor: a whole column may be rounding error.
	weakPivot   = 1e11
	columnFloor = 1e-4
)

func (b *builder) alongRows(entries int) bool {
	return entries > batchLaneEntries || (b.single && entries > singleLaneEntries)
}

// reduceTemplate returns the reducible rows of X in the template's RREF [I | X].
func (b *builder) reduceTemplate() matrix {
	m := b.method
	template := newMatrix(len(m.Rows), len(m.Columns))
	for i, row := range m.Rows {
		for _, entry := range row {
			template[i][entry.Column] = b.known(entry.Coefficient)
		}
	}
	return b.reduce(template, m.Triangular, len(m.Rows), len(m.Rows)-m.Reducible)
}

// reduce returns the rows from first on of A⁻¹·B, where a is [A B], A has rank columns, and its
// first `triangular` rows and columns are upper triangular.
func (b *builder) reduce(a matrix, triangular, rank, first int) matrix {
	if rank == first {
		return nil
	}
	scales := make([]lanes.Value, len(a))
	for i, row := range a {
		scales[i] = b.Div(lanes.One, b.Magnitude(lanes.Linear(row...)...))
	}
	eliminate := b.reduceOnLanes
	if b.alongRows(len(a) * (len(a[0]) - triangular)) {
		eliminate = b.reduceAlongRows
	}
	x, inverses := eliminate(a, scales, triangular, rank, first)

	var ratios []lanes.Term
	for k := range rank {
		size := b.Magnitude(append(lanes.Dot(scales, a.column(k)), lanes.Plus(b.Constant(columnFloor), lanes.One))...)
		if k < triangular {
			ratios = append(ratios, lanes.Plus(size, b.Div(b.Div(lanes.One, a[k][k]), scales[k])))
		} else {
			ratios = append(ratios, lanes.Plus(size, inverses[k-triangular]))
		}
	}
	b.distrust(ratios, weakPivot)
	return x
}

// reduceOnLanes makes the Schur complement as straight-line code, so it costs nothing for zeros.
func (b *builder) reduceOnLanes(a matrix, scales []lanes.Value, triangular, rank, first int) (x matrix, inverses []lanes.Value) {
	cols := len(a[0]) - triangular
	solved, dense := newMatrix(triangular, cols), matrix(nil)
	combine := func(i, from int, scale lanes.Value) []lanes.Value {
		row := make([]lanes.Value, cols)
		for j := range row {
			row[j] = b.less(a[i][triangular+j], a[i][from:triangular], solved[from:].column(j))
		}
		return b.scaled(row, scale)
	}
	for i := triangular - 1; i >= 0; i-- {
		solved[i] = combine(i, i+1, b.Div(lanes.One, a[i][i]))
	}
	for i := triangular; i < len(a); i++ {
		dense = append(dense, combine(i, 0, scales[i]))
	}
	return b.solveOnLanes(dense, rank-triangular, first-triangular)
}

// solveOnLanes returns the rows from first on of A⁻¹·B, and the inverses of the pivots.
func (b *builder) solveOnLanes(a matrix, rank, first int) (x matrix, inverses []lanes.Value) {
	cols, end := len(a[0]), 0
	uniform := b.single && !slices.ContainsFunc(slices.Concat(a...), func(v lanes.Value) bool { return b.Phase(v) != perInstance })
	pivots := make([]kernels.Pivot, rank)
	for k := range pivots {
		for i := range a {
			if i == k || a[i][k] != lanes.Zero {
				end = max(end, i+1)
			}
		}
		pivots[k] = kernels.Pivot{Cols: cols, Row: k, Col: k, End: end, Uniform: uniform}
	}
	upper := asMatrix(b.Stage(slices.Concat(a...), 0, func(entries []kernels.Vec, _ *lanes.Machine) {
		for k := range pivots {
			pivots[k].Eliminate(entries)
		}
	}), len(a))
	x = newMatrix(rank, cols-rank)
	for i := rank - 1; i >= first; i-- {
		for j := range x[i] {
			x[i][j] = b.less(upper[i][rank+j], upper[i][i+1:rank], x[i+1:].column(j))
		}
	}
	for k := range rank {
		inverses = append(inverses, upper[k][k])
	}
	return x[first:], inverses
}
