package template

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/poly"
)

const (
	// A step may add this many rows on average, at the start and at the end of a walk.
	hotRows, coldRows = 0.4, 0.12
	// surplusRows is the price in rows of each basis monomial beyond the roots, and meanSurplus how
	// many a step may add on average.
	surplusRows, meanSurplus = 0.1, 3
	// swapChance is that of a step which widens an exact basis for a moment, to narrow it elsewhere.
	swapChance = 0.3
)

// A mode is the kind of template that a walk looks for.
type mode struct {
	// anchored keeps the draft's extra monomials known and all exponents at or above zero.
	anchored bool
	// redundancy is the share by which the basis may be larger than the quotient.
	redundancy float64
	// frozen keeps the seed's basis.
	frozen bool
}

func (m mode) redundant() bool { return m.redundancy > 0 }

// state is a template within a walk. Its rows are sorted.
type state struct {
	rows, basis, extra []int32
	cost               float64
}

// walker anneals a template. Each step adds some shifts next to those it has, and then peels
// greedily from a random side.
type walker struct {
	*search
	mode   mode
	seed   *draft
	rng    *rand.Rand
	shifts *shifts
	near   [][]offset
	// adjacent[r] caches the shifts near shift r, as 1 + their number, 0 before it is known, or -1.
	adjacent [][]int32
	// laurent[v] lets variable v have negative exponents.
	laurent []bool

	rules         rules
	base, grown   tableau
	peeler        peeler
	layout        layout
	current, best state
	// inBasis marks the current basis. priorities say which shifts to remove first.
	inBasis    []bool
	priorities []float64
	side       side
	work       int64
}

// walk returns the best template found from a seed within a budget of work, and how many it tried.
func (s *search) walk(ctx context.Context, seed *draft, m mode, budget int64, rng *rand.Rand) (best *draft, tried int) {
	w := s.newWalker(seed, m, rng)
	stale := 0
	for ; w.spent() < budget && stale < s.patience(len(w.best.rows)) && ctx.Err() == nil; tried++ {
		before := w.best.cost
		if w.step(1 - float64(w.spent())/float64(budget)); w.best.cost < before {
			stale = 0
		} else {
			stale++
		}
	}
	return w.draft(), tried
}

func (w *walker) spent() int64 {
	return w.work + w.shifts.work + w.base.work + w.grown.work + w.peeler.work
}

func (s *search) newWalker(seed *draft, m mode, rng *rand.Rand) *walker {
	shifts := newShifts(s.problem, seed.form)
	w := &walker{search: s, mode: m, seed: seed, rng: rng, shifts: shifts, near: s.nearOffsets(seed.form)}
	for v := range s.variables {
		w.laurent = append(w.laurent, !m.anchored && !seed.form.leads(v))
	}
	w.current = state{rows: shifts.addAll(seed.rows), basis: shifts.numberAll(seed.basis), extra: shifts.numberAll(seed.extra)}
	slices.Sort(w.current.rows)
	w.rules = rules{action: newNeighbors(shifts.table, seed.goal.action), roots: seed.goal.size}
	w.peeler.rules = &w.rules
	if !m.anchored {
		for _, link := range seed.links {
			w.rules.links = append(w.rules.links, newNeighbors(shifts.table, link))
		}
	}

	w.grown.field = s.problem.Instances[0].Field
	for _, monomial := range slices.Concat(w.current.basis, w.current.extra) {
		w.grown.addMonomial(monomial)
	}
	w.markBasis()
	w.priorities = extend(w.priorities, len(shifts.rows))
	for _, r := range w.current.rows {
		w.insert(r)
	}
	w.base.copyFrom(&w.grown)
	w.prepareMonomials()
	for _, monomial := range w.current.extra {
		w.rules.required[monomial] = m.anchored
	}
	w.current.cost = w.cost(w.current)
	w.best = w.current
	return w
}

func (w *walker) markBasis() {
	clear(w.inBasis)
	w.inBasis = extend(w.inBasis, w.shifts.table.Len())
	for _, m := range w.current.basis {
		w.inBasis[m] = true
	}
}

