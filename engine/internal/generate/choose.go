package generate

import (
	"cmp"
	"context"
	"slices"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/internal/template"
	"rootsmith/engine/internal/trial"
)

// ChoiceSettings steer the choice among templates, and the making of the plan.
type ChoiceSettings struct {
	// SkipTrial takes the first verified template, and no spares.
	SkipTrial bool
	// Real, where given, holds the inputs of the trial's instances.
	Real [][]float64
	// Routes are those to choose from, the fastest first. There is at least one.
	Routes []plan.Route
	// Optimize factors the finished tape.
	Optimize bool
}

// Outcome is what became of a candidate.
type Outcome string

// The outcomes, as the report writes them.
const (
	Chosen     Outcome = "chosen"
	Spare      Outcome = "spare"
	PassedOver Outcome = "passed over"
	Inaccurate Outcome = "inaccurate"
	Unverified Outcome = "not verified"
)

// Candidate is a template of the short list.
type Candidate struct {
	template.Candidate
	Outcome Outcome
	// Score was measured on Instances of them, which is 0 when there was no trial.
	Score     trial.Score
	Instances int
}

const (
	// A candidate fails the trial when, with no polish, it loses a root on a larger share of instances.
	maxFailures = 0.25
	// redoCost is that of an instance on the safer routes, in solves on the fast one.
	redoCost = 20
)

// cost is the operation count of a solve, with the instances that are redone. Each digit lost
// beyond the third counts too, as the failures that are too rare for a short trial to show.
func (c *Candidate) cost() float64 {
	factor := 1.0
	if c.Instances > 0 {
		// The polish saves about three in four of the instances that fail without it.
		factor += redoCost*c.Score.Failures/4 + 0.08*max(0, c.Score.Median+13)
	}
	return float64(c.Operations) * factor
}

func (g *generator) choose(ctx context.Context, p *formulation, found *template.Result, w *witnesses) (*Result, error) {
	result := &Result{Primes: w.primes()}
	for _, c := range found.Candidates {
		p.reader.Refine(&c.Method)
		result.Candidates = append(result.Candidates, Candidate{Candidate: c, Outcome: PassedOver})
	}
	canTry := !g.settings.Choice.SkipTrial && (p.family != nil || p.system.Sample != nil || g.settings.Choice.Real != nil)
	ranked, err := g.rank(ctx, p, result.Candidates, canTry)
	if err != nil {
		return nil, err
	}

	g.progress("verifying", 0.92)
	wanted := 1 + g.spares(p)
	var methods []plan.Method
	for _, c := range ranked {
		sameAction := func(m plan.Method) bool { return slices.Equal(m.Action, c.Method.Action) }
		if len(methods) == wanted || slices.ContainsFunc(methods, sameAction) || methods != nil && c.Outcome == Inaccurate {
			continue
		}
		if !p.verify(ctx, g.assemble(p, tape.Prune, c.Method), w) {
			c.Outcome = Unverified
			continue
		}
		if c.Outcome == Inaccurate {
			g.note("No template is accurate on its own, so the solver will often need its slower routes. " +
				"Inputs and unknowns of about size 1 in the sample block, or a higher effort, may help.")
		}
		if c.Outcome = Spare; methods == nil {
			c.Outcome = Chosen
		}
		methods = append(methods, c.Method)
	}
	if methods == nil {
		return nil, template.ErrNoTemplate
	}
	pass := tape.Prune
	if g.settings.Choice.Optimize {
		pass = tape.Optimize
	}
	result.Plan = g.assemble(p, pass, methods...)
	if canTry {
		g.progress("choosing the route", 0.95)
		result.Trial, err = g.chooseRoute(ctx, result.Plan, trialSize(ranked[0].Operations, 256))
	}
	return result, err
}

