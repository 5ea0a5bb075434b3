package careful_test

import (
	"math"
	"slices"
	"testing"

	"rootsmith/engine"
)

const (
	quintic = "input c(6)\nunknown x\nequation x.^(0:5) * c"
	spheres = `input p(3,3), r(3)
unknown x(3)
for i = 1:3
  equation sum((x - p(:,i)).^2) == r(i)^2
end`
)

func TestUnknownsThatTheBasisLeavesOut(t *testing.T) {
	solver := generate(t, "input r(3)\nunknown x, y, z\nequation [x^2 + y^2 + z^2; x + y + z; x - y] == r")
	expect(t, solver, []float64{14, 6, -1}, engine.StatusOK, 1e-12, simple(point{1, 2, 3}, point{2, 3, 1}))
	expect(t, solver, []float64{2, 0, 2}, engine.StatusOK, 1e-7, []root{{point{1, -1, 0}, 2}})
}

func TestRootsThatShareACoordinate(t *testing.T) {
	expect(t, generate(t, conics), []float64{-13, 0, 0, 1, 0, 1, -22, 0, 0, 1, 0, 2}, engine.StatusOK, 1e-13,
		simple(point{2, 3}, point{2, -3}, point{-2, 3}, point{-2, -3}))

	// A whole grid: no unknown separates the roots.
	var grid []root
	for k := range 8 {
		grid = append(grid, root{point{complex(float64(k&1), 0), complex(float64(k&2-1), 0), complex(0, float64(k&4-2))}, 1})
	}
	input := make([]float64, 30)
	input[0], input[3*6] = 1, -1       // x² - x
	input[1+3*3], input[1+3*9] = 1, -1 // y² - 1
	input[2+3*5], input[2+3*9] = 1, 4  // z² + 4
	expect(t, generate(t, "three_quadrics"), input, engine.StatusOK, 1e-13, grid)
}

func TestMultipleRoots(t *testing.T) {
	pair := generate(t, conics)
	for _, c := range []struct {
		input []float64
		want  []root
	}{
		{[]float64{0, 0, 1, -1, 0, 0, 0, 0, -2, 1, 0, 1}, []root{{point{1, 1}, 1}, {point{-1, 1}, 1}, {point{0, 0}, 2}}},
		// A parabola and its circle of curvature.
		{[]float64{0, 0, 1, -1, 0, 0, 0, 0, -1, 1, 0, 1}, []root{{point{0, 0}, 4}}},
		// An ellipse inside a circle.
		{[]float64{-4, 0, 0, 1, 0, 1, -4, 0, 0, 1, 0, 4}, []root{{point{2, 0}, 2}, {point{-2, 0}, 2}}},
		// Two double lines.
		{[]float64{9, -6, 0, 1, 0, 0, 25, 0, 10, 0, 0, 1}, []root{{point{3, -5}, 4}}},
		// A double line that meets a circle in complex points.
		{[]float64{25, -10, 0, 1, 0, 0, -9, 0, 0, 1, 0, 1}, []root{{point{5, 4i}, 2}, {point{5, -4i}, 2}}},
	} {
		expect(t, pair, c.input, engine.StatusOK, 1e-6, c.want)
	}
	single := generate(t, quintic)
	expect(t, single, withRoots(1, 1, 1, -2, -2), engine.StatusOK, 1e-7, []root{{point{1}, 3}, {point{-2}, 2}})
	expect(t, single, withRoots(0.1, 0.1, 0, 0, 7), engine.StatusOK, 1e-7, []root{{point{0.1}, 2}, {point{0}, 2}, {point{7}, 1}})
	expect(t, single, withRoots(3, 3, 3, 3, 3), engine.StatusOK, 1e-6, []root{{point{3}, 5}})
}

func TestMultipleRootsForAllInputs(t *testing.T) {
	random := seeded(t)
	for range 50 {
		a, b := random.NormFloat64(), random.NormFloat64()
		x, y := complex(a, 0), complex(b, 0)
		for equations, want := range map[string][]root{
			"(x - a)^2; y - b*x":                 {{point{x, x * y}, 2}},
			"(x - a)^2; (y - b)^2":               {{point{x, y}, 4}},
			"(x - a)^3 * (x - a - 2)^2; y - b*x": {{point{x, x * y}, 3}, {point{x + 2, (x + 2) * y}, 2}},
			"x^2 * (x - a); y - b":               {{point{0, y}, 2}, {point{x, y}, 1}},
		} {
			expect(t, generate(t, "input a, b\nunknown x, y\nequation ["+equations+"]"), []float64{a, b}, engine.StatusOK, 1e-5, want)
		}
	}
}

