package template

import (
	"slices"

	"rootsmith/engine/zp"
)

// An owner is what a row or column of a tableau stands for: a monomial by its number, or the
// complement of the number of a shift.
type owner = int32

// vectorLength is a multiple of the kernels' vector lengths. Rows are padded to it with zeros.
const vectorLength = 16

// tableau writes monomials in terms of other monomials and of independent shifts, on one instance:
// the owner of row i is Σ entry(i, j)·(the owner of column j). As in the simplex method, one
// exchange of a row with a column adds a shift, removes one, or changes the basis.
type tableau struct {
	field      zp.Field
	rows, cols []owner
	stride     int
	data       []uint32
	// place[m] is 1 + the row of monomial m, -1 - its column, or 0.
	place []int32
	work  int64
}

func padded(length int) int { return (length + vectorLength - 1) &^ (vectorLength - 1) }

func (t *tableau) row(i int) []uint32 { return t.data[i*t.stride:][:padded(len(t.cols))] }

func (t *tableau) setRow(i int, o owner) {
	if t.rows[i] = o; o >= 0 {
		t.place[o] = int32(1 + i)
	}
}

func (t *tableau) setColumn(j int, o owner) {
	if t.cols[j] = o; o >= 0 {
		t.place[o] = int32(-1 - j)
	}
}

func (t *tableau) has(m int32) bool { return int(m) < len(t.place) && t.place[m] != 0 }

// column returns the column of a monomial that is present, or a negative number if it has a row.
func (t *tableau) column(m int32) int { return int(-1 - t.place[m]) }

func (t *tableau) release(o owner) {
	if o >= 0 {
		t.place[o] = 0
	}
}

// copyFrom makes t a copy of another tableau.
func (t *tableau) copyFrom(from *tableau) {
	for _, owners := range [][]owner{t.rows, t.cols} {
		for _, o := range owners {
			t.release(o)
		}
	}
	t.field, t.stride, t.place = from.field, from.stride, extend(t.place, len(from.place))
	t.rows, t.cols = append(t.rows[:0], from.rows...), append(t.cols[:0], from.cols...)
	t.data = append(t.data[:0], from.data...)
	for i, o := range t.rows {
		t.setRow(i, o)
	}
	for j, o := range t.cols {
		t.setColumn(j, o)
	}
	t.work += int64(len(t.data))
}

// addMonomial gives a monomial a column, unless it is present.
func (t *tableau) addMonomial(m int32) {
	if t.has(m) {
		return
	}
	if len(t.cols) == t.stride {
		stride := padded(t.stride + t.stride/8 + 1)
		data := make([]uint32, len(t.rows)*stride)
		for i := range t.rows {
			copy(data[i*stride:], t.row(i))
		}
		t.stride, t.data = stride, data
	}
	t.place, t.cols = extend(t.place, int(m)+1), append(t.cols, 0)
	t.setColumn(len(t.cols)-1, m)
}

// appendShift writes a shift into a new last row, which the caller must exchange or remove.
func (t *tableau) appendShift(number int32, r row) []uint32 {
	for _, m := range r.monomials {
		t.addMonomial(m)
	}
	t.rows, t.data = append(t.rows, ^number), extend(t.data, len(t.data)+t.stride)
	entries := t.row(len(t.rows) - 1)
	for k, m := range r.monomials {
		value := r.coefficients[k].values[0]
		if j := t.column(m); j >= 0 {
			entries[j] = t.field.Add(entries[j], value)
		} else {
			t.addMul(entries, t.row(int(t.place[m])-1), value)
		}
	}
	return entries[:len(t.cols)]
}

func (t *tableau) addMul(to, from []uint32, factor uint32) {
	const callWork = 100
	t.field.AddMul(to, from, factor)
	t.work += int64(len(from) + callWork)
}

// exchange swaps the owners of a row and a column whose entry is not zero. Doing it twice changes
// nothing. Where standings are given, it skips the rows of shifts and of unknown monomials.
func (t *tableau) exchange(i, j int, standings []standing) {
	const inverseWork = 1000
	pivot := t.row(i)
	inverse := t.field.Inv(pivot[j])
	t.field.Scale(pivot, t.field.Neg(inverse))
	pivot[j] = inverse
	t.work += int64(inverseWork + scanWork*len(t.rows))
	for k, o := range t.rows {
		if factor := t.data[k*t.stride+j]; factor != 0 && k != i && (standings == nil || o >= 0 && standings[o] != unknown) {
			t.data[k*t.stride+j] = 0
			t.addMul(t.row(k), pivot, factor)
		}
	}
	o := t.rows[i]
	t.setRow(i, t.cols[j])
	t.setColumn(j, o)
}

// removeRow moves the last row into the place of row i.
func (t *tableau) removeRow(i int) {
	last := len(t.rows) - 1
	t.release(t.rows[i])
	if i < last {
		copy(t.row(i), t.row(last))
		t.setRow(i, t.rows[last])
	}
	t.rows, t.data = t.rows[:last], t.data[:last*t.stride]
}

// removeColumn moves the last column into the place of column j.
func (t *tableau) removeColumn(j int) {
	last := len(t.cols) - 1
	t.release(t.cols[j])
	for i := range t.rows {
		entries := t.row(i)
		entries[j] = entries[last]
		entries[last] = 0
	}
	if j < last {
		t.setColumn(j, t.cols[last])
	}
	t.cols = t.cols[:last]
}

// firstEntry returns the first row that is not zero in a column, or -1.
func (t *tableau) firstEntry(j int) int {
	for i := range t.rows {
		if t.data[i*t.stride+j] != 0 {
			return i
		}
	}
	return -1
}

// removeShift takes a shift out of the tableau.
func (t *tableau) removeShift(number int32) {
	j := slices.Index(t.cols, ^number)
	i := t.firstEntry(j)
	t.exchange(i, j, nil)
	t.removeRow(i)
}
