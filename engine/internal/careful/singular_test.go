package careful_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"rootsmith/engine"
)

var sparseInstances = flag.Int("sparse", 150, "instances of each family to compare with Singular")

// family is a square system with one input for each of these monomials in each equation.
type family struct {
	unknowns  string
	monomials []string
	// moved puts the unknowns through a random affine map, so that nothing special is exact or at zero.
	moved bool
}

func (f family) equations() int { return strings.Count(f.unknowns, ",") + 1 }

func (f family) problem() string {
	n, declaration := f.equations(), "unknown "+f.unknowns
	if f.moved {
		declaration = fmt.Sprintf("input A(%d,%d)\nunknown u(%d)\nv = A * [u; 1];", n, n+1, n)
		for k, name := range strings.Split(f.unknowns, ",") {
			declaration += fmt.Sprintf("%s = v(%d);", name, k+1)
		}
	}
	return fmt.Sprintf("input C(%d,%d)\n%s\nequation C' * [%s]", len(f.monomials), n, declaration, strings.Join(f.monomials, "; "))
}

// draw returns small whole coefficients, many of them zero, and the same system for Singular.
func (f family) draw(random *rand.Rand) (input []float64, ideal string) {
	density := 0.25 + 0.5*random.Float64()
	var polynomials []string
	for range f.equations() {
		polynomial := "0"
		for _, monomial := range f.monomials {
			input = append(input, 0)
			if random.Float64() < density {
				coefficient := []int{-2, -1, 1, 2}[random.IntN(4)]
				input[len(input)-1], polynomial = float64(coefficient), fmt.Sprintf("%s%+d*%s", polynomial, coefficient, monomial)
			}
		}
		polynomials = append(polynomials, polynomial)
	}
	for k, n := 0, f.equations(); f.moved && k < n*(n+1); k++ {
		if input = append(input, random.Float64()-0.5); k/n == k%n {
			input[len(input)-1] += 1.5
		}
	}
	return input, strings.Join(polynomials, ",")
}

// Sparse instances of dense families have multiple roots, roots at infinity and curves, often at once.
func TestSparseInstancesAgreeWithSingular(t *testing.T) {
	if _, err := exec.LookPath("Singular"); err != nil {
		t.Skip("Singular is not installed")
	}
	conic, cubic := strings.Fields("1 x y x^2 x*y y^2"), strings.Fields("1 x y x^2 x*y y^2 x^3 x^2*y x*y^2 y^3")
	quadric := strings.Fields("1 x y z x^2 x*y x*z y^2 y*z z^2")
	for name, f := range map[string]family{
		"conics": {"x,y", conic, false}, "moved conics": {"x,y", conic, true},
		"cubics": {"x,y", cubic, false}, "moved cubics": {"x,y", cubic, true},
		"quadrics": {"x,y,z", quadric, false}, "moved quadrics": {"x,y,z", quadric, true},
		"odd cubics": {"x,y", strings.Fields("x y x^3 x^2*y x*y^2 y^3"), false},
	} {
		t.Run(name, func(t *testing.T) {
			random := seeded(t)
			var inputs [][]float64
			var ideals []string
			script := fmt.Sprintf("LIB \"primdec.lib\"; option(redSB); ring r = 536870909,(%s),dp; ideal i;\n", f.unknowns)
			for range *sparseInstances {
				input, ideal := f.draw(random)
				inputs, ideals = append(inputs, input), append(ideals, ideal)
				script += fmt.Sprintf("i = std(ideal(%s)); if (dim(i) != 0) {vdim(i), 0;} else {vdim(i), vdim(std(zeroRad(i)));}\n", ideal)
			}
			command := exec.CommandContext(t.Context(), "Singular", "-q", "--no-warn")
			command.Stdin = strings.NewReader(script)
			output, err := command.Output()
			if err != nil {
				t.Fatal(err)
			}
			counts := strings.NewReader(string(output))
			for k, input := range inputs {
				var total, distinct int
				if _, err := fmt.Fscan(counts, &total, &distinct); err != nil {
					t.Fatalf("Singular printed %.200s", output)
				}
				for _, route := range []string{"eigen_solver=qr", "eigen_solver=auto"} {
					if fault := compare(t, generate(t, f.problem(), route), input, total, distinct); fault != "" {
						t.Errorf("%s, instance %d, %s, has %d roots, %d distinct, and %s", route, k, ideals[k], total, distinct, fault)
					}
				}
			}
		})
	}
}

// compare checks an instance with so many roots, where -1 is infinitely many.
func compare(t *testing.T, solver *engine.Solver, input []float64, total, distinct int) (fault string) {
	t.Helper()
	want := engine.StatusIncomplete
	if total < 0 {
		want = engine.StatusDegenerate
	} else if total == solver.MaxSolutions() {
		want = engine.StatusOK
	}
	roots, status := solve(t, solver, input, true)
	sum, reals := 0, 0
	for _, r := range roots {
		if sum += r.multiplicity; r.real() {
			reals++
		}
	}
	// An equation that is all zeros determines nothing, even if another has no root.
	if total == 0 && len(roots) == 0 && status == engine.StatusDegenerate {
		return ""
	}
	if status != want || total >= 0 && (sum != total || len(roots) != distinct) {
		return fmt.Sprintf("gave %v, %d roots, %d distinct: %.3v", status, sum, len(roots), roots)
	}
	if got, realStatus := solve(t, solver, input, false); realStatus != status || total >= 0 && len(got) != reals {
		return fmt.Sprintf("gave %d real roots of %d, with %v", len(got), reals, realStatus)
	}
	return ""
}
