package symmetry

import (
	"context"
	"iter"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/quotient"
	"rootsmith/engine/internal/system"
)

// Find returns the scalings that preserve the ring's ideal and multiply each of the polynomials by
// a constant. With a positive maxOrder it returns the group that those up to this order generate.
// Variables that vanish at every root are not scaled.
func Find(ctx context.Context, ring *quotient.Ring, polynomials []system.Polynomial, maxOrder int) Group {
	n := len(ring.Times)
	// A scaling permutes the values of each variable, which bounds its order on that variable.
	periods, modulus := make([]int, n), 1
	for v := range n {
		minimal := ring.MinimalPolynomial(ctx, poly.Of(poly.Variable(n, v)))
		for k, coefficient := range minimal {
			if coefficient != 0 {
				periods[v] = gcd(periods[v], len(minimal)-1-k)
			}
		}
		if periods[v] = smoothPart(max(periods[v], 1), maxOrder); lcm(modulus, periods[v]) > MaxOrder {
			periods[v] = 1
		}
		modulus = lcm(modulus, periods[v])
	}
	if modulus == 1 {
		return Group{Variables: n}
	}
	invariants := newLattice(n, modulus)
	for v, period := range periods {
		power := make([]int, n)
		power[v] = period
		invariants.add(power)
	}
	for difference := range differences(ring, polynomials) {
		invariants.add(difference)
	}
	group, _ := preserving(invariants)
	return group
}

// smoothPart returns the largest divisor of n whose prime-power factors are at most bound, or n
// itself for a bound of 0.
func smoothPart(n, bound int) int {
	if bound == 0 {
		return n
	}
	part := 1
	for d := 2; d <= min(n, bound); d++ {
		if n%d == 0 {
			part = lcm(part, d)
		}
	}
	return part
}

// Holds reports whether s preserves the ring's ideal and multiplies each polynomial by a constant.
func Holds(s plan.Symmetry, ring *quotient.Ring, polynomials []system.Polynomial) bool {
	for difference := range differences(ring, polynomials) {
		if Weight(s, difference) != 0 {
			return false
		}
	}
	return true
}

// differences yields the ratios of monomials that meet in a polynomial or in a relation of the
// ring. Those relations include the reduced Gröbner basis, which a scaling preserves exactly when
// it preserves the ideal.
func differences(ring *quotient.Ring, polynomials []system.Polynomial) iter.Seq[poly.Monomial] {
	return func(yield func(poly.Monomial) bool) {
		for _, p := range polynomials {
			for _, term := range p.Terms {
				if !yield(poly.Div(term.Monomial, p.Terms[0].Monomial)) {
					return
				}
			}
		}
		for v, times := range ring.Times {
			for i, m := range ring.Basis {
				product := poly.Mul(m, poly.Variable(len(m), v))
				for j, coefficient := range times.Row(i) {
					if coefficient != 0 && !yield(poly.Div(product, ring.Basis[j])) {
						return
					}
				}
			}
		}
	}
}
