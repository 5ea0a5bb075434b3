package lang

import (
	"slices"
	"strconv"
	"strings"

	"rootsmith/engine/internal/tape"
)

// shape holds at least two sizes, and no trailing 1 beyond those.
type shape []int

func newShape(sizes ...int) shape {
	s := slices.Clone(sizes)
	for len(s) < 2 {
		s = append(s, 1)
	}
	for len(s) > 2 && s[len(s)-1] == 1 {
		s = s[:len(s)-1]
	}
	return s
}

// size returns the size along a dimension counted from 0, which is 1 past the last.
func (s shape) size(dimension int) int {
	if dimension < len(s) {
		return s[dimension]
	}
	return 1
}

// with returns s with another size along one dimension.
func (s shape) with(dimension, size int) shape {
	sizes := s.folded(max(len(s), dimension+1))
	sizes[dimension] = size
	return newShape(sizes...)
}

// folded returns the sizes that so many indices see: the last spans all remaining dimensions.
func (s shape) folded(indices int) []int {
	sizes := make([]int, indices)
	for d := range sizes {
		sizes[d] = s.size(d)
	}
	sizes[indices-1] = product(s[min(indices-1, len(s)):])
	return sizes
}

// split returns how many entries lie before, along and after a dimension.
func (s shape) split(dimension int) (before, along, after int) {
	return product(s[:min(dimension, len(s))]), s.size(dimension), product(s[min(dimension+1, len(s)):])
}

// squeezed returns the sizes other than 1.
func (s shape) squeezed() []int {
	return slices.DeleteFunc(slices.Clone(s), func(size int) bool { return size == 1 })
}

// leading returns the first dimension whose size is not 1, along which functions work by default.
func (s shape) leading() int {
	return max(0, slices.IndexFunc(s, func(size int) bool { return size != 1 }))
}

func (s shape) String() string { return joinInts(s, "x") }

func joinInts(values []int, separator string) string {
	parts := make([]string, len(values))
	for i, value := range values {
		parts[i] = strconv.Itoa(value)
	}
	return strings.Join(parts, separator)
}

func product(sizes []int) int {
	entries := 1
	for _, size := range sizes {
		entries *= size
	}
	return entries
}

// each calls visit for every combination of indices below sizes, the first changing fastest.
func each(sizes []int, visit func(indices []int)) {
	indices := make([]int, len(sizes))
	for range product(sizes) {
		visit(indices)
		for d := range indices {
			if indices[d]++; indices[d] < sizes[d] {
				break
			}
			indices[d] = 0
		}
	}
}

// array is the only kind of value. Its entries are column-major, and are changed in place only
// while a single variable owns them.
type array struct {
	shape   shape
	entries []tape.Node
	// logical marks the result of a comparison, which as an index selects where it is 1.
	logical bool
}

var scalarShape = shape{1, 1}

func scalar(n tape.Node) *array { return &array{shape: scalarShape, entries: []tape.Node{n}} }

func column(entries []tape.Node) *array {
	return &array{shape: shape{len(entries), 1}, entries: entries}
}

func (a *array) rows() int { return a.shape[0] }

func (a *array) cols() int { return a.shape[1] }

func (a *array) at(row, col int) tape.Node { return a.entries[row+col*a.rows()] }

func (a *array) isScalar() bool { return len(a.entries) == 1 }

func (a *array) isVector() bool { return len(a.shape) == 2 && (a.rows() == 1 || a.cols() == 1) }

// isNull reports whether a is [], the 0x0 array.
func (a *array) isNull() bool { return len(a.shape) == 2 && a.rows() == 0 && a.cols() == 0 }

func (a *array) reshaped(sizes ...int) *array {
	return &array{newShape(sizes...), a.entries, a.logical}
}
