package careful

import (
	"math/cmplx"

	"rootsmith/engine/internal/careful/polish"
	"rootsmith/engine/internal/numeric"
)

// member is a root in a pool.
type member struct {
	polish.Root
	// orbit is the first member that a symmetry relates to this one.
	orbit int
	// arrivals counts the paths that ended here.
	arrivals int
}

// pool holds the distinct roots found so far of one instance.
type pool struct {
	solver             *Solver
	equations, nonzero *polish.Polynomials
	polisher           *polish.Polisher
	// sharpener is nil unless the instance is the given one.
	sharpener *sharpener
	members   []member
	// flats counts the points found on a valley that is flat to rounding. blurred says that a root
	// was as vague as those, and yet is simple in twice the precision.
	flats   int
	blurred bool
	image   polish.Root
}

// What offer returns in place of a member's number.
const (
	missed   = -1 // no root was reached
	excluded = -2 // a root of the equations was reached that is not isolated or not wanted
)

const (
	// imageResidual is a residual that rounding alone may give to the image of a root.
	imageResidual = 1e-13
	// Below nearResidual, a point that did not converge may lack only precision.
	nearResidual    = 1e-6
	convincingFlats = 2
)

func newPool(s *Solver) *pool {
	p := &pool{
		solver: s, equations: polish.NewPolynomials(s.equations), nonzero: polish.NewPolynomials(s.nonzero),
		members: make([]member, MaxSolutions(s.plan)), image: polish.NewRoot(s.unknowns),
	}
	p.polisher = polish.NewPolisher(p.equations)
	for i := range p.members {
		p.members[i].Root = polish.NewRoot(s.unknowns)
	}
	return p
}

func (p *pool) reset() { p.members, p.flats, p.blurred = p.members[:0], 0, false }

// curve reports whether the instance has a curve of roots.
func (p *pool) curve() bool { return p.flats > 0 && !p.blurred }

// total counts the roots with multiplicity.
func (p *pool) total() (total int) {
	for i := range p.members {
		total += p.members[i].Multiplicity
	}
	return total
}

// complete reports whether the pool holds all the roots that an instance can have.
func (p *pool) complete() bool {
	return len(p.members) == cap(p.members) || p.total() >= p.solver.plan.Roots
}

// offer refines a guess, adds the root that it reaches, and returns that member's number.
func (p *pool) offer(guess []complex128, patience int) int {
	at, twinned := p.admit(guess, patience)
	if twinned {
		p.admit(p.polisher.Twin, patience)
	}
	return at
}

func (p *pool) admit(guess []complex128, patience int) (at int, twinned bool) {
	polisher, root := p.polisher, &p.polisher.Root
	if !polisher.Refine(guess, patience) {
		if p.blurred && root.Residual < nearResidual && p.sharpener.sharpen(polisher, false) {
			return p.add(root), false
		}
		return missed, false
	}
	if polisher.Firm() {
		return p.add(root), false
	}
	if at := p.find(root.X, nil); at >= 0 && p.members[at].Multiplicity > 1 {
		return at, false
	}
	// On a degenerate instance nearly every singular point is on the curve, and looking is dear.
	if p.curve() && p.flats >= convincingFlats && polisher.Vague() {
		return excluded, false
	}
	kind := polisher.Examine()
	twinned = kind == polish.Twinned
	simple := (kind == polish.Isolated || twinned) && root.Multiplicity == 1 && !polisher.Vague()
	switch sharp := p.sharpener.sharpen(polisher, simple); {
	case sharp:
		p.blurred = p.blurred || polisher.Vague()
	case kind == polish.Spurious:
		return missed, false
	case kind == polish.Curve:
		// A saturated curve may be multiple, and its points are then known to few digits.
		if !p.nonzero.AnyVanishes(root.X, nil, 1e-3) {
			p.flats++
		}
		return excluded, false
	}
	return p.add(root), twinned
}

// add takes a root with its conjugate and their images under the symmetries.
func (p *pool) add(root *polish.Root) int {
	first := len(p.members)
	at := p.addOrbit(root)
	if at == first && p.equations.Real {
		p.image.Set(&p.members[at].Root)
		for v, z := range p.image.X {
			p.image.X[v] = cmplx.Conj(z)
		}
		p.addOrbit(&p.image)
	}
	return at
}

func (p *pool) addOrbit(root *polish.Root) int {
	first := len(p.members)
	at := p.insert(root, first)
	for next := first; next < len(p.members); next++ {
		for _, factors := range p.solver.symmetries {
			p.image.Set(&p.members[next].Root)
			for v, factor := range factors {
				p.image.X[v] *= factor
			}
			if p.find(p.image.X, p.image.Radius) >= 0 {
				continue
			}
			// A symmetry that a user stated, or that ready instances suggested, may not hold here.
			bound := max(10*p.image.Residual, imageResidual)
			if p.image.Residual = p.equations.Residual(p.image.X); p.image.Residual <= bound {
				p.insert(&p.image, first)
			}
		}
	}
	return at
}

func (p *pool) insert(root *polish.Root, orbit int) int {
	if at := p.find(root.X, root.Radius); at >= 0 {
		return at
	}
	at := len(p.members)
	if at == cap(p.members) || p.nonzero.AnyVanishes(root.X, root.Radius, 1e-14) {
		return excluded
	}
	p.members = p.members[:at+1]
	m := &p.members[at]
	m.Set(root)
	m.orbit, m.arrivals = orbit, 0
	if !isReal(m.X) && nearlyReal(&m.Root) {
		for v, z := range m.X {
			m.X[v] = complex(real(z), 0)
		}
		m.Residual = p.equations.Residual(m.X)
	}
	return at
}

// find returns the member that cannot be told from a point with that radius, or missed. A nil radius is zero.
func (p *pool) find(x []complex128, radius []float64) int {
search:
	for i := range p.members {
		m := &p.members[i]
		for v, z := range x {
			reach := m.Radius[v]
			if radius != nil {
				reach += radius[v]
			}
			if numeric.Square(z-m.X[v]) > reach*reach {
				continue search
			}
		}
		return i
	}
	return missed
}

func isReal(x []complex128) bool {
	for _, z := range x {
		if imag(z) != 0 {
			return false
		}
	}
	return true
}

func nearlyReal(root *polish.Root) bool {
	for v, z := range root.X {
		if max(imag(z), -imag(z)) > root.Radius[v] {
			return false
		}
	}
	return true
}

// shareShortfall makes the multiplicities of a full pool add up, evenly among those that are only bounded.
func (p *pool) shareShortfall() {
	for short := p.solver.plan.Roots - p.total(); short > 0; short-- {
		var least *member
		for i := range p.members {
			if m := &p.members[i]; m.AtLeast && (least == nil || m.Multiplicity < least.Multiplicity) {
				least = m
			}
		}
		if least == nil {
			return
		}
		least.Multiplicity++
	}
}
