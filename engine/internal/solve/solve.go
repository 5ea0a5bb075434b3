// Package solve runs a plan on batches of instances: the fast route first, and the careful one
// for each instance that the fast route doubts.
package solve

import (
	"sync/atomic"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful"
	"rootsmith/engine/internal/fast"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
)

// Options says which roots are wanted and how many threads may seek them.
type Options struct {
	answer.Request
	// Threads of 0 or 1 means the calling goroutine alone.
	Threads int
}

// Results holds the caller's buffers. Each instance has room for MaxSolutions roots, of which
// the first Counts[i] count, and the rest may be overwritten. Residuals, Multiplicities and Statuses may be nil.
type Results struct {
	Values         []float64
	Counts         []int32
	Residuals      []float64
	Multiplicities []int32
	Statuses       []int32
}

// Solver is immutable, and serves many goroutines at once.
type Solver struct {
	inputSize, solutionSize, maxSolutions int

	// fast is for real roots, then for all; either is nil where it does not serve the plan.
	fast    [2]*fast.Solver
	careful *careful.Solver
	workers atomic.Pointer[worker]
}

// New prepares a valid plan for solving, with the memory for one caller at a time.
func New(p *plan.Plan) *Solver {
	room := careful.MaxSolutions(p)
	s := &Solver{
		inputSize:    system.Size(p.Inputs),
		solutionSize: system.Size(p.Unknowns) + system.Size(p.Outputs),
		maxSolutions: room,
		fast:         [2]*fast.Solver{fast.New(p, room), fast.NewComplex(p, room)},
		careful:      careful.New(p),
	}
	s.acquire().release()
	return s
}

// MaxSolutions returns the most roots that an instance can give.
func (s *Solver) MaxSolutions() int { return s.maxSolutions }

// Solve fills results, whose lengths the caller has checked. It returns how many instances the
// fast route took on and then handed to the careful one. It allocates only when more callers or
// threads are at work than ever before.
func (s *Solver) Solve(instances int, inputs []float64, options Options, results Results) (redone int) {
	lead := s.acquire()
	defer lead.release()
	return lead.lead(instances, inputs, options, results)
}
