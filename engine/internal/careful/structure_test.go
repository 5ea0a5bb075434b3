package careful_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"rootsmith/engine"
)

func TestSymmetricRoots(t *testing.T) {
	const even = "input a, b, c\nunknown x, y\nequation x^3 == a*x + c*y\nequation y^3 == b*y + c*x"
	var grid []root
	for k := range 9 {
		grid = append(grid, root{point{complex(float64(2*(k%3-1)), 0), complex(0, float64(3*(k/3-1)))}, 1})
	}
	expect(t, generate(t, even), []float64{4, -9, 0}, engine.StatusOK, 1e-13, grid)
	expect(t, generate(t, even, "one_per_orbit=true"), []float64{4, -9, 0}, engine.StatusOK, 1e-13,
		simple(point{0, 0}, point{2, 0}, point{0, 3i}, point{2, 3i}, point{2, -3i}))
	expect(t, generate(t, even, "remove_zero_root=true"), []float64{4, -9, 0}, engine.StatusOK, 1e-13, slices.Delete(grid, 4, 5))

	const cubes = "input a, b\nunknown x, y\nequation x^3 == a\nequation x*y == b"
	turn := cmplx.Rect(1, 2*math.Pi/3)
	expect(t, generate(t, cubes), []float64{-8, 6}, engine.StatusOK, 1e-13,
		simple(point{-2, -3}, point{-2 * turn, -3 / turn}, point{-2 / turn, -3 * turn}))
	expect(t, generate(t, cubes, "one_per_orbit=true"), []float64{-8, 6}, engine.StatusOK, 1e-13, simple(point{-2, -3}))
	expect(t, generate(t, "input a\nunknown x\nequation x^4 == a"), []float64{0}, engine.StatusOK, 0, []root{{point{0}, 4}})
}

func TestSaturatedRootsNeverComeBack(t *testing.T) {
	solver := generate(t, "input a, b\nunknown x, y\nequation x*(x + y - a)\nequation x*(y^2 - b)\nsaturate x")
	expect(t, solver, []float64{5, 4}, engine.StatusOK, 1e-13, simple(point{3, 2}, point{7, -2}))
	expect(t, solver, []float64{2, 4}, engine.StatusIncomplete, 1e-13, simple(point{4, -2}))

	poles := generate(t, "input a, b\nunknown x\nequation (x^2 - a) / (x - b)")
	expect(t, poles, []float64{9, 1}, engine.StatusOK, 1e-13, simple(point{3}, point{-3}))
	expect(t, poles, []float64{9, 3}, engine.StatusIncomplete, 1e-13, simple(point{-3}))
}

func TestInputsThatDependOnEachOther(t *testing.T) {
	solver := generate(t, `input L(3,3)
unknown x(2)
equation L*[x; 1]
sample
  x = randn(2,1);
  N = randn(3,2);
  L = [N, -N*x];
end`)
	for _, lines := range [][]float64{
		{1, 0, 1, 0, 1, 1, -2, -3, -5},
		{1, 0, 1, 0, 1, 1, -2, -3, -5 + 1e-10},
		// Whichever two lines the template uses, in one of these they are the same.
		{1, 1, 0, 0, 0, 1, -2, -2, -3},
		{1, 0, 1, 0, 1, 0, -2, -3, -2},
		{0, 1, 1, 1, 0, 0, -3, -2, -2},
	} {
		expect(t, solver, lines, engine.StatusOK, 1e-9, simple(point{2, 3}))
	}
	expect(t, solver, []float64{1, 0, 1, 0, 1, 1, -2, -3, -6}, engine.StatusIncomplete, 0, nil)
}

func TestComplexCoefficients(t *testing.T) {
	solver := generate(t, "input complex c(3)\nunknown x, y\nequation c(1) + c(2)*x + c(3)*x^2\nequation y == 1i*x - 1i*2")
	// (x - 2)(x - i)
	expect(t, solver, []float64{0, 2, -2, -1, 1, 0}, engine.StatusOK, 1e-13, simple(point{2, 0}, point{1i, -1 - 2i}))
	expect(t, solver, []float64{-1, 0, 0, -2, 1, 0}, engine.StatusOK, 1e-7, []root{{point{1i, -1 - 2i}, 2}})
	expect(t, solver, []float64{0, -3, 1, 0, 0, 0}, engine.StatusIncomplete, 1e-13, simple(point{3i, -3 - 2i}))
}

func TestSkipPolishGivesTheSameRoots(t *testing.T) {
	solver := generate(t, "three_cubics")
	input := make([]float64, solver.InputSize())
	for seed := range uint64(50) {
		if err := solver.Sample(1, seed, input, nil); err != nil {
			t.Fatal(err)
		}
		polished, _ := solve(t, solver, input, true)
		rough, status, err := solver.Solve(input, engine.SolveOptions{AllRoots: true, SkipPolish: true})
		if err != nil || status != engine.StatusOK || len(rough) != 27 {
			t.Fatalf("seed %d: %v, %v, %d roots", seed, err, status, len(rough))
		}
		for _, s := range rough {
			p := point{complex(s.Values[0], s.Values[1]), complex(s.Values[2], s.Values[3]), complex(s.Values[4], s.Values[5])}
			if !slices.ContainsFunc(polished, func(r root) bool { return p.near(r.point, 1e-4) }) {
				t.Errorf("seed %d: %v is no root", seed, p)
			}
		}
	}
}

// The instances reach every rung, and each is solved between the others.
func TestSolvingAllocatesNothingAndRemembersNothing(t *testing.T) {
	instances := [][]float64{
		{1, 2, 3, 4, 5, 6, -6, 5, 3, -4, 1, 2},
		{-13, 0, 0, 1, 0, 1, -22, 0, 0, 1, 0, 2},
		{9, -6, 0, 1, 0, 0, 25, 0, 10, 0, 0, 1},
		{-169, 0, 0, 1, 0, 1, -69, -20, 0, 1, 0, 1},
		{1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6},
		{math.NaN(), 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6},
	}
	solver, options := generate(t, conics), engine.SolveOptions{AllRoots: true}
	results := solver.NewResults(1, options)
	run := func(input []float64) []float64 {
		clear(results.Values)
		if err := solver.SolveBatch(1, input, options, results); err != nil {
			t.Fatal(err)
		}
		return results.Values
	}
	for _, input := range instances {
		if allocations := testing.AllocsPerRun(3, func() { run(input) }); allocations > 0 {
			t.Errorf("inputs %v: %g allocations", input, allocations)
		}
		want := slices.Clone(run(input))
		for _, before := range instances {
			if run(before); !slices.Equal(run(input), want) {
				t.Errorf("inputs %v give other roots after %v", input, before)
			}
		}
	}
}
