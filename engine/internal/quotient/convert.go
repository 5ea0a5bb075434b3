package quotient

import (
	"context"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

// Convert returns the subring that the first so many variables generate, on its normal set for an
// order on them. It is the algorithm of Faugère, Gianni, Lazard and Mora.
func (r *Ring) Convert(ctx context.Context, variables int, order poly.Order) *Ring {
	return r.modulo(ctx, zp.Matrix{}, variables, order)
}

// Extend returns the same ring with one more variable, given by its multiplication matrix. The
// basis does not use it.
func (r *Ring) Extend(times zp.Matrix) *Ring {
	extended := &Ring{Field: r.Field, Times: append(slices.Clone(r.Times), times)}
	for _, m := range r.Basis {
		extended.Basis = append(extended.Basis, append(slices.Clone(m), 0))
	}
	return extended
}

// Saturate returns the ring without the roots at which all the polynomials vanish: on the grevlex
// normal set if that removes any, and otherwise r itself.
func (r *Ring) Saturate(ctx context.Context, polynomials ...poly.Polynomial) *Ring {
	// The elements that high powers of all the polynomials annihilate live on those roots alone.
	var conditions zp.Matrix
	for _, p := range polynomials {
		power, rank := r.stablePower(ctx, p)
		if rank == r.Size() {
			return r
		}
		conditions = zp.Matrix{Rows: conditions.Rows + r.Size(), Cols: r.Size(), Data: append(conditions.Data, power.Transpose().Data...)}
	}
	kernel := r.Field.Null(conditions).Transpose()
	if kernel.Rows == 0 {
		return r
	}
	return r.modulo(ctx, kernel, len(r.Times), poly.Order{})
}

// restrict returns the ring of only those roots at which p vanishes.
func (r *Ring) restrict(ctx context.Context, p poly.Polynomial) *Ring {
	power, _ := r.stablePower(ctx, p)
	return r.modulo(ctx, power, len(r.Times), poly.Order{})
}

// stablePower returns multiplication by a power of p so high that the rank falls no further.
func (r *Ring) stablePower(ctx context.Context, p poly.Polynomial) (power zp.Matrix, rank int) {
	power = r.Multiplication(ctx, p)
	rank = r.Field.Rank(power)
	for previous := r.Size(); rank < previous && ctx.Err() == nil; {
		power = r.Field.Product(power, power)
		previous, rank = rank, r.Field.Rank(power)
	}
	return power, rank
}

// modulo is Convert for the quotient of r by an ideal, which the rows of a matrix span.
func (r *Ring) modulo(ctx context.Context, ideal zp.Matrix, variables int, order poly.Order) *Ring {
	n := r.Size()
	// A row of the span is an element, then its coordinates on the new basis, negated.
	span := echelon.NewSpan(r.Field, n)
	widen := func(element []uint32) []uint32 { return append(slices.Clone(element), make([]uint32, n+1)...) }
	for i := range ideal.Rows {
		span.Add(widen(ideal.Row(i)))
	}
	type product struct {
		monomial poly.Monomial
		// The monomial is a variable times a monomial of the new basis, or 1.
		variable, parent int
	}
	result := &Ring{Field: r.Field}
	size := n - span.Rank()
	for range variables {
		result.Times = append(result.Times, zp.NewMatrix(size, size))
	}
	var elements [][]uint32
	var last poly.Monomial
	var coordinates []uint32
	waiting := []product{{make(poly.Monomial, variables), -1, -1}}
	for len(waiting) > 0 && ctx.Err() == nil {
		next := waiting[0]
		waiting = waiting[1:]
		if last == nil || !slices.Equal(last, next.monomial) {
			element := r.one()
			if next.parent >= 0 {
				element = r.Field.Combine(elements[next.parent], r.Times[next.variable])
			}
			row := widen(element)
			last, coordinates = next.monomial, row[n:]
			if !span.Reduce(row) {
				index := len(elements)
				coordinates[index] = r.Field.Neg(1)
				span.Add(row)
				clear(coordinates)
				coordinates[index] = 1
				elements, result.Basis = append(elements, element), append(result.Basis, last)
				for v := range variables {
					m := poly.Mul(last, poly.Variable(variables, v))
					at, _ := slices.BinarySearchFunc(waiting, m, func(p product, m poly.Monomial) int { return order.Compare(p.monomial, m) })
					waiting = slices.Insert(waiting, at, product{m, v, index})
				}
			}
		}
		if next.parent >= 0 {
			copy(result.Times[next.variable].Row(next.parent), coordinates)
		}
	}
	for v, times := range result.Times {
		result.Times[v] = corner(times, result.Size())
	}
	return result
}

// corner returns the upper left n×n block of m.
func corner(m zp.Matrix, n int) zp.Matrix {
	if m.Rows == n {
		return m
	}
	block := zp.NewMatrix(n, n)
	for i := range n {
		copy(block.Row(i), m.Row(i))
	}
	return block
}
