package polish

import (
	"math"

	"rootsmith/engine/internal/numeric"
)

// Sharp holds the coefficients of equations in twice the precision. Expanding an equation can
// cancel away digits that its inputs hold, and with them a far root or the gap between two close ones.
type Sharp struct{ coefficients []numeric.Wide }

// NewSharp returns room for the coefficients of a support.
func NewSharp(s *Support) Sharp { return Sharp{make([]numeric.Wide, len(s.Nodes))} }

// Load takes the coefficients from the wide values of a tape, scaled as those of p are.
func (s Sharp) Load(p *Polynomials, values []numeric.Wide) {
	for term, node := range p.Nodes {
		factor := numeric.PowerOfTwo(int(p.shifts[term]))
		if p.coefficients[term] == 0 {
			factor = 0
		}
		s.coefficients[term] = values[node].Scaled(factor)
	}
}

const (
	// sharpPivot is singularPivot for a Jacobian that is computed in twice the precision.
	sharpPivot = 1e-25
	// sharpStep is the relative step at which a sharp iteration has converged.
	sharpStep = 1e-14
)

// sharpStepAt finds the Gauss-Newton step at x in twice the precision, and returns its relative length.
func (p *Polisher) sharpStepAt(x []complex128, s Sharp) (length float64) {
	if math.IsNaN(p.evaluate(x)) {
		return math.NaN()
	}
	monomials := p.wideMonomials
	monomials[0] = numeric.Wide{High: 1}
	for k, factors := range p.products {
		monomials[k+1] = numeric.Wide{}
		monomials[k+1].AddProduct(monomials[factors.monomial], numeric.Wide{High: x[factors.unknown]})
	}
	for i, weight := range p.weights {
		var value numeric.Wide
		for term, end := p.terms.span(i); term < end; term++ {
			value.AddProduct(s.coefficients[term], monomials[p.terms.monomials[term]])
		}
		p.columns.Row(p.unknowns)[i] = numeric.Scale(value.Round(), weight)
		for v := range x {
			var slope numeric.Wide
			for k, end := p.slopes.span(v*p.Len() + i); k < end; k++ {
				var coefficient numeric.Wide
				coefficient.AddProduct(s.coefficients[p.sources[k].term], numeric.Wide{High: complex(p.sources[k].multiple, 0)})
				slope.AddProduct(coefficient, monomials[p.slopes.monomials[k]])
			}
			p.columns.Row(v)[i] = numeric.Scale(slope.Round(), weight*p.lengths[v])
		}
	}
	p.lookFromInfinity(x)
	if p.factor(sharpPivot); p.rank < p.unknowns {
		return math.NaN()
	}
	for v, z := range p.step {
		length = max(length, numeric.Abs1(z)/p.lengths[v])
	}
	return length
}

// Sharpen refines the root in twice the precision, and reports whether it converged as a simple
// root does. If not, the root stays as it was.
//
// Each of the jittered equations comes from inputs that differ by a few roundings. The root must
// move little and linearly with them: otherwise it is made by rounding, from a multiple root, a
// curve or infinity. With none, the root must already be known to be simple.
func (p *Polisher) Sharpen(exact Sharp, jittered []Sharp) bool {
	r, x := &p.Root, p.centre
	copy(x, r.X)
	if !p.convergeSharply(x, exact, len(jittered) == 0) {
		return false
	}
	residual := p.Residual(x)
	if !(residual <= exactResidual || p.surplus() && residual <= min(10*r.Residual, inexactResidual)) || numeric.Largest(x) > remote && len(jittered) > 0 {
		return false
	}
	if len(jittered) > 0 && !p.regular(x, exact) {
		return false
	}
	moved := 0.0
	for _, other := range jittered {
		copy(p.probe, x)
		first := p.sharpStepAt(p.probe, other)
		p.advanceInChart(p.probe)
		if second := p.sharpStepAt(p.probe, other); !(first < farError && second <= max(0.05*first, sharpStep)) {
			return false
		}
		moved = max(moved, first)
	}
	copy(r.X, x)
	r.Residual, r.Multiplicity, r.AtLeast = residual, 1, false
	if len(jittered) > 0 {
		for v := range x {
			r.Radius[v] = max(moved, 1e3*sharpStep) * p.lengths[v]
		}
	}
	return true
}

// CorrectSharply is Correct in twice the precision.
func (p *Polisher) CorrectSharply(x []complex128, s Sharp) (contraction float64) {
	p.floor = smallUnknown
	first := p.sharpStepAt(x, s)
	if !(first < 0.25) {
		return math.Inf(1)
	}
	p.advanceInChart(x)
	second := p.sharpStepAt(x, s)
	p.advanceInChart(x)
	return second / max(first, 1e-10)
}

// Adopt makes x the root, unrefined, for Sharpen to work on.
func (p *Polisher) Adopt(x []complex128) {
	p.floor = smallUnknown
	copy(p.Root.X, x)
	p.Root.Residual = p.Residual(x)
}

// regular reports whether the Jacobian at a sharp root is that of a point beside it. At a multiple
// root it is singular, and beside one much less so.
func (p *Polisher) regular(x []complex128, s Sharp) bool {
	p.sharpStepAt(x, s)
	ratio := 1.0
	for k, z := range x {
		ratio *= p.pivot(k)
		p.probe[k] = z + numeric.Scale(complex(math.Sincos(float64(k+1))), 1e3*sharpStep*p.lengths[k])
	}
	p.sharpStepAt(p.probe, s)
	for k := range x {
		ratio /= p.pivot(k)
	}
	return math.Abs(ratio-1) < 0.1
}

func (p *Polisher) convergeSharply(x []complex128, s Sharp, near bool) bool {
	patience, shortest := 16, math.Inf(1)
	if near {
		patience = 0
	}
	for range maxIterations / 2 {
		length := p.sharpStepAt(x, s)
		if math.IsNaN(length) {
			return false
		}
		p.advanceInChart(x)
		// A multiple root's steps shrink by a constant factor, and a simple one's by ever more.
		if length < sharpStep || length < 1e-9 && length < 1e-3*shortest && shortest < 1 {
			return true
		}
		if length < 0.9*shortest {
			shortest = length
		} else if patience--; patience < 0 {
			return false
		}
	}
	return false
}
