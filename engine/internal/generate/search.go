package generate

import (
	"context"
	"errors"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/symmetry"
	"rootsmith/engine/internal/template"
)

// findActions keeps the invariant monomials that tell the orbits of roots apart. Where none does,
// the action is an auxiliary variable: a mixture of them.
func (g *generator) findActions(ctx context.Context, p *formulation) error {
	settings, ring := &g.settings.Structure, p.reference.ring
	invariants := p.used.Invariants(max(len(g.names), 16), settings.MaxActionDegree)
	mixture := p.mixture("a mixture that tells the roots apart", union(p.reader.Coordinates(), p.used.Invariants(len(g.names), 0)))
	// An action is as good as any can be when its minimal polynomial is as long as a mixture's.
	longest := len(ring.MinimalPolynomial(ctx, p.instantiate(mixture, p.reference)))
	separates := func(m poly.Monomial) bool { return len(ring.MinimalPolynomial(ctx, poly.Of(m))) >= longest }
	if p.coordinates {
		for k, a := range p.auxiliaries {
			if len(ring.MinimalPolynomial(ctx, p.instantiate(a.Polynomial, p.reference))) >= longest {
				p.actions = append(p.actions, poly.Variable(p.group.Variables, len(g.names)+k))
			}
		}
		if p.actions == nil {
			return template.ErrNoTemplate
		}
		return nil
	}

	for _, m := range settings.Actions {
		if poly.Degree(m) == 0 || !separates(m) {
			return badSetting("action", "%s has the same value at different roots, so its eigenvectors do not give them. "+
				"Choose another, or leave the option out", poly.Format(m, g.names))
		}
	}
	if settings.Actions != nil {
		invariants = settings.Actions
	}
	if settings.ActionsFromBasis {
		invariants = union(invariants, slices.DeleteFunc(slices.Clone(ring.Basis[1:]), func(m poly.Monomial) bool { return p.used.Class(m) != 0 }))
	}
	p.actions = slices.DeleteFunc(slices.Clone(invariants), func(m poly.Monomial) bool { return !separates(m) })
	if len(p.actions) == 0 {
		v := p.addAuxiliary(auxiliary{Polynomial: mixture})
		p.actions = []poly.Monomial{poly.Variable(v+1, v)}
	} else if g.leavesMonomialsFree() {
		p.actions = append(p.actions, p.invariantRatios()...)
	}
	return ctx.Err()
}

// leavesMonomialsFree reports whether no option asks for particular monomials as action or basis.
func (g *generator) leavesMonomialsFree() bool {
	structure, search := &g.settings.Structure, &g.settings.Search
	return structure.Actions == nil && structure.MaxActionDegree != 1 && !structure.UnknownsInReducibles &&
		search.Basis == nil && search.ExtraReducible == nil &&
		!slices.ContainsFunc(structure.Symmetries, func(s Stated) bool { return s.Remainder != nil })
}

// invariantRatios returns some ratios of two unknowns that the symmetries scale alike. As actions
// they keep the degree, where a product raises it by two.
func (p *formulation) invariantRatios() []poly.Monomial {
	const most = 6
	n := p.used.Variables
	var ratios []poly.Monomial
	for below := n - 1; below > 0; below-- {
		denominator := poly.Variable(n, below)
		for above := 0; above < below && p.reader.Unit(below) && p.used.Class(denominator) != 0; above++ {
			if ratio := poly.Div(poly.Variable(n, above), denominator); p.used.Class(ratio) == 0 {
				ratios = append(ratios, ratio)
			}
		}
	}
	return ratios[:min(len(ratios), most)]
}

func union(a, b []poly.Monomial) []poly.Monomial {
	all := slices.Clone(a)
	for _, m := range b {
		if !slices.ContainsFunc(all, func(other poly.Monomial) bool { return slices.Equal(m, other) }) {
			all = append(all, m)
		}
	}
	return all
}

