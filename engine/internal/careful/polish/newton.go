package polish

import (
	"math"
	"slices"

	"rootsmith/engine/internal/numeric"
)

const (
	// smallUnknown is the usual floor, as a share of an unknown's typical size.
	smallUnknown = 1e-4
	// exactResidual bounds the residual of a root of consistent equations, and inexactResidual that
	// of a firm least-squares root of surplus equations whose inputs were rounded.
	exactResidual   = 2e-13
	inexactResidual = 1e-8
	// Below firmError, a root's relative uncertainty shows it to be simple. A double root's is at
	// least the square root of Roundoff over the degree.
	firmError = 1e-10
	// Above vagueError, a point that is far away or inexact is no root.
	vagueError = 1e-4

	// Below both of these, steps that do not shrink are those of a narrow valley.
	valleyResidual = 1e-5
	valleyPivot    = 1e-3

	maxIterations = 120
	maxDescent    = 12
	maxStride     = 4
)

// Root is a point in scaled unknowns that satisfies the equations.
type Root struct {
	X []complex128
	// Radius bounds the distance to the exact root in each unknown.
	Radius []float64
	// Residual is the relative backward error.
	Residual float64
	// Multiplicity is only a lower bound when AtLeast is set.
	Multiplicity int
	AtLeast      bool
}

// NewRoot returns room for a root.
func NewRoot(unknowns int) Root {
	return Root{X: make([]complex128, unknowns), Radius: make([]float64, unknowns)}
}

// Set copies another root into r.
func (r *Root) Set(other *Root) {
	copy(r.X, other.X)
	copy(r.Radius, other.Radius)
	r.Residual, r.Multiplicity, r.AtLeast = other.Residual, other.Multiplicity, other.AtLeast
}

// Polisher works on one point at a time.
type Polisher struct {
	linearization
	// Root is what Refine reached, and what Examine made of it.
	Root Root
	// Twin is a guess at a second root beside the first, when Examine says that there is one.
	Twin []complex128

	// rounding is the residual that rounding alone leaves, and noise that which this root has.
	rounding, noise float64
	// doubt is the root's relative uncertainty.
	doubt float64

	saved, probe, centre []complex128
	wideMonomials        []numeric.Wide
}

// NewPolisher returns a polisher for the equations.
func NewPolisher(equations *Polynomials) *Polisher {
	n := equations.unknowns
	point := func() []complex128 { return make([]complex128, n) }
	return &Polisher{
		linearization: newLinearization(equations),
		Root:          NewRoot(n),
		rounding:      numeric.Roundoff * max(1, float64(equations.degree)/4),
		wideMonomials: make([]numeric.Wide, len(equations.monomials)),
		Twin:          point(), saved: point(), probe: point(), centre: point(),
	}
}

// Refine runs Gauss-Newton from start, and reports whether it reached a root. It gives up after
// patience steps in a row that are no shorter than an earlier one. Unless the root is Firm, Examine must follow.
func (p *Polisher) Refine(start []complex128, patience int) bool {
	r := &p.Root
	copy(r.X, start)
	r.Multiplicity, r.AtLeast = 1, false
	p.floor = smallUnknown
	if !p.converge(patience) || !p.resolveSmall() {
		return false
	}
	// The radius is generous where that is safe, as a root counted twice would hide a lost one.
	for v, err := range r.Radius {
		r.Radius[v] = max(12*err, min(1e4*err, 1e-9*p.lengths[v]))
	}
	return true
}

// Firm reports whether the refined root is plainly simple.
func (p *Polisher) Firm() bool { return p.doubt <= firmError }

// Vague reports whether the refined root is known to few digits or none.
func (p *Polisher) Vague() bool { return p.doubt > vagueError }

// converge leaves the weighted residual in Root.Residual, and one standard error in Root.Radius.
func (p *Polisher) converge(patience int) bool {
	r := &p.Root
	shortest, previous, stalls := math.Inf(1), math.Inf(1), 0
	nearlyThere, inValley := false, false
	for range maxIterations {
		r.Residual = p.evaluate(r.X)
		if nearlyThere && r.Residual <= 4*p.rounding {
			return true
		}
		if math.IsNaN(r.Residual) {
			return false
		}
		p.differentiate()
		p.chart.lead = -1
		if r.Residual > 1e-13 {
			p.lookFromInfinity(r.X)
		}
		p.factor(singularPivot)
		stalled := p.removable < exactResidual && p.removable > 0.7*previous
		if stalled || p.removable <= max(2*p.rounding, 0.01*p.leftover) {
			p.noise = max(p.rounding, p.removable, p.leftover)
			p.doubt = p.uncertainty(p.noise, r.Radius)
			return r.Residual <= exactResidual || p.surplus() && r.Residual <= inexactResidual && p.doubt <= vagueError
		}
		previous, nearlyThere = p.removable, false
		if p.removable < 1e-7 {
			// After so short a step this Jacobian still serves for the error bounds.
			p.noise = p.rounding
			p.doubt = p.uncertainty(p.noise, r.Radius)
			nearlyThere = p.Firm() && p.doubt*p.removable < 1e-6*p.noise
		}
		if length := p.advanceInChart(r.X); length < 0.95*shortest {
			shortest, stalls = length, 0
		} else if stalls++; stalls > patience {
			return false
		} else if !inValley && r.Residual < valleyResidual && p.pivot(p.unknowns-1) < valleyPivot {
			inValley, shortest = true, math.Inf(1)
		}
		if inValley {
			// Near a multiple root a step leaves the curved valley, and the next one would be wild.
			p.bottom(r.X, p.order[p.unknowns-1])
		}
	}
	return false
}

