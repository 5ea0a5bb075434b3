package groebner

import (
	"context"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

// matrix gathers the rows of one step of F4. Until reduce sorts them, columns are numbered in the
// order in which their monomials turn up.
type matrix struct {
	*computation
	// column[id] is the column of a monomial plus one, and monomials is the inverse of that.
	column    []int32
	monomials []int32
	// pivots holds for each column the row that reduces it, if any.
	pivots []echelon.Row
	rows   []echelon.Row
	// added holds the multiples that are in, as an element and a leading monomial.
	added map[[2]int32]bool
	// entries counts those of all rows, and counted those that work was spent on.
	entries, counted int64
}

func (c *computation) newMatrix() *matrix { return &matrix{computation: c, added: map[[2]int32]bool{}} }

func (m *matrix) columnOf(id int32) int32 {
	if missing := m.table.Len() - len(m.column); missing > 0 {
		m.column = append(m.column, make([]int32, missing)...)
	}
	if m.column[id] == 0 {
		m.monomials, m.pivots = append(m.monomials, id), append(m.pivots, echelon.Row{})
		m.column[id] = int32(len(m.monomials))
	}
	return m.column[id] - 1
}

func (m *matrix) product(e element, factor poly.Monomial) echelon.Row {
	row := echelon.Row{Columns: make([]int32, len(e.monomials)), Values: e.coefficients}
	factorID := m.table.Add(factor)
	for k, id := range e.monomials {
		row.Columns[k] = m.columnOf(m.table.AddProduct(id, factorID))
	}
	m.entries += int64(len(row.Columns))
	return row
}

// addRow adds a polynomial to be reduced.
func (m *matrix) addRow(e element) {
	m.rows = append(m.rows, m.product(e, make(poly.Monomial, m.Variables)))
}

// addMultiple adds the multiple of element i that leads with lead: as the pivot of that column if
// it has none, and otherwise to be reduced.
func (m *matrix) addMultiple(i int, lead poly.Monomial) {
	key := [2]int32{int32(i), m.table.Add(lead)}
	if m.added[key] {
		return
	}
	m.added[key] = true
	row := m.product(m.elements[i], poly.Div(lead, m.lead(i)))
	if pivot := &m.pivots[row.Columns[0]]; pivot.Columns == nil {
		*pivot = row
	} else {
		m.rows = append(m.rows, row)
	}
}

// addReducers is the symbolic preprocessing: it gives a pivot to every column that can have one.
func (m *matrix) addReducers(ctx context.Context) error {
	for column := 0; column < len(m.monomials); column++ { //nolint:intrange // The reducers add columns.
		if err := m.account(ctx); err != nil {
			return err
		}
		if m.pivots[column].Columns != nil {
			continue
		}
		monomial := m.table.At(m.monomials[column])
		bits := signature(monomial)
		for _, i := range m.minimal {
			if m.elements[i].signature&^bits == 0 && poly.Divides(m.lead(i), monomial) {
				m.addMultiple(i, monomial)
				break
			}
		}
	}
	return m.account(ctx)
}

// account charges for building and applying the rows added since it was last called.
func (m *matrix) account(ctx context.Context) error {
	const rowOverhead = 128
	columns := int64(len(m.monomials))
	bytes := 4*m.entries + columns*(rowOverhead+4*echelon.BlockRows) + int64(m.table.Len()*(16*m.Variables+32))
	if err := m.fits(bytes); err != nil {
		return err
	}
	fresh := m.entries - m.counted
	m.counted = m.entries
	return m.spend(ctx, fresh*int64(2*monomialWork+len(m.rows))+int64(len(m.minimal)+10*monomialWork))
}

func (m *matrix) fits(bytes int64) error {
	if m.settings.MaxBytes > 0 && bytes > m.settings.MaxBytes {
		return &LimitError{Memory: true, Needed: bytes, Degree: m.degree}
	}
	return nil
}

// reduce returns the normal forms of the rows, and the falling monomials that their columns stand for.
func (m *matrix) reduce(ctx context.Context) (rest zp.Matrix, monomials []int32, err error) {
	if err := m.addReducers(ctx); err != nil {
		return rest, nil, err
	}
	sorted := slices.SortedFunc(slices.Values(m.monomials), func(a, b int32) int {
		return m.compare(m.table.At(b), m.table.At(a))
	})
	place := make([]int32, len(sorted))
	pivots := make([]echelon.Row, len(sorted))
	var width int64
	for to, id := range sorted {
		from := m.column[id] - 1
		place[from], pivots[to] = int32(to), m.pivots[from]
		if pivots[to].Columns == nil {
			width++
		}
	}
	for _, row := range slices.Concat(pivots, m.rows) {
		for k, from := range row.Columns {
			row.Columns[k] = place[from]
		}
	}
	height := int64(len(m.rows))
	if err := m.fits(4 * (m.entries + height*width)); err != nil {
		return rest, nil, err
	}
	// The caller's echelon form of the result rarely has more than a quarter of full rank.
	if err := m.spend(ctx, height*width*min(height, width)/4); err != nil {
		return rest, nil, err
	}
	threads := m.settings.Threads
	if m.settings.MaxBytes > 0 {
		threads = min(threads, int(m.settings.MaxBytes/int64(1+8*echelon.BlockRows*len(sorted))))
	}
	rest, monomials, err = echelon.Reduce(ctx, m.Field, pivots, m.rows, threads)
	for j, column := range monomials {
		monomials[j] = sorted[column]
	}
	return rest, monomials, err
}
