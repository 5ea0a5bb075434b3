package template

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"rootsmith/engine/internal/poly"
)

// Work is counted in vectorized multiply-adds, of which a core does several in a nanosecond.
const (
	// cheapWork is an elimination that is not worth saving.
	cheapWork = 5e8
	// formWork is shared by the plain templates of the further forms, and basisWork by each form's bases.
	formWork, basisWork = 6e9, 3e8
	// maxForms bounds the row-reduced forms at the default effort, and maxBases the bases tried with each.
	maxForms, maxBases = 16, 24
	// maxDegreeRise bounds how far the Macaulay matrix may rise above the degree of the reducibles.
	maxDegreeRise = 256
)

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
	chosen, err := s.shortList(ctx, plain, improved)
	if err != nil {
		return nil, err
	}
	result := &Result{Tried: s.tried}
	recorder := newRecorder(problem.Builder)
	for _, a := range chosen {
		result.Candidates = append(result.Candidates, a.record(recorder))
	}
	s.progress(1)
	return result, nil
}

func newSearch(problem *Problem, settings Settings) *search {
	settings.Threads = max(settings.Threads, 1)
	s := &search{problem: problem, settings: settings, offsets: map[*form][][]offset{}}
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
	walkStage
)

// random returns the generator of one piece of work, so that no piece depends on when it runs.
func (s *search) random(stage, piece int) *rand.Rand {
	return rand.New(rand.NewPCG(s.settings.Seed, uint64(stage)<<32|uint64(piece)))
}

// each calls do for 0 to count-1 on the search's threads. A panic is passed on to the caller.
func (s *search) each(count int, do func(i int)) {
	var next atomic.Int64
	var failure atomic.Pointer[any]
	var group sync.WaitGroup
	for range min(s.settings.Threads, count) {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
				}
			}()
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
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
	if slices.ContainsFunc(s.goals, (*goal).separates) {
		s.goals = slices.DeleteFunc(s.goals, func(g *goal) bool { return !g.separates() })
	}
}

// forms returns the ways to write the equations, first the one that is likely to eliminate fastest.
func (s *search) forms() []*form {
	const dividedCount = 3
	given := givenForm(s.problem)
	sources := []*form{given}
	if s.settings.DivideOut {
		sources = append(sources, dividedForms(s.problem, given, dividedCount)...)
		if f := substitutedForm(s.problem, given); f != nil {
			sources = slices.Insert(sources, 0, f)
		}
	}
	var forms []*form
	for k, order := range s.orders() {
		for _, source := range sources {
			if s.settings.RowReduce && len(forms) < int(maxForms*s.settings.Effort)+2*len(sources) {
				f := source.rowReduced(s.problem, order)
				if f != nil && !slices.ContainsFunc(forms, func(old *form) bool { return old.sameLeads(f) && old.sameTerms(f) }) {
					forms = append(forms, f)
				}
			}
			if k == 0 {
				forms = append(forms, source)
			}
		}
	}
	return forms
}

// orders returns those by which to row-reduce: grevlex with each variable last, then with each
// variable heavy or light, then with random weights.
func (s *search) orders() []poly.Order {
	n := s.variables
	var orders []poly.Order
	for v := range n {
		orders = append(orders, lastVariableOrder(n, n-1-v))
	}
	for _, weight := range []int{5, 1, 20} {
		for v := range n {
			order := lastVariableOrder(n, v)
			order.Weights = slices.Repeat([]int{3}, n)
			order.Weights[v] = weight
			orders = append(orders, order)
		}
	}
	rng := s.random(orderStage, 0)
	for range 4 * n {
		order := poly.Order{Variables: rng.Perm(n)}
		for range n {
			order.Weights = append(order.Weights, 1+rng.IntN(8))
		}
		orders = append(orders, order)
	}
	return orders
}

// plainDrafts returns the plain templates of as many forms as the effort allows.
func (s *search) plainDrafts(ctx context.Context) ([]*draft, error) {
	size := s.residues[0].size()
	limits := unbounded
	limits.threads, limits.instances = s.settings.Threads, 1
	limits.bases = int(max(1, s.settings.Effort*min(maxBases, basisWork/float64(len(s.goals)*(2e6+40*size*size*(size+s.terms))))))
	if sketches(s.residues[0].field) > 1 || size <= 32 {
		limits.instances = len(s.residues)
	}

	// The first form that has templates shows how much work a form is.
	forms := s.forms()
	var first plainResult
	for ; len(first.drafts) == 0 && len(forms) > 0; forms = forms[1:] {
		var err error
		if first, err = s.plainOfForm(ctx, forms[0], limits, len(forms)); err != nil {
			return nil, err
		}
	}
	if len(first.drafts) == 0 {
		return nil, ErrNoTemplate
	}
	budget := formWork * s.settings.Effort
	forms = forms[:min(len(forms), int(budget/float64(first.work+1)))]
	limits.threads, limits.maxDegree = 1, first.degree+first.degree/2+1
	limits.maxWork = max(first.work, cheapWork)
	if sketches(s.residues[0].field) == 1 {
		limits.instances = 1
	}
	results := make([]plainResult, len(forms))
	s.each(len(forms), func(i int) {
		// A further form that does not fit in memory is no loss.
		results[i], _ = s.plainOfForm(ctx, forms[i], limits, len(forms)-i)
	})
	var drafts []*draft
	for _, result := range append([]plainResult{first}, results...) {
		drafts, s.tried = append(drafts, result.drafts...), s.tried+result.tried
	}
	return drafts, ctx.Err()
}

// plainOfForm returns a form's plain templates, and those with equations left out where they are smaller.
func (s *search) plainOfForm(ctx context.Context, f *form, limits allowance, piece int) (plainResult, error) {
	rng := s.random(plainStage, piece)
	bases := s.bases(f, limits.bases, rng)
	result, err := s.plain(ctx, f, bases, limits, rng)
	// Where the row reduction is the whole elimination, it would hide the template.
	result.drafts = slices.DeleteFunc(result.drafts, func(d *draft) bool {
		return f.reduced > 0 && (len(d.rows) < f.reduced ||
			!slices.ContainsFunc(d.rows, func(sh shift) bool { return poly.Degree(sh.multiplier) > 0 }))
	})
	if err != nil || len(result.drafts) == 0 || !s.settings.PruneEquations || f.reduced > 0 {
		return result, err
	}
	fewest := func(drafts []*draft) int { return len(slices.MinFunc(drafts, byRows).rows) }
	limits.maxDegree = result.degree
	best, budget := result.drafts, int64(s.settings.Effort*cheapWork)
	for j := len(f.equations) - 1; j >= 0 && len(f.equations)+len(f.divisors) > s.variables && budget > result.work; j-- {
		budget -= result.work + cheapWork/32
		pruned, err := s.plain(ctx, f.without(j), bases[:1], limits, rng)
		if err == nil && len(pruned.drafts) > 0 && fewest(pruned.drafts) <= fewest(best) {
			f, best = pruned.drafts[0].form, pruned.drafts
		}
	}
	if fewest(best) < fewest(result.drafts) {
		result.drafts = append(result.drafts, best...)
	}
	return result, ctx.Err()
}
