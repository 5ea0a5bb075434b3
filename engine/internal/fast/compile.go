package fast

import (
	"slices"

	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
)

// The phases of a program, by what the caller sets before each.
const (
	perInstance   lanes.Phase = iota // the inputs: gives what the eigenvalues are found from
	perEigenvalue                    // an eigenvalue: gives its eigenvector
	perBranch                        // the signs of even roots: gives an estimate of a root
	perStep                          // an estimate: gives the next one by Newton's method
	perCheck                         // an estimate: judges it as it is
	phases
)

// negligible times a value adds nothing to a doubt, unless the value is not finite.
const negligible = 1e-300

// program is a plan compiled for lanes.
type program struct {
	code       *lanes.Program
	single     bool
	basis      int
	hessenberg *hessenberg // on Aberth's route only
	inputs     []lanes.Value
	// doubt is below 1 where every pivot, and the Sturm sequence, looks sound.
	doubt lanes.Value
	// spectrum holds the action matrix on Aberth's route; else a Sturm sequence, then its polynomial.
	spectrum    []lanes.Value
	eigenvalue  lanes.Value
	signs       []lanes.Value
	recoveries  []recovery
	step, check verdict
}

// builder adds the stages of a solve to a graph.
type builder struct {
	*lanes.Graph
	plan   *plan.Plan
	method *plan.Method
	chains *chains
	route  plan.Route
	// single says that only one lane will differ, which favours kernels that work along rows.
	single  bool
	inputs  []lanes.Value
	lowered lowering
	// doubts are each below 1 in magnitude on a sound instance.
	doubts []lanes.Term
}

// newBuilder gives spare methods the route that doubts least, as they get only hard instances.
func newBuilder(p *plan.Plan, method int, single bool) *builder {
	b := &builder{Graph: lanes.NewGraph(), plan: p, method: &p.Methods[method], route: p.Route, single: single, lowered: lowering{}}
	b.chains, b.inputs = findChains(b.method), b.Inputs(perInstance, system.Size(p.Inputs))
	if method > 0 {
		b.route = plan.Aberth
	}
	return b
}

func (b *builder) compile() *program {
	eigenvalue := b.Inputs(perEigenvalue, 1)[0]
	out := &program{single: b.single, basis: b.method.Basis, inputs: b.inputs, eigenvalue: eigenvalue}

	reducibles := b.reduceTemplate()
	if b.route == plan.Aberth {
		out.hessenberg = new(b.hessenberg())
		out.spectrum = b.Stage(slices.Concat(b.actionMatrix(reducibles)...), 0, nil)
	} else {
		polynomial, shift := b.characteristicPolynomial(reducibles)
		out.spectrum = b.Stage(append(b.sturmSequence(polynomial), polynomial...), 0, nil)
		eigenvalue = b.Sum(lanes.Linear(eigenvalue, shift)...)
	}
	out.signs = b.Inputs(perBranch, mostSigns)
	vector := b.eigenvector(reducibles, eigenvalue)
	for _, readings := range b.method.Recoveries {
		out.recoveries = append(out.recoveries, b.recover(readings, reducibles, vector, eigenvalue, out.signs))
	}
	out.step, out.check = b.newtonStep(), b.checkOnly()
	out.doubt = b.Magnitude(b.doubts...)

	kept := slices.Concat(out.spectrum, out.step.results(), out.check.results(), []lanes.Value{out.doubt})
	for _, r := range out.recoveries {
		kept = append(append(kept, r.estimate...), r.imaginary, r.faint)
	}
	out.code = b.Compile(int(phases), kept)
	return out
}

// distrust doubts an instance on which the magnitudes of the ratios add up to limit.
func (b *builder) distrust(ratios []lanes.Term, limit float64) {
	b.doubts = append(b.doubts, lanes.Plus(b.Magnitude(ratios...), b.Constant(1/limit)))
}

// matrix is row-major.
type matrix [][]lanes.Value

func newMatrix(rows, cols int) matrix { return asMatrix(make([]lanes.Value, rows*cols), rows) }

func asMatrix(entries []lanes.Value, rows int) matrix {
	m := make(matrix, rows)
	for i := range m {
		cols := len(entries) / rows
		m[i] = entries[i*cols : (i+1)*cols : (i+1)*cols]
	}
	return m
}

func (m matrix) column(j int) []lanes.Value {
	column := make([]lanes.Value, len(m))
	for i := range m {
		column[i] = m[i][j]
	}
	return column
}

// less returns first - Σ a·c.
func (b *builder) less(first lanes.Value, a, c []lanes.Value) lanes.Value {
	terms := lanes.Linear(first)
	for i := range a {
		terms = append(terms, lanes.Minus(a[i], c[i]))
	}
	return b.Sum(terms...)
}

func (b *builder) scaled(row []lanes.Value, factor lanes.Value) []lanes.Value {
	products := make([]lanes.Value, len(row))
	for j, entry := range row {
		products[j] = b.Mul(entry, factor)
	}
	return products
}

// power splits the exponent in halves, which keeps chains of products short.
func (b *builder) power(x lanes.Value, exponent int) lanes.Value {
	switch {
	case exponent < 0:
		return b.Div(lanes.One, b.power(x, -exponent))
	case exponent == 0:
		return lanes.One
	case exponent == 1:
		return x
	}
	return b.Mul(b.power(x, exponent/2), b.power(x, exponent-exponent/2))
}

func (b *builder) monomial(x []lanes.Value, m system.Monomial) lanes.Value {
	product := lanes.One
	for v, exponent := range m {
		product = b.Mul(product, b.power(x[v], exponent))
	}
	return product
}
