package lang

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine/internal/poly"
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
	field, instance := zp.Default(), mustDraw(t, s, 1)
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

// The truth of the unknowns is a root, and there the outputs have their true values.
func TestProblemsPlantTheirRoots(t *testing.T) {
	field := zp.Default()
	for _, name := range problems.Names() {
		s := compileProblem(t, name, Options{})
		instance := mustDraw(t, s, 1)
		if len(instance.Truth) == 0 {
			t.Errorf("%s has no ground truth", name)
		}
		var root []uint32
		for _, a := range s.Unknowns {
			root = append(root, instance.Truth[a.Name]...)
		}
		if len(root) < system.Size(s.Unknowns) {
			root = rootOfTrueOutput(t, s, instance)
		}
		values, err := s.Tape.Eval(field, instance.Inputs, root)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range s.Equations {
			if poly.Instantiate(p, values).At(field, root) != 0 {
				t.Errorf("%s: the truth misses %s", name, p.Label)
			}
		}
		nodes := s.OutputNodes
		for _, a := range s.Outputs {
			both := zp.NewMatrix(2, a.Len())
			copy(both.Row(0), instance.Truth[a.Name])
			for i := range a.Len() {
				both.Set(1, i, values[nodes[i]])
			}
			if nodes = nodes[a.Len():]; instance.Truth[a.Name] == nil || field.Rank(both) != 1 {
				t.Errorf("%s: %s is no multiple of its truth", name, a.Name)
			}
		}
	}
}

// rootOfTrueOutput finds the first array of unknowns, which are coordinates in a null space, from
// the truth of the only output, which is affine in them and known up to scale.
func rootOfTrueOutput(t *testing.T, s *system.System, instance *system.Instance) []uint32 {
	t.Helper()
	field, n := zp.Default(), s.Unknowns[0].Len()
	root := make([]uint32, n)
	for _, a := range s.Unknowns[1:] {
		root = append(root, instance.Truth[a.Name]...)
	}
	// The columns are the output at each unit vector and at zero, and the truth.
	m := zp.NewMatrix(len(s.OutputNodes), n+2)
	for col := range n + 1 {
		at := slices.Clone(root)
		if col < n {
			at[col] = 1
		}
		values, err := s.Tape.Eval(field, instance.Inputs, at)
		if err != nil {
			t.Fatal(err)
		}
		for row, node := range s.OutputNodes {
			m.Set(row, col, values[node])
			m.Set(row, n+1, instance.Truth[s.Outputs[0].Name][row])
		}
	}
	field.RREF(m)
	var total uint32
	for row := range n + 1 {
		total = field.Add(total, m.At(row, n+1))
	}
	for v := range n {
		root[v] = field.Mul(m.At(v, n+1), field.Inv(total))
	}
	return root
}

func statedRoots(name string) string {
	text, _ := problems.Text(name)
	return regexp.MustCompile(`(\d+) roots\.`).FindStringSubmatch(text)[1]
}

func TestProblemsHaveTheRootsThatTheyState(t *testing.T) {
	for _, name := range problems.Names() {
		t.Run(name, func(t *testing.T) {
			s := compileProblem(t, name, Options{})
			t.Logf("%d equations, %d terms on the tape", len(s.Equations), s.Tape.Terms())
			if got, want := countRoots(t, s), statedRoots(name); got != want {
				t.Errorf("Singular finds %s roots, and the file states %s", got, want)
			}
		})
	}
}
