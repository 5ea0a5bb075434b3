package lang

import (
	"slices"
	"strings"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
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
		if first >= 0 && e.terms[first].degree == 0 {
			e.at.fail("%s has no solutions: no unknown is left in it, and it does not hold %s; remove it, or if it relates the inputs, make it hold in a sample block", e.label, c.instances())
		}
		return first < 0
	})
}

func (c *compiler) checkUnknownsOccur(equations []entry) {
	occurs := make([]bool, system.Size(c.unknowns))
	for _, e := range equations {
		for _, t := range e.terms {
			for v, exponent := range t.exponents {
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

// checkTruth refuses a sample whose ground truth, if it has every unknown, is not a root.
func (c *compiler) checkTruth(s *system.System, equations, nonzero []entry) {
	if s.Sample == nil || slices.ContainsFunc(s.Unknowns, func(a system.Array) bool { return s.Sample.Truth[a.Name] == nil }) {
		return
	}
	uses := func(ops ...tape.Op) bool {
		among := func(step tape.Step) bool { return slices.Contains(ops, step.Op) }
		return slices.ContainsFunc(s.Tape.Steps, among) || slices.ContainsFunc(s.Sample.Tape.Steps, among)
	}
	// A prime field has no positive numbers, so a root or magnitude has the wanted sign only on some draws.
	tries := uint64(1)
	if uses(tape.Sqrt, tape.Abs) {
		tries = 32
	}
	var missed, dropped int
	for seed := range tries {
		field, instance := c.instance(s, seed)
		var root []uint32
		for _, a := range s.Unknowns {
			root = append(root, instance.Truth[a.Name]...)
		}
		vanishes := func(p system.Polynomial) bool { return evaluateAt(field, p, instance.Values, root) == 0 }
		missed = slices.IndexFunc(s.Equations, func(p system.Polynomial) bool { return !vanishes(p) })
		if dropped = slices.IndexFunc(s.Nonzero, vanishes); missed < 0 && dropped < 0 {
			return
		}
	}
	if missed < 0 {
		nonzero[dropped].at.fail("%s vanishes at the ground truth of the sample, which is therefore no root; correct the one or the other", nonzero[dropped].label)
	}
	advice := "correct the one or the other"
	switch {
	case slices.ContainsFunc(s.Tape.Blocks, func(b tape.Block) bool { return b.Kind == tape.Null }):
		advice += "; coordinates in a basis from null cannot be planted, so give the truth of an output instead"
	case uses(tape.Sin, tape.Cos, tape.Exp, tape.Log):
		advice += "; of sin, cos, exp and log only sin^2 + cos^2 = 1 is known exactly, so derive related values from one angle"
	}
	equations[missed].at.fail("the ground truth of the sample does not satisfy %s; %s", equations[missed].label, advice)
}

func evaluateAt(f zp.Field, p system.Polynomial, values, root []uint32) (sum uint32) {
	for _, t := range p.Terms {
		value := values[t.Coefficient]
		for v, exponent := range t.Monomial {
			value = f.Mul(value, f.Pow(root[v], uint64(exponent)))
		}
		sum = f.Add(sum, value)
	}
	return sum
}
