package fast_test

import (
	"math"
	"slices"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful"
	"rootsmith/engine/internal/fast"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
	"rootsmith/kernels"
	"rootsmith/problems"
)

// planOf generates a built-in problem, or else the one that name spells out.
func planOf(t testing.TB, name string, settings ...string) *plan.Plan {
	t.Helper()
	text, ok := problems.Text(name)
	if !ok {
		text = name
	}
	options := engine.DefaultOptions()
	for _, setting := range settings {
		if err := options.Set(setting); err != nil {
			t.Fatal(err)
		}
	}
	solver, err := engine.Generate(t.Context(), text, options)
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.Decode(solver.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func sample(t testing.TB, p *plan.Plan, instances int) []float64 {
	t.Helper()
	sampler, size := numeric.NewSampler(&p.System, 7), system.Size(p.Inputs)
	inputs := make([]float64, instances*size)
	for instance := range slices.Chunk(inputs, size) {
		if err := sampler.Next(instance); err != nil {
			t.Fatal(err)
		}
	}
	return inputs
}

func solutionSize(p *plan.Plan, request answer.Request) int {
	size := system.Size(p.Unknowns) + system.Size(p.Outputs)
	if request.All {
		return 2 * size
	}
	return size
}

func solverFor(p *plan.Plan, request answer.Request) *fast.Solver {
	if request.All {
		return fast.NewComplex(p, p.Distinct)
	}
	return fast.New(p, p.Distinct)
}

// solveFast returns the roots of each instance end to end, or nil where it is doubted.
func solveFast(t *testing.T, p *plan.Plan, inputs []float64, group int, request answer.Request) (roots [][]float64) {
	t.Helper()
	solver := solverFor(p, request)
	if solver == nil {
		t.Fatal("the fast route does not serve the plan")
	}
	work, size, room := solver.NewWork(), system.Size(p.Inputs), p.Distinct*solutionSize(p, request)
	for part := range slices.Chunk(inputs, group*size) {
		out, counts := answer.Roots{Values: make([]float64, len(part)/size*room)}, make([]int32, len(part)/size)
		work.Solve(part, !request.SkipPolish, out, counts)
		for i, count := range counts {
			if roots = append(roots, nil); count != fast.Doubted {
				roots[len(roots)-1] = out.Values[i*room:][:int(count)*solutionSize(p, request)]
			}
		}
	}
	return roots
}

// solveByQR finds the roots by the careful route, which has an eigenvalue solver and a polish of its own.
func solveByQR(p *plan.Plan, inputs []float64, request answer.Request) (roots [][]float64) {
	work := careful.New(p).NewWork()
	for instance := range slices.Chunk(inputs, system.Size(p.Inputs)) {
		out := answer.Roots{Values: make([]float64, p.Distinct*solutionSize(p, request))}
		count, _ := work.Solve(instance, answer.Request{All: request.All}, out)
		roots = append(roots, out.Values[:count*solutionSize(p, request)])
	}
	return roots
}

func sameRoots(got, want []float64, size int, tolerance float64) bool {
	near := func(a, b float64) bool { return math.Abs(a-b) <= tolerance*(1+math.Abs(b)) }
	candidates := slices.Collect(slices.Chunk(got, size))
	for root := range slices.Chunk(want, size) {
		if !slices.ContainsFunc(candidates, func(c []float64) bool { return slices.EqualFunc(c, root, near) }) {
			return false
		}
	}
	return len(got) == len(want)
}

const conics = "input c(2,6)\nunknown x, y\nequation c * [1; x; y; x^2; x*y; y^2]"

var cases = []struct {
	name, problem string
	settings      []string
	slow          bool
}{
	{name: "five points", problem: "relpose_5pt"},
	{name: "five points by Danilevsky", problem: "relpose_5pt", settings: []string{"charpoly=danilevsky"}},
	{name: "five points by Aberth", problem: "relpose_5pt", settings: []string{"eigen_solver=aberth"}},
	{name: "along rows by Aberth", problem: "three_cubics", settings: []string{"eigen_solver=aberth"}, slow: true},
	{name: "along rows", problem: "three_cubics", slow: true},
	{name: "along rows by Danilevsky", problem: "three_cubics", settings: []string{"charpoly=danilevsky"}, slow: true},
	{name: "Schur complement on lanes", problem: "three_quadrics", settings: []string{"row_reduce=false"}},
	{name: "linear", problem: "input A(3,3), b(3)\nunknown x(3)\nequation A*x == b"},
	{name: "quintic", problem: "input c(6)\nunknown x\nequation c' * (x.^(0:5))'"},
	{name: "functions and rational outputs", problem: "input a, b\nunknown x, y\noutput z\nz = x / (y + b)\n" +
		"equation x^2 + sin(a)*y == exp(b)\nequation y^2 + cos(a)*x + y == abs(b) + sqrt(a^2 + 1)"},
	{name: "dependent rows under null", problem: "input U(3,2), V(2,4), c(3)\nunknown w\noutput v\nv = null(U*V) * [w; 1]\n" +
		"equation v(1)^2 + c' * v(2:4) == 1"},
	{name: "saturation", problem: "input a, b\nunknown x, y\nequation x*(x + y - a)\nequation x*(y^2 + x - b)\nsaturate x"},
	{name: "signs with a fixed root", problem: "input c(2,6)\nunknown x, y\nequation c * [x; y; x^3; x^2*y; x*y^2; y^3]"},
	{name: "patterns of zeros", problem: "input A(2,2), r(2)\nunknown x(2)\nequation x .* (r - A*x)"},
	{name: "zeros and signs", problem: "input A(2,3)\nunknown x(2)\nequation x .* (A*[x.^2; 1])"},
	{name: "threefold symmetry", problem: "input c(2,4)\nunknown x, y\nequation c * [1; x^3; y; y^2]"},
}

func TestFastRouteAgreesWithQR(t *testing.T) {
	const instances = 8*12 + 3
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if c.slow && testing.Short() {
				t.Skip("slow to generate")
			}
			p := planOf(t, c.problem, append([]string{"eigen_solver=sturm", "effort=0", "redundant_basis=false"}, c.settings...)...)
			inputs := sample(t, p, instances)
			for request, tolerance := range map[answer.Request]float64{{}: 1e-8, {SkipPolish: true}: 1e-3, {All: true}: 1e-8} {
				if !request.All || len(p.Symmetries) == 0 {
					expectAgreement(t, p, inputs, request, tolerance)
				}
			}
		})
	}
}

