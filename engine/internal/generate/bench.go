package generate

import (
	"context"
	"slices"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful"
	"rootsmith/engine/internal/fast"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/trial"
	"rootsmith/kernels"
)

// maxLosses is the share of instances on which a template, with no spares, may lose a root.
const maxLosses = 0.05

// bench holds the real instances on which all candidates are tried.
type bench struct {
	inputs [][]float64
	// operations is the count of the search's favourite, by which trials are sized.
	operations int64
	// anyRoute lets a cheaper route take the place of a candidate's own.
	anyRoute bool
}

// newBench returns nil where there is to be no trial, or no real instance is to be had.
func (g *generator) newBench(p *formulation, operations int64) (*bench, error) {
	choice := &g.settings.Choice
	b := &bench{inputs: choice.Real, operations: operations, anyRoute: choice.AnyRoute}
	switch {
	case choice.SkipTrial:
		return nil, nil
	case choice.Real != nil:
		return b, nil
	case p.family == nil && p.system.Sample == nil:
		g.note("There was no floating-point trial, since the inputs are related and no real instances were given.")
		return nil, nil
	}
	const mostInstances, mostNumbers = 2048, 1 << 24
	size := system.Size(p.system.Inputs)
	b.inputs = make([][]float64, min(afford(operations/carefulCost, mostInstances), 1+mostNumbers/(size+1)))
	sampler := numeric.NewSampler(g.system, g.settings.Search.Seed)
	for k := range b.inputs {
		b.inputs[k] = make([]float64, size)
		if err := sampler.Next(b.inputs[k]); err != nil {
			return nil, refuse(Undefined, "no real instance could be drawn for the floating-point trial: %v. "+
				"Give the problem a sample block, or skip the trial with the option template_only", err)
		}
	}
	return b, nil
}

// afford returns how many instances, up to most, a trial can have when each takes so many operations.
func afford(operations int64, most int) int {
	const budget, fewest = 40_000_000, 3
	return int(min(int64(most), max(fewest, budget/(operations+1))))
}

func (b *bench) options(operations int64, most int) trial.Options {
	return trial.Options{Instances: min(afford(operations, most), len(b.inputs)), Inputs: b.inputs}
}

// measure scores a candidate and chooses its route, given a plan with no other method.
func (b *bench) measure(ctx context.Context, c *Candidate, alone *plan.Plan) (err error) {
	// The characteristic polynomial of a larger matrix has too few digits to be worth a trial.
	const largestForSturm = 56
	var others []plan.Route
	if b.anyRoute {
		if others = []plan.Route{plan.Aberth, plan.QR}; c.Method.Basis > largestForSturm {
			c.Route, others = others[0], others[1:]
		}
	}
	alone.Route = c.Route
	c.Doubted = b.doubted(ctx, alone)
	for _, alone.Route = range others {
		if routeCost(alone.Route, 0) < routeCost(c.Route, c.Doubted) {
			if doubted := b.doubted(ctx, alone); routeCost(alone.Route, doubted) < routeCost(c.Route, c.Doubted) {
				c.Route, c.Doubted = alone.Route, doubted
			}
		}
	}
	options := b.options(b.operations, 96)
	c.Instances = options.Instances
	c.Score, err = trial.Rate(ctx, alone, 0, options)
	return err
}

// doubted returns the share of the instances that the fast route does not settle.
func (b *bench) doubted(ctx context.Context, p *plan.Plan) float64 {
	room := careful.MaxSolutions(p)
	solver := fast.New(p, room)
	if solver == nil {
		return 1
	}
	work, counts := solver.NewWork(), make([]int32, kernels.Lanes)
	roots := answer.Roots{Values: make([]float64, kernels.Lanes*room*(system.Size(p.Unknowns)+system.Size(p.Outputs)))}
	// So many doubts give the share closely enough.
	const enough = 40
	tried, doubted := 0, 0
	for group := range slices.Chunk(b.inputs, kernels.Lanes) {
		if ctx.Err() != nil || doubted >= enough {
			break
		}
		tried += len(group)
		work.Solve(slices.Concat(group...), true, roots, counts[:len(group)])
		for _, count := range counts[:len(group)] {
			if count == fast.Doubted {
				doubted++
			}
		}
	}
	return float64(doubted) / float64(max(tried, 1))
}

// losses returns the share of instances on which a candidate loses a complex root despite
// the polish and the safer routes. One that is accurate without them is not put to that test.
func (b *bench) losses(ctx context.Context, c *Candidate, alone *plan.Plan) (float64, error) {
	if c.Instances == 0 {
		if err := b.measure(ctx, c, alone); err != nil {
			return 0, err
		}
	}
	if c.Score.Failures <= maxLosses {
		return c.Score.Failures, nil
	}
	options := b.options(c.Operations, 64)
	options.Request.All, alone.Route = true, c.Route
	result, err := trial.Run(ctx, alone, options)
	if err != nil {
		return 0, err
	}
	return float64(result.Failures) / float64(result.Instances), nil
}
