package careful_test

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine"
	"rootsmith/problems"
)

const conics = `input c(6), d(6)
unknown x, y
equation [c, d]' * [1; x; y; x^2; x*y; y^2]`

var generated = map[string]*engine.Solver{}

// generate returns the solver for a problem's text or name, with options as key=value.
func generate(t testing.TB, problem string, settings ...string) *engine.Solver {
	t.Helper()
	key := problem + strings.Join(settings, " ")
	if generated[key] != nil {
		return generated[key]
	}
	if text, ok := problems.Text(problem); ok {
		problem = text
	}
	options := engine.DefaultOptions()
	// A short search keeps the tests quick, and gives the ladder no better a template than users get.
	for _, setting := range append([]string{"effort=0.1"}, settings...) {
		if err := options.Set(setting); err != nil {
			t.Fatal(err)
		}
	}
	solver, err := engine.Generate(context.Background(), problem, options)
	if err != nil {
		t.Fatal(err)
	}
	generated[key] = solver
	return solver
}

// point is the unknowns of a root.
type point []complex128

type root struct {
	point
	multiplicity int
}

func simple(points ...point) (roots []root) {
	for _, p := range points {
		roots = append(roots, root{p, 1})
	}
	return roots
}

func (p point) real() bool {
	return !slices.ContainsFunc(p, func(z complex128) bool { return imag(z) != 0 })
}

// near compares each unknown relative to its own size, or to that of the point where it is zero.
func (p point) near(want point, tolerance float64) bool {
	largest := 0.0
	for _, z := range want {
		largest = max(largest, cmplx.Abs(z))
	}
	if largest == 0 {
		largest = 1
	}
	for v, z := range want {
		size := cmplx.Abs(z)
		if size == 0 {
			size = largest
		}
		if !(cmplx.Abs(p[v]-z) <= tolerance*size) {
			return false
		}
	}
	return true
}

// solve returns whole solutions, having checked that each has a small residual.
func solve(t testing.TB, solver *engine.Solver, input []float64, all bool) ([]root, engine.Status) {
	t.Helper()
	solutions, status, err := solver.Solve(input, engine.SolveOptions{AllRoots: all})
	if err != nil {
		t.Fatal(err)
	}
	var roots []root
	for _, s := range solutions {
		p := make(point, solver.SolutionSize())
		for k := range p {
			if p[k] = complex(s.Values[k], 0); all {
				p[k] = complex(s.Values[2*k], s.Values[2*k+1])
			}
		}
		if !(s.Residual < 1e-8) {
			t.Errorf("inputs %v: the root %v has the residual %g", input, p, s.Residual)
		}
		roots = append(roots, root{p, s.Multiplicity})
	}
	return roots, status
}

// expect requires exactly these roots when all are asked for, and exactly the real ones otherwise.
func expect(t *testing.T, solver *engine.Solver, input []float64, status engine.Status, tolerance float64, want []root) {
	t.Helper()
	for _, all := range []bool{true, false} {
		if !all {
			want = slices.DeleteFunc(slices.Clone(want), func(r root) bool { return !r.real() })
		}
		got, gotStatus := solve(t, solver, input, all)
		left := slices.Clone(got)
		for _, w := range want {
			if at := slices.IndexFunc(left, func(g root) bool { return g.near(w.point, tolerance) && g.multiplicity == w.multiplicity }); at >= 0 {
				left = slices.Delete(left, at, at+1)
			}
		}
		if gotStatus != status || len(got) != len(want) || len(left) > 0 {
			t.Errorf("inputs %v, all roots %v:\n got %v %v\nwant %v %v", input, all, gotStatus, got, status, want)
		}
	}
}

func seeded(t testing.TB) *rand.Rand {
	var seed uint64
	for _, c := range t.Name() {
		seed = 31*seed + uint64(c)
	}
	return rand.New(rand.NewPCG(seed, 1))
}

// line is a + b·x + c·y.
type line [3]float64

func (l line) times(m line) []float64 {
	return []float64{l[0] * m[0], l[0]*m[1] + l[1]*m[0], l[0]*m[2] + l[2]*m[0], l[1] * m[1], l[1]*m[2] + l[2]*m[1], l[2] * m[2]}
}

func (l line) meet(m line) (p point, finite bool) {
	det := l[1]*m[2] - l[2]*m[1]
	return point{complex((l[2]*m[0]-l[0]*m[2])/det, 0), complex((l[0]*m[1]-l[1]*m[0])/det, 0)}, det != 0
}

// withRoots returns the coefficients of Π (x - root), lowest power first.
func withRoots(roots ...complex128) (coefficients []float64) {
	product := []complex128{1}
	for _, r := range roots {
		product = slices.Insert(product, 0, 0)
		for k := range len(product) - 1 {
			product[k] -= r * product[k+1]
		}
	}
	for _, c := range product {
		coefficients = append(coefficients, real(c))
	}
	return coefficients
}

func scaled(x []float64, factor float64) []float64 {
	x = slices.Clone(x)
	for i := range x {
		x[i] *= factor
	}
	return x
}

// angleBetween returns the distance between two arrays at unit norm, up to sign.
func angleBetween(got point, want []complex128) float64 {
	var gg, ww, gw float64
	for k, w := range want {
		gg, ww, gw = gg+real(got[k])*real(got[k]), ww+real(w)*real(w), gw+real(got[k])*real(w)
	}
	squares := 0.0
	for k, w := range want {
		miss := real(got[k])/math.Sqrt(gg) - real(w)/math.Copysign(math.Sqrt(ww), gw)
		squares += miss * miss
	}
	return math.Sqrt(squares)
}