func expectAgreement(t *testing.T, p *plan.Plan, inputs []float64, request answer.Request, tolerance float64) {
	want := solveByQR(p, inputs, request)
	kernels.ForEachSet(func(set string) {
		for _, group := range []int{1, kernels.Lanes} {
			doubted := 0
			for i, got := range solveFast(t, p, inputs, group, request) {
				if got == nil {
					doubted++
				} else if !sameRoots(got, want[i], solutionSize(p, request), tolerance) {
					t.Fatalf("%s, groups of %d, %+v, instance %d:\n got %v\nwant %v", set, group, request, i, got, want[i])
				}
			}
			if doubted > len(want)/10 {
				t.Errorf("%s, groups of %d, %+v: %d of %d instances are doubted", set, group, request, doubted, len(want))
			}
		}
	})
}

func TestOnePerOrbitGivesOneOfEachSignPair(t *testing.T) {
	p := planOf(t, "input c(2,4)\nunknown x, y\nequation c * [1; x^2; x*y; y^2]", "one_per_orbit=true")
	inputs, checked := sample(t, p, 40), 0
	every := *p
	every.OnePerOrbit = false
	want := solveByQR(&every, inputs, answer.Request{})
	for i, got := range solveFast(t, p, inputs, kernels.Lanes, answer.Request{}) {
		both := slices.Clone(got)
		for _, value := range got {
			both = append(both, -value)
		}
		if checked += len(got); got != nil && !sameRoots(both, want[i], 2, 1e-9) {
			t.Errorf("instance %d: got %v of %v", i, got, want[i])
		}
	}
	if checked == 0 {
		t.Error("no root was found")
	}
}

func TestLanesDoNotAffectEachOther(t *testing.T) {
	p := planOf(t, "relpose_5pt", "effort=0")
	size, clean := system.Size(p.Inputs), sample(t, p, kernels.Lanes)
	kernels.ForEachSet(func(set string) {
		want := solveFast(t, p, clean, kernels.Lanes, answer.Request{})
		for lane, rubbish := range []float64{math.NaN(), math.Inf(1), 1e300, 5e-324, 0, 1} {
			inputs := slices.Clone(clean)
			for i := range size {
				inputs[lane*size+i] = rubbish
			}
			for i, got := range solveFast(t, p, inputs, kernels.Lanes, answer.Request{}) {
				if (i == lane && got != nil) || (i != lane && !slices.Equal(got, want[i])) {
					t.Errorf("%s, %v in lane %d: lane %d gave %v", set, rubbish, lane, i, got)
				}
			}
		}
	})
}

func TestHardInstancesAreDoubted(t *testing.T) {
	p := planOf(t, conics, "eigen_solver=sturm")
	p.Methods = p.Methods[:1]
	for name, pair := range map[string][2][6]float64{
		"shared coordinates": {{-13, 0, 0, 1, 0, 1}, {-22, 0, 0, 1, 0, 2}},
		"a double root":      {{0, 0, 1, -1, 0, 0}, {0, 0, -2, 1, 0, 1}},
		"touching at (1, 1)": {{-7, 2, 2, 1, 1, 1}, {13.6, -7.6, -9.6, 1.3, 0, 2.3}},
		"roots at infinity":  {{-169, 0, 0, 1, 0, 1}, {-69, -20, 0, 1, 0, 1}},
		"one conic twice":    {{1, 2, 3, -4, 5, 6}, {0.1, 0.2, 0.3, -0.4, 0.5, 0.6}},
	} {
		var input []float64
		for j := range 6 {
			input = append(input, pair[0][j], pair[1][j])
		}
		if got := solveFast(t, p, input, 1, answer.Request{})[0]; got != nil {
			t.Errorf("%s gave %v", name, got)
		}
	}
}
