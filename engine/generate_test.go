package engine_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine"
	"rootsmith/problems"
)

// quickOptions returns the defaults with a short search, changed by assignments.
func quickOptions(t *testing.T, assignments ...string) engine.Options {
	t.Helper()
	options := engine.DefaultOptions()
	options.Effort = 0.02
	for _, assignment := range assignments {
		if err := options.Set(assignment); err != nil {
			t.Fatal(err)
		}
	}
	return options
}

func generateWith(t *testing.T, source string, assignments ...string) (*engine.Solver, *engine.Report) {
	t.Helper()
	solver, err := engine.Generate(t.Context(), source, quickOptions(t, assignments...))
	if err != nil {
		t.Fatalf("%v: %v", assignments, err)
	}
	report, err := solver.Report()
	if err != nil {
		t.Fatal(err)
	}
	return solver, report
}

func readyProblem(t *testing.T, name string) string {
	t.Helper()
	source, ok := problems.Text(name)
	if !ok {
		t.Fatalf("there is no problem %s", name)
	}
	return source
}

// checkAllRoots checks that each of some sampled instances has so many accurate complex roots.
func checkAllRoots(t *testing.T, solver *engine.Solver, instances, want int) {
	t.Helper()
	inputs := make([]float64, instances*solver.InputSize())
	if err := solver.Sample(instances, 99, inputs, nil); err != nil {
		t.Fatal(err)
	}
	options := engine.SolveOptions{AllRoots: true}
	results := solver.NewResults(instances, options)
	if err := solver.SolveBatch(instances, inputs, options, results); err != nil {
		t.Fatal(err)
	}
	for i, count := range results.Counts {
		residuals := results.Residuals[i*solver.MaxSolutions():][:count]
		if int(count) != want || engine.Status(results.Statuses[i]) != engine.StatusOK || slices.Max(residuals) > 1e-10 {
			t.Fatalf("instance %d: status %v and %d roots of %d, with residuals %.1e", i, engine.Status(results.Statuses[i]), count, want, residuals)
		}
	}
}

func TestRootCountsOfTheReadyProblems(t *testing.T) {
	counts := map[string]int{
		"relpose_5pt": 10, "relpose_4pt_angle": 20, "relpose_4pt_axis": 20, "relpose_6pt_focal": 15, "relpose_6pt_one_focal": 9,
		"relpose_6pt_one_radial": 26, "fundamental_8pt_radial": 16, "gen_relpose_6pt": 64, "stitching": 18, "p4pfr": 16,
		"pose_and_scale": 8, "pnp_dls": 27, "pnp_cayley": 40, "pnp_quaternion": 81, "rolling_shutter_6pt": 20,
		"triangulation_3view": 31, "stewart_platform": 40, "three_cubics": 27, "three_quadrics": 8,
	}
	for _, name := range problems.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			solver, report := generateWith(t, readyProblem(t, name), "template_only=on", "redundant_basis=off")
			if report.Roots != counts[name] || report.Distinct != counts[name] || len(report.Primes) < 2 {
				t.Errorf("%d roots, %d distinct, verified modulo %v; want %d", report.Roots, report.Distinct, report.Primes, counts[name])
			}
			if name == "pnp_quaternion" && report.ActionSize > 41 {
				t.Errorf("an action matrix of %d", report.ActionSize)
			}
			checkAllRoots(t, solver, 2, counts[name])
		})
	}
}

func TestVariedProblems(t *testing.T) {
	file, err := os.ReadFile("testdata/varied.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split(string(file), "\n%% ")[1:] {
		header, source, _ := strings.Cut(section, "\n")
		words := strings.Fields(header)
		t.Run(words[0], func(t *testing.T) {
			t.Parallel()
			solver, report := generateWith(t, source, words[3:]...)
			if got, want := fmt.Sprint(report.Roots, report.Distinct), words[1]+" "+words[2]; got != want {
				t.Fatalf("roots and distinct roots: %s, want %s", got, want)
			}
			checkAllRoots(t, solver, 5, report.Distinct)
			// A benchmark computes residuals of its own.
			if benchmark, err := solver.Benchmark(t.Context(), 5, 99, engine.SolveOptions{AllRoots: true}); err != nil || benchmark.Failures > 0 {
				t.Errorf("%v, %+v", err, benchmark)
			}
		})
	}
}

