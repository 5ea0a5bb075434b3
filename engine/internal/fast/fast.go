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
	mostSigns       = 6
)

// Solver is a plan compiled for the fast route. It is immutable.
type Solver struct {
	plan          *plan.Plan
	chains        *chains
	room          int
	group, single *program
}

// New returns nil for a plan that the fast route does not serve. Callers give each instance
// room for so many roots.
func New(p *plan.Plan, room int) *Solver {
	if !serves(p) {
		return nil
	}
	chains := findChains(&p.Methods[0])
	if chains == nil {
		return nil
	}
	return &Solver{p, chains, room, compile(p, chains, false), compile(p, chains, true)}
}

func serves(p *plan.Plan) bool {
	if p.Route == plan.QR || len(p.Methods) == 0 || p.Roots != p.Distinct || numeric.NeedsComplex(p.Tape) {
		return false
	}
	m := &p.Methods[0]
	return !m.Redundant && m.Basis <= largestBasis && len(m.Rows)*len(m.Columns) <= largestTemplate &&
		system.Size(p.Unknowns) <= mostUnknowns && len(m.Recoveries) > 0 &&
		!slices.ContainsFunc(m.Recoveries, func(r plan.Recovery) bool { return evenPowers(r) > mostSigns })
}