func TestCloseRootsStayApartAndKeepTheirKind(t *testing.T) {
	for _, gap := range []complex128{1e-2, 1e-4, 1e-5, 1e-6, 1e-2i, 1e-4i, 1e-5i, 1e-6i} {
		roots := []complex128{1 + gap, 1 - gap, -3, -1 + 2i, -1 - 2i}
		var want []root
		for _, r := range roots {
			want = append(want, root{point{r}, 1})
		}
		expect(t, generate(t, quintic), withRoots(roots...), engine.StatusOK, 1e-8, want)
	}
}

func TestRootsAtInfinity(t *testing.T) {
	pair := generate(t, conics)
	expect(t, pair, []float64{-169, 0, 0, 1, 0, 1, -69, -20, 0, 1, 0, 1}, engine.StatusIncomplete, 1e-13, simple(point{5, 12}, point{5, -12}))
	expect(t, pair, []float64{-1, 0, 0, 1, 0, 1, -4, 0, 0, 1, 0, 1}, engine.StatusIncomplete, 0, nil)
	expect(t, pair, []float64{-1, 0, 0, 1, 0, 1, 3, -4, 0, 1, 0, 1}, engine.StatusIncomplete, 1e-7, []root{{point{1, 0}, 2}})
	expect(t, pair, []float64{-3, 1, 1, 0, 0, 0, 1, 1, -1, 0, 0, 0}, engine.StatusIncomplete, 1e-13, simple(point{1, 2}))
	expect(t, generate(t, quintic), append(withRoots(2, -7), 0, 0, 0), engine.StatusIncomplete, 1e-13, simple(point{2}, point{-7}))
	expect(t, generate(t, "input A(2,2), b(2)\nunknown x(2)\nequation A*x == b"), []float64{1, 2, 3, 6, 1, 1}, engine.StatusIncomplete, 0, nil)
}

// Pairs of lines with small whole coefficients meet in every special way, and their roots are known exactly.
func TestPairsOfLines(t *testing.T) {
	solver, random := generate(t, conics), seeded(t)
	for range 3000 {
		var lines [4]line
		for k := range lines {
			for lines[k][1] == 0 && lines[k][2] == 0 {
				lines[k] = line{float64(random.IntN(5) - 2), float64(random.IntN(5) - 2), float64(random.IntN(5) - 2)}
			}
		}
		var want []root
		status := engine.StatusOK
		for k := range 4 {
			l, m := lines[k/2], lines[2+k%2]
			p, finite := l.meet(m)
			at := slices.IndexFunc(want, func(r root) bool { return slices.Equal(r.point, p) })
			switch {
			case !finite && l[0]*m[1] == l[1]*m[0] && l[0]*m[2] == l[2]*m[0]:
				status = engine.StatusDegenerate
			case !finite:
				status = max(status, engine.StatusIncomplete)
			case at >= 0:
				want[at].multiplicity++
			default:
				want = append(want, root{p, 1})
			}
		}
		input := slices.Concat(lines[0].times(lines[1]), lines[2].times(lines[3]))
		if status != engine.StatusDegenerate {
			expect(t, solver, input, status, 1e-6, want)
		} else if roots, got := solve(t, solver, input, true); got != status || len(roots) > 1 {
			t.Errorf("lines %v share one, and gave %v %v", lines, got, roots)
		}
	}
}

func TestInfinitelyManyRoots(t *testing.T) {
	random := seeded(t)
	for range 100 {
		conic, quadrics := make([]float64, 6), make([]float64, 30)
		for i := range conic {
			conic[i] = random.NormFloat64()
		}
		expect(t, generate(t, conics), slices.Concat(conic, scaled(conic, random.NormFloat64())), engine.StatusDegenerate, 0, nil)
		for i := range quadrics {
			if quadrics[i] = random.NormFloat64(); i%3 == 2 {
				quadrics[i] = quadrics[i-1] - 3*quadrics[i-2]
			}
		}
		expect(t, generate(t, "three_quadrics"), quadrics, engine.StatusDegenerate, 0, nil)
	}
	expect(t, generate(t, "input A(2,2), b(2)\nunknown x(2)\nequation A*x == b"), []float64{1, 2, 3, 6, 1, 2}, engine.StatusDegenerate, 0, nil)
	// Spheres about collinear centres meet in a circle.
	expect(t, generate(t, spheres), []float64{0, 0, 0, 9, 0, 0, -5, 0, 0, 12, 15, 13}, engine.StatusDegenerate, 0, nil)
}

