// Package fast finds the real roots of ordinary instances on SIMD lanes, and says which instances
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
	group       *program
	// singles has the first method, then the spares that can be compiled.
	singles []*program
}

// New returns nil for a plan that the fast route does not serve. Callers give each instance room
// for so many roots.
func New(p *plan.Plan, room int) *Solver {
	if p.Route == plan.QR || len(p.Methods) == 0 || p.Roots != p.Distinct || numeric.NeedsComplex(p.Tape) ||
		system.Size(p.Unknowns) > mostUnknowns || !serves(&p.Methods[0]) {
		return nil
	}
	s := &Solver{room: room, onePerOrbit: p.OnePerOrbit, group: newBuilder(p, 0, false).compile()}
	for i := range p.Methods[:min(len(p.Methods), mostMethods)] {
		if serves(&p.Methods[i]) {
			s.singles = append(s.singles, newBuilder(p, i, true).compile())
		}
	}
	return s
}

func serves(m *plan.Method) bool {
	return !m.Redundant && m.Basis <= largestBasis && len(m.Rows)*len(m.Columns) <= largestTemplate && len(m.Recoveries) > 0 &&
		!slices.ContainsFunc(m.Recoveries, func(r plan.Recovery) bool { return evenPowers(r) > mostSigns }) && findChains(m) != nil
}
