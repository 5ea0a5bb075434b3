package template

import (
	"context"
	"slices"

	"rootsmith/engine/internal/poly"
)

const (
	// sampleCount instances are solved to choose well-conditioned bases, from maxPool monomials at most.
	sampleCount, maxPool = 16, 600
	// With fewer roots than this, a normal set is accurate enough.
	fewestConditionedRoots = 20
	// A basis is favored for being like the best one so far, by these logarithms of a factor.
	loose, loyal = 0.5, 1.5
)

// condition returns templates whose bases are well-conditioned on the roots of typical instances.
//
// An eigenproblem is as ill-conditioned as the matrix of the basis monomials' values at the roots,
// and a normal set can be far from the best. This is the column pivoting of Byröd, Josephson and
// Åström, done once for many instances together.
func (s *search) condition(ctx context.Context, drafts []*draft) []*draft {
	settings := &s.settings
	drafts = slices.DeleteFunc(drafts, func(d *draft) bool { return d.redundant() || !d.anchored })
	if s.problem.SampleRoots == nil || !settings.BasisSearch || settings.Basis != nil || settings.MinimizeRows || settings.Effort == 0 {
		return nil
	}
	if len(drafts) == 0 || s.problem.Saturate != nil {
		return nil
	}
	best := slices.MinFunc(drafts, s.compare)
	if len(best.rows) > largeRows || best.goal.size < fewestConditionedRoots {
		return nil
	}
	solver, err := s.assemble(ctx, pick{best, 0}, settings.Threads)
	if err != nil {
		return nil
	}
	samples := s.problem.SampleRoots(solver.record(s.recorder).Method, sampleCount)
	if len(samples) < sampleCount/4 {
		return nil
	}

	limits := allowance{instances: 1, threads: settings.Threads, maxWork: formWork}
	columns := s.columnsOf(best)
	limits.maxDegree = poly.Degree(slices.MaxFunc(columns, poly.Order{}.Compare)) + 1
	var seeds []*draft
	for _, b := range s.conditionedBases(ctx, best, columns, samples) {
		// A basis without a template is no loss.
		result, _ := s.plain(ctx, best.form, []*goal{best.goal}, []basis{b}, limits, s.random(conditionStage, 0))
		for _, d := range result.drafts {
			d.standard, seeds = false, append(seeds, d)
		}
	}
	if !settings.GreedySearch || !settings.RemoveRows {
		return seeds
	}
	return s.walkAll(ctx, seeds, mode{anchored: true, frozen: true}, s.worthwhile(speedWork, best)/4)
}

func (s *search) columnsOf(d *draft) []poly.Monomial {
	shifts := newShifts(s.problem, d.form)
	columns := slices.Clone(d.basis)
	for _, r := range shifts.addAll(d.rows) {
		columns = append(columns, shifts.monomials(shifts.rows[r].monomials)...)
	}
	return missingFrom(nil, columns)
}

// conditionedBases chooses bases among the columns that the action keeps within the draft's
// template, and among all monomials up to the degree of its basis.
func (s *search) conditionedBases(ctx context.Context, d *draft, columns []poly.Monomial, samples [][][]complex128) []basis {
	leaving := missingFrom(columns, multiples(columns, d.goal.action))
	inner := missingFrom(multiples(leaving, reciprocal(d.goal.action)), columns)
	all := monomialsUpTo(s.variables, poly.Degree(slices.MaxFunc(d.basis, poly.Order{}.Compare)))

	unknowns := len(samples[0][0])
	var bases []basis
	for _, choice := range []struct {
		pool    []poly.Monomial
		loyalty float64
	}{{inner, loyal}, {inner, loose}, {all, loose}} {
		pool := slices.DeleteFunc(s.problem.inClass(choice.pool, d.basis[0]), func(m poly.Monomial) bool {
			return poly.Degree(m[unknowns:]) > 0 || d.form.dividing(m) >= 0
		})
		if len(pool) <= d.goal.size || len(pool) > maxPool || ctx.Err() != nil {
			continue
		}
		monomials := newVandermonde(samples, pool).choose(d, choice.loyalty)
		isSame := func(b basis) bool { return missingFrom(b.monomials, monomials) == nil }
		if !isSame(basis{monomials: d.basis}) && !slices.ContainsFunc(bases, isSame) {
			bases = append(bases, basis{monomials, "column pivoting on sampled roots"})
		}
	}
	return bases
}

// monomialsUpTo returns all monomials up to a degree, or nil if they are many more than a pool holds.
func monomialsUpTo(variables, degree int) []poly.Monomial {
	all := []poly.Monomial{make(poly.Monomial, variables)}
	for range degree {
		lower := all
		for v := range variables {
			all = append(all, multiples(lower, poly.Variable(variables, v))...)
		}
		if all = missingFrom(nil, all); len(all) > 4*maxPool {
			return nil
		}
	}
	return all
}
