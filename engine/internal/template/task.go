package template

import (
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
)

// A goal is an action on one symmetry class of the quotient.
type goal struct {
	action, class poly.Monomial
	// size is the dimension of the class, and polynomial the action's minimal polynomial on it.
	size       int
	polynomial []uint32
	// derived marks an action that the search added to those of the problem.
	derived bool
}

// separates reports whether each eigenvalue of the action has a single eigenvector.
func (g *goal) separates() bool { return len(g.polynomial) > g.size }

// A task is a basis for a goal, and what a template must reduce to it.
type task struct {
	goal                     *goal
	origin                   string
	standard                 bool
	basis, extra, reducibles []poly.Monomial
	links                    []poly.Monomial
	// targets[k] holds random combinations, on instance k, of the differences between the reducible
	// monomials and their normal forms. A row that any difference needs, these need too.
	targets [][]poly.Polynomial
	degree  int
}

// newTask returns nil where the basis does not span the goal's class or cannot give the unknowns.
func (s *search) newTask(g *goal, b basis, instances int, rng *rand.Rand) *task {
	_, denominator := fraction(g.action)
	t := &task{goal: g, origin: b.origin, basis: multiples(s.problem.inClass(b.monomials, g.class), denominator)}
	if len(t.basis) != g.size {
		return nil
	}
	t.extra = s.problem.inClass(s.settings.ExtraReducible, t.basis[0])
	if len(s.problem.Symmetries) == 0 && s.settings.Basis == nil {
		// Each unknown over 1 is the reading that fails least.
		_, unknowns := s.problem.Recover(g.action, []poly.Monomial{denominator})
		t.extra = append(t.extra, unknowns...)
	}
	var recoveries []plan.Recovery
	var known []poly.Monomial
	for round := 0; len(recoveries) == 0; round++ {
		t.reducibles = missingFrom(t.basis, slices.Concat(multiples(t.basis, g.action), t.extra))
		known = slices.Concat(t.basis, t.reducibles)
		var missing []poly.Monomial
		if recoveries, missing = s.problem.Recover(g.action, known); len(missing) > 0 {
			t.extra, recoveries = append(t.extra, missing...), nil
		}
		if round > s.variables+1 {
			return nil
		}
	}
	for _, reading := range slices.Concat(recoveries...) {
		if reading.Numerator != plan.Eigenvalue {
			t.extra = append(t.extra, known[reading.Numerator], known[reading.Denominator])
			t.links = append(t.links, poly.Div(known[reading.Numerator], known[reading.Denominator]))
		}
	}
	t.extra, t.links = missingFrom(nil, t.extra), missingFrom(nil, t.links)
	if slices.Min(gcd(known)) < 0 {
		return nil
	}
	for _, m := range known {
		t.degree = max(t.degree, poly.Degree(m))
	}
	for _, residues := range s.residues[:instances] {
		t.targets = append(t.targets, t.drawTargets(residues, rng))
	}
	if !slices.ContainsFunc(t.targets, func(targets []poly.Polynomial) bool { return targets != nil }) {
		return nil
	}
	return t
}

// drawTargets returns nil where the basis does not span the reducible monomials on the instance.
func (t *task) drawTargets(residues *residues, rng *rand.Rand) []poly.Polynomial {
	field, size := residues.field, residues.size()
	span := echelon.NewSpan(field, size)
	for i, m := range t.basis {
		row := extend(residues.of(m), size+len(t.basis))
		if row[size+i] = 1; !span.Add(row) {
			return nil
		}
	}
	targets := make([]poly.Polynomial, sketches(field))
	for k := range targets {
		sum := make([]uint32, size+len(t.basis))
		for _, m := range t.reducibles {
			weight := field.RandomNonzero(rng)
			field.AddMul(sum, residues.of(m), weight)
			targets[k] = append(targets[k], poly.Term{Coefficient: weight, Monomial: m})
		}
		if !span.Reduce(sum) {
			return nil
		}
		for i, m := range t.basis {
			targets[k] = append(targets[k], poly.Term{Coefficient: sum[size+i], Monomial: m})
		}
	}
	return targets
}
