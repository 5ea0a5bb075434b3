package engine

import (
	"fmt"
	"math"
	"runtime"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/solve"
)

// SolveOptions says which roots are wanted. The zero value asks for real roots, polished, on the
// calling goroutine.
type SolveOptions struct {
	// AllRoots asks for the complex roots. Each number of a solution is then two values, real part first.
	AllRoots bool
	// SkipPolish takes roots as the eigenproblem gives them.
	SkipPolish bool
	// Threads is the most threads for a batch; a negative number means one for each core.
	Threads int
}

func (o SolveOptions) internal() solve.Options {
	if o.Threads < 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	return solve.Options{Request: answer.Request{All: o.AllRoots, SkipPolish: o.SkipPolish}, Threads: o.Threads}
}

// Status says how far the roots of one instance can be trusted.
type Status int32

const (
	// StatusOK means that no root is known or suspected to be missing.
	StatusOK = Status(answer.OK)
	// StatusIncomplete means that the roots given are right, and others are at infinity or were not found.
	StatusIncomplete = Status(answer.Incomplete)
	// StatusDegenerate means that the instance has infinitely many roots, or does not determine them.
	StatusDegenerate = Status(answer.Degenerate)
	// StatusInvalid means that the inputs are not finite, or overflow on the way to the coefficients.
	StatusInvalid = Status(answer.Invalid)
)

var statusNames = [...]string{"ok", "incomplete", "degenerate", "invalid"}

// String returns "ok", "incomplete", "degenerate" or "invalid".
func (s Status) String() string {
	if s < 0 || int(s) >= len(statusNames) {
		return fmt.Sprintf("Status(%d)", int32(s))
	}
	return statusNames[s]
}

// Results is room for the answers of a batch. Solution k of instance i has the index
// i·MaxSolutions + k in Residuals and Multiplicities, and starts at that index times SolutionSize in
// Values (twice that for all roots). What lies past an instance's count is unspecified.
type Results struct {
	Values []float64
	// Counts holds the number of solutions of each instance.
	Counts []int32
	// Residuals, which may be nil, holds relative backward errors: the largest, over the equations
	// Σ cⱼ·mⱼ, of |Σ cⱼ·mⱼ(x)| / Σ |cⱼ·mⱼ(x)|.
	Residuals []float64
	// Multiplicities may be nil.
	Multiplicities []int32
	// Statuses, which may be nil, holds a Status for each instance.
	Statuses []int32
}

// NewResults returns room for everything about that many instances. It can be used again and again.
func (s *Solver) NewResults(instances int, options SolveOptions) *Results {
	solutions := instances * s.MaxSolutions()
	return &Results{
		Values:         make([]float64, solutions*s.solutionWidth(options)),
		Counts:         make([]int32, instances),
		Residuals:      make([]float64, solutions),
		Multiplicities: make([]int32, solutions),
		Statuses:       make([]int32, instances),
	}
}

func (s *Solver) solutionWidth(options SolveOptions) int {
	if options.AllRoots {
		return 2 * s.solutionSize
	}
	return s.solutionSize
}

// SolveBatch solves instances that lie end to end in inputs. It fails only when a buffer has the
// wrong length: a degenerate instance is an answer with a status. Once warm it allocates nothing.
func (s *Solver) SolveBatch(instances int, inputs []float64, options SolveOptions, results *Results) error {
	if err := s.checkInputs(instances, inputs); err != nil {
		return err
	}
	solutions := instances * s.MaxSolutions()
	switch values := solutions * s.solutionWidth(options); {
	case len(results.Values) < values:
		return tooShort("Values", len(results.Values), values)
	case len(results.Counts) < instances:
		return tooShort("Counts", len(results.Counts), instances)
	case results.Residuals != nil && len(results.Residuals) < solutions:
		return tooShort("Residuals", len(results.Residuals), solutions)
	case results.Multiplicities != nil && len(results.Multiplicities) < solutions:
		return tooShort("Multiplicities", len(results.Multiplicities), solutions)
	case results.Statuses != nil && len(results.Statuses) < instances:
		return tooShort("Statuses", len(results.Statuses), instances)
	}
	if instances > 0 {
		s.solve(instances, inputs, options, results)
	}
	return nil
}

func (s *Solver) solve(instances int, inputs []float64, options SolveOptions, results *Results) {
	s.runner.Solve(instances, inputs, options.internal(), solve.Results(*results))
}

func (s *Solver) checkInputs(instances int, inputs []float64) error {
	// A plan's sizes are far below 2^31, so that no product overflows.
	if instances < 0 || instances > math.MaxInt32 {
		return failure(ErrArgument, fmt.Errorf("a batch cannot have %d instances", instances))
	}
	if want := instances * s.inputSize; len(inputs) != want {
		return failure(ErrArgument, fmt.Errorf("the inputs have %d values, and %d instances of %d need %d", len(inputs), instances, s.inputSize, want))
	}
	return nil
}

func tooShort(buffer string, length, want int) error {
	return failure(ErrArgument, fmt.Errorf("%s has room for %d entries and needs %d", buffer, length, want))
}

// Solution is one root.
type Solution struct {
	// Values holds the unknowns, then the outputs.
	Values       []float64
	Residual     float64
	Multiplicity int
}

// Solve is the convenient way to solve one instance: it allocates the solutions.
func (s *Solver) Solve(inputs []float64, options SolveOptions) ([]Solution, Status, error) {
	results := s.NewResults(1, options)
	if err := s.SolveBatch(1, inputs, options, results); err != nil {
		return nil, StatusInvalid, err
	}
	width := s.solutionWidth(options)
	solutions := make([]Solution, results.Counts[0])
	for k := range solutions {
		values := results.Values[k*width : (k+1)*width : (k+1)*width]
		solutions[k] = Solution{values, results.Residuals[k], int(results.Multiplicities[k])}
	}
	return solutions, Status(results.Statuses[0]), nil
}
