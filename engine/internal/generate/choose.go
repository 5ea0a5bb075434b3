package generate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"rootsmith/engine/internal/parallel"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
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
	// Route is the plan's, unless AnyRoute is set and the trial shows that another is cheaper.
	Route    plan.Route
	AnyRoute bool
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
	// Route is the cheapest for it, and Doubted the share of instances that this hands on to
	// safer ones, which is 1 for QR.
	Route   plan.Route
	Doubted float64

	// losses is the share of instances on which it lost a root, once it has been put to that test.
	losses float64
}

// Costs are in solves by the characteristic polynomial.
const (
	aberthCost  = 1.4
	spareCost   = 8
	carefulCost = 25
)

// routeCost is the cost of a solve that starts on a route, which hands on this share of instances.
// The spares settle most of a small share, and little of a large one.
func routeCost(route plan.Route, doubted float64) float64 {
	if route == plan.QR {
		return carefulCost
	}
	cost := 1 + doubted*(spareCost+doubted*(carefulCost-spareCost))
	if route == plan.Aberth {
		cost += aberthCost - 1
	}
	return cost
}

// cost is the operation count of a solve, with the instances that are redone. Each digit lost
// beyond the third counts too, for the failures that are too rare for a short trial to show.
func (c *Candidate) cost() float64 {
	if c.Instances == 0 {
		return float64(c.Operations) * carefulCost
	}
	return float64(c.Operations) * routeCost(c.Route, c.Doubted) * (1 + c.Score.Failures/2) * (1 + 0.05*max(0, c.Score.Median+13))
}

// unreliability orders spares, which are there for their accuracy.
func (c *Candidate) unreliability() float64 {
	return c.Score.Median + 10*c.Score.Failures + 5*c.Doubted + 2*math.Log10(float64(c.Operations+1))
}

