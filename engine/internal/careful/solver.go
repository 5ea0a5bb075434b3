// Package careful solves one instance at a time by the safe routes.
//
// It climbs a ladder of ever dearer ways to guess roots. Every guess is refined on the original
// equations and added to one pool of distinct roots. When the pool holds as many as a generic
// instance has, none can be missing and the climb ends.
package careful

import (
	"math"
	"math/cmplx"
	"slices"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful/action"
	"rootsmith/engine/internal/careful/polish"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// Solver holds what is worked out once from a plan. It is immutable.
type Solver struct {
	plan               *plan.Plan
	inputs, unknowns   int
	equations, nonzero *polish.Support
	methods            []*action.Method
	// symmetries holds a factor for each unknown, for each generator of the group.
	symmetries [][]complex128

	// Each program after coefficients builds on its values. Those of outputs that do not depend
	// on a root are constants.
	coefficients, constants, outputs *numeric.Program
	templates                        []*numeric.Program
}

// New prepares a validated plan.
func New(p *plan.Plan) *Solver {
	s := &Solver{plan: p, inputs: system.Size(p.Inputs), unknowns: system.Size(p.Unknowns)}
	s.equations, s.nonzero = polish.NewSupport(p.Equations, s.unknowns), polish.NewSupport(p.Nonzero, s.unknowns)
	s.coefficients = numeric.Compile(p.Tape, slices.Concat([]tape.Node{tape.Zero, tape.One}, s.equations.Nodes, s.nonzero.Nodes), nil)
	known := s.coefficients.Computes()
	s.outputs = numeric.Compile(p.Tape, p.OutputNodes, numeric.Fixed(p.Tape))
	s.constants = numeric.Compile(p.Tape, s.outputs.Reads(), known)
	for i := range p.Methods {
		m := action.NewMethod(&p.Methods[i])
		s.methods, s.templates = append(s.methods, m), append(s.templates, numeric.Compile(p.Tape, m.Nodes(), known))
	}
	for _, symmetry := range p.Symmetries {
		factors := make([]complex128, s.unknowns)
		for v, weight := range symmetry.Weights {
			factors[v] = rootOfUnity(weight%symmetry.Order, symmetry.Order)
		}
		s.symmetries = append(s.symmetries, factors)
	}
	return s
}

// rootOfUnity returns exp(2πi·k/order), exactly where it lies on an axis.
func rootOfUnity(k, order int) complex128 {
	if 4*k%order == 0 {
		return [4]complex128{1, 1i, -1, -1i}[4*k/order]
	}
	return cmplx.Rect(1, 2*math.Pi*float64(k)/float64(order))
}

// MaxSolutions returns the most roots that Solve gives for one instance.
func MaxSolutions(p *plan.Plan) int { return p.Distinct }

// Rung is a step of the ladder.
type Rung int

const (
	// Direct is the first method's own action matrix.
	Direct Rung = iota
	// Pivoted is the first method with a basis chosen for the instance.
	Pivoted
	// Spare is the other methods.
	Spare
	// Nudged starts from the roots of an instance that differs in the seventh digit.
	Nudged
	// Tracked follows each root of a clearly different instance to this one.
	Tracked
	// Rungs is the number of rungs.
	Rungs
)

// Work is the memory for solving one instance at a time.
type Work struct {
	ladder interface {
		solve(input []float64, request answer.Request, out answer.Roots) (int, answer.Status)
		unaided(input []float64) float64
		highest() Rung
	}
}

// NewWork allocates all the memory that Solve needs.
func (s *Solver) NewWork() *Work {
	if numeric.NeedsComplex(s.plan.Tape) {
		return &Work{newLadder[complex128](s)}
	}
	return &Work{newLadder[float64](s)}
}

// Solve writes the roots of one instance to out, which has room for MaxSolutions of them. It
// allocates nothing, and its answer depends on its arguments alone.
func (w *Work) Solve(input []float64, request answer.Request, out answer.Roots) (count int, status answer.Status) {
	return w.ladder.solve(input, request, out)
}

// Rung returns the highest rung that the last Solve needed.
func (w *Work) Rung() Rung { return w.ladder.highest() }

// Unaided returns the largest residual of a root as the first method's action matrix gives it,
// with no polish. It is 1 when roots are missing.
func (w *Work) Unaided(input []float64) float64 { return w.ladder.unaided(input) }
