package generate

import (
	"context"
	"math/big"
	"slices"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
)

// consequences returns equations of low degree that follow from those with constant coefficients,
// but only by way of higher degrees. From RᵀR = I and det R = 1 follow R·Rᵀ = I and the cross
// products of the columns, and a template that need not derive these is many times smaller.
func (g *generator) consequences(ctx context.Context, p *formulation) []system.Polynomial {
	ring := groebner.Ring{Field: randomField(g.rng), Variables: len(g.names)}
	var equations, tops []poly.Polynomial
	highest := 0
	for _, equation := range p.system.Equations {
		if slices.ContainsFunc(equation.Terms, func(t system.Term) bool { return p.builder.Value(t.Coefficient) == nil }) {
			continue
		}
		var q poly.Polynomial
		for _, term := range equation.Terms {
			if coefficient, _ := ring.Field.FromRat(p.builder.Value(term.Coefficient)); coefficient != 0 {
				q = append(q, poly.Term{Coefficient: coefficient, Monomial: term.Monomial})
			}
		}
		d := q.Degree()
		top := slices.DeleteFunc(slices.Clone(q), func(t poly.Term) bool { return poly.Degree(t.Monomial) < d })
		equations, tops, highest = append(equations, q), append(tops, top), max(highest, d)
	}
	if len(equations) < 2 {
		return nil
	}
	// What is evident at each degree is what the terms of highest degree give on their own.
	settings := groebner.Settings{MaxWork: 1e9}
	evident, err := groebner.Compute(ctx, ring, tops, settings)
	if err != nil {
		return nil
	}
	basis, err := groebner.Compute(ctx, ring, equations, settings)
	if err != nil {
		return nil
	}
	var found []system.Polynomial
	for _, q := range basis.Polynomials {
		divides := func(e poly.Polynomial) bool { return poly.Divides(e[0].Monomial, q[0].Monomial) }
		if q.Degree() > highest || slices.ContainsFunc(evident.Polynomials, divides) {
			continue
		}
		consequence := system.Polynomial{Label: "a consequence of the equations"}
		for _, term := range q {
			coefficient := p.builder.Constant(rational(term.Coefficient, ring.Field.Prime()))
			consequence.Terms = append(consequence.Terms, system.Term{Coefficient: coefficient, Monomial: term.Monomial})
		}
		// The reference lies in another field, and so shows whether the fractions were guessed right.
		if slices.Max(p.reference.ring.NormalForm(p.instantiate(consequence, p.reference))) == 0 {
			found = append(found, consequence)
		}
	}
	return found
}

// rational returns the fraction of small numbers that is congruent to an element, if there is one,
// by the extended Euclidean algorithm.
func rational(element, prime uint32) *big.Rat {
	previous, remainder := int64(prime), int64(element)
	var before, factor int64 = 0, 1
	for 2*remainder*remainder > int64(prime) {
		quotient := previous / remainder
		previous, remainder = remainder, previous-quotient*remainder
		before, factor = factor, before-quotient*factor
	}
	return big.NewRat(remainder, factor)
}
