package lang

import (
	"slices"

	"rootsmith/engine/internal/tape"
)

// Functions that work along a dimension.

// along replaces each run of entries along a dimension by so many new ones.
func (c *compiler) along(a *array, dimension, length int, f func(run []tape.Node) []tape.Node) *array {
	before, size, after := a.shape.split(dimension)
	result, run := c.zeros(a.shape.with(dimension, length)...), make([]tape.Node, size)
	c.spend(len(a.entries) / copiesPerStep)
	for k := range before * after {
		inner, outer := k%before, k/before
		for i := range run {
			run[i] = a.entries[inner+before*(i+size*outer)]
		}
		for i, entry := range f(run) {
			result.entries[inner+before*(i+length*outer)] = entry
		}
	}
	return result
}

// reduce combines the entries of the first argument along the dimension that another may give.
func (f *invocation) reduce(dimensionArgument int, combine func([]tape.Node) tape.Node) *array {
	if f.arguments[0].isNull() && dimensionArgument >= len(f.arguments) {
		return scalar(combine(nil))
	}
	return f.along(f.arguments[0], f.dimension(dimensionArgument), 1, func(run []tape.Node) []tape.Node {
		return []tape.Node{combine(run)}
	})
}

func (c *compiler) total(entries []tape.Node) tape.Node {
	terms := make([]tape.Term, len(entries))
	for i, entry := range entries {
		terms[i] = plus(entry)
	}
	return c.sum(terms...)
}

func (c *compiler) product(entries []tape.Node) tape.Node {
	result := tape.One
	for _, entry := range entries {
		result = c.mul(result, entry)
	}
	return result
}

func mean(f *invocation) *array {
	return f.reduce(1, func(run []tape.Node) tape.Node { return f.div(f.total(run), f.int(len(run))) })
}

func cumsum(f *invocation) *array {
	a, dimension := f.arguments[0], f.dimension(1)
	return f.along(a, dimension, a.shape.size(dimension), func(run []tape.Node) []tape.Node {
		for i := 1; i < len(run); i++ {
			run[i] = f.add(run[i-1], run[i])
		}
		return run
	})
}

// pair returns the first two arguments in one shape. A row and a column may be paired.
func (f *invocation) pair() (a, b *array) {
	a, b = f.arguments[0], f.arguments[1]
	if a.isVector() && b.isVector() && len(a.entries) == len(b.entries) {
		b = b.reshaped(a.shape...)
	}
	if !slices.Equal(a.shape, b.shape) {
		f.fail("%s takes two arrays of one shape, not %s and %s", quote(f.name), a.shape, b.shape)
	}
	return a, b
}

func dot(f *invocation) *array {
	a, b := f.pair()
	f.arguments[0] = f.broadcast(f.name, a, b, f.mul)
	return f.reduce(2, f.total)
}

func cross(f *invocation) *array {
	a, b := f.pair()
	dimension := slices.Index(a.shape, 3)
	if len(f.arguments) == 3 {
		dimension = f.dimension(2)
	}
	if dimension < 0 || a.shape.size(dimension) != 3 {
		f.fail("'cross' takes vectors of 3 entries, not %s", a.shape)
	}
	if len(a.entries) == 0 {
		return a
	}
	return f.along(f.concatenate(dimension, []*array{a, b}), dimension, 3, func(run []tape.Node) []tape.Node {
		result := make([]tape.Node, 3)
		for i := range result {
			j, k := (i+1)%3, (i+2)%3
			result[i] = f.sum(times(run[j], run[3+k]), minusTimes(run[k], run[3+j]))
		}
		return result
	})
}

// length returns the Euclidean length of a vector of knowns.
func (c *compiler) length(entries []tape.Node) tape.Node {
	terms := make([]tape.Term, len(entries))
	for i, entry := range entries {
		if c.HasUnknown(entry) {
			c.fail("the norm of an unknown is not polynomial; square both sides and write v'*v, or add an unknown r with \"equation r^2 == v'*v\"")
		}
		terms[i] = times(entry, c.conjugate(entry))
	}
	return c.Apply(tape.Sqrt, c.sum(terms...))
}

func norm(f *invocation) *array {
	a := f.arguments[0]
	if len(a.shape.squeezed()) > 1 {
		f.fail("the 2-norm of a %s matrix has no exact form; use norm(A, 'fro'), or vecnorm(A) for its columns", a.shape)
	}
	if len(f.arguments) == 2 && f.natural(f.arguments[1], 1, "the kind of norm") != 2 {
		f.fail("only the 2-norm is available; for the 1-norm write sum(abs(v))")
	}
	return scalar(f.length(a.entries))
}

func normc(f *invocation) *array {
	a := f.arguments[0]
	return f.along(a, 0, a.rows(), func(run []tape.Node) []tape.Node {
		length := f.length(run)
		for i := range run {
			run[i] = f.div(run[i], length)
		}
		return run
	})
}
