package quotient_test

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/poly/polytest"
	"rootsmith/engine/internal/quotient"
	"rootsmith/engine/zp"
	"rootsmith/internal/property"
)

var field = zp.Default()

type tester interface {
	Context() context.Context
	Fatal(...any)
}

func ringOf(t tester, variables int, order poly.Order, generators []poly.Polynomial) *quotient.Ring {
	basis, err := groebner.Compute(t.Context(), groebner.Ring{Field: field, Variables: variables, Order: order}, generators, groebner.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	return quotient.New(t.Context(), basis)
}

// drawPoints returns different points, many of which share coordinates or have zeros.
func drawPoints(t *rapid.T) [][]uint32 {
	point := rapid.SliceOfN(rapid.Uint32Range(0, 3), 3, 3)
	return rapid.SliceOfNDistinct(point, 1, 7, func(p []uint32) [3]uint32 { return [3]uint32(p) }).Draw(t, "points")
}

// checkRoots checks that the ring is that of exactly these points.
func checkRoots(t *rapid.T, ring *quotient.Ring, points [][]uint32) {
	if ring.Size() != len(points) {
		t.Fatalf("%d roots, want %v", ring.Size(), points)
	}
	p := polytest.Random(field, rand.New(rand.NewPCG(1, 1)), 3, 4, 0.5)
	form, times := ring.NormalForm(p), ring.Multiplication(t.Context(), p)
	for _, point := range points {
		var values []uint32
		for _, m := range ring.Basis {
			values = append(values, poly.Of(m).At(field, point))
		}
		want := p.At(field, point)
		if field.Dot(form, values) != want {
			t.Fatalf("the normal form differs at %v", point)
		}
		for i, value := range values {
			if field.Dot(times.Row(i), values) != field.Mul(want, value) {
				t.Fatalf("%v gives no eigenvector", point)
			}
		}
	}
}

func TestConvertMatchesTheGroebnerBasisOfThatOrder(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		points := drawPoints(t)
		generators := polytest.Vanishing(field, points)
		order := poly.Order{
			Kind:      poly.OrderKind(rapid.IntRange(0, 2).Draw(t, "kind")),
			Weights:   rapid.SliceOfN(rapid.IntRange(0, 3), 3, 3).Draw(t, "weights"),
			Variables: rapid.Permutation([]int{0, 1, 2}).Draw(t, "variables"),
		}
		converted := ringOf(t, 3, poly.Order{}, generators).Convert(t.Context(), 3, order)
		checkRoots(t, converted, points)
		if !reflect.DeepEqual(converted, ringOf(t, 3, order, generators)) {
			t.Fatal("the rings differ")
		}
	})
}

func TestSaturateAndStrata(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		points := drawPoints(t)
		ring := ringOf(t, 3, poly.Order{}, polytest.Vanishing(field, points))
		without := func(drop func([]uint32) bool) [][]uint32 { return slices.DeleteFunc(slices.Clone(points), drop) }
		x, y, z := poly.Variable(3, 0), poly.Variable(3, 1), poly.Variable(3, 2)
		difference := poly.Polynomial{{Coefficient: 1, Monomial: x}, {Coefficient: field.Neg(1), Monomial: y}}
		checkRoots(t, ring.Saturate(t.Context(), difference), without(func(p []uint32) bool { return p[0] == p[1] }))
		checkRoots(t, ring.Saturate(t.Context(), poly.Of(y), poly.Of(z)), without(func(p []uint32) bool { return p[1]+p[2] == 0 }))
		total := 0
		for _, s := range ring.Strata(t.Context()) {
			total += s.Ring.Size()
			checkRoots(t, s.Ring, without(func(p []uint32) bool { return !slices.Equal(s.Nonzero, []bool{p[0] != 0, p[1] != 0, p[2] != 0}) }))
		}
		if total != len(points) {
			t.Fatalf("the strata hold %d roots", total)
		}
	})
}

func TestMultipleRoots(t *testing.T) {
	// x³·(x − 1) = 0 and y² = 0 have a root of multiplicity 6 and one of multiplicity 2.
	first := poly.Polynomial{{Coefficient: 1, Monomial: poly.Monomial{4, 0}}, {Coefficient: field.Neg(1), Monomial: poly.Monomial{3, 0}}}
	ring := ringOf(t, 2, poly.Order{}, []poly.Polynomial{first, poly.Of(poly.Monomial{0, 2})})
	x := poly.Of(poly.Variable(2, 0))
	if size, distinct := ring.Size(), ring.Distinct(t.Context(), rand.New(rand.NewPCG(1, 1))); size != 8 || distinct != 2 {
		t.Errorf("%d roots, %d distinct", size, distinct)
	}
	if size := ring.Saturate(t.Context(), x).Size(); size != 2 {
		t.Errorf("%d roots have x ≠ 0", size)
	}
	if minimal := ring.MinimalPolynomial(t.Context(), x); !slices.Equal(minimal, []uint32{0, 0, 0, field.Neg(1), 1}) {
		t.Errorf("the minimal polynomial of x is %v", minimal)
	}
}
