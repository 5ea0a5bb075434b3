package template

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"rootsmith/engine/internal/poly"
)

// Work is counted in vectorized multiply-adds, of which a core does several in a nanosecond.
// cheapWork is an amount that is not worth saving.
const cheapWork = 5e8

// search is the state of one Search. Goroutines share it.
type search struct {
	problem  *Problem
	settings Settings
	residues []*residues
	// variables and terms measure the system; units[v] says that variable v vanishes at no root.
	variables, terms int
	units            []bool
	goals            []*goal
	// tried counts the templates that were built, and rounds the rounds of walks.
	tried, rounds int

	recorder *recorder

	mutex   sync.Mutex
	offsets map[*form][][]offset
}

// Search returns templates for the problem. The same problem and settings give the same result.
func Search(ctx context.Context, problem *Problem, settings Settings) (*Result, error) {
	s := newSearch(problem, settings)
	s.findGoals(ctx)
	plain, err := s.plainDrafts(ctx)
	if err != nil {
		return nil, err
	}
	s.progress(0.1)
	improved := s.improve(ctx, plain)
	conditioned := s.condition(ctx, slices.Concat(plain, improved))
	chosen, err := s.shortList(ctx, plain, improved, conditioned)
	if err != nil {
		return nil, err
	}
	result := &Result{Tried: s.tried}
	for _, a := range chosen {
		result.Candidates = append(result.Candidates, a.record(s.recorder))
	}
	s.progress(1)
	return result, nil
}

func newSearch(problem *Problem, settings Settings) *search {
	settings.Threads = max(settings.Threads, 1)
	s := &search{problem: problem, settings: settings, offsets: map[*form][][]offset{}, recorder: newRecorder(problem.Builder)}
	s.variables = len(problem.Instances[0].Quotient.Times)
	for _, instance := range problem.Instances {
		s.residues = append(s.residues, newResidues(instance))
	}
	for v := range s.variables {
		s.units = append(s.units, s.residues[0].isUnit(v))
	}
	for _, equation := range problem.Equations {
		s.terms += len(equation.Terms)
	}
	return s
}

func (s *search) progress(share float64) {
	if s.settings.Progress != nil {
		s.settings.Progress(share)
	}
}

// The stages that draw random numbers.
const (
	goalStage = iota
	orderStage
	plainStage
	conditionStage
	walkStage
)

// random returns the generator of one piece of work, so that no piece depends on when it runs.
func (s *search) random(stage, piece int) *rand.Rand {
	return rand.New(rand.NewPCG(s.settings.Seed, uint64(stage)<<32|uint64(piece)))
}

func (s *search) nearOffsets(f *form) [][]offset {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.offsets[f] == nil {
		s.offsets[f] = findOffsets(f)
	}
	return s.offsets[f]
}

// canShift reports whether templates may be moved about freely, with negative exponents.
func (s *search) canShift() bool {
	return !slices.Contains(s.units, false) && s.settings.Basis == nil && s.settings.ExtraReducible == nil
}

func (s *search) wantsRedundant() bool {
	return s.settings.RedundantBasis && s.settings.RemoveRows && s.settings.Basis == nil && s.problem.Saturate == nil
}

// findGoals pairs the actions with the classes, and keeps those that tell the most roots apart.
// The inverse of an action gives other templates only with a redundant basis.
func (s *search) findGoals(ctx context.Context) {
	actions, classes := s.problem.Actions, s.problem.Classes
	if actions == nil {
		for v := range s.variables {
			actions = append(actions, poly.Variable(s.variables, v))
		}
	}
	if classes == nil {
		classes = []poly.Monomial{make(poly.Monomial, s.variables)}
	}
	given := len(actions)
	if given > 1 && s.wantsRedundant() && s.canShift() && s.settings.MinimizeRows {
		for _, action := range actions[:given] {
			actions = append(slices.Clip(actions), reciprocal(action))
		}
	}
	residues, rng := s.residues[0], s.random(goalStage, 0)
	for _, class := range classes {
		monomials := s.problem.inClass(residues.quotient.Basis, class)
		element := make([]uint32, residues.size())
		for _, m := range monomials {
			residues.field.AddMul(element, residues.of(m), residues.field.RandomNonzero(rng))
		}
		for k, action := range actions {
			if len(monomials) > 0 && ctx.Err() == nil {
				s.goals = append(s.goals, &goal{action, class, len(monomials), residues.minimalPolynomial(action, element), k >= given})
			}
		}
	}
	// With a single root, one action is as good as another.
	if residues.size() == 1 && !s.settings.AllTemplates {
		s.goals = s.goals[:min(len(s.goals), 1)]
	}
	if slices.ContainsFunc(s.goals, (*goal).separates) {
		s.goals = slices.DeleteFunc(s.goals, func(g *goal) bool { return !g.separates() })
	}
}

// worthwhile scales an amount of work by the effort, and cuts it where a solve is cheap already.
func (s *search) worthwhile(work float64, best *draft) float64 {
	const dearSolve = 50000
	return work * s.settings.Effort * min(1, float64(best.operations)/dearSolve)
}
