package main

import "slices"

// laneChoice numbers the rows from the first candidate, and holds the one that each lane pivots on.
type laneChoice struct {
	*kernel
	chosen, one *register
}

// choosePivots finds each lane's largest entry among the one at top and the `below` under it.
func choosePivots(k *kernel, top, stride *register) (choice laneChoice, pivot *register) {
	choice = laneChoice{k, k.constant(0), k.constant(1)}
	magnitude, number, entry := k.magnitudeMask(), k.constant(0), k.sum(top)
	pivot = k.load(at(top))
	best := k.op(magnitude, and, pivot)
	k.times(k.arg("below"), func() {
		k.advance(entry, stride)
		k.update(number, add, choice.one)
		size := k.op(magnitude, and, at(entry))
		larger := k.compare(best, less, size)
		k.update(best, maximum, size)
		k.replace(pivot, larger, at(entry))
		k.replace(choice.chosen, larger, number)
	})
	return choice, pivot
}

// eachBelow runs body for each further candidate, with the mask of the lanes that chose it (for
// equal) or did not (for notEqual).
func (c laneChoice) eachBelow(r relation, body func(mask *register)) {
	number := c.constant(0)
	c.times(c.arg("below"), func() {
		c.update(number, add, c.one)
		body(c.compare(number, r, c.chosen))
	})
}

// pivotLanes is kernels.Pivot.Eliminate; top is the entry in the pivot's place.
var pivotLanes = description{"pivotLanes", "top *Vec, stride, above, below, right int", func(k *kernel) {
	top, stride := k.arg("top"), k.arg("stride")
	k.eachPart(top, func() {
		choice, pivot := choosePivots(k, top, stride)
		inverse := k.op(choice.one, divide, pivot)
		column := k.sum(vecBytes)
		k.tiles(k.arg("right"), len(k.isa.registerNames(vector))/4, func(size int) {
			displaced := k.loadRun(k.indexed(top, column), size, vecBytes)
			var pivotRow []*register
			for _, entry := range displaced {
				pivotRow = append(pivotRow, k.load(entry))
			}
			entries := k.sum(top, column)
			choice.eachBelow(equal, func(mask *register) {
				k.advance(entries, stride)
				for j := range pivotRow {
					k.replace(pivotRow[j], mask, at(entries).plus(j*vecBytes))
				}
			})
			for j := range pivotRow {
				k.update(pivotRow[j], multiply, inverse)
			}
			k.storeRun(k.indexed(top, column), pivotRow, vecBytes)

			// stays masks the lanes in which the row is not swapped. It is nil where that is all.
			reduce := func(row, stays *register) {
				read := func(entry address, swapped *register) *register {
					if stays == nil {
						return k.load(entry)
					}
					return k.choose(stays, entry, swapped)
				}
				factor, entries := read(at(row), k.load(at(top))), k.indexed(row, column)
				for j := range pivotRow {
					entry := read(entries.plus(j*vecBytes), displaced[j])
					k.fuse(entry, multiplySubtract, factor, pivotRow[j])
					k.store(entries.plus(j*vecBytes), entry)
				}
			}
			lower := k.sum(top)
			choice.eachBelow(notEqual, func(stays *register) {
				k.advance(lower, stride)
				reduce(lower, stays)
			})
			upper := k.sum(top)
			k.times(k.arg("above"), func() {
				k.retreat(upper, stride)
				reduce(upper, nil)
			})
			k.advance(column, size*vecBytes)
		})
		k.store(at(top), inverse)
	})
}}

// mixLanes is kernels.Pivot.Mix. top is the entry in the pivot's place, and head the offset from it
// to the start of the column that is replaced; `before` columns to the left of that one take part.
var mixLanes = description{"mixLanes", "top *Vec, stride, head, rows, before, below int", func(k *kernel) {
	top, stride := k.arg("top"), k.arg("stride")
	k.eachPart(top, func() {
		choice, _ := choosePivots(k, top, stride)
		head := k.sum(top, k.arg("head"))
		k.tiles(k.arg("rows"), 4, func(size int) {
			down := func(from *register, visit func(i int, entry address)) {
				entry := k.sum(from)
				for i := range size {
					visit(i, at(entry))
					k.advance(entry, stride)
				}
			}
			displaced, totals := make([]*register, size), make([]*register, size)
			down(head, func(i int, entry address) {
				displaced[i] = k.load(entry)
				totals[i] = k.op(displaced[i], multiply, at(top))
			})
			column, weights := k.sum(head), k.sum(top)
			choice.eachBelow(equal, func(mask *register) {
				k.advance(column, vecBytes)
				k.advance(weights, stride)
				weight := k.load(at(weights))
				down(column, func(i int, entry address) {
					value := k.load(entry)
					k.fuse(totals[i], multiplyAdd, weight, value)
					k.replace(value, mask, displaced[i])
					k.store(entry, value)
				})
			})
			column, weights = k.sum(head), k.sum(top)
			k.times(k.arg("before"), func() {
				k.retreat(column, vecBytes)
				k.retreat(weights, stride)
				weight := k.load(at(weights))
				down(column, func(i int, entry address) { k.fuse(totals[i], multiplyAdd, weight, entry) })
			})
			for _, total := range totals {
				k.store(at(head), total)
				k.advance(head, stride)
			}
		})
	})
}}

// pivotUniform is pivotLanes where all lanes are equal, so that whole rows can be swapped.
var pivotUniform = description{"pivotUniform", "top *Vec, stride, below, right int", func(k *kernel) {
	top, stride := k.arg("top"), k.arg("stride")
	chosen := largestBelow(k, top, k.sum(0), stride, k.sum(k.arg("below"), 1))
	inverse, step := k.op(k.constant(1), divide, k.broadcast(at(chosen))), k.isa.vectorBytes()
	k.storeRun(at(chosen), k.loadRun(at(top), k.parts(), step), step)
	column := k.sum(vecBytes)
	k.tiles(k.arg("right"), k.tile(8), func(size int) {
		pivotRow := k.loadRun(k.indexed(chosen, column), size*k.parts(), step)
		for j, entry := range pivotRow {
			k.update(entry, multiply, inverse)
			k.store(k.indexed(chosen, column).plus(j*step), k.load(k.indexed(top, column).plus(j*step)))
		}
		k.storeRun(k.indexed(top, column), pivotRow, step)
		subtractMultiples(k, top, k.sum(0), column, stride, k.arg("below"), pivotRow)
		k.advance(column, size*vecBytes)
	})
	k.storeRun(at(top), slices.Repeat([]*register{inverse}, k.parts()), step)
}}
