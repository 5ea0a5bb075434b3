package lang

import (
	"fmt"
	"maps"
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// entry is one scalar of an equation or saturate statement, or a factor that must not vanish.
type entry struct {
	at    position
	label string
	node  tape.Node
	*polynomial
	// cleared is set once it has been multiplied or divided by a denominator.
	cleared bool
}

// assemble expands the constraints that the program stated, and returns the system.
func (c *compiler) assemble(whole position, factoring bool) *system.System {
	if len(c.unknowns) == 0 {
		whole.fail("the problem has no unknowns; declare them, as in 'unknown x, y(3)'")
	}
	s := &system.System{Inputs: c.inputs, Unknowns: c.unknowns, Tape: c.Tape(), Sample: c.sample}
	c.collectOutputs(s)
	equations, nonzero, divisors := c.clearDenominators()
	if len(equations) == 0 {
		whole.fail("the problem has no equations; state them, as in 'equation x^2 == a'")
	}
	var roots []tape.Node
	for _, e := range slices.Concat(equations, nonzero, divisors) {
		roots = append(roots, e.node)
	}
	x := newExpander(c, roots, factoring)
	divisors = x.expandFactors(divisors)
	nonzero = distinct(append(x.expandFactors(nonzero), divisors...))
	for i := range equations {
		e := &equations[i]
		c.at = e.at
		e.polynomial = x.expand(e.node)
		for _, d := range divisors {
			if rest := x.without(e.polynomial, d.polynomial); rest != e.polynomial {
				e.polynomial, e.cleared = rest, true
			}
		}
	}
	c.at = whole
	equations = distinct(c.dropTrivial(equations))
	s.Equations, s.Nonzero = x.export(equations), x.export(nonzero)
	c.checkUnknownsOccur(s.Equations)
	if factoring {
		s.Compact(tape.Optimize, nil)
	} else {
		s.Compact(tape.Prune, nil)
	}
	return s
}

func (c *compiler) collectOutputs(s *system.System) {
	for _, a := range c.outputs {
		d, v := c.declared[a.Name], c.scope[a.Name]
		switch {
		case v == nil && c.nearestVariable(a.Name) != "":
			d.fail("the output %s is never assigned; did you mean %s?", quote(a.Name), quote(c.nearestVariable(a.Name)))
		case v == nil:
			d.fail("the output %s is never assigned; give it a value outside the sample block", quote(a.Name))
		case len(v.value.entries) == 0:
			d.fail("the output %s is empty", quote(a.Name))
		case d.applied && len(v.value.entries) != a.Len():
			d.fail("the output %s is declared %s, but its value is %s", quote(a.Name), newShape(a.Shape...), v.value.shape)
		case d.applied, v.value.isScalar():
		case v.value.isVector() && v.value.cols() == 1:
			a.Shape = []int{v.value.rows()}
		default:
			a.Shape = slices.Clone(v.value.shape)
		}
		if c.sample != nil {
			if truth, given := c.sample.Truth[a.Name]; given && len(truth) != a.Len() {
				c.program.sample.fail("the sample gives %s %s, but that output is %s", quote(a.Name), counted(len(truth), "entry", "entries"), v.value.shape)
			}
		}
		s.Outputs, s.OutputNodes = append(s.Outputs, a), append(s.OutputNodes, v.value.entries...)
	}
}

// clearDenominators returns the numerators of the equations, the factors of what is saturated, and
// those of the denominators.
func (c *compiler) clearDenominators() (equations, nonzero, divisors []entry) {
	clearer := &clearer{compiler: c, fractions: map[tape.Node]fraction{}}
	stated := map[bool]int{}
	for _, k := range c.constraints {
		c.at = k.position
		stated[k.saturate]++
		name, place := "equation", k.source.file
		if k.saturate {
			name = "saturate"
		}
		if k.source.file != saturateOption {
			place = fmt.Sprintf("line %d", k.line())
		}
		for i, n := range k.value.entries {
			label := fmt.Sprintf("%s %d, %s", name, stated[k.saturate], place)
			if !k.value.isScalar() {
				label = fmt.Sprintf("%s %d, entry %s, %s", name, stated[k.saturate], system.Array{Shape: k.value.shape}.EntryName(i), place)
			}
			numerator := clearer.clear(n)
			for _, d := range clearer.divisors[len(divisors):] {
				divisors = append(divisors, entry{at: k.position, label: "a denominator of " + label, node: d})
			}
			if !k.saturate {
				equations = append(equations, entry{at: k.position, label: label, node: numerator, cleared: numerator != n})
				continue
			}
			if numerator == tape.Zero {
				c.fail("%s is always zero, so every root would be dropped", label)
			}
			_, factors := c.factors(numerator)
			for _, factor := range slices.Sorted(maps.Keys(factors)) {
				nonzero = append(nonzero, entry{at: k.position, label: label, node: factor})
			}
		}
	}
	return equations, nonzero, divisors
}

// expandFactors expands entries that must not vanish, and splits off their variables.
func (e *expander) expandFactors(entries []entry) (factors []entry) {
	for _, whole := range entries {
		e.at = whole.at
		for _, whole.polynomial = range e.split(e.expand(whole.node)) {
			factors = append(factors, whole)
		}
	}
	return distinct(factors)
}

func distinct(entries []entry) []entry {
	seen := map[*polynomial]bool{}
	return slices.DeleteFunc(entries, func(e entry) bool {
		repeated := seen[e.polynomial]
		seen[e.polynomial] = true
		return repeated
	})
}

func (r *ring) export(entries []entry) (polynomials []system.Polynomial) {
	for _, e := range entries {
		p := system.Polynomial{Label: e.label}
		for _, t := range e.terms {
			p.Terms = append(p.Terms, system.Term{Coefficient: t.coefficient, Monomial: slices.Clone(r.table.At(t.monomial))})
		}
		polynomials = append(polynomials, p)
	}
	return polynomials
}
