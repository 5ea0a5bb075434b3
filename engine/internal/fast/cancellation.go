package fast

import (
	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/tape"
)

// An equation this many times smaller than the terms it is made of may be only their rounding error.
const cancelled = 1e11

// distrustCancellation doubts an equation that vanishes for the instance, as when a point is
// repeated: its noise would pass for an ordinary equation. If all coefficients cancel then any one
// does, so only the first and last are traced.
func (b *builder) distrustCancellation() {
	bounds := lowering{}
	var ratios []lanes.Term
	for _, equation := range b.plan.Equations {
		var coefficients []lanes.Value
		var traced []lanes.Term
		for i, t := range equation.Terms {
			if coefficients = append(coefficients, b.known(t.Coefficient)); i == 0 || i == len(equation.Terms)-1 {
				traced = append(traced, lanes.Plus(b.bound(t.Coefficient, bounds), lanes.One))
			}
		}
		ratios = append(ratios, lanes.Plus(b.Magnitude(traced...), b.Div(lanes.One, b.Magnitude(lanes.Linear(coefficients...)...))))
	}
	b.distrust(ratios, cancelled)
}

// bound returns, up to sign, what a node would be if no sum under it cancelled.
func (b *builder) bound(node tape.Node, bounds lowering) lanes.Value {
	step := &b.plan.Tape.Steps[node]
	if step.Op != tape.Sum {
		return b.known(node)
	}
	if _, ok := bounds[node]; !ok {
		var terms []lanes.Term
		for _, t := range step.Terms {
			terms = append(terms, lanes.Plus(b.bound(t.A, bounds), b.bound(t.B, bounds)))
		}
		bounds[node] = b.Magnitude(terms...)
	}
	return bounds[node]
}