// prepareMonomials finds the neighbors of the grown tableau's monomials, and makes room for them.
func (w *walker) prepareMonomials() {
	for _, owners := range [][]owner{w.grown.rows, w.grown.cols} {
		w.rules.action.find(owners)
		for _, link := range w.rules.links {
			link.find(owners)
		}
	}
	size := w.shifts.table.Len()
	w.rules.required, w.rules.heights = extend(w.rules.required, size), extend(w.rules.heights, size)
	w.inBasis = extend(w.inBasis, size)
}

// insert adds a shift to the grown tableau. One that depends on the others replaces the first of
// them to be removed, unless it is that itself. The basis keeps its columns where it can.
func (w *walker) insert(r int32) {
	t := &w.grown
	entries := t.appendShift(r, w.shifts.rows[r])
	last := len(t.rows) - 1
	w.inBasis = extend(w.inBasis, len(t.place))
	column, rival, priority := -1, -1, w.priorities[r]
	for j := len(entries) - 1; j >= 0 && (column < 0 || w.inBasis[t.cols[column]]); j-- {
		switch o := t.cols[j]; {
		case entries[j] == 0:
		case o >= 0:
			column = j
		case w.priorities[^o] > priority:
			rival, priority = j, w.priorities[^o]
		}
	}
	t.work += int64(scanWork * len(entries))
	switch {
	case column >= 0:
		t.exchange(last, column, nil)
	case rival >= 0:
		t.exchange(last, rival, nil)
		t.removeRow(last)
	default:
		t.removeRow(last)
	}
}

// step tries one change. The heat falls from 1 to 0 during a walk.
func (w *walker) step(heat float64) {
	w.grown.copyFrom(&w.base)
	w.grow()
	next, ok := w.peel()
	if !ok {
		return
	}
	slack := w.temperature(heat) * w.rng.ExpFloat64()
	// So many more rows are not worth an estimate.
	if !w.settings.MinimizeRows && float64(len(next.rows)) > 1.1*float64(len(w.current.rows))+2 {
		return
	}
	if slices.Equal(next.rows, w.current.rows) && slices.Equal(next.basis, w.current.basis) {
		return
	}
	if next.cost = w.cost(next); next.cost > w.current.cost+slack {
		return
	}
	w.adopt(next)
	if next.cost < w.best.cost {
		w.best = next
	}
}

// temperature is the rise in cost that a step may bring, on average.
func (w *walker) temperature(heat float64) float64 {
	rows := coldRows + (hotRows-coldRows)*heat
	if w.settings.MinimizeRows {
		return rows
	}
	// The operations grow about as the square of the rows, on top of a fixed part.
	return 2 * rows * w.current.cost / float64(len(w.current.rows)+20)
}

// cost is what a walk minimizes.
func (w *walker) cost(s state) float64 {
	excess := len(s.basis) - w.seed.goal.size
	if len(s.rows) < w.seed.form.reduced {
		return math.Inf(1)
	}
	if w.settings.MinimizeRows {
		return float64(len(s.rows)) + surplusRows*float64(excess)
	}
	return float64(w.operations(s))
}

// operations estimates a solve but for the tape, whose coefficients the shifts mostly share.
func (w *walker) operations(s state) int64 {
	var reducibles []int32
	for _, m := range s.basis {
		reducibles = append(reducibles, w.rules.action.up[m])
	}
	reducibles = append(reducibles, s.extra...)
	slices.Sort(reducibles)
	reducibles = slices.DeleteFunc(slices.Compact(reducibles), func(m int32) bool { return slices.Contains(s.basis, m) })
	for _, r := range s.rows {
		w.work += int64(4 * scanWork * len(w.shifts.rows[r].monomials))
	}
	return w.estimate(&w.layout, w.shifts, w.seed.goal, s.rows, reducibles, s.basis)
}

