package lang

import (
	"maps"
	"slices"

	"rootsmith/engine/internal/tape"
)

// powers is a product of polynomial nodes, each to a positive exponent.
type powers map[tape.Node]int

// fraction is a node with its divisions by unknowns taken out.
type fraction struct {
	numerator   tape.Node
	denominator powers
}

// clearer writes nodes over a least common denominator, as far as shared factors show in how the
// divisors were written.
type clearer struct {
	*compiler
	fractions map[tape.Node]fraction
	// divisors holds every factor that anything was divided by, in order of appearance.
	divisors []tape.Node
}

func (c *clearer) fraction(n tape.Node) fraction {
	if !c.DividesByUnknown(n) {
		return fraction{numerator: n}
	}
	return c.fractions[n]
}

// clear returns the numerator of a node.
func (c *clearer) clear(root tape.Node) tape.Node {
	for _, n := range c.reachable([]tape.Node{root}, func(n tape.Node) bool {
		_, done := c.fractions[n]
		return c.DividesByUnknown(n) && !done
	}) {
		if s := c.step(n); s.Op == tape.Inverse {
			c.fractions[n] = c.invertFraction(c.fraction(s.Argument))
		} else {
			c.fractions[n] = c.addFractions(s.Terms)
		}
	}
	return c.fraction(root).numerator
}

func (c *clearer) invertFraction(f fraction) fraction {
	known, factors := c.factors(f.numerator)
	c.divisors = append(c.divisors, slices.Sorted(maps.Keys(factors))...)
	return fraction{c.div(c.multiplyPowers(f.denominator, nil), known), factors}
}

// factors splits a polynomial node that was written as a product into a known factor and the others.
func (c *compiler) factors(root tape.Node) (known tape.Node, factors powers) {
	isProduct := func(n tape.Node) bool { return c.HasUnknown(n) && len(c.step(n).Terms) == 1 }
	known, factors = tape.One, powers{root: 1}
	for _, n := range slices.Backward(c.reachable([]tape.Node{root}, isProduct)) {
		t, exponent := c.step(n).Terms[0], factors[n]
		c.checkDegree(float64(exponent))
		delete(factors, n)
		factors[t.A] += exponent
		factors[t.B] += exponent
		if t.Negative && exponent%2 == 1 {
			known = c.Neg(known)
		}
	}
	for _, n := range slices.Sorted(maps.Keys(factors)) {
		if !c.HasUnknown(n) {
			known = c.mul(known, c.integerPower(n, factors[n]))
			delete(factors, n)
		}
	}
	return known, factors
}

// multiplyPowers returns the product p/divisor.
func (c *clearer) multiplyPowers(p, divisor powers) tape.Node {
	result := tape.One
	for _, n := range slices.Sorted(maps.Keys(p)) {
		result = c.mul(result, c.integerPower(n, p[n]-divisor[n]))
	}
	return result
}

func (c *clearer) addFractions(terms []tape.Term) fraction {
	terms = slices.Clone(terms)
	common, denominators := powers{}, make([]powers, len(terms))
	for i, t := range terms {
		x, y := c.fraction(t.A), c.fraction(t.B)
		terms[i].A, terms[i].B, denominators[i] = x.numerator, y.numerator, powers{}
		for _, p := range []powers{x.denominator, y.denominator} {
			for n, exponent := range p {
				denominators[i][n] += exponent
				common[n] = max(common[n], denominators[i][n])
			}
		}
	}
	degree := 0
	for _, exponent := range common {
		degree += exponent
	}
	c.checkDegree(float64(degree))
	for i, t := range terms {
		if missing := c.multiplyPowers(common, denominators[i]); missing != tape.One {
			terms[i].A, terms[i].B = c.mul(t.A, t.B), missing
		}
	}
	return fraction{c.sum(terms...), common}
}
