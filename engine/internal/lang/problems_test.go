package lang

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/zp"
	"rootsmith/problems"
)

func compileProblem(t testing.TB, name string, options Options) *system.System {
	t.Helper()
	text, _ := problems.Text(name)
	s, err := Compile(context.Background(), name+".poly", text, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// countRoots asks Singular for the number of roots of a random instance.
func countRoots(t *testing.T, s *system.System) string {
	t.Helper()
	if _, err := exec.LookPath("Singular"); err != nil {
		t.Skip("Singular is not installed")
	}
	field := zp.Default()
	instance, err := s.Draw(field, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		t.Fatal(err)
	}
	format := func(p system.Polynomial) string {
		var b strings.Builder
		for _, term := range p.Terms {
			fmt.Fprintf(&b, "+%d", instance.Values[term.Coefficient])
			for v, exponent := range term.Monomial {
				fmt.Fprintf(&b, "*x(%d)^%d", v, exponent)
			}
		}
		return "0" + b.String()
	}
	script := fmt.Sprintf("ring r = %d, x(0..%d), dp; ideal i = 0", field.Prime(), system.Size(s.Unknowns)+len(s.Nonzero)-1)
	for _, p := range s.Equations {
		script += ",\n" + format(p)
	}
	for k, p := range s.Nonzero {
		script += fmt.Sprintf(",\n1 - x(%d)*(%s)", system.Size(s.Unknowns)+k, format(p))
	}
	singular := exec.CommandContext(t.Context(), "Singular", "-q")
	singular.Stdin = strings.NewReader(script + "; vdim(std(i)); quit;")
	output, err := singular.CombinedOutput()
	if err != nil {
		t.Fatal(err, string(output))
	}
	return strings.TrimSpace(string(output))
}

func TestProblemsHaveTheRootsThatTheyState(t *testing.T) {
	stated := regexp.MustCompile(`(\d+) roots\.`)
	for _, name := range problems.Names() {
		t.Run(name, func(t *testing.T) {
			text, _ := problems.Text(name)
			s := compileProblem(t, name, Options{})
			t.Logf("%d equations, %d terms on the tape", len(s.Equations), s.Tape.Terms())
			if got, want := countRoots(t, s), stated.FindStringSubmatch(text)[1]; got != want {
				t.Errorf("Singular finds %s roots, and the file states %s", got, want)
			}
		})
	}
}