func (g *generator) choose(ctx context.Context, p *formulation, found *template.Result, w *witnesses) (*Result, error) {
	result := &Result{Primes: w.primes(), Candidates: make([]Candidate, len(found.Candidates))}
	var ranked []*Candidate
	for k, c := range found.Candidates {
		p.reader.Refine(&c.Method)
		if result.Candidates[k] = (Candidate{Candidate: c, Outcome: PassedOver, Route: g.settings.Choice.Route}); solvingBytes(&c.Method) <= g.settings.Search.MaxBytes {
			ranked = append(ranked, &result.Candidates[k])
		}
	}
	if ranked == nil {
		m := &found.Candidates[0].Method
		return nil, refuse(TooLarge, "too large: solving with the template of %d×%d needs about %d MiB, and the limit is %d MiB. "+
			"Raise the option max_memory", len(m.Rows), len(m.Columns), solvingBytes(m)>>20, g.settings.Search.MaxBytes>>20)
	}
	bench, err := g.newBench(p, ranked[0].Operations)
	if err != nil {
		return nil, err
	}
	if bench != nil {
		g.progress("measuring accuracy", 0.85)
		if err := g.measureAll(ctx, p, ranked, bench); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(ranked, func(a, b *Candidate) int {
		if g.settings.Search.MinimizeRows && a.Rows != b.Rows {
			return cmp.Compare(a.Rows, b.Rows)
		}
		return cmp.Compare(a.cost(), b.cost())
	})

	g.progress("verifying", 0.93)
	chosen, err := g.pick(ctx, p, ranked, w, bench)
	if err != nil {
		return nil, err
	}
	chosen.Outcome, result.losses = Chosen, chosen.losses
	pass := tape.Prune
	if g.settings.Choice.Optimize {
		pass = tape.Optimize
	}
	result.Plan = g.assemble(p, pass, g.withSpares(ctx, p, chosen, ranked, w)...)
	result.Plan.Route = chosen.Route
	if bench == nil {
		return result, nil
	}
	if chosen.Operations > mostTrialOperations {
		g.note("The solver was not tried: one solve takes %.1g multiply-adds, and many times that where it needs the safer routes.",
			float64(chosen.Operations))
		return result, nil
	}
	g.progress("trying the solver", 0.96)
	result.Trial, err = trial.Run(ctx, result.Plan, bench.options(chosen.Operations, 256))
	return result, err
}

// measureAll measures the candidates, except for large ones that stand little chance.
func (g *generator) measureAll(ctx context.Context, p *formulation, candidates []*Candidate, bench *bench) error {
	const large, farDearer = 4_000_000, 4
	var promising []*Candidate
	threads := g.settings.Search.Threads
	for _, c := range candidates {
		beats := func(other *Candidate) bool { return other.Rows <= c.Rows && farDearer*other.Operations < c.Operations }
		if c.Operations < large || !slices.ContainsFunc(candidates, beats) {
			promising = append(promising, c)
			threads = min(threads, int(g.settings.Search.MaxBytes/solvingBytes(&c.Method)/4))
		}
	}
	errs := make([]error, len(promising))
	parallel.Each(threads, len(promising), func(k int) {
		errs[k] = bench.measure(ctx, promising[k], g.assemble(p, tape.Prune, promising[k].Method))
	})
	return cmp.Or(errs...)
}

// mostTrialOperations bounds the solves that a trial makes. Beyond it the safer routes take minutes.
const mostTrialOperations = 1_000_000_000

// solvingBytes estimates the memory that the runtime needs for a method, in real and complex numbers.
func solvingBytes(m *plan.Method) int64 { return 32 * int64(len(m.Rows)) * int64(len(m.Columns)) }

// pick returns the first candidate that is verified and passes the trial, or failing that the
// verified one that loses the fewest roots.
func (g *generator) pick(ctx context.Context, p *formulation, ranked []*Candidate, w *witnesses, bench *bench) (*Candidate, error) {
	var fallback *Candidate
	for _, c := range ranked {
		alone := g.assemble(p, tape.Prune, c.Method)
		if !p.verify(ctx, alone, w) {
			c.Outcome = Unverified
			continue
		}
		if bench == nil || c.Operations > mostTrialOperations {
			return c, nil
		}
		var err error
		if c.losses, err = bench.losses(ctx, c, alone); err != nil || c.losses <= maxLosses {
			return c, err
		}
		if c.Outcome = Inaccurate; fallback == nil || c.losses < fallback.losses {
			fallback = c
		}
	}
	if fallback == nil {
		return nil, template.ErrNoTemplate
	}
	g.note("Every template lost roots in the floating-point trial, the best on %.0f%% of the instances. "+
		"The status of a solve says when that may have happened. Unknowns of about size 1, or a higher effort, may help.", 100*fallback.losses)
	return fallback, nil
}

// withSpares returns the chosen method, and then the most reliable ones with other actions.
func (g *generator) withSpares(ctx context.Context, p *formulation, chosen *Candidate, ranked []*Candidate, w *witnesses) []plan.Method {
	wanted := 3
	if roots := p.reference.ring.Size(); g.settings.Choice.SkipTrial || roots == 1 {
		wanted = 1
	} else if roots > 100 {
		wanted = 2
	}
	methods := []plan.Method{chosen.Method}
	ranked = slices.SortedStableFunc(slices.Values(ranked), func(a, b *Candidate) int { return cmp.Compare(a.unreliability(), b.unreliability()) })
	for _, anyAction := range []bool{false, true} {
		for _, c := range ranked {
			// A second template for an action is of use only where it is far more accurate.
			isNew := anyAction && c.unreliability() < chosen.unreliability()-1 ||
				!slices.ContainsFunc(methods, func(m plan.Method) bool { return failAlike(m.Action, c.Method.Action) })
			if len(methods) == wanted || c.Outcome != PassedOver || c.Instances < chosen.Instances || !isNew {
				continue
			}
			if c.Outcome = Unverified; p.verify(ctx, g.assemble(p, tape.Prune, c.Method), w) {
				c.Outcome, methods = Spare, append(methods, c.Method)
			}
		}
	}
	return methods
}

// failAlike reports whether two actions are the same, or divide by the same variable.
func failAlike(a, b poly.Monomial) bool {
	return slices.Equal(a, b) || slices.Min(poly.LCM(a, b)) < 0
}

// assemble returns a plan with these methods and a tape of its own, made by pass.
func (g *generator) assemble(p *formulation, pass func(*tape.Tape, []tape.Node) (*tape.Tape, []tape.Node), methods ...plan.Method) *plan.Plan {
	result := &plan.Plan{
		System: p.system, Roots: p.reference.ring.Size(), Distinct: p.distinct, Methods: slices.Clone(methods),
		Symmetries: p.used.Generators, OnePerOrbit: g.settings.Structure.OnePerOrbit,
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
