package lang

import (
	"slices"
	"strings"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// dropTrivial removes the equations that hold whatever the unknowns are, such as A*null(A) == 0,
// and refuses one that the unknowns cannot make hold.
func (c *compiler) dropTrivial(equations []entry) []entry {
	var coefficients []tape.Node
	for _, e := range equations {
		for _, t := range e.terms {
			coefficients = append(coefficients, t.coefficient)
		}
	}
	_, values := c.probe(coefficients)
	return slices.DeleteFunc(equations, func(e entry) bool {
		first := slices.IndexFunc(values[:len(e.terms)], func(value uint32) bool { return value != 0 })
		values = values[len(e.terms):]
		if first >= 0 && e.terms[first].monomial == unit {
			if e.cleared {
				e.at.fail("%s has no solutions at which every denominator is nonzero; to allow those, multiply the denominators out", e.label)
			}
			e.at.fail("%s has no solutions: no unknown is left in it, and it does not hold %s; remove it, or if it relates the inputs, make it hold in a sample block", e.label, c.instances())
		}
		return first < 0
	})
}

func (c *compiler) checkUnknownsOccur(equations []system.Polynomial) {
	occurs := make([]bool, system.Size(c.unknowns))
	for _, e := range equations {
		for _, t := range e.Terms {
			for v, exponent := range t.Monomial {
				occurs[v] = occurs[v] || exponent > 0
			}
		}
	}
	for _, a := range c.unknowns {
		var missing []string
		for i, found := range occurs[:a.Len()] {
			if !found {
				missing = append(missing, a.EntryName(i))
			}
		}
		occurs = occurs[a.Len():]
		name := strings.Join(missing, ", ")
		if len(missing) == a.Len() {
			name = a.Name
		}
		if len(missing) > 0 {
			advice := "use it in one, or do not declare it"
			if near := c.nearestVariable(a.Name); near != "" {
				advice += " (the nearest other name is " + quote(near) + ")"
			}
			c.declared[a.Name].fail("the unknown %s is in no equation; %s", quote(name), advice)
		}
	}
}
