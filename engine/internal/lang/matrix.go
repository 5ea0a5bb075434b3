package lang

import (
	"math/bits"
	"slices"

	"rootsmith/engine/internal/tape"
)

// Matrix functions that are polynomials in the entries.

// determinant expands along the first row, and computes each minor of the rows below once.
func (c *compiler) determinant(a *array) tape.Node {
	n := a.rows()
	if c.isConstant(a) {
		_, _, determinant := c.eliminate(a)
		return determinant
	}
	if n > 64 {
		c.fail("'det' takes at most 64 rows, not %d", n)
	}
	known := map[uint64]tape.Node{0: tape.One}
	var minor func(columns uint64) tape.Node
	minor = func(columns uint64) tape.Node {
		if value, found := known[columns]; found {
			return value
		}
		c.spend(n)
		var terms []tape.Term
		row, negative := n-bits.OnesCount64(columns), false
		for rest := columns; rest != 0; rest, negative = rest&(rest-1), !negative {
			if col := bits.TrailingZeros64(rest); a.at(row, col) != tape.Zero {
				terms = append(terms, tape.Term{A: a.at(row, col), B: minor(columns &^ (1 << col)), Negative: negative})
			}
		}
		known[columns] = c.sum(terms...)
		return known[columns]
	}
	return minor(1<<n - 1)
}

func (c *compiler) minor(a *array, rows, cols []int) tape.Node {
	return c.determinant(c.gather(a, a.shape, []selection{{places: rows}, {places: cols}}))
}

func (c *compiler) adjugate(a *array) *array {
	without := func(i int) []int { return slices.Delete(upTo(a.rows()), i, i+1) }
	return c.matrix(a.rows(), a.rows(), func(row, col int) tape.Node {
		return c.sum(tape.Term{A: c.minor(a, without(col), without(row)), B: tape.One, Negative: (row+col)%2 == 1})
	})
}

func minors(f *invocation) *array {
	a := f.flat(0)
	k := min(a.rows(), a.cols())
	if len(f.arguments) == 2 {
		k = f.natural(f.arguments[1], 1, "the size of the minors")
	}
	rows, cols := f.subsets(a.rows(), k), f.subsets(a.cols(), k)
	if len(rows)*len(cols) == 0 {
		f.fail("a %s matrix has no minors of size %d", a.shape, k)
	}
	return f.matrix(len(rows)*len(cols), 1, func(i, _ int) tape.Node { return f.minor(a, rows[i%len(rows)], cols[i/len(rows)]) })
}

func kron(f *invocation) *array {
	a, b := f.flat(0), f.flat(1)
	return f.matrix(a.rows()*b.rows(), a.cols()*b.cols(), func(row, col int) tape.Node {
		return f.mul(a.at(row/b.rows(), col/b.cols()), b.at(row%b.rows(), col%b.cols()))
	})
}

// skew returns the matrix of the cross product with v.
func (c *compiler) skew(v []tape.Node) *array {
	return column([]tape.Node{
		tape.Zero, v[2], c.Neg(v[1]),
		c.Neg(v[2]), tape.Zero, v[0],
		v[1], c.Neg(v[0]), tape.Zero,
	}).reshaped(3, 3)
}

// rotation returns (s² − uᵀu)·I + 2·u·uᵀ + 2·s·[u]× for q = (s, u): a rotation times qᵀq.
func (c *compiler) rotation(q []tape.Node) *array {
	s, u := q[0], q[1:]
	cross := c.skew(u)
	return c.matrix(3, 3, func(i, j int) tape.Node {
		if i != j {
			return c.mul(c.int(2), c.sum(times(u[i], u[j]), times(s, cross.at(i, j))))
		}
		y, z := u[(i+1)%3], u[(i+2)%3]
		return c.sum(times(s, s), times(u[i], u[i]), minusTimes(y, y), minusTimes(z, z))
	})
}
