package lang

import (
	"math/big"
	"slices"

	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// Matrix functions that need pivoting. Their generic ranks are found in a prime field.

func (c *compiler) isConstant(a *array) bool {
	return !slices.ContainsFunc(a.entries, func(n tape.Node) bool { return c.Value(n) == nil })
}

// eliminate returns the reduced row echelon form of a constant matrix, its pivot columns and, for
// a square one, its determinant.
func (c *compiler) eliminate(a *array) (reduced *array, pivots []int, determinant tape.Node) {
	rows := slices.Collect(slices.Chunk(c.transpose(a).entries, max(a.cols(), 1)))
	determinant = tape.One
	for col := range a.cols() {
		rank := len(pivots)
		offset := slices.IndexFunc(rows[rank:], func(row []tape.Node) bool { return row[col] != tape.Zero })
		if offset < 0 {
			determinant = tape.Zero
			continue
		}
		rows[rank], rows[rank+offset] = rows[rank+offset], rows[rank]
		pivot := rows[rank]
		determinant = c.sum(tape.Term{A: determinant, B: pivot[col], Negative: offset > 0})
		for j := len(pivot) - 1; j >= col; j-- {
			pivot[j] = c.div(pivot[j], pivot[col])
		}
		for i, row := range rows {
			for j := len(row) - 1; j >= col && i != rank && row[col] != tape.Zero; j-- {
				row[j] = c.sum(plus(row[j]), minusTimes(row[col], pivot[j]))
			}
		}
		pivots = append(pivots, col)
	}
	return c.matrix(a.rows(), a.cols(), func(row, col int) tape.Node { return rows[row][col] }), pivots, determinant
}

// pivots returns the columns of a known matrix that are independent of those before them, on a
// generic instance.
func (c *compiler) pivots(a *array) []int {
	c.spend(len(a.entries) * min(a.rows(), a.cols()) / copiesPerStep)
	c.probed = true
	field, values := c.probe(c.transpose(a).entries)
	pivots, _ := field.RREF(zp.Matrix{Rows: a.rows(), Cols: a.cols(), Data: values})
	return pivots
}

// block returns the result of a block, which has so many rows.
func (c *compiler) block(kind tape.BlockKind, a *array, rank, rows int) *array {
	cols := a.cols() - rank
	c.checkTerms(rows * cols)
	results := c.Block(tape.Block{Kind: kind, Rows: a.rows(), Cols: a.cols(), Rank: rank, Entries: c.transpose(a).entries})
	return c.matrix(rows, cols, func(row, col int) tape.Node { return results[row*cols+col] })
}

// reduced returns the reduced row echelon form of a known matrix with the given pivot columns.
func (c *compiler) reduced(a *array, pivots []int) *array {
	if c.isConstant(a) {
		reduced, _, _ := c.eliminate(a)
		return reduced
	}
	free := slices.DeleteFunc(upTo(a.cols()), func(col int) bool { return slices.Contains(pivots, col) })
	solved := c.block(tape.Solve, c.slice(a, 1, slices.Concat(pivots, free)), len(pivots), len(pivots))
	result := c.zeros(a.rows(), a.cols())
	for row, pivot := range pivots {
		result.entries[row+pivot*a.rows()] = tape.One
		for k, col := range free {
			if col > pivot {
				result.entries[row+col*a.rows()] = solved.at(row, k)
			}
		}
	}
	return result
}

func rref(f *invocation) *array {
	a := f.known(0)
	pivots := f.pivots(a)
	f.more = []*array{f.operate("+", f.row(pivots), scalar(tape.One))}
	return f.reduced(a, pivots)
}

func (c *compiler) invert(a *array) *array { return c.solve(a, c.identity(a.rows(), a.rows())) }

// solve returns a\b: the least-squares solution for a tall matrix, and a basic one for a wide matrix.
func (c *compiler) solve(a, b *array) *array {
	if len(a.shape) > 2 || len(b.shape) > 2 || a.rows() != b.rows() {
		c.fail("cannot solve a %s system for a right side of %s: their rows must be as many", a.shape, b.shape)
	}
	n := a.cols()
	leastSquares := func() *array { return c.solve(c.multiply(c.adjoint(a), a), c.multiply(c.adjoint(a), b)) }
	switch {
	case len(a.entries) == 0 || len(b.entries) == 0:
		return c.zeros(n, b.cols())
	case a.isScalar():
		return c.operate("/", b, a)
	case a.rows() > n && (c.hasUnknown(a) || c.hasUnknown(b)):
		return leastSquares()
	case c.hasUnknown(a) && a.rows() < n:
		c.fail("cannot solve a %s system whose matrix holds unknowns; it has more columns than rows", a.shape)
	case c.hasUnknown(a):
		return c.operate("/", c.multiply(c.adjugate(a), b), scalar(c.determinant(a)))
	case c.hasUnknown(b):
		return c.multiply(c.invert(a), b)
	}
	joined := c.concatenate(1, []*array{a, b})
	pivots := c.pivots(joined)
	rank, _ := slices.BinarySearch(pivots, n)
	if rank < min(a.rows(), n) {
		c.fail("this %s matrix is singular: its rank is %d %s; use null or rref", a.shape, rank, c.instances())
	}
	// A tall system that the sample satisfies exactly may still get noisy data.
	if rank < len(pivots) || a.rows() > n && c.sample != nil {
		return leastSquares()
	}
	reduced, result := c.reduced(joined, pivots), c.zeros(n, b.cols())
	for row, pivot := range pivots {
		for col := range b.cols() {
			result.entries[pivot+col*n] = reduced.at(row, n+col)
		}
	}
	return result
}

// adjoint returns the transpose, conjugated where it is known.
func (c *compiler) adjoint(a *array) *array {
	if c.hasUnknown(a) {
		return c.transpose(a)
	}
	return c.mapEntries(c.transpose(a), c.conjugate)
}

// pinv writes A as C·R, of its pivot columns and the nonzero rows of its reduced form, and returns R⁺·C⁺.
func pinv(f *invocation) *array {
	a := f.known(0)
	pivots := f.pivots(a)
	left := func(tall *array) *array { return f.solve(tall, f.identity(tall.rows(), tall.rows())) }
	switch len(pivots) {
	case a.cols():
		return left(a)
	case a.rows():
		return f.transpose(left(f.transpose(a)))
	}
	rows := f.slice(f.reduced(a, pivots), 0, upTo(len(pivots)))
	return f.multiply(f.transpose(left(f.transpose(rows))), left(f.slice(a, 1, pivots)))
}

func null(f *invocation) *array {
	a := f.known(0)
	rank := len(f.pivots(a))
	switch rank {
	case a.cols():
		f.fail("the null space of this %s matrix is empty %s; if the inputs depend on each other, say how in a sample block", a.shape, f.instances())
	case 0:
		return f.mixing(a.cols())
	}
	return f.multiply(f.block(tape.Null, a, rank, a.cols()), f.mixing(a.cols()-rank))
}

// mixing returns a fixed n×n matrix that puts a null basis in general position. Structured data
// make some roots orthogonal to a Householder basis vector, which would send them to infinity in
// [w; 1]. The matrix is close to orthogonal, to keep the conditioning, but not exactly so, as the
// structure of an orthonormal basis could make a template singular that the prime field finds regular.
func (c *compiler) mixing(n int) *array {
	if n == 1 {
		return scalar(tape.One)
	}
	c.spend(n * n * n / copiesPerStep)
	const scale = 1 << 12
	q := mixingMatrix(n)
	return c.matrix(n, n, func(row, col int) tape.Node {
		return c.Constant(big.NewRat(int64(q[col][row]*scale)|1, scale))
	})
}
