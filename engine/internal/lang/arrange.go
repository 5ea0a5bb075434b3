package lang

import (
	"slices"

	"rootsmith/engine/internal/tape"
)

// Functions that make arrays and move their entries about.

func (c *compiler) identity(rows, cols int) *array {
	a := c.zeros(rows, cols)
	for i := range min(rows, cols) {
		a.entries[i+i*rows] = tape.One
	}
	return a
}

func eye(f *invocation) *array {
	sizes := f.sizes(0)
	if len(sizes) > 2 {
		f.fail("'eye' takes one size or two")
	}
	return f.identity(sizes[0], sizes[1])
}

func linspace(f *invocation) *array {
	first, last := f.single(f.arguments[0], "the first entry"), f.single(f.arguments[1], "the last entry")
	n := f.natural(f.arguments[2], 2, "the number of entries")
	step := f.div(f.sub(last, first), f.int(n-1))
	return f.matrix(1, n, func(_, i int) tape.Node { return f.sum(plus(first), times(step, f.int(i))) })
}

func size(f *invocation) *array {
	s := f.arguments[0].shape
	if len(f.arguments) == 2 {
		return scalar(f.int(s.size(f.dimension(1))))
	}
	if f.results == 1 {
		return f.row(s)
	}
	for _, size := range s.folded(f.results)[1:] {
		f.more = append(f.more, scalar(f.int(size)))
	}
	return scalar(f.int(s[0]))
}

func length(f *invocation) *array {
	a := f.arguments[0]
	return scalar(f.int(min(len(a.entries), slices.Max(a.shape))))
}

func deal(f *invocation) *array {
	if f.more = f.arguments[1:]; len(f.more) == 0 {
		f.more = slices.Repeat(f.arguments, f.results)
	}
	return f.arguments[0]
}

func reshape(f *invocation) *array {
	a, open := f.arguments[0], -1
	var sizes []int
	for _, argument := range f.arguments[1:] {
		if len(argument.entries) == 0 && open < 0 {
			open, sizes = len(sizes), append(sizes, 1)
		}
		sizes = append(sizes, f.integers(argument, "a size")...)
	}
	if slices.Min(sizes) < 0 {
		f.fail("a size cannot be negative; write [] for the size that is to be worked out")
	}
	f.checkShape(sizes)
	if open >= 0 {
		sizes[open] = len(a.entries) / max(product(sizes), 1)
	}
	if product(sizes) != len(a.entries) {
		f.fail("cannot reshape %s, which has %s, to %s", a.shape, counted(len(a.entries), "entry", "entries"), newShape(sizes...))
	}
	return a.reshaped(sizes...)
}

func squeeze(f *invocation) *array {
	a := f.arguments[0]
	if len(a.shape) == 2 {
		return a
	}
	return a.reshaped(a.shape.squeezed()...)
}

func permute(f *invocation) *array {
	a, order := f.arguments[0], f.integers(f.arguments[1], "a dimension")
	sizes, strides := make([]int, len(order)), make([]int, len(order))
	for d := range order {
		order[d]--
	}
	if len(order) < len(a.shape) || !slices.Equal(slices.Sorted(slices.Values(order)), upTo(len(order))) {
		f.fail("the order must hold each dimension of the %s array once", a.shape)
	}
	for d, from := range order {
		strides[d], sizes[d], _ = a.shape.split(from)
	}
	result := f.fill(sizes, func(i int) tape.Node {
		offset := 0
		for d, size := range sizes {
			offset, i = offset+i%size*strides[d], i/size
		}
		return a.entries[offset]
	})
	result.logical = a.logical
	return result
}

func (c *compiler) transpose(a *array) *array {
	if len(a.shape) > 2 {
		c.fail("cannot transpose %s; use permute", a.shape)
	}
	result := c.matrix(a.cols(), a.rows(), func(row, col int) tape.Node { return a.at(col, row) })
	result.logical = a.logical
	return result
}

