package generate

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/quotient"
	"rootsmith/engine/internal/symmetry"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/internal/template"
)

// formulation is a system as the template search is to see it: with auxiliary variables, graded by
// its symmetries.
type formulation struct {
	*study
	form
	// system has the simplified equations, and the builder's growing tape.
	system  system.System
	builder *tape.Builder
	// derived holds further equations, which only the template uses.
	derived     []system.Polynomial
	auxiliaries []auxiliary
	// group is the form's used group, on the auxiliary variables too.
	group symmetry.Group
	// saturate is the monomial whose zeros the template must ignore.
	saturate poly.Monomial
	reader   *symmetry.Reader
	actions  []poly.Monomial
	// distinct counts the different roots.
	distinct int
}

// auxiliary is a variable that equals a polynomial in the unknowns, or its reciprocal.
type auxiliary struct {
	system.Polynomial
	reciprocal bool
}

func (g *generator) formulate(ctx context.Context, s *study, f form) (*formulation, error) {
	p := &formulation{study: s, form: f, system: *g.system, builder: tape.Extend(g.system.Tape), group: f.used}
	p.system.Tape = p.builder.Tape()
	p.system.Equations = simplify(p.builder, g.system.Equations, g.evidence(s))
	p.saturate = make(poly.Monomial, len(g.names))
	p.distinct = s.reference.ring.Distinct(ctx, g.rng)
	p.reader = symmetry.NewReader(p.group, len(g.names), s.reference.ring.Strata(ctx))
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	p.derived = g.consequences(ctx, p)
	if f.coordinates {
		p.addCoordinates()
	} else {
		for _, excluded := range p.join(s.excluded) {
			p.exclude(excluded)
		}
	}
	if s.zeroRoot {
		// The polish may reach any root of the equations, so the runtime too must know what is unwanted.
		const label = "a mixture that is zero only at the zero root"
		unknowns := symmetry.Group{Variables: len(g.names)}.Invariants(len(g.names), 1)
		p.system.Nonzero = append(slices.Clip(p.system.Nonzero), p.mixture(label, unknowns))
		p.exclude(p.unitOr(p.mixture(label, p.reader.Coordinates())))
	}
	if err := g.findActions(ctx, p); err != nil {
		return nil, err
	}
	if len(p.auxiliaries) > 0 {
		in, err := p.instance(ctx, s.reference, p.system.Tape)
		if err != nil {
			return nil, err
		}
		p.reader = symmetry.NewReader(p.group, len(g.names), in.ring.Strata(ctx))
	}
	return p, ctx.Err()
}

// join replaces those of the polynomials that are no monomials by their product, since each
// auxiliary variable makes a template several times larger.
func (p *formulation) join(polynomials []system.Polynomial) []system.Polynomial {
	var kept, factors []system.Polynomial
	for _, q := range polynomials {
		if len(q.Terms) == 1 {
			kept = append(kept, q)
		} else {
			factors = append(factors, q)
		}
	}
	if factors == nil {
		return kept
	}
	product := factors[0]
	for _, factor := range factors[1:] {
		label := product.Label + " times " + factor.Label
		product = p.sumOfProducts([2]system.Polynomial{product, factor})
		product.Label = label
	}
	return append(kept, product)
}

// sumOfProducts multiplies each pair of polynomials, none of them zero, and adds the results.
func (p *formulation) sumOfProducts(pairs ...[2]system.Polynomial) system.Polynomial {
	table := poly.NewTable(len(pairs[0][0].Terms[0].Monomial))
	sums := map[int32][]tape.Term{}
	for _, pair := range pairs {
		for _, a := range pair[0].Terms {
			for _, b := range pair[1].Terms {
				id := table.Add(poly.Mul(a.Monomial, b.Monomial))
				sums[id] = append(sums[id], tape.Term{A: a.Coefficient, B: b.Coefficient})
			}
		}
	}
	var result system.Polynomial
	for id := range int32(table.Len()) {
		if sum := p.builder.Sum(sums[id]...); sum != tape.Zero {
			result.Terms = append(result.Terms, system.Term{Coefficient: sum, Monomial: table.At(id)})
		}
	}
	return result
}

// exclude makes the template ignore the zeros of a polynomial.
func (p *formulation) exclude(excluded system.Polynomial) {
	switch {
	case p.reciprocal:
		p.addAuxiliary(auxiliary{excluded, true})
	case len(excluded.Terms) == 1:
		for v, e := range excluded.Terms[0].Monomial {
			p.saturate[v] = max(p.saturate[v], min(e, 1))
		}
	default:
		v := p.addAuxiliary(auxiliary{excluded, false})
		p.saturate[v] = 1
	}
}

// addAuxiliary returns the number of the new variable.
func (p *formulation) addAuxiliary(a auxiliary) int {
	like := widen(a.Terms[0].Monomial, p.group.Variables)
	if a.reciprocal {
		like = poly.Div(make(poly.Monomial, len(like)), like)
	}
	p.auxiliaries, p.group, p.saturate = append(p.auxiliaries, a), p.group.Extend(like), append(p.saturate, 0)
	return p.group.Variables - 1
}

