// Package trial measures a plan's accuracy on seeded random instances.
package trial

import (
	"context"
	"math"
	"slices"
	"time"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/solve"
	"rootsmith/engine/internal/system"
)

// Options says what to run.
type Options struct {
	Instances int
	Seed      uint64
	Request   answer.Request
	// Inputs, unless empty, holds instances that are taken in turn in place of random ones.
	Inputs [][]float64
}

// Result holds what a trial measured. Only Time depends on anything but the plan and the options.
type Result struct {
	Instances int
	// Roots counts the roots returned for all instances.
	Roots int
	// Statuses counts the instances by answer.Status.
	Statuses [4]int
	// Failures counts the instances whose status is not OK, that have a root with a residual
	// above the bound, or that lack some of the complex roots when all are asked for.
	Failures int
	// Redone counts the instances that the fast route handed to the careful one.
	Redone int
	// Residuals holds the relative backward error of every root, in rising order. Like Errors it is
	// computed afresh from the equations, and owes nothing to the solver's own figures.
	Residuals []float64
	// Errors holds for each instance with roots the norm of their residuals ‖C·m‖/‖m‖, in rising
	// order. C is the matrix of coefficients with unit rows, and m holds a root's monomials.
	Errors []float64
	// Distances holds for each instance the relative distance from the truth to the nearest
	// root, in rising order, and 1 at most. It is empty when the sample gives no truth.
	Distances []float64
	// Missed counts the distances above 1e-6.
	Missed int
	// Time is that of solving, for one instance.
	Time time.Duration
}

const (
	// The bounds on a residual, with and without polish.
	polishedBound   = 1e-11
	unpolishedBound = 1e-4
	missedDistance  = 1e-6

	// A batch holds this many instances, or fewer where their results would pass batchValues.
	batchInstances = 256
	batchValues    = 1 << 18
)

// source gives the instances of a trial.
type source struct {
	ready   [][]float64
	taken   int
	sampler *numeric.Sampler
}

func newSource(p *plan.Plan, options Options) *source {
	if len(options.Inputs) > 0 {
		return &source{ready: options.Inputs}
	}
	return &source{sampler: numeric.NewSampler(&p.System, options.Seed)}
}

func (s *source) next(input []float64) error {
	if s.sampler != nil {
		return s.sampler.Next(input)
	}
	copy(input, s.ready[s.taken%len(s.ready)])
	s.taken++
	return nil
}

// Run solves instances as a user's batch would be solved.
func Run(ctx context.Context, p *plan.Plan, options Options) (*Result, error) {
	solver, instances, judge := solve.New(p), newSource(p, options), newJudge(p, options.Request)
	size, room := system.Size(p.Inputs), solver.MaxSolutions()*judge.width
	batch := max(1, min(options.Instances, batchInstances, batchValues/room))
	inputs, truths := make([]float64, batch*size), make([][]truth, batch)
	out := solve.Results{Values: make([]float64, batch*room), Counts: make([]int32, batch), Statuses: make([]int32, batch)}

	result := &judge.result
	for result.Instances < options.Instances {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		count := min(batch, options.Instances-result.Instances)
		for i := range count {
			if err := instances.next(inputs[i*size:][:size]); err != nil {
				return nil, err
			}
			truths[i] = truthOf(p, instances.sampler)
		}
		start := time.Now()
		result.Redone += solver.Solve(count, inputs[:count*size], solve.Options{Request: options.Request}, out)
		result.Time += time.Since(start)
		for i := range count {
			values := out.Values[i*room:][:int(out.Counts[i])*judge.width]
			judge.record(inputs[i*size:][:size], values, answer.Status(out.Statuses[i]), truths[i])
		}
	}
	result.Time /= time.Duration(max(result.Instances, 1))
	slices.Sort(result.Residuals)
	slices.Sort(result.Errors)
	slices.Sort(result.Distances)
	return result, nil
}

// Score is the accuracy of one method, with no polish and no safer route behind it.
type Score struct {
	// Median is the median, over instances, of log₁₀ of the largest residual of a root.
	Median float64
	// Failures is the share of instances with a root missing or a residual above 1e-4.
	Failures float64
}

// Rate scores p.Methods[method] on its own, whatever options.Request says. The score is deterministic.
func Rate(ctx context.Context, p *plan.Plan, method int, options Options) (Score, error) {
	alone := *p
	alone.Methods = p.Methods[method : method+1]
	work, instances := careful.New(&alone).NewWork(), newSource(p, options)
	input, residuals := make([]float64, system.Size(p.Inputs)), make([]float64, max(options.Instances, 1))
	failures := 0
	for i := range residuals {
		if err := ctx.Err(); err != nil {
			return Score{}, err
		}
		if err := instances.next(input); err != nil {
			return Score{}, err
		}
		if residuals[i] = max(work.Unaided(input), numeric.Roundoff); residuals[i] > unpolishedBound {
			failures++
		}
	}
	slices.Sort(residuals)
	return Score{math.Log10(residuals[len(residuals)/2]), float64(failures) / float64(len(residuals))}, nil
}
