package poly

import (
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/zp"
)

// Term is a field element times a monomial.
type Term struct {
	Coefficient uint32
	Monomial    Monomial
}

// Polynomial is a sum of terms with distinct monomials and nonzero coefficients.
type Polynomial []Term

// Of returns the polynomial whose only term is m.
func Of(m Monomial) Polynomial { return Polynomial{{1, m}} }

// Instantiate returns p for one instance, given the value of every tape node there.
func Instantiate(p system.Polynomial, values []uint32) Polynomial {
	instance := make(Polynomial, 0, len(p.Terms))
	for _, term := range p.Terms {
		if c := values[term.Coefficient]; c != 0 {
			instance = append(instance, Term{c, term.Monomial})
		}
	}
	return instance
}

// Sorted returns a copy of p with its largest monomial first.
func (p Polynomial) Sorted(order Order) Polynomial {
	return slices.SortedFunc(slices.Values(p), func(a, b Term) int { return order.Compare(b.Monomial, a.Monomial) })
}

// Degree returns the largest degree of a term, and 0 when there is none.
func (p Polynomial) Degree() int {
	degree := 0
	for _, term := range p {
		degree = max(degree, Degree(term.Monomial))
	}
	return degree
}

// At returns the value of p at a point. No exponent may be negative.
func (p Polynomial) At(f zp.Field, point []uint32) uint32 {
	var sum uint32
	for _, term := range p {
		product := term.Coefficient
		for v, e := range term.Monomial {
			product = f.Mul(product, f.Pow(point[v], uint64(e)))
		}
		sum = f.Add(sum, product)
	}
	return sum
}
