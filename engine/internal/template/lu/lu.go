// Package lu factors a growing list of sparse rows over a prime field, so that a vector can be
// written as a combination of the first independent ones.
package lu

import (
	"context"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/zp"
)

// groupRows is the most rows that are reduced together. It does not depend on the threads.
const groupRows = 4 * echelon.BlockRows

// Factors is an echelon form of the rows that were kept, which are numbered from 0.
//
// The lower factor would be by far the larger, and is not stored: Express recomputes the one
// combination of it that it needs.
type Factors struct {
	// Threads changes the time, never the result.
	Threads int
	// Work counts the multiply-adds so far, roughly.
	Work int64

	field zp.Field
	// pivots and owners have an entry for each column: the echelon row that starts there, and
	// the number of the kept row that gave it.
	pivots  []echelon.Row
	owners  []int
	kept    []keptRow
	entries int64
}

type keptRow struct {
	// input is empty for a row that needed no reduction.
	input echelon.Row
	// The echelon row is Σ recipe[i]·(kept row first+i), less echelon rows that came before first.
	first  int
	recipe []uint32
}

// New returns the factors of no rows of this width.
func New(field zp.Field, width int) *Factors {
	f := &Factors{field: field, Threads: 1}
	f.Widen(width)
	return f
}

// Rank returns the number of kept rows.
func (f *Factors) Rank() int { return len(f.kept) }

// Bytes estimates the memory that the factors and the next reduction need.
func (f *Factors) Bytes() int64 {
	free := int64(len(f.pivots) - len(f.kept))
	return 8*f.entries + 4*groupRows*(int64(len(f.pivots))+3*free)
}

// Widen puts more columns before the present ones.
func (f *Factors) Widen(more int) {
	renumber := func(row echelon.Row) {
		for k := range row.Columns {
			row.Columns[k] += int32(more)
		}
	}
	for _, pivot := range f.pivots {
		renumber(pivot)
	}
	for _, row := range f.kept {
		renumber(row.input)
	}
	f.pivots = append(make([]echelon.Row, more), f.pivots...)
	f.owners = append(make([]int, more), f.owners...)
}

// AddLeading keeps the row if no kept row has a pivot in its first column, and reports whether it did.
func (f *Factors) AddLeading(row echelon.Row) bool {
	if len(row.Columns) == 0 || f.pivots[row.Columns[0]].Columns != nil {
		return false
	}
	scale := f.field.Inv(row.Values[0])
	pivot := echelon.Row{Columns: slices.Clone(row.Columns), Values: slices.Clone(row.Values)}
	f.field.Scale(pivot.Values, scale)
	f.keep(pivot, keptRow{first: len(f.kept), recipe: []uint32{scale}})
	return true
}

// Add keeps each row that is independent of those before it, and returns their positions in rows.
// Rows hold no zero values.
func (f *Factors) Add(ctx context.Context, rows []echelon.Row) (positions []int, err error) {
	for start := 0; start < len(rows) && len(f.kept) < len(f.pivots); start += groupRows {
		group := rows[start:min(start+groupRows, len(rows))]
		rest, free, err := echelon.Reduce(ctx, f.field, f.pivots, group, f.Threads)
		if err != nil {
			return nil, err
		}
		f.Work += int64(len(group)) * (f.entries + int64(len(group)*len(free)/2))
		first := len(f.kept)
		span := echelon.NewSpan(f.field, len(free))
		tagged := make([]uint32, len(free)+len(group))
		for i, input := range group {
			row := tagged[:len(free)+span.Rank()+1]
			clear(row[copy(row, rest.Row(i)):])
			row[len(row)-1] = 1
			if !span.Add(row) {
				continue
			}
			f.field.Scale(row, f.field.Inv(row[slices.IndexFunc(row, nonzero)]))
			pivot := Sparse(row[:len(free)])
			for k, j := range pivot.Columns {
				pivot.Columns[k] = free[j]
			}
			input.Columns = slices.Clone(input.Columns)
			f.keep(pivot, keptRow{input: input, first: first, recipe: slices.Clone(row[len(free):])})
			positions = append(positions, start+i)
		}
	}
	return positions, nil
}

func (f *Factors) keep(pivot echelon.Row, row keptRow) {
	f.pivots[pivot.Columns[0]], f.owners[pivot.Columns[0]] = pivot, len(f.kept)
	f.kept = append(f.kept, row)
	f.entries += int64(len(pivot.Columns))
}

// Express returns the weights of the kept rows whose sum is the dense vector, which it destroys;
// ok is false when there are none.
func (f *Factors) Express(vector []uint32) (weights []uint32, ok bool) {
	pending := make([]uint32, len(f.kept))
	f.reduce(vector, len(f.kept), pending)
	if slices.ContainsFunc(vector, nonzero) {
		return nil, false
	}
	weights = make([]uint32, len(f.kept))
	for end := len(f.kept); end > 0; end = f.kept[end-1].first {
		first := f.kept[end-1].first
		for k := first; k < end; k++ {
			f.field.AddMul(weights[first:], f.kept[k].recipe, pending[k])
		}
		if f.kept[first].input.Columns == nil {
			continue
		}
		for k := first; k < end; k++ {
			f.subtract(vector, f.kept[k].input, weights[k])
		}
		f.reduce(vector, first, pending)
		clear(vector)
	}
	return weights, true
}

// reduce subtracts from vector the echelon rows numbered below limit, and adds their factors to used.
func (f *Factors) reduce(vector []uint32, limit int, used []uint32) {
	for column, pivot := range f.pivots {
		if factor, k := vector[column], f.owners[column]; factor != 0 && pivot.Columns != nil && k < limit {
			used[k] = f.field.Add(used[k], factor)
			f.subtract(vector, pivot, factor)
		}
	}
}

func (f *Factors) subtract(vector []uint32, row echelon.Row, factor uint32) {
	// A scalar multiply-add costs as much as several in a vector.
	f.Work += 8 * int64(len(row.Columns))
	for k, column := range row.Columns {
		vector[column] = f.field.Sub(vector[column], f.field.Mul(factor, row.Values[k]))
	}
}

// Sparse returns the nonzero entries of a dense vector.
func Sparse(vector []uint32) echelon.Row {
	count := 0
	for _, value := range vector {
		if value != 0 {
			count++
		}
	}
	row := echelon.Row{Columns: make([]int32, 0, count), Values: make([]uint32, 0, count)}
	for column, value := range vector {
		if value != 0 {
			row.Columns, row.Values = append(row.Columns, int32(column)), append(row.Values, value)
		}
	}
	return row
}

func nonzero(value uint32) bool { return value != 0 }