func TestScaledEquationsGiveTheSameRoots(t *testing.T) {
	random := seeded(t)
	for _, problem := range []string{"three_quadrics", "three_cubics"} {
		solver := generate(t, problem)
		input := make([]float64, solver.InputSize())
		for seed := range uint64(20) {
			if err := solver.Sample(1, seed, input, nil); err != nil {
				t.Fatal(err)
			}
			want, _ := solve(t, solver, input, true)
			for equation := range 3 {
				factor := []float64{-1, 1e-9, 1e9, 1e100, 1e-100}[random.IntN(5)]
				for i := equation; i < len(input); i += 3 {
					input[i] *= factor
				}
			}
			expect(t, solver, input, engine.StatusOK, 1e-9, want)
		}
	}
}

func TestUnknownsOfVeryDifferentSize(t *testing.T) {
	pair, random := generate(t, conics), seeded(t)
	for range 200 {
		input := make([]float64, 12)
		for i := range input {
			input[i] = random.NormFloat64()
		}
		want, _ := solve(t, pair, input, true)
		x, y := math.Pow10(random.IntN(41)-20), math.Pow10(random.IntN(41)-20)
		for i := range input {
			input[i] /= []float64{1, x, y, x * x, x * y, y * y}[i%6]
		}
		for _, r := range want {
			r.point[0], r.point[1] = r.point[0]*complex(x, 0), r.point[1]*complex(y, 0)
		}
		expect(t, pair, input, engine.StatusOK, 1e-9, want)
	}
	expect(t, generate(t, quintic), withRoots(1e-12, 1e-6, 1, 1e6, 1e12), engine.StatusOK, 1e-12,
		simple(point{1e-12}, point{1e-6}, point{1}, point{1e6}, point{1e12}))
	// A negligible coefficient must not set the scale.
	expect(t, pair, []float64{-13, 1e-200, 0, 1, 1e-17, 1, -22, 0, 5e-324, 1, 0, 2}, engine.StatusOK, 1e-13,
		simple(point{2, 3}, point{2, -3}, point{-2, 3}, point{-2, -3}))
}

func TestZeroCoordinatesAreExact(t *testing.T) {
	// x·(x + y - 3) and y·(x - y + 1)
	roots, _ := solve(t, generate(t, conics), []float64{0, -3, 0, 1, 1, 0, 0, 0, 1, 0, 1, -1}, true)
	zeros := 0
	for _, r := range roots {
		for _, z := range r.point {
			if z == 0 {
				zeros++
			}
		}
	}
	if len(roots) != 4 || zeros != 4 {
		t.Errorf("got %v, want (0,0), (0,1), (3,0) and (1,2)", roots)
	}
}

func TestNotNumbers(t *testing.T) {
	for _, problem := range []string{conics, "relpose_5pt", "stitching"} {
		solver, options := generate(t, problem), engine.SolveOptions{AllRoots: true}
		size, room := solver.InputSize(), 2*solver.MaxSolutions()*solver.SolutionSize()
		inputs := make([]float64, 3*size)
		if err := solver.Sample(3, 1, inputs, nil); err != nil {
			t.Fatal(err)
		}
		clean := solver.NewResults(3, options)
		if err := solver.SolveBatch(3, inputs, options, clean); err != nil {
			t.Fatal(err)
		}
		for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e300, 5e-324, 0} {
			for i := range size {
				inputs[size+i] = bad
			}
			got := solver.NewResults(3, options)
			if err := solver.SolveBatch(3, inputs, options, got); err != nil {
				t.Fatal(err)
			}
			if status := engine.Status(got.Statuses[1]); status < engine.StatusDegenerate || got.Counts[1] != 0 {
				t.Errorf("%s: inputs of %g gave %v and %d roots", solver.Name(), bad, status, got.Counts[1])
			}
			if !slices.Equal(got.Values[:room], clean.Values[:room]) || !slices.Equal(got.Values[2*room:], clean.Values[2*room:]) {
				t.Errorf("%s: inputs of %g changed the instances beside them", solver.Name(), bad)
			}
		}
	}
}
