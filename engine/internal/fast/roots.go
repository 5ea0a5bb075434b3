package fast

import (
	"math/bits"

	"rootsmith/kernels"
)

const (
	mostSteps = 7
	// A root is accepted after a Newton step below settled, with a residual below accurate.
	settled  = 1e-6
	accurate = 1e-12
	// fair is the residual that will do when polish is off.
	fair = 1e-6
	// An eigenvalue that polishing moves this far shows a rough eigenproblem.
	rough = 1e-6
	// An estimate further than this from its root shows an eigenproblem too poor to trust.
	astray = 0.3
)

// laneSet has a bit for each lane.
type laneSet uint8

func (s laneSet) first() int { return bits.TrailingZeros8(uint8(s)) & (kernels.Lanes - 1) }

var ones = kernels.Splat(1)

// below returns the lanes in which a < b, so never those with a NaN.
func below(a, b *kernels.Vec) (s laneSet) {
	for lane := kernels.Lanes - 1; lane >= 0; lane-- {
		var bit laneSet
		if a[lane] < b[lane] {
			bit = 1
		}
		s = s<<1 | bit
	}
	return s
}

// finishPass turns an eigenvalue in each lane into its roots. Where the first recovery cannot
// be read, one of the others must serve.
func (r *runner) finishPass(pass int) {
	search := &r.searches[pass]
	if *r.eigenvalue[0] = search.Root; r.found.complex {
		*r.eigenvalue[1] = r.imaginary[pass]
	}
	r.machine.Run(perEigenvalue)
	live := below(&search.Index, &r.wanted)
	general := live & below(r.recoveries[0].faint, &ones)
	failed := r.takeBranches(&r.recoveries[0], general, &search.Index)
	special := live &^ general
	for i := 1; i < len(r.recoveries) && special != 0; i++ {
		if readable := special & below(r.recoveries[i].faint, &ones); readable != 0 {
			special &^= readable &^ r.takeBranches(&r.recoveries[i], readable, &search.Index)
		}
	}
	for rest := failed | special; rest != 0; rest &= rest - 1 {
		r.found.doubted[r.instance(rest.first())] = true
	}
}

// takeBranches returns the lanes in which a real branch led to no root.
func (r *runner) takeBranches(recovery *recoveryPlaces, wanted laneSet, index *kernels.Vec) (failed laneSet) {
	for branch := range recovery.branches {
		for i := 0; 1<<i < recovery.branches; i++ {
			*r.signs[i] = kernels.Splat(float64(1 - branch>>i&1*2))
		}
		r.machine.Run(perBranch)
		pending := wanted & below(recovery.imaginary, &ones)
		good := r.polish(recovery.estimate, pending, index, branch)
		failed |= pending &^ good
		if r.onePerOrbit {
			wanted &^= good
		}
	}
	return failed
}

// polish keeps a root as soon as it is good, so that it does not depend on how many steps its
// neighbours take.
func (r *runner) polish(estimate []*kernels.Vec, pending laneSet, index *kernels.Vec, branch int) (accepted laneSet) {
	v := r.verdict
	for step := 0; step < v.steps && pending != 0; step++ {
		for i, place := range v.from {
			*place = *estimate[i]
		}
		r.machine.Run(v.phase)
		estimate = v.solution
		for rest := pending; rest != 0; rest &= rest - 1 {
			lane := rest.first()
			if v.move[lane] < settled && v.residual[lane] < v.tolerance && v.doubt[lane] < 1 {
				key := int(index[lane])<<mostSigns | branch
				r.found.add(r.instance(lane), key, v, lane)
				if r.found.complex && r.eigenvalue[1][lane] != 0 {
					conjugate(r.found.add(r.instance(lane), key+1, v, lane))
				}
				accepted |= 1 << lane
			} else if v.move[lane] < astray {
				if v.drift[lane] > max(rough, r.harmless[lane]) {
					r.found.rough[r.instance(lane)] = true
				}
				continue
			}
			pending &^= 1 << lane
		}
	}
	return accepted
}
