package emit_test

import (
	"math"
	"sync"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/plan"
	"rootsmith/problems"
)

// example is a solver, and the instances on which emitted code must agree with the library.
type example struct {
	// name is that of a built-in problem where there is no text.
	name, text string
	settings   []string
	// large has the example emitted as a large one is: its sums are tables, and in C++ its
	// workspace is the caller's.
	large bool
	// redundant says that the example is there for its false eigenvectors.
	redundant bool
	// special instances come before the sampled ones. All their roots are real, and are given.
	special []special

	solver    *engine.Solver
	instances [][]float64
}

type special struct {
	input []float64
	real  [][]float64
}

const conics = `
	input c(6), d(6)
	unknown x, y
	m = [1; x; y; x^2; x*y; y^2];
	equation c' * m
	equation d' * m`

const evenQuartic = `
	input a(2,2), b(2)
	unknown x(2)
	output square
	equation x.^3 + (a + a') * x + b .* x .* [x(2); x(1)].^2
	square = x' * x;`

var examples = []*example{
	{name: "relpose_5pt"},
	{name: "relpose_6pt_focal"},
	{name: "conics", text: conics, special: []special{
		{ // roots that share each coordinate
			[]float64{-13, 0, 0, 1, 0, 1, -22, 0, 0, 1, 0, 2},
			[][]float64{{2, 3}, {2, -3}, {-2, 3}, {-2, -3}},
		},
		{ // a double root at zero
			[]float64{0, 0, 1, -1, 0, 0, 0, 0, -2, 1, 0, 1},
			[][]float64{{1, 1}, {-1, 1}, {0, 0}},
		},
		{ // two roots at infinity
			[]float64{-169, 0, 0, 1, 0, 1, -69, -20, 0, 1, 0, 1},
			[][]float64{{5, 12}, {5, -12}},
		},
		{ // equations of very different size
			[]float64{-13e-9, 0, 0, 1e-9, 0, 1e-9, -6e9, 0, 0, 0, 1e9, 0},
			[][]float64{{2, 3}, {3, 2}, {-2, -3}, {-3, -2}},
		},
		{input: []float64{-1, 0, 0, 1, 0, 1, -1, 0, 0, 1, 0, 1}}, // the same conic twice
		{input: make([]float64, 12)},
		{input: []float64{1e308, 1e308, 0, 1e308, 0, 1e308, 5e-324, 0, 0, 0, 0, 0}},
		{input: []float64{math.NaN(), 0, 0, 1, 0, 1, -6, 0, 0, 0, 1, 0}},
		{input: []float64{-13, 0, 0, 1, 0, 1, -6, 0, 0, 0, math.Inf(1), 0}},
	}},
	{name: "sign_pairs", text: evenQuartic, large: true},
	{name: "one_per_orbit", text: evenQuartic, settings: []string{"one_per_orbit=true"}},
	{name: "threefold", text: `
		input a, b, c
		unknown x, y
		equation x^3 + a*x*y + b
		equation y^3 + c*x*y + 1`},
	{name: "saturated", text: `
		input a, b
		unknown x, y
		equation x*(x + y - a)
		equation x*(y^2 - b)
		saturate x`,
		special: []special{{[]float64{2, 4}, [][]float64{{4, -2}}}}},
	{name: "blocks", large: true, text: `
		input A(3,3), b(3), s
		unknown u(2)
		output point(3), ratio
		plane = null([b'; 2*b']);
		point = A \ b + plane * u;
		equation point' * point == 40 * sqrt(1 + abs(s)) + exp(sin(s)) + log(2 + cos(s))
		equation u(1) / (3 + s^2) == u(2) + 1 / u(1)
		ratio = point(1) / u(1);`},
	{name: "imaginary", text: `
		input complex z(3)
		input r
		unknown x, y
		output along(3)
		along = null(z.') * [x; y];
		equation x^2 + 1i*y^2 == z(1) * x + r
		equation x*y + z(2)*y == z(3)`},
	{name: "three_quadrics", settings: []string{"objective=size"}, redundant: true},
	{name: "double_root", text: "input a, b; unknown x, y; equation (x - a)^2; equation y == b*x",
		special: []special{{[]float64{3, 2}, [][]float64{{3, 6}}}, {input: []float64{1e200, 1}}}}, // a^2 overflows
	{name: "keywords", text: `
		input lambda, int, roots, _hidden, np, until(2,1,2)
		unknown class, I, errno
		output M_PI(2,1,2), nargin
		equation class == lambda + int
		equation I == roots * class + _hidden
		equation errno * np == I
		M_PI = until * errno;
		nargin = 1;`},
}

const sampledInstances = 5

var generateOnce sync.Once

// generatedExamples returns the examples with their solvers and instances.
func generatedExamples(t *testing.T) []*example {
	t.Helper()
	generateOnce.Do(func() {
		for _, e := range examples {
			e.generate(t)
		}
	})
	if examples[len(examples)-1].solver == nil {
		t.Fatal("the examples could not be generated")
	}
	return examples
}

func (e *example) generate(t *testing.T) {
	t.Helper()
	if e.text == "" {
		e.text, _ = problems.Text(e.name)
	}
	options := engine.DefaultOptions()
	for _, setting := range append(e.settings, "name="+e.name, "effort=0.1") {
		if err := options.Set(setting); err != nil {
			t.Fatal(err)
		}
	}
	solver, err := engine.Generate(t.Context(), e.text, options)
	if err != nil {
		t.Fatalf("%s: %v", e.name, err)
	}
	if p, _ := plan.Decode(solver.Bytes()); e.redundant && !p.Methods[0].Redundant {
		t.Errorf("%s no longer has a redundant basis: choose another example", e.name)
	}
	for _, s := range e.special {
		e.instances = append(e.instances, s.input)
	}
	for seed := range uint64(sampledInstances) {
		input := make([]float64, solver.InputSize())
		if err := solver.Sample(1, seed+1, input, nil); err != nil {
			t.Fatal(err)
		}
		e.instances = append(e.instances, input)
	}
	e.solver = solver
}
