package groebner_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/poly/polytest"
	"rootsmith/engine/zp"
)

func quadrics(n int) example {
	e := example{ring: groebner.Ring{Field: zp.Default(), Variables: n}}
	rng := rand.New(rand.NewPCG(3, 4))
	for range n {
		e.generators = append(e.generators, polytest.Random(e.ring.Field, rng, n, 2, 1))
	}
	return e
}

// cyclic is the cyclic n-roots system.
func cyclic(n int) example {
	e := example{ring: groebner.Ring{Field: zp.Default(), Variables: n}}
	for length := 1; length < n; length++ {
		var p poly.Polynomial
		for start := range n {
			m := make(poly.Monomial, n)
			for k := range length {
				m[(start+k)%n] = 1
			}
			p = append(p, poly.Term{Coefficient: 1, Monomial: m})
		}
		e.generators = append(e.generators, p)
	}
	e.generators = append(e.generators, poly.Polynomial{
		{Coefficient: 1, Monomial: slices.Repeat([]int{1}, n)},
		{Coefficient: e.ring.Field.Neg(1), Monomial: make(poly.Monomial, n)},
	})
	return e
}

func TestKnownRootCounts(t *testing.T) {
	for roots, e := range map[int]example{70: cyclic(5), 156: cyclic(6), 128: quadrics(7)} {
		var bases []*groebner.Basis
		for _, threads := range []int{1, 3} {
			basis, err := groebner.Compute(t.Context(), e.ring, e.generators, groebner.Settings{Threads: threads})
			if err != nil {
				t.Fatal(err)
			}
			bases = append(bases, basis)
		}
		if got := bases[0].Count(1000); got != roots {
			t.Errorf("%d roots, want %d", got, roots)
		}
		if !reflect.DeepEqual(bases[0], bases[1]) {
			t.Errorf("the basis with %d roots depends on the threads", roots)
		}
	}
}

func TestFreeVariables(t *testing.T) {
	// a = 0 and b·c = 0: two planes, in each of which d is free.
	generators := []poly.Polynomial{poly.Of(poly.Monomial{1, 0, 0, 0}), poly.Of(poly.Monomial{0, 1, 1, 0})}
	basis, err := groebner.Compute(t.Context(), groebner.Ring{Field: zp.Default(), Variables: 4}, generators, groebner.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	if dimension, free := basis.Dimension(); dimension != 2 || !slices.Equal(free, []int{1, 3}) {
		t.Errorf("dimension %d with %v free", dimension, free)
	}
}

func TestLimitsAndCancellation(t *testing.T) {
	e := quadrics(8)
	for _, settings := range []groebner.Settings{{MaxWork: 1e6}, {MaxBytes: 1 << 18}} {
		_, err := groebner.Compute(t.Context(), e.ring, e.generators, settings)
		limit, ok := errors.AsType[*groebner.LimitError](err)
		if !ok || limit.Memory != (settings.MaxBytes > 0) || limit.Needed <= settings.MaxWork+settings.MaxBytes {
			t.Errorf("%+v gives %v", settings, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := groebner.Compute(ctx, e.ring, e.generators, groebner.Settings{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled computation gives %v", err)
	}
}

func BenchmarkCompute(b *testing.B) {
	run := func(name string, e example) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				basis, err := groebner.Compute(b.Context(), e.ring, e.generators, groebner.Settings{Threads: 1})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(basis.Work)/1e9, "Gwork")
			}
		})
	}
	for n := 6; n <= 10; n++ {
		run(fmt.Sprint("quadrics", n), quadrics(n))
	}
	run("cyclic7", cyclic(7))
}
