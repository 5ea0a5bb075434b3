package echelon

import (
	"context"

	"rootsmith/engine/internal/parallel"
	"rootsmith/engine/zp"
)

// Row is a sparse row, by rising column. Rows may share their Values.
type Row struct {
	Columns []int32
	Values  []uint32
}

// BlockRows is the most rows that one thread reduces at a time, in 4·BlockRows bytes a column.
const BlockRows = 128

// Reduce subtracts multiples of the pivot rows from each of rows until it is zero in every pivot
// column. pivots has an entry for every column: empty, or a row that starts there with a 1. The
// result has a row for each of rows, and a column for each of free, the columns without a pivot.
//
// Rows are reduced in blocks that are stored by column, so that each entry of a sparse pivot row
// becomes one dense vector operation.
func Reduce(ctx context.Context, field zp.Field, pivots, rows []Row, threads int) (rest zp.Matrix, free []int32, err error) {
	for column, pivot := range pivots {
		if len(pivot.Columns) == 0 {
			free = append(free, int32(column))
		}
	}
	rest = zp.NewMatrix(len(rows), len(free))
	parallel.Each(threads, (len(rows)+BlockRows-1)/BlockRows, func(b int) {
		first := b * BlockRows
		own := rows[first:min(first+BlockRows, len(rows))]
		block := reduceBlock(ctx, field, pivots, own)
		for j, column := range free {
			for i, value := range block.Row(int(column))[:len(own)] {
				rest.Set(first+i, j, value)
			}
		}
	})
	return rest, free, ctx.Err()
}

// reduceBlock returns the transpose of the reduced rows, padded to whole vectors. Only the free
// columns of it are meaningful.
func reduceBlock(ctx context.Context, field zp.Field, pivots, rows []Row) zp.Matrix {
	const vector = 16
	block := zp.NewMatrix(len(pivots), (len(rows)+vector-1)&^(vector-1))
	for i, row := range rows {
		for k, column := range row.Columns {
			block.Set(int(column), i, row.Values[k])
		}
	}
	for column, pivot := range pivots {
		if column%1024 == 0 && ctx.Err() != nil {
			break
		}
		factors := block.Row(column)
		for len(factors) > 0 && [vector]uint32(factors[len(factors)-vector:]) == [vector]uint32{} {
			factors = factors[:len(factors)-vector]
		}
		for k := 1; k < len(pivot.Columns) && len(factors) > 0; k++ {
			field.AddMul(block.Row(int(pivot.Columns[k])), factors, field.Neg(pivot.Values[k]))
		}
	}
	return block
}
