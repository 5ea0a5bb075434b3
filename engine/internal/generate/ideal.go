package generate

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/quotient"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// ideal says which roots of the equations are wanted.
type ideal struct {
	// excluded holds those of the system's Nonzero that remove a root from a generic instance.
	excluded []system.Polynomial
	// zeroRoot tells that zero is a root, and is removed.
	zeroRoot bool
	// finite tells that the roots are few even before any is removed.
	finite bool
	// work is the most that one Gröbner basis took.
	work int64
}

// examine finds the ideal of a generic instance and sets its ring, or says why it has no solver.
func (g *generator) examine(ctx context.Context, in *instance, maxWork int64) (*ideal, error) {
	if roots := bezout(g.system.Equations, len(g.names)); roots > float64(g.settings.Study.MaxRoots) && g.isDense() {
		return nil, g.tooManyRoots(strconv.FormatFloat(roots, 'g', 15, 64))
	}
	d := &ideal{}
	ring, err := g.quotient(ctx, d, in, nil, maxWork)
	var refusal *Error
	switch {
	case err == nil && ring.Size() == 0:
		return nil, g.noRoots()
	case err == nil:
		d.finite = true
		for _, p := range g.system.Nonzero {
			if smaller := ring.Saturate(ctx, poly.Instantiate(p, in.values)); smaller != ring {
				ring, d.excluded = smaller, append(d.excluded, p)
			}
		}
	case !errors.As(err, &refusal) || len(g.system.Nonzero) == 0:
		return nil, err
	default:
		d.excluded = g.system.Nonzero
		if ring, err = g.quotient(ctx, d, in, d.excluded, maxWork); err != nil {
			return nil, err
		}
		for k := len(d.excluded) - 1; k >= 0 && len(d.excluded) > 1; k-- {
			others := slices.Delete(slices.Clone(d.excluded), k, k+1)
			if same, err := g.quotient(ctx, d, in, others, min(maxWork, 4*d.work)); err == nil && same.Size() == ring.Size() {
				d.excluded = others
			}
		}
	}
	if g.settings.Study.RemoveZeroRoot {
		smaller := withoutZero(ctx, ring)
		ring, d.zeroRoot = smaller, smaller != ring
	}
	if ring.Size() == 0 {
		return nil, g.allExcluded()
	}
	in.ring = g.inUsersOrder(ctx, ring)
	return d, ctx.Err()
}

// solve sets the ring of a further instance, and reports whether that is like the reference's.
func (g *generator) solve(ctx context.Context, d *ideal, in, reference *instance) bool {
	inverted := d.excluded
	if d.finite {
		inverted = nil
	}
	ring, err := g.quotient(ctx, d, in, inverted, 4*d.work)
	if err != nil {
		return false
	}
	for _, p := range d.excluded[len(inverted):] {
		ring = ring.Saturate(ctx, poly.Instantiate(p, in.values))
	}
	if d.zeroRoot {
		ring = withoutZero(ctx, ring)
	}
	in.ring = g.inUsersOrder(ctx, ring)
	return ctx.Err() == nil && sameMonomials(in.ring.Basis, reference.ring.Basis)
}

// quotient returns the grevlex quotient ring of an instance without the zeros of some polynomials,
// each of which is given an inverse as a further variable.
func (g *generator) quotient(ctx context.Context, d *ideal, in *instance, inverted []system.Polynomial, maxWork int64) (*quotient.Ring, error) {
	unknowns := len(g.names)
	ring := groebner.Ring{Field: in.field, Variables: unknowns + len(inverted)}
	var generators []poly.Polynomial
	for k, p := range slices.Concat(inverted, g.system.Equations) {
		generator := poly.Instantiate(p, in.values)
		for t := range generator {
			if generator[t].Monomial = widen(generator[t].Monomial, ring.Variables); k < len(inverted) {
				generator[t].Monomial[unknowns+k] = 1
			}
		}
		if k < len(inverted) {
			generator = append(generator, poly.Term{Coefficient: in.field.Neg(1), Monomial: widen(nil, ring.Variables)})
		}
		generators = append(generators, generator)
	}
	search := &g.settings.Search
	basis, err := groebner.Compute(ctx, ring, generators, groebner.Settings{Threads: search.Threads, MaxWork: maxWork, MaxBytes: search.MaxBytes})
	if limit, ok := errors.AsType[*groebner.LimitError](err); ok {
		return nil, g.tooHard(limit)
	} else if err != nil {
		return nil, err
	}
	if dimension, _ := basis.Dimension(); dimension > 0 {
		return nil, g.infinitelyMany(basis)
	}
	const countable = 1_000_000
	if roots := basis.Count(countable); roots == countable {
		return nil, g.tooManyRoots("over a million")
	} else if roots > g.settings.Study.MaxRoots {
		return nil, g.tooManyRoots(strconv.Itoa(roots))
	}
	d.work = max(d.work, basis.Work, 1e6)
	result := quotient.New(ctx, basis)
	if len(inverted) > 0 {
		result = result.Convert(ctx, unknowns, poly.Order{})
	}
	return result, ctx.Err()
}

func withoutZero(ctx context.Context, ring *quotient.Ring) *quotient.Ring {
	var variables []poly.Polynomial
	for v := range ring.Times {
		variables = append(variables, poly.Of(poly.Variable(len(ring.Times), v)))
	}
	return ring.Saturate(ctx, variables...)
}

// inUsersOrder changes the order of a grevlex ring, which is far cheaper than F4 in that order.
func (g *generator) inUsersOrder(ctx context.Context, ring *quotient.Ring) *quotient.Ring {
	order := g.settings.Study.Order
	if order.Kind == poly.GRevLex && order.Weights == nil && order.Variables == nil {
		return ring
	}
	return ring.Convert(ctx, len(g.names), order)
}

// isDense reports whether the system is square, and the terms of highest degree in each equation have
// free inputs of their own as coefficients and include a power of every unknown. It then has Bézout's
// number of roots.
func (g *generator) isDense() bool {
	s, n := g.system, len(g.names)
	if len(s.Equations) != n || s.Sample != nil || len(s.Nonzero) > 0 || len(g.settings.Study.Ready) > 0 {
		return false
	}
	used, powers := map[tape.Node]bool{}, 0
	for _, equation := range s.Equations {
		highest := degree(equation)
		for _, term := range equation.Terms {
			if poly.Degree(term.Monomial) < highest {
				continue
			}
			if used[term.Coefficient] || s.Tape.Steps[term.Coefficient].Op != tape.Input {
				return false
			}
			if used[term.Coefficient] = true; slices.Max(term.Monomial) == highest {
				powers++
			}
		}
	}
	return powers == n*n
}
