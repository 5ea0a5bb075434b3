package engine

import (
	"errors"
	"fmt"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/solve"
	"rootsmith/engine/internal/system"
	"rootsmith/kernels"
)

// Solver finds the roots of one family of systems. It is immutable, and serves many goroutines.
type Solver struct {
	plan                    *plan.Plan
	runner                  *solve.Solver
	inputSize, solutionSize int
}

// newSolver takes over a plan, and refuses one that is not safe to run.
func newSolver(p *plan.Plan) (*Solver, error) {
	if err := kernels.Err(); err != nil {
		return nil, failure(ErrUnsupported, err)
	}
	if err := p.Validate(); errors.Is(err, plan.ErrTooLarge) {
		return nil, failure(ErrLimit, err)
	} else if err != nil {
		return nil, fmt.Errorf("internal error, please report it: the generated solver cannot be run: %w", err)
	}
	return &Solver{
		plan:         p,
		runner:       solve.New(p),
		inputSize:    system.Size(p.Inputs),
		solutionSize: system.Size(p.Unknowns) + system.Size(p.Outputs),
	}, nil
}

// Name returns the name of the problem.
func (s *Solver) Name() string { return s.plan.Name }

// Source returns the problem text.
func (s *Solver) Source() string { return s.plan.Source }

// InputSize returns the number of values in an instance.
func (s *Solver) InputSize() int { return s.inputSize }

// SolutionSize returns the number of values in a real solution. A complex one has twice as many.
func (s *Solver) SolutionSize() int { return s.solutionSize }

// MaxSolutions returns the most solutions that an instance can give.
func (s *Solver) MaxSolutions() int { return s.runner.MaxSolutions() }

// Array is a declared input, unknown or output. Its entries are column-major.
type Array struct {
	Name string `json:"name"`
	// Shape is empty for a scalar and has one size for a column.
	Shape []int `json:"shape"`
	// Complex marks an input whose entries are each two values, real part first.
	Complex bool `json:"complex,omitempty"`
	// Offset is where the array starts in an instance or in a real solution, and Len counts its entries.
	Offset int `json:"offset"`
	Len    int `json:"length"`
}

// Inputs returns the arrays that make up an instance.
func (s *Solver) Inputs() []Array { return layOut(s.plan.Inputs, 0) }

// Unknowns returns the arrays that a solution starts with.
func (s *Solver) Unknowns() []Array { return layOut(s.plan.Unknowns, 0) }

// Outputs returns the arrays that follow the unknowns in a solution.
func (s *Solver) Outputs() []Array { return layOut(s.plan.Outputs, system.Size(s.plan.Unknowns)) }

func layOut(declared []system.Array, offset int) []Array {
	arrays := make([]Array, len(declared))
	for i, a := range declared {
		arrays[i] = Array{Name: a.Name, Shape: append([]int{}, a.Shape...), Complex: a.Complex, Offset: offset, Len: a.Len()}
		offset += system.Size(declared[i : i+1])
	}
	return arrays
}
