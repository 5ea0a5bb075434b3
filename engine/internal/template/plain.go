package template

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/poly"
)

// allowance bounds the making of one form's plain templates.
type allowance struct {
	bases, instances, threads int
	// No degree is started past maxDegree, or once the elimination has passed maxWork.
	maxDegree int
	maxWork   int64
}

var unbounded = allowance{maxDegree: math.MaxInt, maxWork: math.MaxInt64}

// plainResult holds a form's plain templates: for each goal, that of the first basis and the smallest.
type plainResult struct {
	drafts []*draft
	tried  int
	// degree is the least at which there was a template, and work that of the elimination.
	degree int
	work   int64
}

// plainMaker makes the plain templates of one form.
type plainMaker struct {
	*search
	shifts         *shifts
	matrices       []*macaulay
	layout         layout
	work, taskWork int64
}

// spent is all the work so far, and elimination the part that does not grow with the tasks.
func (p *plainMaker) spent() int64       { return p.work + p.shifts.work + p.matrices[0].factors.Work }
func (p *plainMaker) elimination() int64 { return p.spent() - p.taskWork }

// plain raises the degree of a form's Macaulay matrix until it holds a template, and once more for
// the other goals if that is cheap.
func (s *search) plain(ctx context.Context, f *form, goals []*goal, bases []basis, limits allowance, rng *rand.Rand) (plainResult, error) {
	p := &plainMaker{search: s, shifts: newShifts(s.problem, f)}
	for k := range limits.instances {
		p.matrices = append(p.matrices, newMacaulay(s, p.shifts, k, limits.threads))
	}
	var tasks []*task
	for k, b := range bases {
		for _, g := range goals {
			if ctx.Err() != nil {
				break
			}
			if t := s.newTask(g, b, limits.instances, rng); t != nil {
				t.standard, tasks = k == 0, append(tasks, t)
			}
		}
	}
	var result plainResult
	if tasks == nil {
		return result, ctx.Err()
	}
	start := slices.MinFunc(tasks, func(a, b *task) int { return a.degree - b.degree }).degree
	if len(f.divisors) > 0 {
		start = 0
	}
	for degree := start; degree <= min(limits.maxDegree, start+maxDegreeRise) && p.elimination() <= limits.maxWork; degree++ {
		if result.drafts != nil && (len(tasks) == 0 || degree > result.degree+1 || p.elimination() > cheapWork) {
			break
		}
		for _, matrix := range p.matrices {
			if err := matrix.reach(ctx, degree); err != nil && (result.drafts == nil || ctx.Err() != nil) {
				return result, err
			}
		}
		// Further bases get as much work as the elimination has had.
		var open []*task
		before := p.spent()
		stop := before + int64(s.settings.Effort*float64(max(p.elimination(), basisWork)))
		for _, t := range tasks {
			if !t.standard && p.spent() > stop {
				open = append(open, t)
			} else if d := p.draft(ctx, t); d == nil {
				open = append(open, t)
			} else if result.drafts = append(result.drafts, d); len(result.drafts) == 1 {
				result.degree = degree
			}
		}
		tasks, result.work, p.taskWork = open, p.spent(), p.taskWork+p.spent()-before
		if !slices.ContainsFunc(tasks, func(t *task) bool { return !hasGoal(result.drafts, t.goal) }) {
			tasks = nil
		}
	}
	result.tried, result.drafts = len(result.drafts), s.firstAndSmallest(result.drafts)
	for _, d := range result.drafts {
		if ctx.Err() == nil {
			p.price(d)
		}
	}
	return result, ctx.Err()
}

func hasGoal(drafts []*draft, g *goal) bool {
	return slices.ContainsFunc(drafts, func(d *draft) bool { return d.goal == g })
}

func byRows(a, b *draft) int { return len(a.rows) - len(b.rows) }

// firstAndSmallest returns those two drafts of each goal.
func (s *search) firstAndSmallest(drafts []*draft) []*draft {
	var kept []*draft
	for _, g := range s.goals {
		if own := slices.DeleteFunc(slices.Clone(drafts), func(d *draft) bool { return d.goal != g }); len(own) > 0 {
			kept = append(kept, own[0], slices.MinFunc(own, byRows))
		}
	}
	return slices.Compact(kept)
}

func (p *plainMaker) price(d *draft) {
	rows := p.shifts.addAll(d.rows)
	d.operations = tapeCost(p.shifts, rows) +
		p.estimate(&p.layout, p.shifts, d.goal, rows, p.shifts.numberAll(d.reducibles()), p.shifts.numberAll(d.basis))
}

// draft returns the task's template, or nil if the matrices hold none yet. With saturation, the
// relations may hold only after they are multiplied by a power of the saturating monomial.
func (p *plainMaker) draft(ctx context.Context, t *task) *draft {
	factor := make(poly.Monomial, p.variables)
	for ctx.Err() == nil {
		p.work += int64(termWork * (2000 + 4*p.matrices[0].columns))
		if rows, ok := p.neededRows(t, factor); ok {
			return p.newDraft(t, factor, rows)
		}
		if poly.Degree(p.problem.Saturate) == 0 || poly.Degree(factor) > p.matrices[0].degree {
			break
		}
		factor = poly.Mul(factor, p.problem.Saturate)
	}
	return nil
}

// neededRows returns the union over the instances of the rows that the task needs.
func (p *plainMaker) neededRows(t *task, factor poly.Monomial) (rows []int32, ok bool) {
	for k, matrix := range p.matrices {
		for _, target := range t.targets[k] {
			target = slices.Clone(target)
			for i, term := range target {
				target[i].Monomial = poly.Mul(term.Monomial, factor)
			}
			needed, spanned := matrix.rowsFor(target)
			if !spanned {
				break
			}
			rows, ok = append(rows, needed...), true
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows), ok
}

func (p *plainMaker) newDraft(t *task, factor poly.Monomial, rows []int32) *draft {
	s, matrix := p.shifts, p.matrices[0]
	d := &draft{
		form: s.form, goal: t.goal, origin: t.origin, anchored: !t.goal.derived, standard: t.standard,
		basis: multiples(t.basis, factor), extra: multiples(t.extra, factor), links: t.links,
	}
	independent := "independent rows"
	if p.settings.SyzygyReduction {
		independent = "syzygy reduction"
	}
	d.steps = []Step{s.form.step(), {"Macaulay matrix", matrix.all, matrix.columns}, {independent, len(matrix.kept), matrix.columns}}
	if !p.settings.RemoveRows {
		rows = slices.Clone(matrix.kept)
	}
	for _, m := range multiples(slices.Concat(t.basis, t.reducibles), factor) {
		if sh, ok := s.form.defining(m); ok {
			rows = append(rows, s.add(sh))
		}
	}
	if p.settings.RemoveRows {
		d.steps = append(d.steps, Step{"unused rows removed", len(rows), s.width(rows, s.numberAll(d.basis))})
	}
	d.rows = s.names(rows)
	return d
}
