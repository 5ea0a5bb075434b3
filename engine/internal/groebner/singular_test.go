package groebner_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/poly/polytest"
	"rootsmith/engine/zp"
)

var names = []string{"a", "b", "c", "d", "e", "f"}

type example struct {
	ring       groebner.Ring
	generators []poly.Polynomial
}

// examples are sparse and dense, with too few, enough and too many equations, in every kind of order.
func examples(t *testing.T) []example {
	rng := rand.New(rand.NewPCG(1, 2))
	var all []example
	for k := range 300 {
		field, err := zp.NewField([]int64{3, 7, 30097, zp.DefaultPrime}[rng.IntN(4)])
		if err != nil {
			t.Fatal(err)
		}
		e := example{ring: groebner.Ring{Field: field, Order: poly.Order{Kind: poly.OrderKind(k % 3)}}}
		n, degree := 1+rng.IntN(4), 2+rng.IntN(2)
		if e.ring.Order.Kind == poly.Lex {
			n = min(n, 5-degree)
		}
		if e.ring.Variables = n; rng.IntN(2) == 0 {
			e.ring.Order.Variables = rng.Perm(n)
		}
		for range n * (k % 5 / 4) {
			e.ring.Order.Weights = append(e.ring.Order.Weights, rng.IntN(4))
		}
		density := []float64{0.15, 0.3, 1}[rng.IntN(3)]
		for range max(1, n+[]int{-1, 0, 0, 0, 1}[rng.IntN(5)]) {
			e.generators = append(e.generators, polytest.Random(field, rng, n, degree, density))
		}
		all = append(all, e)
	}
	return append(all, quadrics(6), cyclic(5), cyclic(6))
}

func format(p poly.Polynomial) string {
	text := "0"
	for _, term := range p {
		text += fmt.Sprintf("+%d*%s", term.Coefficient, poly.Format(term.Monomial, names))
	}
	return text
}

func formatIdeal(polynomials []poly.Polynomial) string {
	parts := []string{"0"}
	for _, p := range polynomials {
		parts = append(parts, format(p))
	}
	return strings.Join(parts, ",")
}

func declareRing(ring groebner.Ring) string {
	var variables, weights []string
	for rank := range ring.Variables {
		v := rank
		if ring.Order.Variables != nil {
			v = ring.Order.Variables[rank]
		}
		if variables = append(variables, names[v]); ring.Order.Weights != nil {
			weights = append(weights, fmt.Sprint(ring.Order.Weights[v]))
		}
	}
	order := []string{poly.GRevLex: "dp", poly.GLex: "Dp", poly.Lex: "lp"}[ring.Order.Kind]
	if weights != nil && slices.Max(ring.Order.Weights) > 0 {
		order = fmt.Sprintf("(a(%s),%s)", strings.Join(weights, ","), order)
	}
	return fmt.Sprintf("ring r = %d,(%s),%s;", ring.Field.Prime(), strings.Join(variables, ","), order)
}

// A reduced Gröbner basis is unique, so Singular must find the very same polynomials.
func TestAgainstSingular(t *testing.T) {
	singular, err := exec.LookPath("Singular")
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal("CI must have Singular")
	} else if err != nil {
		t.Skip("Singular is not installed")
	}
	all := examples(t)
	var script strings.Builder
	script.WriteString("option(redSB); option(redTail);\n")
	var want []string
	dimensions := map[int]int{}
	for _, e := range all {
		basis, err := groebner.Compute(t.Context(), e.ring, e.generators, groebner.Settings{Threads: 2})
		if err != nil {
			t.Fatal(err)
		}
		dimension, _ := basis.Dimension()
		roots := -1
		if dimensions[dimension]++; dimension <= 0 {
			roots = len(basis.NormalSet())
		}
		want = append(want, fmt.Sprintf("1 %d %d", dimension, roots))
		fmt.Fprintf(&script, "%s\nideal theirs = std(ideal(%s));\nideal ours = %s;\n", declareRing(e.ring), formatIdeal(e.generators), formatIdeal(basis.Polynomials))
		script.WriteString("ideal both = simplify(simplify(theirs, 1) + ours, 6);\n" +
			"size(both) == size(ours) && size(both) == size(theirs), dim(theirs), vdim(theirs);\nkill r;\n")
	}
	command := exec.CommandContext(t.Context(), singular, "-q", "--no-rc", "--no-warn")
	command.Stdin = strings.NewReader(script.String() + "quit;\n")
	output, err := command.Output()
	got := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(got) != len(want) {
		t.Fatalf("Singular: %v\n%.2000s", err, output)
	}
	for k, e := range all {
		if got[k] != want[k] {
			t.Errorf("same basis, dimension, roots: Singular %q, we %q\n%s\n%s", got[k], want[k], declareRing(e.ring), formatIdeal(e.generators))
		}
	}
	if dimensions[-1] < 10 || dimensions[0] < 100 || dimensions[1] < 10 {
		t.Errorf("the examples are not varied: %v by dimension", dimensions)
	}
}