// rank tries the candidates in floating point where it can, and returns them best first.
func (g *generator) rank(ctx context.Context, p *formulation, candidates []Candidate, canTry bool) ([]*Candidate, error) {
	instances := trialSize(candidates[0].Operations, 96)
	var ranked []*Candidate
	for k := range candidates {
		c := &candidates[k]
		if ranked = append(ranked, c); !canTry || ctx.Err() != nil {
			continue
		}
		g.progress("measuring accuracy", 0.85+0.07*float64(k)/float64(len(candidates)))
		var err error
		if c.Score, err = trial.Rate(ctx, g.assemble(p, tape.Prune, c.Method), 0, g.trialOptions(instances)); err != nil {
			return nil, refuse(Undefined, "no real instance could be drawn for the floating-point trial: %v. "+
				"Give the problem a sample block, or skip the trial with the option template_only", err)
		}
		c.Instances = instances
	}
	// Failures that every candidate has are those of the instances, such as multiple roots.
	unavoidable := slices.MinFunc(ranked, func(a, b *Candidate) int { return cmp.Compare(a.Score.Failures, b.Score.Failures) }).Score.Failures
	for _, c := range ranked {
		if c.Score.Failures > maxFailures && (p.distinct == p.reference.ring.Size() || c.Score.Failures > unavoidable) {
			c.Outcome = Inaccurate
		}
	}
	slices.SortStableFunc(ranked, func(a, b *Candidate) int {
		switch {
		case a.Outcome == Inaccurate || b.Outcome == Inaccurate:
			return cmp.Or(cmp.Compare(a.Score.Failures, b.Score.Failures), cmp.Compare(a.Score.Median, b.Score.Median))
		case g.settings.Search.MinimizeRows && a.Rows != b.Rows:
			return cmp.Compare(a.Rows, b.Rows)
		}
		return cmp.Compare(a.cost(), b.cost())
	})
	return ranked, ctx.Err()
}

func (g *generator) trialOptions(instances int) trial.Options {
	return trial.Options{Instances: instances, Seed: g.settings.Search.Seed, Inputs: g.settings.Choice.Real}
}

// trialSize returns how many instances, up to most, a trial can afford.
func trialSize(operations int64, most int) int {
	const budget, fewest = 2_000_000, 2
	return int(min(int64(most), max(fewest, int64(most)*budget/(operations+1))))
}

// spares returns how many methods to keep beside the first.
func (g *generator) spares(p *formulation) int {
	switch roots := p.reference.ring.Size(); {
	case g.settings.Choice.SkipTrial || roots == 1:
		return 0
	case roots > 100:
		return 1
	}
	return 2
}

// assemble returns a plan with these methods and a tape of its own, made by pass.
func (g *generator) assemble(p *formulation, pass func(*tape.Tape, []tape.Node) (*tape.Tape, []tape.Node), methods ...plan.Method) *plan.Plan {
	result := &plan.Plan{
		System: p.system, Roots: p.reference.ring.Size(), Distinct: p.distinct, Methods: slices.Clone(methods),
		Symmetries: p.used.Generators, OnePerOrbit: g.settings.Structure.OnePerOrbit, Route: g.settings.Choice.Routes[0],
	}
	if result.OnePerOrbit {
		result.Symmetries = p.known.Generators
	}
	var entries []*plan.Entry
	var nodes []tape.Node
	for k := range result.Methods {
		method := &result.Methods[k]
		method.Rows = slices.Clone(method.Rows)
		for i := range method.Rows {
			method.Rows[i] = slices.Clone(method.Rows[i])
			for j, entry := range method.Rows[i] {
				entries, nodes = append(entries, &method.Rows[i][j]), append(nodes, entry.Coefficient)
			}
		}
	}
	for k, node := range result.Compact(pass, nodes) {
		entries[k].Coefficient = node
	}
	return result
}

// verify reports whether the plan's first method is exactly right on the fresh instances.
func (p *formulation) verify(ctx context.Context, candidate *plan.Plan, w *witnesses) bool {
	holds := func(in *instance) bool {
		extended, err := p.instance(ctx, in, candidate.Tape)
		return err == nil && ctx.Err() == nil && template.Verify(&candidate.Methods[0], extended.forTemplate()) == nil
	}
	return !slices.ContainsFunc(w.fresh, func(list []*instance) bool { return !slices.ContainsFunc(list, holds) })
}

// chooseRoute sets the plan's route to the cheapest, counting the instances that it hands on, and
// returns its trial.
func (g *generator) chooseRoute(ctx context.Context, p *plan.Plan, instances int) (*trial.Result, error) {
	// Finding all complex eigenvalues makes a solve about this many times dearer.
	const qrCost = 4
	var best *trial.Result
	var bestRoute plan.Route
	var lowest float64
	for _, p.Route = range g.settings.Choice.Routes {
		cost := 1.0
		if p.Route == plan.QR {
			cost = qrCost
		}
		if best != nil && cost >= lowest {
			continue
		}
		result, err := trial.Run(ctx, p, g.trialOptions(instances))
		if err != nil {
			return nil, err
		}
		if cost += redoCost * float64(result.Redone+result.Failures) / float64(instances); best == nil || cost < lowest {
			best, bestRoute, lowest = result, p.Route, cost
		}
	}
	p.Route = bestRoute
	return best, nil
}
