package main

// #include "internal.h"
import "C"

import (
	"math/rand/v2"

	"rootsmith/engine/zp"
)

// maxEntries bounds an array of the toolkit, and so refuses a negative size cast to size_t.
const maxEntries = 1 << 28

// array is a column-major matrix in the caller's memory.
type array struct {
	first      *C.int64_t
	rows, cols C.size_t
}

func (a array) entries() []int64 { return view[int64](a.first, int(a.rows*a.cols)) }

func (a array) read(f zp.Field) zp.Matrix {
	m := zp.NewMatrix(int(a.rows), int(a.cols))
	for k, value := range a.entries() {
		m.Set(k%m.Rows, k/m.Rows, f.FromInt(value))
	}
	return m
}

// write stores a matrix with as many rows, and no more columns.
func (a array) write(m zp.Matrix) {
	entries := a.entries()
	for k := range m.Rows * m.Cols {
		entries[k] = int64(m.At(k%m.Rows, k/m.Rows))
	}
}

func column(v []uint32) zp.Matrix { return zp.Matrix{Rows: len(v), Cols: 1, Data: v} }

// inField runs a call once the prime and the arrays that it uses have been checked.
func inField(prime C.int64_t, call func(zp.Field), arrays ...array) C.rootsmith_status {
	return guard(func() error {
		f, err := zp.NewField(int64(prime))
		if err != nil {
			return wrongArgument("%v", err)
		}
		for _, a := range arrays {
			if max(a.rows, a.cols) > maxEntries || uint64(a.rows)*uint64(a.cols) > maxEntries {
				return wrongArgument("a %d×%d array is past the limit of %d entries", a.rows, a.cols, maxEntries)
			}
			if a.first == nil && a.rows*a.cols > 0 {
				return wrongArgument("a %d×%d array is NULL", a.rows, a.cols)
			}
		}
		call(f)
		return nil
	})
}

func mapValues(prime C.int64_t, from, to array, function func(zp.Field, uint32) int64) C.rootsmith_status {
	return inField(prime, func(f zp.Field) {
		results := to.entries()
		for i, value := range from.entries() {
			results[i] = function(f, f.FromInt(value))
		}
	}, from, to)
}

//export goZpInverse
func goZpInverse(prime C.int64_t, count C.size_t, values, inverses *C.int64_t) C.rootsmith_status {
	return mapValues(prime, array{values, count, 1}, array{inverses, count, 1}, func(f zp.Field, a uint32) int64 {
		return int64(f.Inv(a))
	})
}

//export goZpSqrt
func goZpSqrt(prime C.int64_t, count C.size_t, values, roots *C.int64_t) C.rootsmith_status {
	return mapValues(prime, array{values, count, 1}, array{roots, count, 1}, func(f zp.Field, a uint32) int64 {
		if root, ok := f.Sqrt(a); ok {
			return int64(root)
		}
		return -1
	})
}

//export goZpRREF
func goZpRREF(prime C.int64_t, rows, cols C.size_t, matrix *C.int64_t, rank, pivotCols, pivotRows *C.size_t) C.rootsmith_status {
	a := array{matrix, rows, cols}
	return inField(prime, func(f zp.Field) {
		m := a.read(f)
		if pivotRows != nil {
			independent, _ := f.RREF(m.Transpose())
			writeIndices(pivotRows, independent)
		}
		pivots, _ := f.RREF(m)
		writeIndices(pivotCols, pivots)
		a.write(m)
		*rank = C.size_t(len(pivots))
	}, a)
}

func writeIndices(first *C.size_t, indices []int) {
	room := view[C.size_t](first, len(indices))
	for i := range room {
		room[i] = C.size_t(indices[i])
	}
}

//export goZpNull
func goZpNull(prime C.int64_t, rows, cols C.size_t, matrix, basis *C.int64_t, nullity *C.size_t) C.rootsmith_status {
	a, result := array{matrix, rows, cols}, array{basis, cols, cols}
	return inField(prime, func(f zp.Field) {
		null := f.Null(a.read(f))
		result.write(null)
		*nullity = C.size_t(null.Cols)
	}, a, result)
}

func random(seed C.uint64_t) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

//export goZpUnit
func goZpUnit(prime C.int64_t, seed C.uint64_t, size C.size_t, vector *C.int64_t) C.rootsmith_status {
	if size == 0 {
		return guard(func() error { return wrongArgument("a unit vector needs at least one entry") })
	}
	result := array{vector, size, 1}
	return inField(prime, func(f zp.Field) { result.write(column(f.RandomUnit(random(seed), int(size)))) }, result)
}

//export goZpRotation
func goZpRotation(prime C.int64_t, seed C.uint64_t, rotation *C.int64_t) C.rootsmith_status {
	result := array{rotation, 3, 3}
	return inField(prime, func(f zp.Field) { result.write(f.RandomRotation(random(seed))) }, result)
}

//export goZpTwoViews
func goZpTwoViews(prime C.int64_t, seed C.uint64_t, points C.size_t, rotation, translation, x1, x2 *C.int64_t) C.rootsmith_status {
	r, t, first, second := array{rotation, 3, 3}, array{translation, 3, 1}, array{x1, 3, points}, array{x2, 3, points}
	return inField(prime, func(f zp.Field) {
		scene := f.RandomTwoView(random(seed), int(points))
		r.write(scene.Rotation)
		t.write(column(scene.Translation[:]))
		first.write(scene.First)
		second.write(scene.Second)
	}, r, t, first, second)
}