// unitOr returns an unknown that vanishes at no wanted root, or failing that the other polynomial.
func (p *formulation) unitOr(other system.Polynomial) system.Polynomial {
	for v := p.used.Variables - 1; v >= 0; v-- {
		if p.reader.Unit(v) {
			return system.Polynomial{Label: "an unknown that is zero only at the zero root", Terms: []system.Term{{Coefficient: tape.One, Monomial: poly.Variable(p.used.Variables, v)}}}
		}
	}
	return other
}

// mixture returns a sum of the monomials with fixed coefficients near 1, chosen so that roots with
// small whole coordinates do not give equal values.
func (p *formulation) mixture(label string, monomials []poly.Monomial) system.Polynomial {
	sum := system.Polynomial{Label: label}
	// The coefficients follow a multiplicative generator modulo a prime, with alternating signs.
	const prime, multiplier = 1000003, 618034
	residue, sign := int64(1+len(p.auxiliaries)*len(p.auxiliaries)), int64(1)
	for _, m := range monomials {
		residue = residue * multiplier % prime
		coefficient := p.builder.Constant(big.NewRat(sign*(1<<19+residue), 1<<20))
		sum.Terms, sign = append(sum.Terms, system.Term{Coefficient: coefficient, Monomial: m}), -sign
	}
	return sum
}

// equations returns the system's, parted by class, and then one for each auxiliary variable.
func (p *formulation) equations() []system.Polynomial {
	n := p.group.Variables
	times := func(q system.Polynomial, factor poly.Monomial) system.Polynomial {
		product := system.Polynomial{Label: q.Label}
		for _, term := range q.Terms {
			product.Terms = append(product.Terms, system.Term{Coefficient: term.Coefficient, Monomial: poly.Mul(widen(term.Monomial, n), factor)})
		}
		return product
	}
	if p.coordinates {
		return p.inCoordinates(slices.Concat(p.system.Equations, p.derived))
	}
	one := make(poly.Monomial, n)
	var equations []system.Polynomial
	for _, equation := range p.used.Split(slices.Concat(p.system.Equations, p.derived)) {
		equations = append(equations, times(equation, one))
	}
	for k, a := range p.auxiliaries {
		factor, rest := one, poly.Variable(n, p.used.Variables+k)
		if a.reciprocal {
			factor, rest = rest, factor
		}
		equation := times(a.Polynomial, factor)
		equation.Terms = append(equation.Terms, system.Term{Coefficient: p.builder.Int(-1), Monomial: rest})
		equations = append(equations, equation)
	}
	return equations
}

// instance returns a solved instance with the values of tape t, and with the auxiliary variables in
// its ring. Its error is template.ErrNoTemplate.
func (p *formulation) instance(ctx context.Context, in *instance, t *tape.Tape) (*instance, error) {
	ring, err := p.extend(ctx, in)
	if err != nil {
		return nil, err
	}
	values, err := t.Eval(in.field, in.inputs, nil)
	if err != nil {
		return nil, template.ErrNoTemplate
	}
	return &instance{in.field, in.inputs, values, ring}, nil
}

// extend returns the ring of an instance with the auxiliary variables.
func (p *formulation) extend(ctx context.Context, in *instance) (*quotient.Ring, error) {
	ring := in.ring
	for _, a := range p.auxiliaries {
		times, regular := in.ring.Multiplication(ctx, p.instantiate(a.Polynomial, in)), true
		if a.reciprocal {
			times, regular = in.field.Inverse(times)
		}
		if !regular {
			return nil, template.ErrNoTemplate
		}
		ring = ring.Extend(times)
	}
	if p.reciprocal {
		ring = ring.Convert(ctx, p.group.Variables, poly.Order{})
	}
	if p.coordinates {
		ring = ring.Convert(ctx, p.group.Variables, poly.Order{Weights: widen(slices.Repeat([]int{1}, p.used.Variables), p.group.Variables)})
	}
	return ring, nil
}

// instantiate returns a polynomial on an instance, whose values may lack the newer nodes.
func (p *formulation) instantiate(q system.Polynomial, in *instance) poly.Polynomial {
	exact := tape.Exact{Field: in.field, Inputs: in.inputs, Values: slices.Clip(in.values)}
	for len(exact.Values) < len(p.system.Tape.Steps) {
		_ = exact.Update(p.system.Tape) // A step that fails is one of a template's, which q does not need.
	}
	return poly.Instantiate(q, exact.Values)
}

// AuxiliaryName returns the name of auxiliary variable k, counted from 0. No unknown can have it.
func AuxiliaryName(k int) string { return fmt.Sprintf("_aux%d", k+1) }

func (p *formulation) describeAuxiliaries(names []string) []string {
	var descriptions []string
	for k, a := range p.auxiliaries {
		var monomials []string
		for _, term := range a.Terms[:min(len(a.Terms), 6)] {
			monomials = append(monomials, poly.Format(term.Monomial, names))
		}
		if len(monomials) < len(a.Terms) {
			monomials = append(monomials, "...")
		}
		relation := "is"
		if a.reciprocal {
			relation = "is the reciprocal of"
		}
		descriptions = append(descriptions, fmt.Sprintf("%s %s %s (in %s)", AuxiliaryName(k), relation, a.Label, strings.Join(monomials, ", ")))
	}
	return descriptions
}
