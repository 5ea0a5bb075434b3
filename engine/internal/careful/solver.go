// Package careful solves one instance at a time by the safe routes.
package careful

import (
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/plan"
)

// Solver holds what is worked out once from a plan. It is immutable.
type Solver struct{ plan *plan.Plan }

// Work is the memory for solving one instance at a time.
type Work struct{ solver *Solver }

// New prepares a validated plan.
func New(p *plan.Plan) *Solver { return &Solver{p} }

// MaxSolutions returns the most roots that Solve gives for one instance.
func MaxSolutions(p *plan.Plan) int { return p.Distinct }

// NewWork allocates all the memory that Solve needs.
func (s *Solver) NewWork() *Work { return &Work{s} }

// Solve writes the roots of one instance to out, which has room for MaxSolutions of them.
func (w *Work) Solve(input []float64, request answer.Request, out answer.Roots) (count int, status answer.Status) {
	return 0, answer.Incomplete
}
