package symmetry

import (
	"slices"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/quotient"
)

// Reader makes the recipes that read the unknowns from ratios of monomials of one class. It is
// immutable, and also serves the trivial group.
type Reader struct {
	group    Group
	unknowns int
	// cases cover the roots, most roots first.
	cases []rootCase
	// patterns has a case for each set of nonzero variables, largest sets first, if they are few.
	patterns []rootCase
}

// rootCase is a set of roots that one recipe can serve.
type rootCase struct {
	// safe marks the variables that vanish at none of the roots, and present those that do not
	// vanish at all of them.
	safe, present []bool
}

// NewReader returns a reader for roots that fall into these strata. The unknowns are the first
// variables; any others are auxiliary.
func NewReader(group Group, unknowns int, strata []quotient.Stratum) *Reader {
	r := &Reader{group: group, unknowns: unknowns}
	strata = slices.Clone(strata)
	slices.SortStableFunc(strata, func(a, b quotient.Stratum) int { return b.Ring.Size() - a.Ring.Size() })
next:
	for _, s := range strata {
		for k, c := range r.cases {
			merged := rootCase{slices.Clone(c.safe), slices.Clone(c.present)}
			for v, nonzero := range s.Nonzero {
				merged.safe[v], merged.present[v] = c.safe[v] && nonzero, c.present[v] || nonzero
			}
			// The safe unknowns must settle which member of an orbit a root is.
			if r.reach(merged.safe) == r.reach(merged.present) {
				r.cases[k] = merged
				continue next
			}
		}
		r.cases = append(r.cases, rootCase{s.Nonzero, s.Nonzero})
	}
	const maxPatterns = 32
	if len(strata) <= maxPatterns {
		for _, s := range strata {
			r.patterns = append(r.patterns, rootCase{s.Nonzero, s.Nonzero})
		}
		slices.SortStableFunc(r.patterns, func(a, b rootCase) int { return r.zeros(a) - r.zeros(b) })
	}
	return r
}

// zeros counts the unknowns that vanish at all roots of a case.
func (r *Reader) zeros(c rootCase) (count int) {
	for _, present := range c.present[:r.unknowns] {
		if !present {
			count++
		}
	}
	return count
}

// reach counts the classes of the monomials in the chosen unknowns.
func (r *Reader) reach(chosen []bool) int {
	list, _ := r.group.representatives(chosen[:r.unknowns])
	return len(list)
}

// Unit reports whether variable v vanishes at no root.
func (r *Reader) Unit(v int) bool {
	return !slices.ContainsFunc(r.cases, func(c rootCase) bool { return !c.safe[v] })
}

// Classes returns, lowest degree first, a monomial that vanishes at no root for each class that
// has one. A basis in any of these classes sees every root.
func (r *Reader) Classes() []poly.Monomial {
	units := make([]bool, r.unknowns)
	for v := range units {
		units[v] = r.Unit(v)
	}
	list, _ := r.group.representatives(units)
	return list
}

// Coordinates returns invariant monomials whose values determine the orbit of a root.
func (r *Reader) Coordinates() []poly.Monomial {
	_, missing := r.Recover(nil, []poly.Monomial{make(poly.Monomial, r.group.Variables)})
	return missing
}

// Recover returns a recipe for each case of roots, whose readings index the known monomials. The
// action may be nil. Where the known monomials do not suffice, it returns instead more that would.
func (r *Reader) Recover(action poly.Monomial, known []poly.Monomial) (recoveries []plan.Recovery, missing []poly.Monomial) {
	recoveries, missing = r.recoverOnce(action, known)
	// Recipes are greedy, so with more monomials one may take another turn and lack others.
	for lacking, round := missing, 0; lacking != nil && round < r.unknowns; round++ {
		_, lacking = r.recoverOnce(action, slices.Concat(known, missing))
		missing = append(missing, lacking...)
	}
	return recoveries, missing
}

func (r *Reader) recoverOnce(action poly.Monomial, known []poly.Monomial) (recoveries []plan.Recovery, missing []poly.Monomial) {
	for _, c := range r.cases {
		// One denominator nearly always serves, and saves looking at all pairs.
		recovery, lacking := r.newRecipe(c, action, known, 1).complete(-1)
		if lacking != nil {
			recovery, lacking = r.newRecipe(c, action, known, len(known)).complete(-1)
		}
		recoveries = append(recoveries, recovery)
		for _, m := range lacking {
			if !slices.ContainsFunc(missing, func(other poly.Monomial) bool { return slices.Equal(m, other) }) {
				missing = append(missing, m)
			}
		}
	}
	if missing != nil {
		return nil, missing
	}
	return recoveries, nil
}

// Refine gives a method the best recipes that its columns allow: where it can, one for each pattern
// of zeros, so that those come out exact.
func (r *Reader) Refine(method *plan.Method) {
	first := len(method.Columns) - method.Reducible - method.Basis
	known := slices.Concat(method.Columns[first+method.Reducible:], method.Columns[first:first+method.Reducible])
	recoveries := r.bestRecoveries(r.patterns, method.Action, known)
	if recoveries == nil {
		if recoveries = r.bestRecoveries(r.cases, method.Action, known); recoveries == nil {
			return
		}
	}
	method.Recoveries = recoveries
	column := func(index int32) int32 {
		return int32(first + (int(index)+method.Reducible)%len(known))
	}
	for _, recovery := range method.Recoveries {
		for k := range recovery {
			if reading := &recovery[k]; reading.Numerator != plan.Eigenvalue {
				reading.Numerator, reading.Denominator = column(reading.Numerator), column(reading.Denominator)
			}
		}
	}
}

// bestRecoveries returns a recipe for each case, or nil if one has none. With symmetry it adds
// recipes that take the root of another unknown, for instances on which the first one vanishes.
func (r *Reader) bestRecoveries(cases []rootCase, action poly.Monomial, known []poly.Monomial) []plan.Recovery {
	var recoveries, others []plan.Recovery
	for k, c := range cases {
		recipe := r.newRecipe(c, action, known, len(known))
		recovery, missing := recipe.complete(-1)
		if missing != nil {
			return nil
		}
		recoveries = append(recoveries, recovery)
		for v := 0; k == 0 && v < r.unknowns; v++ {
			isRoot := func(reading plan.Reading) bool { return reading.Unknown == v && reading.Power > 1 }
			if c.safe[v] && r.group.Class(poly.Variable(r.group.Variables, v)) != 0 && !slices.ContainsFunc(recovery, isRoot) {
				if other, missing := recipe.complete(v); missing == nil {
					others = append(others, other)
				}
			}
		}
	}
	return append(recoveries, others...)
}
