package lang

import (
	"slices"

	"rootsmith/engine/internal/tape"
)

// selection is an evaluated index.
type selection struct {
	at position
	// places count from 0.
	places []int
	// shape is that of the index, and nil for a colon.
	shape shape
}

// selections evaluates indices into an array whose sizes, as these indices see them, are given.
func (c *compiler) selections(sizes []int, arguments []expression) []selection {
	selections := make([]selection, len(arguments))
	for d, argument := range arguments {
		s := &selections[d]
		s.at = argument.where()
		if _, isColon := argument.(*colon); isColon {
			c.spend(sizes[d] / copiesPerStep)
			s.places = upTo(sizes[d])
			continue
		}
		c.lastIndices = append(c.lastIndices, sizes[d])
		value := c.evaluate(argument)
		c.lastIndices = c.lastIndices[:len(c.lastIndices)-1]
		c.at = s.at
		if value.logical {
			value = c.find(value)
		}
		s.shape, s.places = value.shape, c.integers(value, "an index")
		for i, place := range s.places {
			if place < 1 {
				c.fail("the index %d is out of range: indices start at 1", place)
			}
			s.places[i]--
		}
	}
	return selections
}

func upTo(n int) []int {
	places := make([]int, n)
	for i := range places {
		places[i] = i
	}
	return places
}

// reach returns the least size that holds every selected place.
func (s selection) reach() int {
	if len(s.places) == 0 {
		return 0
	}
	return slices.Max(s.places) + 1
}

func (s selection) check(size int, a *array, name string) {
	if name = quote(name); name == "''" {
		name = "the array"
	}
	if s.reach() > size {
		s.at.fail("the index %d is out of range: %s is %s, so it can be at most %d", s.reach(), name, a.shape, size)
	}
}

func counts(selections []selection) []int {
	counts := make([]int, len(selections))
	for d, s := range selections {
		counts[d] = len(s.places)
	}
	return counts
}

// eachSelected calls visit with the running number and the offset of every selected entry.
func eachSelected(sizes []int, selections []selection, visit func(i, offset int)) {
	i := 0
	each(counts(selections), func(indices []int) {
		offset := 0
		for d := len(sizes) - 1; d >= 0; d-- {
			offset = offset*sizes[d] + selections[d].places[indices[d]]
		}
		visit(i, offset)
		i++
	})
}

func (c *compiler) gather(a *array, sizes []int, selections []selection) *array {
	result := c.zeros(counts(selections)...)
	result.logical = a.logical
	eachSelected(sizes, selections, func(i, offset int) { result.entries[i] = a.entries[offset] })
	return result
}

// slice returns the given places along one dimension.
func (c *compiler) slice(a *array, dimension int, places []int) *array {
	before, along, after := a.shape.split(dimension)
	result := c.gather(a, []int{before, along, after}, []selection{{places: upTo(before)}, {places: places}, {places: upTo(after)}})
	return result.reshaped(a.shape.with(dimension, len(places))...)
}

// index returns entries of a, in an array of their own.
func (c *compiler) index(a *array, name string, at position, arguments []expression) *array {
	if len(arguments) == 0 {
		at.fail("an index is missing between the parentheses")
	}
	sizes := a.shape.folded(len(arguments))
	selections := c.selections(sizes, arguments)
	for d, s := range selections {
		s.check(sizes[d], a, name)
	}
	c.at = at
	result := c.gather(a, sizes, selections)
	switch s := selections[0]; {
	case len(selections) > 1 || s.shape == nil:
	case !a.isVector() || a.isScalar() || len(s.shape.squeezed()) > 1:
		result.shape = s.shape
	case a.rows() == 1:
		result.shape = shape{1, len(s.places)}
	}
	return result
}