// classes returns a monomial of each class that the basis may lie in, and that the settings allow.
func (g *generator) classes(p *formulation) []poly.Monomial {
	const maxClasses = 4
	all := p.reader.Classes()
	fixed := slices.Concat(g.settings.Search.Basis, g.settings.Search.ExtraReducible)
	allowed := slices.DeleteFunc(slices.Clone(all), func(m poly.Monomial) bool {
		return fixed != nil && p.used.Class(m) != p.used.Class(fixed[0]) ||
			p.used.Order() > 1 && slices.ContainsFunc(g.settings.Structure.Symmetries, func(s Stated) bool {
				return s.Remainder != nil && (symmetry.Weight(s.Symmetry, m)-*s.Remainder%s.Order)%s.Order != 0
			})
	})
	if len(allowed) == 0 && fixed == nil {
		g.note("A basis with the stated remainders would lose roots that a symmetry fixes, so the remainders are 0.")
		allowed = all[:1]
	}
	return allowed[:min(len(allowed), maxClasses)]
}

// checkBasis refuses a given basis that is none.
func (g *generator) checkBasis(p *formulation) error {
	basis, ring := g.settings.Search.Basis, p.reference.ring
	if basis == nil {
		return nil
	}
	span := echelon.NewSpan(ring.Field, ring.Size())
	for _, m := range basis {
		if !span.Add(ring.NormalForm(poly.Of(m))) {
			return badSetting("basis", "on the roots, %s is a combination of the monomials before it", poly.Format(m, g.names))
		}
	}
	needed := 0
	for _, m := range ring.Basis {
		if p.used.Class(m) == p.used.Class(basis[0]) {
			needed++
		}
	}
	if len(basis) != needed {
		return badSetting("basis", "it has %s, and needs %d", count(len(basis), "monomial"), needed)
	}
	return nil
}

func (g *generator) search(ctx context.Context, p *formulation, studied []*instance) (*template.Result, error) {
	n := p.group.Variables
	problem := &template.Problem{
		Equations: p.equations(), Builder: p.builder, Recover: p.reader.Recover,
		Symmetries: p.group.Generators, Classes: g.classes(p), Actions: widenAll(p.actions, n),
		SampleRoots: func(method plan.Method, count int) [][][]complex128 { return g.sampleRoots(ctx, p, method, count) },
	}
	if len(problem.Classes) == 0 {
		return nil, template.ErrNoTemplate
	}
	if err := g.checkBasis(p); err != nil {
		return nil, err
	}
	if poly.Degree(p.saturate) > 0 {
		problem.Saturate = p.saturate
	}
	for _, in := range studied {
		extended, err := p.instance(ctx, in, p.system.Tape)
		if err != nil {
			return nil, err
		}
		problem.Instances = append(problem.Instances, extended.forTemplate())
	}

	settings := g.settings.Search
	settings.Basis, settings.ExtraReducible = widenAll(settings.Basis, n), widenAll(settings.ExtraReducible, n)
	if g.settings.Structure.UnknownsInReducibles {
		problem.Classes = problem.Classes[:1]
		for _, m := range append(p.reader.Coordinates(), make(poly.Monomial, n)) {
			settings.ExtraReducible = union(settings.ExtraReducible, []poly.Monomial{poly.Mul(m, problem.Classes[0])})
		}
	}
	// The surplus eigenvectors of a redundant basis can be the very roots that were excluded, and
	// cannot be told from those of a multiple root.
	if len(p.excluded) > 0 || p.zeroRoot || p.distinct < p.reference.ring.Size() {
		settings.RedundantBasis = false
	}
	settings.Progress = func(share float64) { g.progress("searching templates", 0.1+0.75*share) }
	settings.Progress(0)
	found, err := template.Search(ctx, problem, settings)
	if memory, ok := errors.AsType[*template.MemoryError](err); ok {
		return nil, refuse(TooLarge, "too large: with %s, %v. Raise the option max_memory", count(p.reference.ring.Size(), "root"), memory)
	}
	return found, err
}

func (in *instance) forTemplate() template.Instance {
	quotient := template.Quotient{Basis: in.ring.Basis}
	for _, times := range in.ring.Times {
		rows := make([][]uint32, times.Rows)
		for i := range rows {
			rows[i] = times.Row(i)
		}
		quotient.Times = append(quotient.Times, rows)
	}
	return template.Instance{Field: in.field, Values: in.values, Quotient: quotient}
}
