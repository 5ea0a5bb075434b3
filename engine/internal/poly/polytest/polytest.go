// Package polytest makes polynomials for tests.
package polytest

import (
	"math/rand/v2"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

// Monomials returns all those up to a degree.
func Monomials(variables, degree int) []poly.Monomial {
	if variables == 0 {
		return []poly.Monomial{{}}
	}
	var all []poly.Monomial
	for e := range degree + 1 {
		for _, m := range Monomials(variables-1, degree-e) {
			all = append(all, append(m, e))
		}
	}
	return all
}

// Random returns a polynomial that has each monomial up to a degree with the given probability.
func Random(f zp.Field, rng *rand.Rand, variables, degree int, density float64) poly.Polynomial {
	var p poly.Polynomial
	for _, m := range Monomials(variables, degree) {
		if rng.Float64() < density {
			p = append(p, poly.Term{Coefficient: f.RandomNonzero(rng), Monomial: m})
		}
	}
	return p
}

// Vanishing returns generators of the ideal of the points.
func Vanishing(f zp.Field, points [][]uint32) []poly.Polynomial {
	monomials := Monomials(len(points[0]), len(points))
	values := zp.NewMatrix(len(points), len(monomials))
	for i, point := range points {
		for j, m := range monomials {
			values.Set(i, j, poly.Of(m).At(f, point))
		}
	}
	relations := f.Null(values).Transpose()
	generators := make([]poly.Polynomial, relations.Rows)
	for k := range generators {
		for j, coefficient := range relations.Row(k) {
			if coefficient != 0 {
				generators[k] = append(generators[k], poly.Term{Coefficient: coefficient, Monomial: monomials[j]})
			}
		}
	}
	return generators
}
