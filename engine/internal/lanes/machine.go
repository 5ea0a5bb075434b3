package lanes

import "rootsmith/kernels"

// Program is a compiled graph. It is immutable; a Machine holds its memory.
type Program struct {
	phases    [][]segment
	slots     []int32 // by Value
	size      int
	constants map[int]float64
	scratch   int
}

// segment is straight-line code, then a stage unless that is nil.
type segment struct {
	code       kernels.Program
	stage      StageFunc
	first, end int
}

// Machine runs a program.
type Machine struct {
	program *Program
	slots   []kernels.Vec
	// Active says how many lanes differ. Stages that go lane by lane copy the last of them on.
	Active int
	// Scratch is for stages. It is aligned, and holds nothing between them.
	Scratch []float64
}

// NewMachine returns the memory to run the program in.
func (p *Program) NewMachine() *Machine {
	m := &Machine{p, kernels.Aligned[kernels.Vec](p.size), kernels.Lanes, kernels.Aligned[float64](p.scratch)}
	for slot, x := range p.constants {
		m.slots[slot] = kernels.Splat(x)
	}
	return m
}

// At returns where a kept value or an input lives. A kept value lasts until its phase or an earlier
// one is run again.
func (m *Machine) At(v Value) *kernels.Vec { return &m.slots[m.program.slots[v]] }

// All returns At for each value.
func (m *Machine) All(values []Value) []*kernels.Vec {
	places := make([]*kernels.Vec, len(values))
	for i, v := range values {
		places[i] = m.At(v)
	}
	return places
}

// Span returns consecutive kept results of one stage.
func (m *Machine) Span(results []Value) []kernels.Vec {
	return m.slots[m.program.slots[results[0]]:][:len(results)]
}

// Run computes the values of a phase.
func (m *Machine) Run(phase Phase) {
	segments := m.program.phases[phase]
	for i := range segments {
		s := &segments[i]
		s.code.Run(m.slots)
		if s.stage != nil {
			s.stage(m.slots[s.first:s.end], m)
		}
	}
}
