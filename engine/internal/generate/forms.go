package generate

import (
	"context"
	"slices"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/symmetry"
	"rootsmith/engine/internal/system"
)

// StructureSettings say what may be read into the system, and which actions are tried.
type StructureSettings struct {
	GenericCoefficients           bool
	FindSymmetries, UseSymmetries bool
	// A bound of 0 is no bound.
	MaxSymmetryOrder, MaxActionDegree int
	Symmetries                        []Stated
	OnePerOrbit                       bool

	// Actions, where given, are the only ones tried, besides those that ActionsFromBasis adds.
	Actions                                []poly.Monomial
	ActionsFromBasis, UnknownsInReducibles bool
}

// Stated is a symmetry that the user claims.
type Stated struct {
	plan.Symmetry
	// Remainder, where given, is the weight that the basis monomials should have.
	Remainder *int
}

// form is one way to put a system to the template search.
type form struct {
	// known holds the symmetries of the system, and used is known or trivial.
	known, used symmetry.Group
	// reciprocal excludes the zeros of p by a variable that is 1/p, and not one that is p.
	reciprocal bool
	// coordinates takes the excluded polynomials as the variables.
	coordinates bool
}

// forms returns the forms to try, the most promising first.
func (g *generator) forms(ctx context.Context, s *study) ([]form, error) {
	known, err := g.symmetries(ctx, s)
	if err != nil {
		return nil, err
	}
	groups := []symmetry.Group{{Variables: len(g.names)}}
	if known.Order() > 1 && g.settings.Structure.UseSymmetries {
		if option := g.asymmetricOption(known); option == "" {
			groups = slices.Insert(groups, 0, known)
		} else {
			g.note("The symmetries are not used, since the option %s does not respect them.", option)
		}
	}
	var forms []form
	for _, used := range groups {
		if used.Order() == 1 && g.leavesMonomialsFree() && s.denominatorsAreCoordinates() {
			forms = append(forms, form{known: known, used: used, coordinates: true})
		}
		forms = append(forms, form{known: known, used: used})
		if len(s.excluded) > 0 || s.zeroRoot {
			forms = append(forms, form{known: known, used: used, reciprocal: true})
		}
	}
	return forms, nil
}

// symmetries returns the group of those found and those stated.
func (g *generator) symmetries(ctx context.Context, s *study) (symmetry.Group, error) {
	settings := &g.settings.Structure
	group := symmetry.Group{Variables: len(g.names)}
	if settings.FindSymmetries {
		homogeneous := s.excluded
		if s.family == nil && len(s.special) < enoughInstances {
			homogeneous = slices.Concat(homogeneous, g.system.Equations)
		}
		group = symmetry.Find(ctx, s.reference.ring, homogeneous, settings.MaxSymmetryOrder)
	}
	if len(settings.Symmetries) == 0 {
		return group, ctx.Err()
	}
	generators := group.Generators
	for k, stated := range settings.Symmetries {
		if len(stated.Weights) != len(g.names) {
			return group, badSetting("symmetries", "symmetry %d has %s, and the problem has %s",
				k+1, count(len(stated.Weights), "weight"), count(len(g.names), "unknown"))
		}
		if !symmetry.Holds(stated.Symmetry, s.reference.ring, s.excluded) {
			return group, badSetting("symmetries", "symmetry %d, of order %d with weights %v, does not map roots to roots%s",
				k+1, stated.Order, stated.Weights, g.brokenBy(stated.Symmetry, s.excluded))
		}
		generators = append(generators, stated.Symmetry)
	}
	group, ok := symmetry.Generate(len(g.names), generators)
	if !ok {
		return group, badSetting("symmetries", "together they have more than %d elements", symmetry.MaxOrder)
	}
	return group, ctx.Err()
}

// brokenBy names the first polynomial with terms that a scaling treats differently.
func (g *generator) brokenBy(s plan.Symmetry, excluded []system.Polynomial) string {
	for _, p := range slices.Concat(g.system.Equations, excluded) {
		for _, term := range p.Terms {
			if first := p.Terms[0].Monomial; symmetry.Weight(s, term.Monomial) != symmetry.Weight(s, first) {
				return ": it scales " + poly.Format(first, g.names) + " and " + poly.Format(term.Monomial, g.names) + " differently in " + p.Label
			}
		}
	}
	return ""
}

// asymmetricOption returns the name of an option whose monomials rule out the use of a group, or "".
func (g *generator) asymmetricOption(group symmetry.Group) string {
	outside := func(monomials []poly.Monomial, class int) bool {
		return slices.ContainsFunc(monomials, func(m poly.Monomial) bool { return group.Class(m) != class })
	}
	basis, extra := g.settings.Search.Basis, g.settings.Search.ExtraReducible
	class := 0
	if fixed := slices.Concat(basis, extra); fixed != nil {
		class = group.Class(fixed[0])
	}
	switch {
	case outside(g.settings.Structure.Actions, 0):
		return "action"
	case outside(basis, class):
		return "basis"
	case outside(extra, class):
		return "extra_reducible"
	}
	return ""
}
