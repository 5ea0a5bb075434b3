package lang

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/zp"
)

func mustCompile(t testing.TB, text string) *system.System {
	t.Helper()
	s, err := Compile(context.Background(), "test.poly", text, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func mustRefuse(t *testing.T, text string, options Options) *Error {
	t.Helper()
	_, err := Compile(t.Context(), "test.poly", text, options)
	var fault *Error
	if !errors.As(err, &fault) {
		t.Fatalf("got %v, want an *Error", err)
	}
	return fault
}

func mustDraw(t testing.TB, s *system.System, seed uint64) *system.Instance {
	t.Helper()
	instance, err := s.Draw(zp.Default(), rand.New(rand.NewPCG(seed, 2)))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// supports returns the monomials of each polynomial, as in "x^2 y 1; x".
func supports(s *system.System, polynomials []system.Polynomial) string {
	var lists []string
	for _, p := range polynomials {
		var monomials []string
		for _, term := range p.Terms {
			monomials = append(monomials, poly.Format(term.Monomial, system.EntryNames(s.Unknowns)))
		}
		lists = append(lists, strings.Join(monomials, " "))
	}
	return strings.Join(lists, "; ")
}

// outputs returns a system's outputs in floating point.
func outputs(s *system.System, inputs, unknowns []complex128) []complex128 {
	evaluator := numeric.NewEvaluator[complex128](s.Tape)
	evaluator.Run(numeric.Compile(s.Tape, s.OutputNodes, nil), inputs, unknowns)
	values := make([]complex128, len(s.OutputNodes))
	for i, n := range s.OutputNodes {
		values[i] = evaluator.Values[n]
	}
	return values
}