// plantedSystem returns a system with random supports, whose constant terms the sample sets so that
// a known point is a root. Where exponents are multiplied by 2 or 3, it has symmetries.
func plantedSystem(rng *rand.Rand) string {
	n := 1 + rng.IntN(3)
	steps := make([]int, n)
	for v := range steps {
		steps[v] = []int{1, 1, 1, 2, 3}[rng.IntN(5)]
	}
	var equations, constants strings.Builder
	for i := range n {
		// A pure power of the highest degree keeps the roots finite.
		degree := 1 + rng.IntN(3)
		sum := fmt.Sprintf("x(%d)^%d", i+1, degree*steps[i])
		for term := range 1 + rng.IntN(4) {
			sum += fmt.Sprintf(" + c(%d,%d)", i+1, term+1)
			for range 1 + rng.IntN(degree) {
				v := rng.IntN(n)
				sum += fmt.Sprintf("*x(%d)^%d", v+1, steps[v])
			}
		}
		fmt.Fprintf(&equations, "equation %s == d(%d)\n", sum, i+1)
		fmt.Fprintf(&constants, "d(%d,1) = %s;\n", i+1, sum)
	}
	return fmt.Sprintf("input c(%d,4), d(%[1]d)\nunknown x(%[1]d)\n%sunknown y\nequation y == x(1)\n"+
		"sample\nc = randn(%[1]d,4); x = 0.5 + rand(%[1]d,1); y = x(1);\n%[3]send\n", n, &equations, &constants)
}

func TestRandomSystemsGiveTheirPlantedRoots(t *testing.T) {
	for seed := range uint64(40) {
		source := plantedSystem(rand.New(rand.NewPCG(seed, 1)))
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			solver, _ := generateWith(t, source)
			for _, all := range []bool{false, true} {
				benchmark, err := solver.Benchmark(t.Context(), 10, 5, engine.SolveOptions{AllRoots: all})
				if err != nil || benchmark.Metric != "truth" || benchmark.Missed > 0 {
					t.Fatalf("%v, %+v on\n%s", err, benchmark, source)
				}
			}
		})
	}
}

// Without the consequences of RᵀR = I and det R = 1 the template has about a thousand rows.
func TestRotationMatrixAsUnknownsStaysSmall(t *testing.T) {
	_, report := generateWith(t, "input C(3,10)\nunknown R(3,3)\nequation C*[R(:); 1]\nequation R'*R == eye(3)\nequation det(R) == 1\n")
	if report.Roots != 8 || report.Template.Rows > 200 {
		t.Errorf("unexpected report:\n%v", report)
	}
}

// Each of these rotations makes some products and ratios of the quaternion's entries useless.
func TestSymmetricSolverFindsQuaternionsWithZeros(t *testing.T) {
	const source = "input n(3,3), d(3,3)\nunknown q(4)\nequation diag(n'*quat2rot(q)*d)\nequation q'*q == 1\n"
	solver, _ := generateWith(t, source, "effort=0.2")
	directions := []float64{1, 2, 3, -2, 5, 1, 4, -1, 7}
	for want, normals := range map[string][]float64{
		"[1 0 0 0]": {4, 1, -2, 3, 2, -4, 2, 1, -1},
		"[0 1 0 0]": {4, -1, 2, 3, -2, 4, 2, -1, 1},
		"[0 0 0 1]": {-4, -1, -2, -3, -2, -4, -2, -1, -1},
	} {
		if got := realRoots(t, solver, slices.Concat(normals, directions)...); !strings.Contains(got, want) {
			t.Errorf("%s is not among %s", want, got)
		}
	}
}