// storeEntries assigns to entries of a variable, which is made or grown with zeros as needed.
func (c *compiler) storeEntries(target *reference, value *array) {
	if len(target.arguments) == 0 {
		target.fail("an index is missing between the parentheses")
	}
	v := c.scope[target.name]
	if v == nil {
		v = &variable{value: &array{shape: shape{0, 0}, logical: true}}
	}
	sizes := v.value.shape.folded(len(target.arguments))
	selections := c.selections(sizes, target.arguments)
	c.at = target.position
	if v.value.isNull() && len(selections) > 1 {
		fitColons(selections, value)
	}
	selected := counts(selections)
	c.checkShape(selected)
	fits := slices.Equal(shape(selected).squeezed(), value.shape.squeezed())
	if !value.isScalar() && !fits && (len(selections) > 1 || selected[0] != len(value.entries)) {
		c.fail("cannot assign %s to a part of %s that is %s", value.shape, quote(target.name), newShape(selected...))
	}
	c.spend(product(selected) / copiesPerStep)
	if !v.owned {
		v.value, v.owned = c.tile(v.value, v.value.shape), true
	}
	sizes = c.grow(v, target.name, sizes, selections)
	a := v.value
	eachSelected(sizes, selections, func(i, offset int) { a.entries[offset] = value.entries[i%len(value.entries)] })
	a.logical = a.logical && value.logical
	c.scope[target.name] = v
}

// fitColons lets the colons in an index into [] take their sizes from the assigned value.
func fitColons(selections []selection, value *array) {
	var open []*selection
	for d := range selections {
		if s := &selections[d]; s.shape == nil || len(s.places) != 1 {
			open = append(open, s)
		}
	}
	sizes := value.shape
	if len(open) < len(sizes) {
		sizes = sizes.squeezed()
	}
	for d, s := range open {
		if s.shape == nil {
			s.places = upTo(sizes.size(d))
		}
	}
}

// grow makes an owned variable large enough for the selections, and returns its sizes as they see them.
func (c *compiler) grow(v *variable, name string, sizes []int, selections []selection) []int {
	a, needed := v.value, slices.Clone(sizes)
	for d, s := range selections {
		needed[d] = max(needed[d], s.reach())
	}
	grown := needed
	switch {
	case slices.Equal(needed, sizes):
		return sizes
	case len(needed) == 1 && (a.isNull() || a.isVector() && a.rows() == 1):
		grown = []int{1, needed[0]}
	case len(needed) < len(a.shape) && !a.isVector():
		c.fail("%s is %s and cannot grow by fewer indices than it has dimensions", quote(name), a.shape)
	}
	c.checkShape(grown)
	if last := len(sizes) - 1; slices.Equal(needed[:last], sizes[:last]) {
		// The entries keep their places, so appending in a loop takes linear time.
		added := product(needed) - len(a.entries)
		c.spend(added / copiesPerStep)
		a.shape, a.entries = newShape(grown...), append(a.entries, make([]tape.Node, added)...)
		return needed
	}
	old := make([]selection, len(sizes))
	for d, size := range sizes {
		old[d].places = upTo(size)
	}
	v.value = c.zeros(grown...)
	v.value.logical = a.logical
	eachSelected(needed, old, func(i, offset int) { v.value.entries[offset] = a.entries[i] })
	return needed
}

// remove runs target(...) = [].
func (c *compiler) remove(target *reference) {
	c.checkAssignable(target)
	v := c.scope[target.name]
	if v == nil {
		c.undefined(target)
	}
	if len(target.arguments) == 0 {
		target.fail("an index is missing between the parentheses")
	}
	a := v.value
	sizes := a.shape.folded(len(target.arguments))
	selections := c.selections(sizes, target.arguments)
	dimension := max(0, slices.IndexFunc(selections, func(s selection) bool { return s.shape != nil }))
	for _, s := range selections[dimension+1:] {
		if s.shape != nil {
			s.at.fail("only whole rows, columns or pages can be deleted; every index but one must be ':'")
		}
	}
	c.at = target.position
	c.checkShape(sizes)
	selections[dimension].check(sizes[dimension], a, target.name)
	kept := upTo(sizes[dimension])
	for _, place := range selections[dimension].places {
		kept[place] = -1
	}
	c.spend(len(kept) / copiesPerStep)
	kept = slices.DeleteFunc(kept, func(place int) bool { return place < 0 })
	result := c.slice(a.reshaped(sizes...), dimension, kept)
	if len(sizes) == 1 && (a.cols() != 1 || a.isScalar()) {
		result.shape = shape{1, len(kept)}
	}
	c.scope[target.name] = &variable{value: result}
}
