package groebner

import (
	"slices"

	"rootsmith/engine/internal/poly"
)

// Dimension returns the dimension of the set of roots, which is -1 when there are none, and as
// many variables that can be chosen freely on it. Earlier variables are preferred. Where the search
// for them passes a million steps, as it can with dozens of variables, the result is a lower bound
// that is positive whenever the dimension is.
func (b *Basis) Dimension() (dimension int, free []int) {
	chosen := make([]bool, b.Variables)
	// The chosen variables are independent when no leading monomial is made of them alone.
	independent := func() bool {
		return !slices.ContainsFunc(b.Polynomials, func(p poly.Polynomial) bool {
			for v, e := range p[0].Monomial {
				if e > 0 && !chosen[v] {
					return false
				}
			}
			return true
		})
	}
	if !independent() {
		return -1, nil
	}
	steps := 0
	var extend func(taken []int, first int)
	extend = func(taken []int, first int) {
		if len(taken) > len(free) {
			free = slices.Clone(taken)
		}
		for v := first; len(taken)+b.Variables-v > len(free) && v < b.Variables && steps < 1e6; v++ {
			steps++
			if chosen[v] = true; independent() {
				extend(append(taken, v), v+1)
			}
			chosen[v] = false
		}
	}
	extend(nil, 0)
	return len(free), free
}

// Count returns the number of roots with multiplicity, or limit where there are that many or more.
func (b *Basis) Count(limit int) int {
	count := 0
	b.walk(func(poly.Monomial) bool {
		count++
		return count < limit
	})
	return count
}

// NormalSet returns the monomials that no leading monomial divides, in rising order. The dimension
// must not be positive.
func (b *Basis) NormalSet() []poly.Monomial {
	var set []poly.Monomial
	b.walk(func(m poly.Monomial) bool {
		set = append(set, slices.Clone(m))
		return true
	})
	slices.SortFunc(set, b.Order.Compare)
	return set
}

// walk visits the normal set until visit returns false.
func (b *Basis) walk(visit func(poly.Monomial) bool) {
	m := make(poly.Monomial, b.Variables)
	var from func(first int) bool
	from = func(first int) bool {
		if slices.ContainsFunc(b.Polynomials, func(p poly.Polynomial) bool { return poly.Divides(p[0].Monomial, m) }) {
			return true
		}
		more := visit(m)
		for v := first; v < len(m) && more; v++ {
			m[v]++
			more = from(v)
			m[v]--
		}
		return more
	}
	from(0)
}