// peel removes what it can from the grown tableau, by falling priority.
func (w *walker) peel() (next state, ok bool) {
	p, roots := &w.peeler, w.seed.goal.size
	wide := !w.mode.frozen && (w.mode.redundant() || w.rng.Float64() < swapChance)
	limit, largest := roots, w.mode.largestBasis(w.seed.goal)
	if w.mode.redundant() {
		limit = min(len(w.current.basis)+int(meanSurplus*w.rng.ExpFloat64()), largest)
	}
	startWide := w.mode.redundant() && w.rng.IntN(2) == 0
	eligible := func(m int32, isColumn bool) bool { return w.inBasis[m] || startWide || !isColumn && !w.mode.frozen }
	if !p.start(&w.grown, eligible, startWide) {
		return next, false
	}
	p.lowerBasis()

	var columns []int
	for j, o := range p.cols {
		if o < 0 {
			columns = append(columns, j)
		}
	}
	slices.SortFunc(columns, func(a, b int) int { return cmp.Compare(w.priorities[^p.cols[b]], w.priorities[^p.cols[a]]) })
	w.work += int64(50 * scanWork * len(columns))
	for _, j := range columns {
		if r := ^p.cols[j]; !p.remove(j, wide && (p.rank < limit || !w.mode.redundant()), max(limit, p.rank)) {
			next.rows = append(next.rows, r)
		}
	}
	for p.narrow() {
		p.commit()
	}
	next.basis = p.basis(nil)
	slices.Sort(next.rows)
	slices.Sort(next.basis)
	next.extra = w.extras(next.basis)
	return next, len(next.basis) <= largest
}

// extras returns the monomials that the unknowns are read from.
func (w *walker) extras(basis []int32) []int32 {
	if w.mode.anchored {
		return w.current.extra
	}
	p := &w.peeler
	var extra []int32
	for _, link := range w.rules.links {
		m := p.denominator(link, func(m int32) bool { return p.standings[m] == solving && slices.Contains(basis, m) })
		if m < 0 {
			m = p.denominator(link, func(m int32) bool { return p.standings[m] != unknown })
		}
		extra = append(extra, m, link.up[m])
	}
	return extra
}

// adopt makes a state that was peeled from the grown tableau the current one.
func (w *walker) adopt(next state) {
	t := &w.grown
	for _, o := range slices.Clone(t.cols) {
		if _, kept := slices.BinarySearch(next.rows, ^o); o < 0 && !kept {
			t.removeShift(^o)
		}
	}
	w.current = next
	w.markBasis()
	for _, m := range next.basis {
		if i := int(t.place[m]) - 1; i >= 0 {
			for j, value := range t.row(i)[:len(t.cols)] {
				if o := t.cols[j]; value != 0 && o >= 0 && !w.inBasis[o] {
					t.exchange(i, j, nil)
					break
				}
			}
		}
	}
	for j := len(t.cols) - 1; j >= 0; j-- {
		if o := t.cols[j]; o >= 0 && !w.inBasis[o] && t.firstEntry(j) < 0 {
			t.removeColumn(j)
		}
	}
	w.base, w.grown = w.grown, w.base
}

// draft returns the best state of the walk, or the seed if that was not bettered.
func (w *walker) draft() *draft {
	d := *w.seed
	s := w.shifts
	d.rows, d.basis, d.extra = s.names(w.best.rows), s.monomials(w.best.basis), s.monomials(w.best.extra)
	slices.SortFunc(d.basis, poly.Order{}.Compare)
	switch {
	case d.redundant():
		d.origin, d.standard = "redundant solving set", false
	case len(w.seed.basis) != len(d.basis) || missingFrom(w.seed.basis, d.basis) != nil:
		d.origin, d.standard = "local search", false
	}
	d.anchored = w.mode.anchored
	d.operations = w.operations(w.best) + tapeCost(s, w.best.rows)
	const name = "greedy search"
	d.steps = slices.DeleteFunc(slices.Clone(d.steps), func(step Step) bool { return step.Name == name })
	d.steps = append(d.steps, Step{name, len(d.rows), s.width(w.best.rows, w.best.basis)})
	return &d
}