func TestSameSolverOnAnyNumberOfThreads(t *testing.T) {
	for _, name := range []string{"relpose_6pt_focal", "p4pfr"} {
		one, _ := generateWith(t, readyProblem(t, name), "threads=1", "effort=0.2")
		many, _ := generateWith(t, readyProblem(t, name), "threads=5", "effort=0.2")
		if !bytes.Equal(one.Bytes(), many.Bytes()) {
			t.Errorf("the solver of %s depends on the threads", name)
		}
	}
}

func TestCancellingAtEveryStage(t *testing.T) {
	source := readyProblem(t, "relpose_6pt_one_focal")
	options := quickOptions(t)
	var stages []string
	var shares []float64
	options.Progress = func(stage string, share float64) { stages, shares = append(stages, stage), append(shares, share) }
	if _, err := engine.Generate(t.Context(), source, options); err != nil {
		t.Fatal(err)
	}
	stages = slices.Compact(stages)
	if len(stages) < 6 || !slices.IsSorted(shares) || shares[0] != 0 || shares[len(shares)-1] != 1 {
		t.Fatalf("progress went through %q with shares %v", stages, shares)
	}
	for _, last := range stages[:len(stages)-1] {
		ctx, cancel := context.WithCancel(t.Context())
		options.Progress = func(stage string, _ float64) {
			if stage == last {
				cancel()
			}
		}
		if solver, err := engine.Generate(ctx, source, options); solver != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled while %s: %v", last, err)
		}
		cancel()
	}
}

func denseQuadrics(n int, mixed bool) string {
	coefficients := "C"
	if mixed {
		coefficients = "(C + flipud(C).^2)"
	}
	return fmt.Sprintf("input C(%d,%d)\nunknown x(%[1]d)\nequation %[3]s * monomials(x, 2)\n", n, (n+1)*(n+2)/2, coefficients)
}

func TestDiagnoses(t *testing.T) {
	const lines = "input L(3,3)\nunknown x(2)\nequation L*[x; 1]\n"
	tests := []struct {
		name, source string
		options      []string
		kind         error
		words        []string
	}{
		{"curve", "input a\nunknown u, v\nequation u*v == a\n", nil, engine.ErrProblem,
			[]string{"infinitely many solutions", "dimension 1", "u is free", "saturate"}},
		{"unwanted plane", "input a(3)\nunknown p(3)\nequation p(1)*(p - a)\n", nil, engine.ErrProblem,
			[]string{"dimension 2", "p(2), p(3) are free"}},
		{"curve despite saturation", "input a\nunknown u, v\nequation u*(u*v - a)\nsaturate u\n", nil, engine.ErrProblem,
			[]string{"dimension 1", "u is free"}},
		{"related inputs", lines, nil, engine.ErrProblem, []string{"no solutions for independent inputs", "3 equations in 2 unknowns", "sample"}},
		{"unrelated sample", lines + "sample\nL = randn(3);\nend\n", nil, engine.ErrProblem, []string{"no solutions", "sample block"}},
		{"all saturated", "input a\nunknown x\nequation x^2 == a\nsaturate x^2 - a\n", nil, engine.ErrProblem, []string{"no solutions are left", "line 4"}},
		{"wrong sample", "input a, b\nunknown x, y\nequation x + y == a\nequation x*y == b\nsample\nx = randn; y = randn; a = x + y; b = x - y;\nend\n",
			nil, engine.ErrProblem, []string{"wrong sample", "equation 2", "line 4"}},
		{"wrong ready root", lines, []string{`instances=[{"inputs":[1,0,1,0,1,1,-2,-3,-6],"unknowns":[2,3]}]`}, engine.ErrProblem, []string{"wrong sample", "entry"}},
		{"unlucky ready instances", "input a\nunknown x\nequation 30097*x^2 + x == a\n", []string{"prime=30097", `instances=[{"inputs":[12345]}]`},
			engine.ErrProblem, []string{"unlucky prime", "30097"}},
		{"twelve quadrics", denseQuadrics(12, false), nil, engine.ErrLimit, []string{"4096 roots", "500", "max_roots"}},
		{"many roots", denseQuadrics(5, true), []string{"max_roots=31"}, engine.ErrLimit, []string{"32 roots", "31", "max_roots"}},
		{"much work", denseQuadrics(12, true), []string{"max_work=0.5"}, engine.ErrLimit, []string{"4096 roots", "0.5 billion", "max_work"}},
		{"much memory for a basis", denseQuadrics(12, true), []string{"max_memory=2"}, engine.ErrLimit, []string{"Gröbner", "2 MiB", "max_memory"}},
		{"much memory for a template", denseQuadrics(6, false), []string{"max_memory=2"}, engine.ErrLimit, []string{"template", "2 MiB", "max_memory"}},
		{"high degree", "input a\nunknown x\nequation x^9 == a\n", []string{"max_degree=8"}, engine.ErrLimit, []string{"max_degree"}},
		{"fault in the text", "unknown x\nequation sin(x)\n", nil, engine.ErrSyntax, []string{"2:"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			_, err := engine.Generate(t.Context(), test.source, quickOptions(t, test.options...))
			if !errors.Is(err, test.kind) {
				t.Fatalf("got %v, want the kind %q", err, test.kind)
			}
			for _, word := range test.words {
				if !strings.Contains(err.Error(), word) {
					t.Errorf("%q lacks %q", err, word)
				}
			}
		})
	}
}

