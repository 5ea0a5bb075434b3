package symmetry_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/quotient"
	"rootsmith/engine/internal/symmetry"
	"rootsmith/engine/zp"
	"rootsmith/internal/property"
)

// The field of 13 elements holds the roots of unity of orders 2, 3, 4, 6 and 12, all powers of 2.
// It is small enough to try every point and every scaling.
const prime, generator, variables = 13, 2, 3

var field, _ = zp.NewField(prime)

type point [variables]uint32

func (x point) scaled(s plan.Symmetry) point {
	for v, weight := range s.Weights {
		x[v] = field.Mul(x[v], field.Pow(generator, uint64(weight*(prime-1)/s.Order)))
	}
	return x
}

func (x point) value(m poly.Monomial) uint32 {
	value := uint32(1)
	for v, e := range m {
		base := x[v]
		if e < 0 {
			base, e = field.Inv(base), -e
		}
		value = field.Mul(value, field.Pow(base, uint64(e)))
	}
	return value
}

func orbit(x point, symmetries []plan.Symmetry) []point {
	members := []point{x}
	for k := 0; k < len(members); k++ {
		for _, s := range symmetries {
			if image := members[k].scaled(s); !slices.Contains(members, image) {
				members = append(members, image)
			}
		}
	}
	return members
}

// drawRoots returns some orbits of a random group, often with zero coordinates.
func drawRoots(t *rapid.T) (roots []point, planted []plan.Symmetry) {
	for range rapid.IntRange(0, 2).Draw(t, "generators") {
		order := rapid.SampledFrom([]int{2, 2, 3, 4, 6}).Draw(t, "order")
		planted = append(planted, plan.Symmetry{Order: order, Weights: rapid.SliceOfN(rapid.IntRange(0, order-1), variables, variables).Draw(t, "weights")})
	}
	coordinate := rapid.SampledFrom([]uint32{0, 0, 0, 1, 2, 3, 5, 7, 11})
	for range rapid.IntRange(1, 3).Draw(t, "orbits") {
		if x := point(rapid.SliceOfN(coordinate, variables, variables).Draw(t, "root")); !slices.Contains(roots, x) {
			roots = append(roots, orbit(x, planted)...)
		}
	}
	return roots, planted
}

// ringOf returns the ring of the roots, from the linear relations among the values of monomials.
func ringOf(t *rapid.T, roots []point) *quotient.Ring {
	var monomials []poly.Monomial
	for k := range (prime + 1) * (prime + 1) * (prime + 1) {
		monomials = append(monomials, poly.Monomial{k % (prime + 1), k / (prime + 1) % (prime + 1), k / (prime + 1) / (prime + 1)})
	}
	slices.SortFunc(monomials, poly.Order{}.Compare)
	values := zp.NewMatrix(len(roots), len(monomials))
	for i, x := range roots {
		for j, m := range monomials {
			values.Set(i, j, x.value(m))
		}
	}
	pivots, _ := field.RREF(values)
	basis := &groebner.Basis{Ring: groebner.Ring{Field: field, Variables: variables}}
	for j, m := range monomials {
		if slices.Contains(pivots, j) || slices.ContainsFunc(basis.Polynomials, func(p poly.Polynomial) bool { return poly.Divides(p[0].Monomial, m) }) {
			continue
		}
		relation := poly.Of(m)
		for k, pivot := range pivots {
			relation = append(relation, poly.Term{Coefficient: field.Neg(values.At(k, j)), Monomial: monomials[pivot]})
		}
		basis.Polynomials = append(basis.Polynomials, relation)
	}
	return quotient.New(t.Context(), basis)
}

func TestFindAgreesWithTryingEveryScaling(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		roots, planted := drawRoots(t)
		ring := ringOf(t, roots)
		group := symmetry.Find(t.Context(), ring, nil, 0)
		var alwaysZero point
		for v := range variables {
			if !slices.ContainsFunc(roots, func(x point) bool { return x[v] != 0 }) {
				alwaysZero[v] = 1
			}
		}
		preserves := func(s plan.Symmetry) bool {
			return !slices.ContainsFunc(roots, func(x point) bool { return !slices.Contains(roots, x.scaled(s)) })
		}
		want := 0
		for k := range 12 * 12 * 12 {
			s := plan.Symmetry{Order: 12, Weights: []int{k % 12, k / 12 % 12, k / 144}}
			if preserves(s) && alwaysZero.scaled(s) == alwaysZero {
				want++
			}
			if k%97 == 0 && symmetry.Holds(s, ring, nil) != preserves(s) {
				t.Fatalf("Holds is wrong about %v", s)
			}
		}
		for _, s := range group.Generators {
			if !preserves(s) {
				t.Fatalf("%v is no symmetry", s)
			}
		}
		if got := len(orbit(point{1, 1, 1}, group.Generators)); got != want || group.Order() != want {
			t.Fatalf("%v has %d elements, want %d", group, got, want)
		}
		if stated, ok := symmetry.Generate(variables, planted); !ok || stated.Order() != len(orbit(point{1, 1, 1}, planted)) {
			t.Fatalf("%v do not generate %v", planted, stated)
		}
	})
}

// follow returns the points that a recipe gives from the values of the known monomials at x.
func follow(recovery plan.Recovery, known []poly.Monomial, x point) []point {
	candidates := []point{{}}
	for _, r := range recovery {
		var longer []point
		for _, c := range candidates {
			denominator := field.Mul(x.value(known[r.Denominator]), c.value(r.Divisor))
			for c[r.Unknown] = 0; c[r.Unknown] < prime && denominator != 0; c[r.Unknown]++ {
				if field.Mul(field.Pow(c[r.Unknown], uint64(r.Power)), denominator) == x.value(known[r.Numerator]) {
					longer = append(longer, c)
				}
			}
		}
		candidates = longer
	}
	return candidates
}

func TestSomeRecoveryGivesExactlyTheOrbitOfEachRoot(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		roots, _ := drawRoots(t)
		ring := ringOf(t, roots)
		group := symmetry.Find(t.Context(), ring, nil, 0)
		reader := symmetry.NewReader(group, variables, ring.Strata(t.Context()))
		class := rapid.SampledFrom(reader.Classes()).Draw(t, "class")
		known := []poly.Monomial{poly.Mul(class, rapid.SampledFrom(group.Invariants(8, 0)).Draw(t, "factor"))}
		_, missing := reader.Recover(nil, known)
		known = append(known, missing...)
		recoveries, missing := reader.Recover(nil, known)
		if missing != nil || slices.ContainsFunc(known, func(m poly.Monomial) bool { return group.Class(m) != group.Class(class) }) {
			t.Fatalf("with %v, %v are still missing", known, missing)
		}
		for _, x := range roots {
			want := orbit(x, group.Generators)
			if !slices.ContainsFunc(recoveries, func(r plan.Recovery) bool {
				got := follow(r, known, x)
				return len(got) == len(want) && !slices.ContainsFunc(got, func(y point) bool { return !slices.Contains(want, y) })
			}) {
				t.Fatalf("none of %v on %v gives the orbit of %v under %v", recoveries, known, x, group)
			}
		}
	})
}

func TestMaxOrderKeepsTheSubgroup(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		ring := ringOf(t, orbit(point{1, 2, 0}, []plan.Symmetry{{Order: 12, Weights: []int{1, 5, 0}}}))
		bound := rapid.IntRange(1, 5).Draw(t, "bound")
		if got, want := symmetry.Find(t.Context(), ring, nil, bound).Order(), []int{1, 2, 6, 12, 12}[bound-1]; got != want {
			t.Fatalf("order %d, want %d", got, want)
		}
	})
}
