// Package trial measures a plan's accuracy on seeded random instances.
package trial

import (
	"context"
	"time"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/plan"
)

// Options says what to run.
type Options struct {
	Instances int
	Seed      uint64
	Request   answer.Request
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
	// Redone counts the instances that the first route could not settle.
	Redone int
	// Residuals holds the residual of every root, in rising order.
	Residuals []float64
	// Errors holds for each instance the norm of the residuals ‖C·m‖/‖m‖ of its roots, in rising order.
	Errors []float64
	// Distances holds for each instance the relative distance from the truth to the nearest
	// root, in rising order. It is empty when the sample gives no truth.
	Distances []float64
	// Missed counts the distances above 1e-6.
	Missed int
	// Time is that of solving, for one instance.
	Time time.Duration
}

// Run solves random instances as a user's batch would be solved.
func Run(ctx context.Context, p *plan.Plan, options Options) (*Result, error) { return &Result{}, ctx.Err() }

// Score is the accuracy of one method, with no polish and no safer route behind it.
type Score struct {
	// Median is the median, over instances, of log₁₀ of the largest residual of a root.
	Median float64
	// Failures is the share of instances with a root missing or a residual above 1e-4.
	Failures float64
}

// Method scores p.Methods[method] on its own. The score is deterministic.
func Method(p *plan.Plan, method, instances int, seed uint64) (Score, error) { return Score{}, nil }
