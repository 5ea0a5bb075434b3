// Package fast finds the roots of ordinary instances on SIMD lanes, and says which instances
// it doubts. A group of instances takes one lane each through every stage. A single instance is
// copied to all lanes, which then take one of its roots each.
package fast

import (
	"slices"

	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
)

// Beyond these sizes a characteristic polynomial overflows, or a program is too long to
// gain from lanes.
const (
	largestBasis    = 160
	largestTemplate = 1 << 21
	mostUnknowns    = 64
	mostMethods     = 3
	mostSigns       = 6
)

// Solver is a plan compiled for the fast route. It is immutable.
type Solver struct {
	room        int
	onePerOrbit bool
	group       *program // nil for complex roots, where little is gained before the roots take the lanes
	// singles has the first method, then the spares that can be compiled.
	singles []*program
}

// New returns a solver for real roots, or nil for a plan that the fast route does not serve.
// Callers give each instance room for so many roots.
func New(p *plan.Plan, room int) *Solver {
	s := newSolver(p, room, false)
	if s != nil {
		s.group = newBuilder(p, 0, false, false).compile()
	}
	return s
}

// NewComplex is New for all roots. It does not serve templates that use a symmetry.
func NewComplex(p *plan.Plan, room int) *Solver { return newSolver(p, room, true) }

func newSolver(p *plan.Plan, room int, all bool) *Solver {
	if p.Route == plan.QR || p.Roots != p.Distinct || numeric.NeedsComplex(p.Tape) || system.Size(p.Unknowns) > mostUnknowns {
		return nil
	}
	hasOrbit := func(r plan.Recovery) bool { return orbitSize(r) > 1 }
	s := &Solver{room: room, onePerOrbit: p.OnePerOrbit}
	for i, m := range p.Methods[:min(len(p.Methods), mostMethods)] {
		switch {
		case !serves(&m):
		case all && slices.ContainsFunc(m.Recoveries, hasOrbit):
		case p.OnePerOrbit && orbitSize(m.Recoveries[0]) != groupOrder(p):
		default:
			s.singles = append(s.singles, newBuilder(p, i, true, all).compile())
		}
		if s.singles == nil {
			return nil
		}
	}
	return s
}

// orbitSize returns how many roots share an eigenvector.
func orbitSize(readings plan.Recovery) int {
	size := 1
	for _, reading := range readings {
		size *= reading.Power
	}
	return size
}

func groupOrder(p *plan.Plan) int {
	order := 1
	for _, symmetry := range p.Symmetries {
		order *= symmetry.Order
	}
	return order
}

func serves(m *plan.Method) bool {
	return !m.Redundant && m.Basis <= largestBasis && len(m.Rows)*len(m.Columns) <= largestTemplate && len(m.Recoveries) > 0 &&
		!slices.ContainsFunc(m.Recoveries, func(r plan.Recovery) bool { return evenPowers(r) > mostSigns }) && findChains(m) != nil
}
