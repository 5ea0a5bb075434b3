package fast

import (
	"slices"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/tape"
)

// Prefix is a solve that stops after the stage it names.
type Prefix struct {
	Stage string
	Run   func(inputs []float64)
}

// Prefixes returns ever longer parts of a solve of so many instances, whose times differ by a stage.
func Prefixes(p *plan.Plan, instances int) (prefixes []Prefix) {
	work, counts := New(p, p.Distinct).NewWork(), make([]int32, instances)
	r := work.group
	if instances == 1 {
		r = work.singles[0]
	}
	add := func(stage string, run func()) {
		prefixes = append(prefixes, Prefix{stage, func(inputs []float64) {
			r.load(inputs, instances)
			run()
		}})
	}
	addPart := func(stage string, wanted func(*builder) []lanes.Value) {
		b := newBuilder(p, 0, instances == 1, false)
		m := b.Compile(1, wanted(b)).NewMachine()
		part := runner{machine: m, single: b.single, inputs: m.All(b.inputs)}
		prefixes = append(prefixes, Prefix{stage, func(inputs []float64) {
			part.load(inputs, instances)
			m.Run(perInstance)
		}})
	}
	addPart("inputs and null space", func(b *builder) (results []lanes.Value) {
		for i := range p.Tape.Blocks {
			if p.Tape.Blocks[i].Kind == tape.Null {
				results = append(results, b.block(&p.Tape.Blocks[i])...)
			}
		}
		return results
	})
	addPart("coefficients", func(b *builder) (coefficients []lanes.Value) {
		for _, entry := range slices.Concat(b.method.Rows...) {
			coefficients = append(coefficients, b.known(entry.Coefficient))
		}
		return coefficients
	})
	addPart("Schur complement and RREF", func(b *builder) []lanes.Value {
		return append(slices.Concat(b.reduceTemplate()...), b.Magnitude(b.doubts...))
	})
	addPart("characteristic polynomial", func(b *builder) []lanes.Value {
		polynomial, _ := b.characteristicPolynomial(b.reduceTemplate())
		return append(polynomial, b.Magnitude(b.doubts...))
	})
	if p.Route == plan.Aberth {
		prefixes = prefixes[:len(prefixes)-1] // it expands the polynomial by itself
	}
	out := answer.Roots{Values: make([]float64, instances*p.Distinct*r.found.size)}
	isolate := func() (passes int) {
		r.found.start(out)
		r.machine.Run(perInstance)
		return r.findEigenvalues()
	}
	add("real eigenvalues", func() { isolate() })
	add("eigenvectors", func() {
		for i := range isolate() {
			*r.eigenvalue[0] = r.searches[i].Root
			r.machine.Run(perEigenvalue)
		}
	})
	return append(prefixes, Prefix{"polish and outputs", func(inputs []float64) { r.solve(inputs, true, out, counts) }})
}
