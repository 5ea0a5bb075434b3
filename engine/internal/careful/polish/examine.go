package polish

import (
	"math"
	"slices"

	"rootsmith/engine/internal/numeric"
)

// Kind is what lies at a refined point whose Jacobian is nearly singular.
type Kind int

const (
	// Isolated is a root, simple or multiple.
	Isolated Kind = iota
	// Twinned is a simple root with another close by, near Polisher.Twin.
	Twinned
	// Curve is a point of a curve or a surface of roots.
	Curve
	// Spurious is a point whose residual is small only because roots at infinity are near.
	Spurious
)

const (
	// An unknown whose pivot is below weakPivot is nearly free.
	weakPivot = 1e-5
	// Following the valley, residuals this many times the noise are measured well, and a valley
	// that stays within flatResidual times the noise as far as reach is a curve.
	clearResidual = 1e4
	flatResidual  = 300
	reach         = 0.1
	// Beyond nearby, in scaled unknowns, a flat valley leads to infinity. A vague root there is taken
	// for finite only within remote, and with a relative uncertainty below farError.
	nearby   = 300
	remote   = 1e10
	farError = 0.05
)

// Examine looks along the valley through the refined point: the points that best satisfy the
// equations when the least determined unknown is held at each value. There the equations act as
// one analytic function g of that unknown, which is zero throughout on a curve, and whose zeros
// inside a circle are counted and averaged by contour integrals of g'/g.
func (p *Polisher) Examine() Kind {
	far := numeric.Largest(p.Root.X) > nearby
	if far && p.Vague() {
		// Near infinity a residual falls as a low power of the distance, and leaves a doubt near 1.
		// Rounding moves a simple root in from infinity to about 1/Roundoff.
		if p.doubt > farError || numeric.Largest(p.Root.X) > remote {
			return Spurious
		}
		return Isolated
	}
	// Under a low floor, an equation whose terms all vanish at the root weighs enough to bend the
	// valley. Under a high one, roots that are all tiny look like one.
	floors := [2]float64{p.floor, 1}
	if slices.Contains(p.Root.X, 0) {
		floors = [2]float64{1, p.floor}
	}
	var s surroundings
	for _, p.floor = range floors {
		if s = p.survey(); s.flat || s.clean {
			break
		}
	}
	switch {
	case s.flat && far:
		return Spurious
	case s.flat:
		return Curve
	case s.clean && s.count == 1, !s.clean && s.weak == 1 && !p.Vague(), !s.clean && far:
		return Isolated
	}
	return p.cluster(s)
}

// surroundings is what the valley through a root shows.
type surroundings struct {
	// weak counts the nearly free unknowns, of which held is the least determined.
	weak, held int
	flat       bool
	// count roots lie within offset of the root in the held unknown, with their mean at centre.
	// The count is clean if it came out whole.
	offset, centre complex128
	count          int
	clean          bool
}

func (p *Polisher) survey() (s surroundings) {
	n := p.unknowns
	p.linearize(p.Root.X)
	for s.weak = 1; s.weak < n && p.pivot(n-1-s.weak) < weakPivot; {
		s.weak++
	}
	for k := n - s.weak; k < n; k++ {
		p.linearize(p.Root.X)
		s.held = p.order[k]
		if s.offset, s.flat = p.climb(s.held); s.flat {
			return s
		}
	}
	if p.encircle(&s); !s.clean && s.weak == 1 {
		// A root may lie near the circle.
		s.offset *= 4
		p.encircle(&s)
	}
	return s
}

// bottom moves x to the bottom of the valley without changing one unknown, and returns the residual there.
func (p *Polisher) bottom(x []complex128, held int) float64 {
	p.held[held] = true
	residual := p.descend(x)
	p.held[held] = false
	return residual
}

// climb follows the valley away from the root until the residual is clear of the noise. It leaves
// that point in p.probe, and returns its offset in the held unknown, or that the valley is flat.
func (p *Polisher) climb(held int) (offset complex128, flat bool) {
	const growth = 4
	x := p.Root.X
	limit := reach * max(numeric.Abs(x[held]), 1)
	// An oblique direction meets no other root by design of the instance.
	offset = numeric.Scale(0.8+0.6i, min(1e3*p.Root.Radius[held], 1e-7*p.lengths[held]))
	copy(p.probe, x)
	p.probe[held] += offset
	for range 200 {
		residual := p.bottom(p.probe, held)
		if !(residual < clearResidual*p.noise) {
			break
		}
		if numeric.Abs(offset) >= limit/2 {
			return offset, residual <= flatResidual*p.noise
		}
		factor := min(growth, limit/numeric.Abs(offset))
		offset = numeric.Scale(offset, factor)
		for v := range x {
			p.probe[v] = x[v] + numeric.Scale(p.probe[v]-x[v], factor)
		}
	}
	return offset, false
}

// encircle counts the roots within s.offset, and leaves the mean of the circle's points in p.centre.
func (p *Polisher) encircle(s *surroundings) {
	const points = 4
	x, held, offset := p.Root.X, s.held, s.offset
	var winding, moment complex128
	clear(p.centre)
	for k := range points {
		p.probe[held] = x[held] + offset
		p.bottom(p.probe, held)
		p.linearize(p.probe)
		// Newton's step is -g/g'.
		ratio := -offset / p.step[held]
		if k == 0 && numeric.Abs(ratio-1) < 0.05 {
			s.count, s.clean = 1, true
			return
		}
		winding, moment = winding+ratio/points, moment+ratio*offset/points
		offset *= 1i
		for v, z := range p.probe {
			p.centre[v] += z / points
			p.probe[v] = x[v] + (z-x[v])*1i
		}
	}
	whole := math.Round(real(winding))
	if s.count, s.centre, s.clean = 0, 0, false; whole >= 1 && whole < 1e3 {
		s.count, s.centre, s.clean = int(whole), moment/complex(whole, 0), numeric.Abs(winding-complex(whole, 0)) < 0.02
	}
}

// cluster decides whether the roots inside the circle can be told apart, and else merges them.
func (p *Polisher) cluster(s surroundings) Kind {
	r := &p.Root
	p.centre[s.held] = r.X[s.held] + s.centre
	separate := !(p.bottom(p.centre, s.held) <= max(8*p.rounding, 3*p.noise))
	if separate && !p.Vague() && numeric.Abs(s.centre) > r.Radius[s.held] {
		for v, z := range p.centre {
			p.Twin[v] = 2*z - r.X[v]
		}
		return Twinned
	}
	share := numeric.Abs(s.offset) / p.lengths[s.held]
	for v := range r.X {
		r.Radius[v] = max(numeric.Abs(p.probe[v]-r.X[v]), 1e-9*p.lengths[v])
		if s.weak > 1 {
			r.Radius[v] = max(r.Radius[v], min(share, reach)*p.lengths[v])
		}
	}
	if residual := p.Residual(p.centre); !separate && (residual <= max(r.Residual, exactResidual) || r.Residual == 0) {
		copy(p.probe, r.X)
		before := r.Residual
		copy(r.X, p.centre)
		r.Residual = residual
		if p.snap(1); r.Residual > max(before, exactResidual) {
			copy(r.X, p.probe)
			r.Residual = before
		}
	}
	// Each further direction in which the Jacobian vanishes adds at least one root.
	if !s.clean {
		s.count = 2
	}
	r.Multiplicity, r.AtLeast = s.count+s.weak-1, s.weak > 1 || !s.clean
	return Isolated
}
