package fast

import (
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/lanes"
	"rootsmith/kernels"
)

// runner is a program with its memory, and the places of its values there.
type runner struct {
	machine             *lanes.Machine
	single, onePerOrbit bool
	inputs, signs       []*kernels.Vec
	doubt               *kernels.Vec
	eigenvalue          []*kernels.Vec
	spectrum            []kernels.Vec
	aberth              *aberth     // nil on the Sturm routes
	wanted              kernels.Vec // how many eigenvalues are to be turned into roots
	harmless            kernels.Vec // an error in the eigenvalues that is known to hide no real one
	searches            []kernels.Search
	imaginary           []kernels.Vec // beside each search's root
	recoveries          []recoveryPlaces
	step, check         verdictPlaces
	verdict             *verdictPlaces
	found               found
}

type recoveryPlaces struct {
	branches         int
	estimate         []*kernels.Vec
	imaginary, faint *kernels.Vec
}

type verdictPlaces struct {
	phase                        lanes.Phase
	steps                        int
	tolerance                    float64
	from, solution               []*kernels.Vec
	residual, move, drift, doubt *kernels.Vec
}

func (s *Solver) newRunner(p *program) *runner {
	m, n := p.code.NewMachine(), p.basis
	locate := func(v *verdict, phase lanes.Phase, steps int, tolerance float64) verdictPlaces {
		return verdictPlaces{phase, steps, tolerance, m.All(v.from), m.All(v.solution), m.At(v.residual), m.At(v.move), m.At(v.drift), m.At(v.doubt)}
	}
	r := &runner{
		machine: m, single: p.single, onePerOrbit: s.onePerOrbit, inputs: m.All(p.inputs), signs: m.All(p.signs),
		doubt: m.At(p.doubt), eigenvalue: m.All(p.eigenvalue), spectrum: m.Span(p.spectrum),
		searches: kernels.Aligned[kernels.Search](n), imaginary: make([]kernels.Vec, n),
		step: locate(&p.step, perStep, mostSteps, accurate), check: locate(&p.check, perCheck, 1, fair),
		found: found{complex: len(p.eigenvalue) == 2, room: s.room, size: len(p.step.solution), unknowns: len(p.step.from), keys: make([]int, kernels.Lanes*s.room)},
	}
	for _, recovery := range p.recoveries {
		r.recoveries = append(r.recoveries, recoveryPlaces{recovery.branches, m.All(recovery.estimate), m.At(recovery.imaginary), m.At(recovery.faint)})
	}
	if p.hessenberg != nil {
		r.aberth = newAberth(*p.hessenberg)
	}
	for pass := range r.searches {
		for lane := range kernels.Lanes {
			r.searches[pass].Index[lane] = float64(pass)
			if p.single {
				r.searches[pass].Index[lane] = float64(pass*kernels.Lanes + lane)
			}
		}
	}
	return r
}

func (r *runner) solve(inputs []float64, polish bool, out answer.Roots, counts []int32) {
	r.verdict = &r.check
	if polish {
		r.verdict = &r.step
	}
	r.load(inputs, len(counts))
	r.machine.Run(perInstance)
	r.found.start(out)
	for i := range r.findEigenvalues() {
		r.finishPass(i)
	}
	r.found.finish(counts)
}

func (r *runner) instance(lane int) int {
	if r.single {
		return 0
	}
	return lane
}

// load fills spare lanes with the last instance, so that they hold ordinary numbers.
func (r *runner) load(inputs []float64, instances int) {
	r.machine.Active = instances
	if r.single {
		for i, place := range r.inputs {
			place.Fill(inputs[i])
		}
		return
	}
	size := len(r.inputs)
	for lane := range kernels.Lanes {
		instance := inputs[min(lane, instances-1)*size:][:size]
		for i, place := range r.inputs {
			place[lane] = instance[i]
		}
	}
}

// findEigenvalues puts the wanted eigenvalues in the searches, and returns the passes that they take.
// Doubted and spare lanes get none.
func (r *runner) findEigenvalues() (passes int) {
	r.wanted = r.spectrum[0]
	for lane := range r.wanted {
		switch instance := r.instance(lane); {
		case instance != lane:
			r.wanted[lane], r.harmless[lane] = r.wanted[instance], r.harmless[instance]
		case !(r.doubt[lane] < 1) || lane >= r.machine.Active:
			r.wanted[lane] = Doubted
		case r.aberth != nil:
			r.wanted[lane] = float64(r.placeEigenvalues(lane))
		}
		if !(r.wanted[lane] >= 0) {
			r.found.doubted[r.instance(lane)], r.wanted[lane] = true, 0
		}
		if r.instance(lane) == lane && r.wanted[lane] > 0 {
			r.found.expect(lane, int(r.wanted[lane]))
		}
		passes = max(passes, int(r.wanted[lane]))
	}
	if r.single {
		passes = (passes + kernels.Lanes - 1) / kernels.Lanes
	}
	if r.aberth == nil {
		sturm := len(r.spectrum) - len(r.searches)
		r.spectrum[0] = r.wanted
		kernels.RealRoots(r.spectrum[:sturm], r.spectrum[sturm:], r.searches[:passes])
	}
	return passes
}

func (r *runner) placeEigenvalues(lane int) (count int) {
	eigenvalues, harmless, ok := r.aberth.eigenvalues(r.spectrum, lane, r.found.complex)
	if !ok {
		return Doubted
	}
	r.harmless[lane] = harmless
	for i, eigenvalue := range eigenvalues {
		pass := i
		if r.single {
			pass, lane = i/kernels.Lanes, i%kernels.Lanes
		}
		r.searches[pass].Root[lane], r.imaginary[pass][lane] = real(eigenvalue), imag(eigenvalue)
	}
	return len(eigenvalues)
}
