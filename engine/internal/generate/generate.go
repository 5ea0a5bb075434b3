// Package generate turns a system into a plan. It studies instances in prime fields, has templates
// searched, verifies them, and chooses among them by cost and accuracy. docs/generator.md describes
// the steps.
package generate

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/template"
	"rootsmith/engine/internal/trial"
)

// Settings steer each stage. Their monomials have an exponent for each unknown.
type Settings struct {
	Study     StudySettings
	Structure StructureSettings
	// Search also gives the seed, the threads and the memory limit of the other stages. Its
	// Progress is not used.
	Search template.Settings
	Choice ChoiceSettings
	// Progress, where given, is told the stage and the share of all the work that is done.
	Progress func(stage string, share float64)
}

// Result is a plan, without its source and report, and how it came about.
type Result struct {
	Plan *plan.Plan
	// Auxiliary says what each variable after the unknowns stands for.
	Auxiliary []string
	// Symmetries are those found or stated, whether or not the plan uses them.
	Symmetries []plan.Symmetry
	// Candidates is the search's short list, out of Tried templates.
	Candidates []Candidate
	Tried      int
	// Trial is that of the finished plan, or nil.
	Trial  *trial.Result
	Primes []uint32
	Notes  []string

	// losses is the share of the trial's instances on which the chosen template lost a root.
	losses float64
}

// generator is the state of one run.
type generator struct {
	system   *system.System
	settings Settings
	// names has one for each scalar unknown.
	names []string
	rng   *rand.Rand
	notes []string
	share float64
}

// Run returns the plan for a system. Its error is the context's or an *Error.
func Run(ctx context.Context, s *system.System, settings Settings) (*Result, error) {
	g := &generator{
		system: s, settings: settings, names: system.EntryNames(s.Unknowns),
		rng: rand.New(rand.NewPCG(settings.Search.Seed, 0x726f6f7473)),
	}
	result, err := g.run(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	g.progress("done", 1)
	return result, nil
}

func (g *generator) run(ctx context.Context) (*Result, error) {
	g.progress("counting roots", 0)
	studies, err := g.study(ctx)
	if err != nil {
		return nil, err
	}
	// The first attempt nearly always succeeds. Each later one gives up something that it relied on.
	for _, s := range studies {
		g.progress("finding symmetries", 0.05)
		forms, err := g.forms(ctx, s)
		if err != nil {
			return nil, err
		}
		if result, err := g.bestAttempt(ctx, s, forms); !errors.Is(err, template.ErrNoTemplate) {
			return result, err
		}
	}
	return nil, g.noTemplate()
}

// bestAttempt returns the plan of the first form that passes the trial, or failing that the one that
// loses the fewest roots.
func (g *generator) bestAttempt(ctx context.Context, s *study, forms []form) (*Result, error) {
	var best *Result
	notes := slices.Clip(g.notes)
	for _, f := range forms {
		result, err := g.attempt(ctx, s, f)
		switch {
		case err == nil && (best == nil || result.losses < best.losses):
			best, result.Notes = result, g.notes
		case err != nil && best == nil && !errors.Is(err, template.ErrNoTemplate):
			return nil, err
		}
		if g.notes = notes; best != nil && best.losses <= maxLosses || ctx.Err() != nil {
			break
		}
	}
	if best == nil {
		return nil, template.ErrNoTemplate
	}
	return best, nil
}

func (g *generator) attempt(ctx context.Context, s *study, f form) (*Result, error) {
	p, err := g.formulate(ctx, s, f)
	if err != nil {
		return nil, err
	}
	witnesses, err := g.witnesses(ctx, s)
	if err != nil {
		return nil, err
	}
	found, err := g.search(ctx, p, witnesses.studied)
	if err != nil {
		return nil, err
	}
	result, err := g.choose(ctx, p, found, witnesses)
	if err != nil {
		return nil, err
	}
	result.Auxiliary, result.Symmetries, result.Tried = p.describeAuxiliaries(g.names), f.known.Generators, found.Tried
	return result, nil
}

func (g *generator) progress(stage string, share float64) {
	if g.share = max(g.share, share); g.settings.Progress != nil {
		g.settings.Progress(stage, g.share)
	}
}

func (g *generator) note(format string, arguments ...any) {
	if note := fmt.Sprintf(format, arguments...); !slices.Contains(g.notes, note) {
		g.notes = append(g.notes, note)
	}
}

// widen returns m with zero exponents for further variables.
func widen(m poly.Monomial, variables int) poly.Monomial {
	return append(slices.Clone(m), make(poly.Monomial, variables-len(m))...)
}

func widenAll(monomials []poly.Monomial, variables int) []poly.Monomial {
	var wide []poly.Monomial
	for _, m := range monomials {
		wide = append(wide, widen(m, variables))
	}
	return wide
}

func sameMonomials(a, b []poly.Monomial) bool {
	return slices.EqualFunc(a, b, slices.Equal[poly.Monomial])
}
