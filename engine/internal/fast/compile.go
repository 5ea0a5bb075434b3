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
	eigenvalue  []lanes.Value // one number, or two when complex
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
	single bool
	inputs []lanes.Value
	// all says that complex roots are wanted too.
	all       bool
	lowered   lowering
	monomials map[extension]lanes.Value
	// doubts are each below 1 in magnitude on a sound instance.
	doubts []lanes.Term
}

// newBuilder takes Aberth's route for complex roots, and for spare methods: it doubts least, and
// they get only hard instances.
func newBuilder(p *plan.Plan, method int, single, all bool) *builder {
	b := &builder{
		Graph: lanes.NewGraph(), plan: p, method: &p.Methods[method], route: p.Route, single: single, all: all,
		lowered: lowering{}, monomials: map[extension]lanes.Value{},
	}
	b.chains, b.inputs = findChains(b.method), b.Inputs(perInstance, system.Size(p.Inputs))
	if method > 0 || all {
		b.route = plan.Aberth
	}
	return b
}

func (b *builder) compile() *program {
	eigenvalue := b.rootInputs(perEigenvalue, 1)[0]
	out := &program{single: b.single, basis: b.method.Basis, inputs: b.inputs, eigenvalue: b.numbers([]lanes.Value{eigenvalue})}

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
	b.distrustCancellation()
	out.doubt = b.Magnitude(b.doubts...)

	kept := slices.Concat(out.spectrum, out.step.results(), out.check.results(), []lanes.Value{out.doubt})
	for _, r := range out.recoveries {
		kept = append(append(kept, r.estimate...), r.imaginary, r.faint)
	}
	out.code = b.Compile(int(phases), kept)
	return out
}

// rootInputs returns n inputs, which are complex where all roots are wanted.
func (b *builder) rootInputs(phase lanes.Phase, n int) []lanes.Value {
	values := b.Inputs(phase, n)
	if b.all {
		for i, imaginary := range b.Inputs(phase, n) {
			values[i] = b.Complex(values[i], imaginary)
		}
	}
	return values
}

// numbers lays values out as the caller gets them: in two parts each where all roots are wanted.
func (b *builder) numbers(values []lanes.Value) (numbers []lanes.Value) {
	if !b.all {
		return values
	}
	for _, v := range values {
		re, im := b.Parts(v)
		numbers = append(numbers, re, im)
	}
	return numbers
}

// distrust doubts an instance on which the magnitudes of the ratios add up to limit.
func (b *builder) distrust(ratios []lanes.Term, limit float64) {
	b.doubts = append(b.doubts, lanes.Plus(b.Magnitude(ratios...), b.Constant(1/limit)))
}