// realRoots returns the real roots of one instance, rounded and sorted.
func realRoots(t *testing.T, solver *engine.Solver, inputs ...float64) string {
	t.Helper()
	solutions, _, err := solver.Solve(inputs, engine.SolveOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var roots []string
	for _, solution := range solutions {
		for v, value := range solution.Values {
			solution.Values[v] = math.Round(value*1e6)/1e6 + 0
		}
		roots = append(roots, fmt.Sprint(solution.Values))
	}
	slices.Sort(roots)
	return strings.Join(roots, " ")
}

func TestSolverDoesNotRelyOnNeedlessStructure(t *testing.T) {
	const source = "input a(3), b(3)\nunknown x, y\nequation a'*[x^2; x*y; 1]\nequation b'*[y^2; x*y; 1]\n"
	// Both the sample and the ready instance lack the terms in x*y, and so have one more symmetry.
	sampled, _ := generateWith(t, source+"sample\na = [1; 0; randn]; b = [1; 0; randn];\nend\n")
	ready, _ := generateWith(t, source, "prime=30097", `instances=[{"inputs":[1,0,-4,1,0,-9]},{"inputs":[1,0,-4,1,0,-9]}]`)
	for _, solver := range []*engine.Solver{sampled, ready} {
		if got := realRoots(t, solver, 2, 5, -78, 7, -3, -76); got != "[-3 -4] [-9.032508 1.885908] [3 4] [9.032508 -1.885908]" {
			t.Errorf("roots %s", got)
		}
	}
}

func TestReadyInstancesOfRelatedInputs(t *testing.T) {
	const source = "input L(3,3)\nunknown x(2)\nequation L*[x; 1]\n"
	for _, count := range []int{1, 4} {
		options := quickOptions(t, "prime=30097")
		rng := rand.New(rand.NewPCG(2, 3))
		for range count {
			x, y, lines := rng.Int64N(30097), rng.Int64N(30097), make([]int64, 9)
			for i := range 3 {
				lines[i], lines[3+i] = rng.Int64N(30097), rng.Int64N(30097)
				lines[6+i] = -lines[i]*x - lines[3+i]*y
			}
			options.Instances = append(options.Instances, engine.PrimeInstance{Inputs: lines, Unknowns: []int64{x, y}})
		}
		inputs := []float64{1, 2, 3, 5, -1, 4, -17, -1, -18}
		if count > 1 {
			options.RealInstances = [][]float64{inputs}
		}
		solver, err := engine.Generate(t.Context(), source, options)
		if err != nil {
			t.Fatal(err)
		}
		report, _ := solver.Report()
		if got := realRoots(t, solver, inputs...); got != "[2 3]" || (report.Trial != nil) != (count > 1) || (report.Notes == nil) != (count > 1) {
			t.Errorf("from %d instances: roots %s, and\n%v", count, got, report)
		}
	}
}
