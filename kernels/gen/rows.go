package main

const floatBytes = 8

// eliminatePanel takes `pivots` steps of elimination in the first Vec of `rows` rows. Rows are
// `length` Vecs long, and are updated `width` Vecs far. masks[j] clears entries 0 to j of a Vec.
var eliminatePanel = description{"eliminatePanel", "top *float64, masks *Vec, stride, rows, pivots, length, width int", func(k *kernel) {
	top, masks, stride, below := k.arg("top"), k.arg("masks"), k.arg("stride"), k.arg("rows")
	step, column, one := k.isa.vectorBytes(), k.sum(0), k.constant(1)
	k.times(k.arg("pivots"), func() {
		chosen := largestBelow(k, top, column, stride, k.sum(below))
		k.retreat(below, 1)

		inverse := k.op(one, divide, k.broadcast(k.indexed(chosen, column)))
		entries := k.sum(top)
		k.times(k.arg("length"), func() {
			for j := range k.parts() {
				scaled := k.op(inverse, multiply, at(chosen).plus(j*step))
				k.store(at(chosen).plus(j*step), k.load(at(entries).plus(j*step)))
				k.store(at(entries).plus(j*step), scaled)
			}
			k.advance(chosen, vecBytes)
			k.advance(entries, vecBytes)
		})

		offset := k.sum(0)
		reduceBelow := func(pivotRow []*register) {
			subtractMultiples(k, top, column, offset, stride, k.sum(below), pivotRow)
			k.advance(offset, len(pivotRow)*step)
		}
		first := k.loadRun(at(top), k.parts(), step)
		for j := range first {
			k.update(first[j], and, at(masks).plus(j*step))
		}
		reduceBelow(first)
		k.tiles(k.sum(k.arg("width"), -1), k.tile(4), func(size int) {
			reduceBelow(k.loadRun(k.indexed(top, offset), size*k.parts(), step))
		})

		k.isa.storeFirst(k, k.indexed(top, column), inverse)
		k.advance(top, stride)
		k.advance(masks, vecBytes)
		k.advance(column, floatBytes)
	})
}}

// largestBelow returns the row, of count from top, with the largest number at offset column.
func largestBelow(k *kernel, top, column, stride, count *register) (chosen *register) {
	best, size, row := k.sum(0), k.sum(0), k.sum(top)
	chosen = k.sum(top)
	k.times(count, func() {
		k.isa.loadMagnitude(k, size, k.indexed(row, column))
		k.isa.keepLarger(k, best, size, chosen, row)
		k.advance(row, stride)
	})
	return chosen
}

// subtractMultiples takes pivotRow times each row's number at offset column from the count rows
// after top, where they are offset bytes in.
func subtractMultiples(k *kernel, top, column, offset, stride, count *register, pivotRow []*register) {
	row, step := k.sum(top), k.isa.vectorBytes()
	k.times(count, func() {
		k.advance(row, stride)
		factor, entries := k.broadcast(k.indexed(row, column)), k.indexed(row, offset)
		for j := range pivotRow {
			entry := k.load(entries.plus(j * step))
			k.fuse(entry, multiplySubtract, factor, pivotRow[j])
			k.store(entries.plus(j*step), entry)
		}
	})
}

// subtractProduct is kernels.SubtractProduct. end is the width in bytes.
var subtractProduct = description{"subtractProduct", "c *float64, a *float64, b *float64, stride, aStride, rows, inner, width, end int", func(k *kernel) {
	c, a, stride, aStride := k.arg("c"), k.arg("a"), k.arg("stride"), k.arg("aStride")
	step := k.isa.vectorBytes()
	k.tiles(k.arg("rows"), 4, func(height int) {
		offset := k.arg("end")
		k.tiles(k.arg("width"), min(k.tile(16)/height, 8), func(size int) {
			k.retreat(offset, size*vecBytes)
			totals, row := make([][]*register, height), k.sum(c, offset)
			for i := range totals {
				totals[i] = k.loadRun(at(row), size*k.parts(), step)
				k.advance(row, stride)
			}
			source, factors := k.sum(k.arg("b"), offset), k.sum(a)
			k.times(k.arg("inner"), func() {
				subtractOuter(k, totals, at(source), factors, aStride)
				k.advance(source, stride)
				k.advance(factors, floatBytes)
			})
			row = k.sum(c, offset)
			for _, total := range totals {
				k.storeRun(at(row), total, step)
				k.advance(row, stride)
			}
		})
		for range height {
			k.advance(c, stride)
			k.advance(a, aStride)
		}
	})
}}

// subtractOuter subtracts a column of factors times the row at source from a tile.
func subtractOuter(k *kernel, totals [][]*register, source address, factors, stride *register) {
	var column []*register
	factor := k.sum(factors)
	for i := range totals {
		if i > 0 {
			k.advance(factor, stride)
		}
		column = append(column, k.broadcast(at(factor)))
	}
	for j := range totals[0] {
		entry := k.load(source.plus(j * k.isa.vectorBytes()))
		for i, total := range totals {
			k.fuse(total[j], multiplySubtract, column[i], entry)
		}
	}
}

// combineRows is kernels.Schur.Apply, one strip of columns at a time so that it stays in the cache.
var combineRows = description{"combineRows", "strip *float64, code *uint32, values *float64, rows, width int", func(k *kernel) {
	strip, values, step := k.arg("strip"), k.arg("values"), k.isa.vectorBytes()
	k.tiles(k.arg("width"), k.tile(8), func(size int) {
		code := k.arg("code")
		named := func(base *register, word int) address {
			return k.indexed(base, k.word(at(code).plus(word*wordBytes)))
		}
		k.times(k.arg("rows"), func() {
			row, scale, terms := named(strip, 0), k.broadcast(named(values, 1)), k.word(at(code).plus(2*wordBytes))
			k.advance(code, 3*wordBytes)
			totals := k.loadRun(row, size*k.parts(), step)
			k.times(terms, func() {
				source, factor := named(strip, 0), k.broadcast(named(values, 1))
				for j, total := range totals {
					k.fuse(total, multiplySubtract, factor, source.plus(j*step))
				}
				k.advance(code, 2*wordBytes)
			})
			for _, total := range totals {
				k.update(total, multiply, scale)
			}
			k.storeRun(row, totals, step)
		})
		k.advance(strip, size*vecBytes)
	})
}}

// prefetch is kernels.Prefetch.
var prefetch = description{"prefetch", "first *float64, lines int", func(k *kernel) {
	line := k.arg("first")
	k.times(k.arg("lines"), func() {
		k.isa.prefetch(k, at(line))
		k.advance(line, vecBytes)
	})
}}
