package template

import (
	"cmp"
	"context"
	"slices"

	"rootsmith/engine/internal/parallel"
	"rootsmith/engine/internal/poly"
)

const (
	// formWork is shared by the plain templates of the further forms, and basisWork by each form's bases.
	formWork, basisWork = 6e9, 5e8
	// maxForms bounds the row-reduced forms at the default effort, and maxBases the bases tried with each.
	maxForms, maxBases = 16, 24
	// maxDegreeRise bounds how far the Macaulay matrix may rise above the degree of the reducibles.
	maxDegreeRise = 256
)

// forms returns the ways to write the equations, first the one that is likely to eliminate fastest.
func (s *search) forms() []*form {
	const dividedCount = 3
	given := givenForm(s.problem)
	var sources []*form
	if s.settings.DivideOut {
		sources = dividedForms(s.problem, given, dividedCount)
		if f := substitutedForm(s.problem, given); f != nil {
			sources = append(sources, f)
		}
	}
	slices.SortStableFunc(sources, func(a, b *form) int { return len(b.divisors) - len(a.divisors) })
	sources = slices.Insert(sources, min(1, len(sources)), given)
	var forms []*form
	orders := s.orders()
	for k, order := range orders[:min(len(orders), 1+int(2*maxForms*s.settings.Effort))] {
		for _, source := range sources {
			if s.settings.RowReduce && len(forms) < int(maxForms*s.settings.Effort)+2*len(sources) {
				f := source.rowReduced(s.problem, order)
				if f != nil && !slices.ContainsFunc(forms, func(old *form) bool { return old.sameLeads(f) && old.sameTerms(f) }) {
					forms = append(forms, f)
				}
			}
		}
		if k == 0 {
			forms = append(forms, sources...)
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
	limits.bases = int(max(1, s.settings.Effort*min(maxBases, basisWork/float64(len(s.goals)*(2e6+10*size*size*size)))))
	if sketches(s.residues[0].field) > 1 || size <= 32 {
		limits.instances = len(s.residues)
	}

	// The first form that has templates shows how much work a form is.
	forms := s.forms()
	var first plainResult
	var refusal error
	var refused []*form
	for ; len(first.drafts) == 0 && len(forms) > 0 && ctx.Err() == nil; forms = forms[1:] {
		// Where a form is too large, so are those with the same divisors.
		if !slices.ContainsFunc(refused, forms[0].sameLeads) {
			var err error
			if first, err = s.plainOfForm(ctx, forms[0], limits, len(forms)); err != nil {
				refusal, refused = cmp.Or(refusal, err), append(refused, forms[0])
			}
		}
	}
	if len(first.drafts) == 0 {
		return nil, cmp.Or(ctx.Err(), refusal, ErrNoTemplate)
	}
	forms = s.affordable(forms, first)
	limits.threads, limits.maxDegree = 1, first.degree+first.degree/2+1
	limits.maxWork = max(first.work, cheapWork)
	if sketches(s.residues[0].field) == 1 {
		limits.instances = 1
	}
	results := make([]plainResult, len(forms))
	parallel.Each(s.settings.Threads, len(forms), func(i int) {
		// A further form that does not fit in memory is no loss.
		results[i], _ = s.plainOfForm(ctx, forms[i], limits, len(forms)-i)
	})
	var drafts []*draft
	for _, result := range append([]plainResult{first}, results...) {
		drafts, s.tried = append(drafts, result.drafts...), s.tried+result.tried
	}
	return drafts, ctx.Err()
}

// affordable returns the further forms that are worth their work, judging by the first.
func (s *search) affordable(forms []*form, first plainResult) []*form {
	best := slices.MinFunc(first.drafts, s.compare)
	// Another order of row reduction changes a large template too little.
	if len(best.rows) > largeRows && s.settings.Effort <= 1 {
		forms = slices.DeleteFunc(forms, best.form.sameLeads)
	}
	count := int(s.worthwhile(formWork, best) / float64(first.work+1))
	// A division can do harm, so a form without it is worth more work, and the safest form too.
	if best.form.divisors != nil && float64(first.work) < formWork {
		count = max(count, 1)
	}
	if first.work < 2*cheapWork {
		count = max(count, slices.IndexFunc(forms, (*form).asGiven)+1)
	}
	return forms[:min(len(forms), count)]
}

// plainOfForm returns a form's plain templates, and those with equations left out where they are smaller.
func (s *search) plainOfForm(ctx context.Context, f *form, limits allowance, piece int) (plainResult, error) {
	rng := s.random(plainStage, piece)
	bases := s.bases(f, limits.bases, rng)
	result, err := s.plain(ctx, f, s.goals, bases, limits, rng)
	// Where the row reduction is the whole elimination, it would hide the template.
	result.drafts = slices.DeleteFunc(result.drafts, func(d *draft) bool {
		return f.reduced > 0 && (len(d.rows) < f.reduced || d.unshifted())
	})
	if err != nil || len(result.drafts) == 0 || !s.settings.PruneEquations || f.reduced > 0 {
		return result, err
	}
	fewest := func(drafts []*draft) int { return len(slices.MinFunc(drafts, byRows).rows) }
	limits.maxDegree = result.degree
	best, budget := result.drafts, int64(s.settings.Effort*cheapWork)
	for j := len(f.equations) - 1; j >= 0 && len(f.equations)+len(f.divisors) > s.variables && budget > result.work; j-- {
		budget -= result.work + cheapWork/32
		pruned, err := s.plain(ctx, f.without(j), s.goals, bases[:1], limits, rng)
		if err == nil && len(pruned.drafts) > 0 && fewest(pruned.drafts) <= fewest(best) {
			f, best = pruned.drafts[0].form, pruned.drafts
		}
	}
	if fewest(best) < fewest(result.drafts) {
		result.drafts = append(result.drafts, best...)
	}
	return result, ctx.Err()
}
