package polish

import (
	"math"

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
	r, n := &p.Root, p.unknowns
	distance := numeric.Largest(r.X)
	if distance > nearby && p.Vague() {
		// Near infinity a residual falls as a low power of the distance, and leaves a doubt near 1.
		// Rounding moves a simple root in from infinity to about 1/Roundoff.
		if p.doubt > farError || distance > remote {
			return Spurious
		}
		return Isolated
	}
	// The least determined unknown goes last, so that its valley is the one that stays measured.
	weak, offset, held := 1, complex128(0), 0
	p.linearize(r.X)
	for weak < n && p.pivot(n-1-weak) < weakPivot {
		weak++
	}
	for k := n - weak; k < n; k++ {
		p.linearize(r.X)
		held = p.order[k]
		var flat bool
		if offset, flat = p.climb(held); flat && distance > nearby {
			return Spurious
		} else if flat {
			return Curve
		}
	}
	for range 2 {
		count, centre, clean := p.encircle(held, offset)
		switch {
		case clean && count == 1:
			return Isolated
		case clean || weak > 1 && distance <= nearby:
			return p.cluster(held, offset, centre, max(count, 2), weak)
		}
		// A root lies near the circle.
		offset *= 4
	}
	if p.Vague() {
		return Spurious
	}
	return Isolated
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

// encircle counts the roots within offset of the root in the held unknown, and returns their mean
// offset. It leaves the mean of the circle's points in p.centre. The count is clean if it came out whole.
func (p *Polisher) encircle(held int, offset complex128) (count int, centre complex128, clean bool) {
	const points = 4
	x := p.Root.X
	var winding, moment complex128
	clear(p.centre)
	for k := range points {
		p.probe[held] = x[held] + offset
		p.bottom(p.probe, held)
		p.linearize(p.probe)
		// Newton's step is -g/g'.
		ratio := -offset / p.step[held]
		if k == 0 && numeric.Abs(ratio-1) < 0.05 {
			return 1, 0, true
		}
		winding, moment = winding+ratio/points, moment+ratio*offset/points
		offset *= 1i
		for v, z := range p.probe {
			p.centre[v] += z / points
			p.probe[v] = x[v] + (z-x[v])*1i
		}
	}
	whole := math.Round(real(winding))
	if !(whole >= 1 && whole < 1e3) {
		return 0, 0, false
	}
	return int(whole), moment / complex(whole, 0), numeric.Abs(winding-complex(whole, 0)) < 0.15
}

// cluster decides whether count roots about a centre can be told apart, and else merges them.
func (p *Polisher) cluster(held int, offset, centre complex128, count, weak int) Kind {
	r := &p.Root
	p.centre[held] = r.X[held] + centre
	separate := !(p.bottom(p.centre, held) <= max(8*p.rounding, 3*p.noise))
	if separate && !p.Vague() && numeric.Abs(centre) > r.Radius[held] {
		for v, z := range p.centre {
			p.Twin[v] = 2*z - r.X[v]
		}
		return Twinned
	}
	share := numeric.Abs(offset) / p.lengths[held]
	for v := range r.X {
		r.Radius[v] = max(numeric.Abs(p.probe[v]-r.X[v]), 1e-9*p.lengths[v])
		if weak > 1 {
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
	r.Multiplicity, r.AtLeast = count+weak-1, weak > 1
	return Isolated
}
