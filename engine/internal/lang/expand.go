package lang

import (
	"math/big"
	"slices"

	"rootsmith/engine/internal/tape"
)

// scaled is a constant node times a polynomial. Keeping constants apart lets 2·p and p share the work.
type scaled struct {
	scale tape.Node
	*polynomial
}

// expander turns nodes that are polynomials in the unknowns into their terms.
type expander struct {
	*ring
	factoring bool
	// uses counts the readers of each node that holds unknowns.
	uses     map[tape.Node]int
	expanded map[tape.Node]scaled
}

// newExpander prepares to expand the roots, which must be free of division by unknowns.
func newExpander(c *compiler, roots []tape.Node, factoring bool) *expander {
	e := &expander{newRing(c), factoring, map[tape.Node]int{}, map[tape.Node]scaled{}}
	for _, n := range roots {
		e.uses[n] += 2
	}
	for _, n := range c.reachable(roots, c.HasUnknown) {
		c.Tape().Operands(n, func(operand tape.Node) { e.uses[operand]++ })
	}
	return e
}

// expand returns a root's polynomial, up to a constant factor.
func (e *expander) expand(root tape.Node) *polynomial {
	nodes := e.reachable([]tape.Node{root}, func(n tape.Node) bool {
		return e.HasUnknown(n) && e.expanded[n].polynomial == nil
	})
	// A sum that only one other sum adds up is merged into that, which exposes common factors.
	degrees, merged := map[tape.Node]float64{}, map[tape.Node]bool{}
	degree := func(n tape.Node) float64 {
		if p := e.expanded[n].polynomial; p != nil {
			return float64(p.degree)
		}
		return degrees[n]
	}
	for _, n := range nodes {
		degrees[n] = 1
		for _, t := range e.step(n).Terms {
			degrees[n] = max(degrees[n], degree(t.A)+degree(t.B))
			if e.uses[t.A] == 1 && e.Value(t.B) != nil && e.HasUnknown(t.A) && e.step(t.A).Op == tape.Sum {
				merged[t.A] = true
			}
		}
	}
	e.checkDegree(degree(root))
	for _, n := range nodes {
		switch s := e.step(n); {
		case s.Op == tape.Unknown:
			e.expanded[n] = scaled{tape.One, e.variables[s.Index]}
		case !merged[n]:
			e.expanded[n] = e.add(e.summands(n, merged))
		}
	}
	return e.operand(root).polynomial
}

// operand returns a node that is known or expanded already.
func (e *expander) operand(n tape.Node) scaled {
	switch {
	case e.HasUnknown(n):
		return e.expanded[n]
	case e.Value(n) != nil && n != tape.Zero:
		return scaled{n, e.one}
	}
	return scaled{tape.One, e.known(n)}
}

func (e *expander) summands(n tape.Node, merged map[tape.Node]bool) (summands []summand) {
	type multiple struct{ scale, node tape.Node }
	for pending := []multiple{{tape.One, n}}; len(pending) > 0; pending = pending[1:] {
		for _, t := range e.step(pending[0].node).Terms {
			y := e.operand(t.B)
			scale := e.sum(tape.Term{A: pending[0].scale, B: y.scale, Negative: t.Negative})
			if merged[t.A] {
				pending = append(pending, multiple{scale, t.A})
			} else {
				x := e.operand(t.A)
				summands = append(summands, summand{e.mul(scale, x.scale), x.polynomial, y.polynomial})
			}
		}
	}
	return summands
}

// add returns the sum of the summands, with a constant factor kept apart.
func (e *expander) add(summands []summand) scaled {
	if s := summands[0]; len(summands) == 1 && s.b == e.one {
		return scaled{s.scale, s.a}
	}
	shared := e.sharedScale(summands)
	for i := range summands {
		summands[i].scale = e.div(summands[i].scale, shared)
	}
	if e.factoring {
		summands = e.factor(summands)
	}
	return scaled{shared, e.multiplyOut(summands)}
}

// sharedScale returns the magnitude that all summands have, or else the one that would cost the
// most multiplications, if its inverse is exact in floating point, as that of 2 is.
func (e *expander) sharedScale(summands []summand) tape.Node {
	costs, costliest := map[tape.Node]int{}, tape.One
	var magnitude tape.Node
	for _, s := range summands {
		magnitude = e.Apply(tape.Abs, s.scale)
		costs[magnitude] += max(0, min(len(s.a.terms), len(s.b.terms))-1)
		if _, exact := new(big.Rat).Inv(e.Value(magnitude)).Float32(); exact && costs[magnitude] > costs[costliest] {
			costliest = magnitude
		}
	}
	if len(costs) == 1 {
		return magnitude
	}
	return costliest
}

// factor rewrites p·a + p·b as p·(a + b) wherever that takes fewer multiplications of coefficients.
func (e *expander) factor(summands []summand) []summand {
	var candidates []*polynomial
	places := map[*polynomial][]int{}
	for i, s := range summands {
		for _, p := range slices.Compact([]*polynomial{s.a, s.b}) {
			if places[p] = append(places[p], i); len(places[p]) == 2 && len(p.terms) > 1 {
				candidates = append(candidates, p)
			}
		}
	}
	taken := make([]bool, len(summands))
	cofactors := func(p *polynomial) (parts []summand) {
		for _, i := range places[p] {
			if s := summands[i]; !taken[i] && s.a == p {
				parts = append(parts, summand{s.scale, s.b, e.one})
			} else if !taken[i] {
				parts = append(parts, summand{s.scale, s.a, e.one})
			}
		}
		return parts
	}
	gains := map[*polynomial]int{}
	for _, p := range candidates {
		gains[p] = e.gain(p, cofactors(p))
	}
	slices.SortStableFunc(candidates, func(p, q *polynomial) int { return gains[q] - gains[p] })
	var factored []summand
	for _, p := range candidates {
		if parts := cofactors(p); e.gain(p, parts) > 0 {
			factored = append(factored, summand{tape.One, p, e.multiplyOut(parts)})
			for _, i := range places[p] {
				taken[i] = true
			}
		}
	}
	for i, s := range summands {
		if !taken[i] {
			factored = append(factored, s)
		}
	}
	return factored
}

// gain returns the terms saved by adding the parts before multiplying by p.
func (e *expander) gain(p *polynomial, parts []summand) int {
	counts, total := map[monomial]int{}, 0
	for _, part := range parts {
		total += len(part.a.terms)
		for _, t := range part.a.terms {
			counts[t.monomial]++
		}
	}
	e.spend(total / 4)
	additions := 0
	for _, count := range counts {
		if count > 1 {
			additions += count
		}
	}
	return len(p.terms)*(total-len(counts)) - additions
}