// tile returns a new array of the given sizes, in which a repeats.
func (c *compiler) tile(a *array, sizes []int) *array {
	result := c.fill(sizes, func(i int) tape.Node {
		offset, stride := 0, 1
		for d, size := range a.shape {
			offset += i % sizes[d] % size * stride
			i, stride = i/sizes[d], stride*size
		}
		return a.entries[offset]
	})
	result.logical = a.logical
	return result
}

func repmat(f *invocation) *array {
	a, counts := f.arguments[0], shape(f.sizes(1))
	f.checkShape(counts)
	sizes := make([]int, max(len(counts), len(a.shape)))
	for d := range sizes {
		sizes[d] = a.shape.size(d) * counts.size(d)
	}
	return f.tile(a, sizes)
}

// concatenate joins arrays along a dimension counted from 0. Empty ones need not fit.
func (c *compiler) concatenate(dimension int, parts []*array) *array {
	filled := slices.DeleteFunc(slices.Clone(parts), func(a *array) bool { return len(a.entries) == 0 })
	switch {
	case len(parts) == 0:
		return c.zeros(0, 0)
	case len(filled) == 0:
		return parts[0]
	}
	first, total, logical := filled[0], 0, true
	for _, part := range filled {
		if !slices.Equal(part.shape, first.shape) && !slices.Equal(part.shape.with(dimension, 1), first.shape.with(dimension, 1)) {
			advice := [...]string{"one above the other: their columns", "side by side: their rows", "as pages: their other sizes"}
			c.fail("cannot put %s and %s %s must agree", first.shape, part.shape, advice[min(dimension, 2)])
		}
		total += part.shape.size(dimension)
		logical = logical && part.logical
	}
	result := c.zeros(first.shape.with(dimension, total)...)
	result.logical = logical
	_, _, after := first.shape.split(dimension)
	rest := result.entries
	for k := range after {
		for _, part := range filled {
			run := len(part.entries) / after
			rest = rest[copy(rest, part.entries[k*run:][:run]):]
		}
	}
	return result
}

func blkdiag(f *invocation) *array {
	rows, cols := 0, 0
	for i := range f.arguments {
		rows, cols = rows+f.flat(i).rows(), cols+f.flat(i).cols()
	}
	result, corner := f.zeros(rows, cols), 0
	for _, a := range f.arguments {
		for i, entry := range a.entries {
			result.entries[corner+i%a.rows()+i/a.rows()*rows] = entry
		}
		corner += a.rows() + a.cols()*rows
	}
	return result
}

// diagonal returns the entries k places above the main diagonal.
func (c *compiler) diagonal(a *array, k int) (entries []tape.Node) {
	c.spend(a.rows() / copiesPerStep)
	for row := max(0, -k); row < a.rows() && row+k < a.cols(); row++ {
		entries = append(entries, a.at(row, row+k))
	}
	return entries
}

func diag(f *invocation) *array {
	a, k := f.flat(0), f.offset(1)
	if !a.isVector() {
		return column(f.diagonal(a, k))
	}
	n := len(a.entries) + max(k, -k)
	return f.matrix(n, n, func(row, col int) tape.Node {
		if col-row != k {
			return tape.Zero
		}
		return a.entries[min(row, col)]
	})
}

func triangle(f *invocation) *array {
	a, k := f.flat(0), f.offset(1)
	result := f.matrix(a.rows(), a.cols(), func(row, col int) tape.Node {
		if f.name == "triu" && col-row < k || f.name == "tril" && col-row > k {
			return tape.Zero
		}
		return a.at(row, col)
	})
	result.logical = a.logical
	return result
}

func (f *invocation) flip(dimension int) *array {
	places := upTo(f.arguments[0].shape.size(dimension))
	slices.Reverse(places)
	return f.slice(f.arguments[0], dimension, places)
}

func circshift(f *invocation) *array {
	k, dimension := f.offset(1), f.dimension(2)
	places := upTo(f.arguments[0].shape.size(dimension))
	for i := range places {
		places[i] = (i - k%len(places) + len(places)) % len(places)
	}
	return f.slice(f.arguments[0], dimension, places)
}
