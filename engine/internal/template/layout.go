package template

import (
	"math/bits"
	"slices"
)

// role says what a monomial is to a template.
type role uint8

const (
	absent role = iota
	excessive
	reducible
	basic
	// triangular is an excessive monomial of the triangular block.
	triangular
	// dropped is an excessive monomial whose column depends on the others.
	dropped
)

// layout orders the rows and columns of a template, from its pattern alone. Rows are positions in
// the template's list; columns are monomial numbers. One layout can be reused without allocation.
type layout struct {
	shifts *shifts
	list   []int32
	roles  []role
	// holders[m] lists the rows that have monomial m.
	holders [][]int32
	present []int32

	// pivotRows and pivotColumns make up the diagonal of the triangular block.
	pivotRows, pivotColumns []int32
	// depths[m] is the longest chain of pivot rows that leads to monomial m.
	depths []int32
	// denseRows and denseColumns are the rest of the rows, and the excessive and then the reducible
	// columns among the rest, both as a staircase. Column k is zero below the first heights[k] rows.
	denseRows, denseColumns []int32
	heights                 []int
	reducibles, basis       int

	// fill holds a set of the dense rows for each monomial: where it is not zero after the
	// triangular block is eliminated.
	fill    []uint64
	words   int
	slots   []int32
	counts  []int32
	rest    []int32
	covered []uint64
}

// reset starts on a template.
func (l *layout) reset(s *shifts, list, reducibles, basis []int32) {
	for _, m := range l.present {
		l.roles[m], l.holders[m] = absent, l.holders[m][:0]
	}
	size := s.table.Len()
	l.shifts, l.list, l.present = s, list, append(append(l.present[:0], reducibles...), basis...)
	l.roles, l.holders = extend(l.roles, size), extend(l.holders, size)
	l.slots, l.counts, l.depths = extend(l.slots, size), extend(l.counts, size), extend(l.depths, size)
	l.reducibles, l.basis = len(reducibles), len(basis)
	for _, m := range reducibles {
		l.roles[m] = reducible
	}
	for _, m := range basis {
		l.roles[m] = basic
	}
	for i := range list {
		for _, m := range l.row(int32(i)).monomials {
			if l.roles[m] == absent {
				l.roles[m], l.present = excessive, append(l.present, m)
			}
			l.holders[m] = append(l.holders[m], int32(i))
		}
	}
	for slot, m := range l.present {
		l.slots[m], l.counts[m], l.depths[m] = int32(slot), int32(len(l.holders[m])), 0
	}
	l.pivotRows, l.pivotColumns, l.rest = l.pivotRows[:0], l.pivotColumns[:0], l.rest[:0]
}

func (l *layout) row(i int32) row { return l.shifts.rows[l.list[i]] }

// split finds a triangular block. It keeps taking the column that
// is in the fewest open rows: one of them is its pivot row, and the others fall to the dense part.
//
// The block's pivots are fixed, so errors grow along each chain of pivot rows in which one holds
// the pivot of the next. No chain is longer than maxDepth, and 0 gives no block.
func (l *layout) split(maxDepth int32) {
	closed := make([]bool, len(l.list))
	for {
		column := int32(-1)
		for _, m := range l.present[l.reducibles+l.basis:] {
			if count := l.counts[m]; count > 0 && l.depths[m] < maxDepth && (column < 0 || count < l.counts[column]) {
				if column = m; count == 1 {
					break
				}
			}
		}
		if column < 0 {
			break
		}
		pivot := l.pivotRow(column, closed)
		for _, i := range l.holders[column] {
			if closed[i] {
				continue
			}
			closed[i] = true
			for _, m := range l.row(i).monomials {
				l.counts[m]--
			}
			if i != pivot {
				l.rest = append(l.rest, i)
			}
		}
		l.roles[column] = triangular
		depth := l.depths[column] + 1
		for _, m := range l.row(pivot).monomials {
			l.depths[m] = max(l.depths[m], depth)
		}
		l.pivotRows, l.pivotColumns = append(l.pivotRows, pivot), append(l.pivotColumns, column)
	}
	for i, done := range closed {
		if !done {
			l.rest = append(l.rest, int32(i))
		}
	}
}

// pivotRow prefers a row whose entry is 1, since the diagonal is not pivoted, and then a short one.
func (l *layout) pivotRow(column int32, closed []bool) int32 {
	best, least := int32(-1), 0
	for _, i := range l.holders[column] {
		if closed[i] {
			continue
		}
		r := l.row(i)
		price := len(r.monomials)
		if r.coefficients[slices.Index(r.monomials, column)].isOne() {
			price -= len(l.present)
		}
		if best < 0 || price < least {
			best, least = i, price
		}
	}
	return best
}

func (l *layout) fillOf(m int32) []uint64 { return l.fill[int(l.slots[m])*l.words:][:l.words] }

// findFill works out the pattern of what the triangular block leaves.
func (l *layout) findFill() {
	l.words = (len(l.rest) + 63) / 64
	l.fill = extend(l.fill[:0], l.words*len(l.present))
	for k, i := range l.rest {
		for _, m := range l.row(i).monomials {
			l.fillOf(m)[k/64] |= 1 << (k % 64)
		}
	}
	for k, i := range l.pivotRows {
		from := l.fillOf(l.pivotColumns[k])
		for _, m := range l.row(i).monomials {
			to := l.fillOf(m)
			for w, word := range from {
				to[w] |= word
			}
		}
	}
}

// staircase orders the dense part: each next column is the one that brings in the fewest new rows.
func (l *layout) staircase() {
	l.denseRows, l.denseColumns, l.heights = l.denseRows[:0], l.denseColumns[:0], l.heights[:0]
	l.covered = extend(l.covered[:0], l.words)
	for _, kind := range []role{excessive, reducible} {
		done := len(l.denseColumns)
		for _, m := range l.present {
			if l.roles[m] != kind {
				continue
			}
			l.denseColumns, l.counts[m] = append(l.denseColumns, m), 0
			for w, word := range l.fillOf(m) {
				l.counts[m] += int32(bits.OnesCount64(word &^ l.covered[w]))
			}
		}
		for done < len(l.denseColumns) {
			open := l.denseColumns[done:]
			l.cover(slices.MinFunc(open, func(a, b int32) int { return int(l.counts[a] - l.counts[b]) }), open)
			for k, m := range open {
				if l.counts[m] == 0 {
					l.denseColumns[done], open[k] = m, l.denseColumns[done]
					l.heights = append(l.heights, len(l.denseRows))
					done++
				}
			}
		}
	}
}

// cover brings in the rows of a column, and takes them off the counts of the open columns.
func (l *layout) cover(column int32, open []int32) {
	for w, word := range l.fillOf(column) {
		fresh := word &^ l.covered[w]
		if fresh == 0 {
			continue
		}
		for _, m := range open {
			l.counts[m] -= int32(bits.OnesCount64(l.fillOf(m)[w] & fresh))
		}
		for l.covered[w] |= word; fresh != 0; fresh &= fresh - 1 {
			l.denseRows = append(l.denseRows, l.rest[64*w+bits.TrailingZeros64(fresh)])
		}
	}
}
