package fast

import "rootsmith/engine/internal/lanes"

// A row that keeps less than the inverse of this much of its length nearly depends on the others.
const dependentRow = 1e8

// reflector is I - v·uᵀ on the last len(v) coordinates.
type reflector struct{ v, u []lanes.Value }

// nullSpace follows tape.Null. Householder's method needs no pivots, so it is straight-line code.
func (b *builder) nullSpace(rows matrix, cols, rank int) matrix {
	var reflectors []reflector
	var losses []lanes.Term
	sizes := make([]lanes.Value, len(rows))
	for i, row := range rows {
		sizes[i] = b.Magnitude(lanes.Linear(row...)...)
	}
	for k := range rank {
		if rank < len(rows) {
			b.longestFirst(rows[k:], sizes[k:], k)
		}
		x := rows[k][k:]
		square := b.Sum(lanes.Dot(x, x)...)
		length := b.SignedRoot(square, x[0])
		r := reflector{v: append([]lanes.Value{b.Sum(lanes.Linear(x[0], length)...)}, x[1:]...)}
		r.u = b.scaled(r.v, b.Div(lanes.One, b.Sum(lanes.Plus(square, lanes.One), lanes.Plus(x[0], length))))
		reflectors, losses = append(reflectors, r), append(losses, lanes.Plus(b.Div(sizes[k], length), lanes.One))
		for _, row := range rows[k+1:] {
			b.reflect(r, row)
		}
	}
	b.distrust(losses, dependentRow)

	basis := newMatrix(cols, cols-rank)
	for j := range cols - rank {
		column := make([]lanes.Value, cols)
		column[rank+j] = lanes.One
		for k := rank - 1; k >= 0; k-- {
			b.reflect(reflectors[k], column)
		}
		for i, entry := range column {
			basis[i][j] = entry
		}
	}
	return basis
}

func (b *builder) reflect(r reflector, x []lanes.Value) {
	x = x[len(x)-len(r.v):]
	along := b.Sum(lanes.Dot(r.v, x)...)
	for i := range x {
		x[i] = b.Sum(lanes.Plus(x[i], lanes.One), lanes.Minus(along, r.u[i]))
	}
}

// longestFirst swaps the row that is longest from column k on to the top, in each lane.
func (b *builder) longestFirst(rows matrix, sizes []lanes.Value, k int) {
	square := func(row []lanes.Value) lanes.Value { return b.Sum(lanes.Dot(row[k:], row[k:])...) }
	half := b.Constant(0.5)
	for i := 1; i < len(rows); i++ {
		lead := b.Sum(lanes.Plus(square(rows[0]), lanes.One), lanes.Minus(square(rows[i]), lanes.One))
		stay := b.Sum(lanes.Linear(half, b.CopySign(half, lead))...)
		move := b.Sum(lanes.Plus(lanes.One, lanes.One), lanes.Minus(stay, lanes.One))
		swap := func(p, q *lanes.Value) {
			*p, *q = b.Sum(lanes.Plus(stay, *p), lanes.Plus(move, *q)), b.Sum(lanes.Plus(stay, *q), lanes.Plus(move, *p))
		}
		swap(&sizes[0], &sizes[i])
		for j := k; j < len(rows[i]); j++ {
			swap(&rows[0][j], &rows[i][j])
		}
	}
}