func (p *Polisher) surplus() bool { return p.Len() > p.unknowns }

// smallest returns the least size of a nonzero unknown, and whether any unknown is below the floor.
func (p *Polisher) smallest() (size float64, belowFloor bool) {
	size = math.Inf(1)
	for _, z := range p.Root.X {
		length := numeric.Abs1(z)
		if length > 0 {
			size = min(size, length)
		}
		belowFloor = belowFloor || length < 2*p.floor
	}
	return size, belowFloor
}

// resolveSmall settles unknowns below the floor, which the weighted residual hardly sees: they
// are zero, or are refined under a lower floor.
func (p *Polisher) resolveSmall() bool {
	r := &p.Root
	for range 4 {
		if _, belowFloor := p.smallest(); !belowFloor {
			return true
		}
		r.Residual = p.Residual(r.X)
		p.snap(1e3)
		size, _ := p.smallest()
		if r.Residual <= 100*p.rounding || size >= p.floor {
			break
		}
		floor := p.floor
		copy(p.saved, r.X)
		if p.floor = max(size/4, 1e-100); !p.converge(4) {
			// Rounding in the coefficients of surplus equations outweighs so small an unknown.
			copy(r.X, p.saved)
			p.floor = floor
			p.converge(0)
			break
		}
	}
	r.Residual = p.Residual(r.X)
	return r.Residual <= inexactResidual || p.surplus() && p.evaluate(r.X) <= inexactResidual
}

// snap sets to zero the small unknowns within so many radii of it, if the others can make up for that.
func (p *Polisher) snap(radii float64) {
	r := &p.Root
	for v, z := range r.X {
		size := numeric.Abs1(z)
		p.saved[v], p.held[v] = z, size <= min(radii*r.Radius[v], smallUnknown)
		if p.held[v] {
			p.saved[v] = 0
		}
	}
	if !slices.Equal(p.saved, r.X) {
		p.descend(p.saved)
		if residual := p.Residual(p.saved); residual <= max(min(r.Residual, exactResidual), 8*p.rounding) && Distance(p.saved, r.X) <= smallUnknown {
			copy(r.X, p.saved)
			r.Residual = residual
		}
	}
	clear(p.held)
}

// Distance returns the largest difference in an unknown, relative to its size in a or to the unit.
func Distance(a, b []complex128) (largest float64) {
	for v, z := range a {
		largest = max(largest, numeric.Abs1(z-b[v])/max(numeric.Abs1(z), 1))
	}
	return largest
}

// descend moves the unknowns that are not held to where the residual is least, and returns it.
func (p *Polisher) descend(x []complex128) (residual float64) {
	for step := 0; ; step++ {
		residual = p.linearize(x)
		if step == maxDescent || !(p.removable > max(2*p.rounding, 1e-3*p.leftover)) {
			return residual
		}
		p.advance(x, 0.5)
	}
}

func (p *Polisher) linearize(x []complex128) (residual float64) {
	residual = p.evaluate(x)
	p.solve()
	return residual
}

// Correct takes two steps from x, a prediction on a path of roots. It returns the ratio of the
// second to the first, which is small when x was close to one root and far from all others.
// It also reports whether the root is still determined well enough to be followed.
func (p *Polisher) Correct(x []complex128) (contraction float64, determined bool) {
	p.floor = smallUnknown
	var lengths [2]float64
	for k := range lengths {
		if math.IsNaN(p.evaluate(x)) {
			return math.Inf(1), true
		}
		p.solve()
		if p.removable <= max(16*p.rounding, p.leftover) {
			if p.leftover > inexactResidual {
				return math.Inf(1), true
			}
			lengths[0] = 1
			break
		}
		if lengths[k] = p.advance(x, maxStride); lengths[k] > 0.25 {
			return math.Inf(1), true
		}
	}
	return lengths[1] / lengths[0], p.uncertainty(p.rounding, p.Root.Radius) < vagueError
}
