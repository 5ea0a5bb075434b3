package template

import (
	"cmp"
	"context"
	"math"
	"slices"

	"rootsmith/engine/internal/parallel"
)

const (
	// speedWork and sizeWork are the work of all walks at the default effort, by objective.
	speedWork, sizeWork = 1.5e9, 3e10
	// These bound the walks that follow those, while they gain.
	speedOvertime, sizeOvertime, overtimeRounds = 3e10, 8e10, 16
	// A race has this many rounds, and at least this many walks in each.
	rounds, finalists = 5, 2
)

// patience returns how many steps a walk takes without a gain before it gives up.
func (s *search) patience(rows int) int {
	return int(6 * s.settings.Effort * float64(rows))
}

// leastWork is that of a walk that is long enough to tell a good seed from a bad one.
func leastWork(rows int) float64 { return 30 * math.Pow(float64(rows+40), 3) }

// measure is what the objective minimizes.
func (s *search) measure(d *draft) float64 {
	if s.settings.MinimizeRows {
		return float64(len(d.rows))
	}
	return float64(d.operations)
}

// compare orders drafts by the objective, best first.
func (s *search) compare(a, b *draft) int {
	return cmp.Or(cmp.Compare(s.measure(a), s.measure(b)), cmp.Compare(a.operations, b.operations), byRows(a, b))
}

// A race is a share of the work, spent on walks of one mode.
type race struct {
	mode  mode
	share float64
}

// races go from the most conservative mode to the freest, so that each can start from the
// winners of those before it.
func (s *search) races(best *draft) []race {
	var races []race
	if best.goal.size == 1 && best.unshifted() {
		return nil
	}
	if s.settings.GreedySearch && s.settings.RemoveRows {
		races = append(races, race{mode{anchored: true, frozen: true}, 0.5})
		if s.settings.BasisSearch && s.settings.Basis == nil && best.goal.separates() {
			races = append(races, race{mode{anchored: true}, 1})
			if s.canShift() {
				races = append(races, race{mode{}, 1})
			}
		}
	}
	if !s.wantsRedundant() || !best.goal.separates() {
		return races
	}
	modest, ample := mode{anchored: !s.canShift(), redundancy: 0.4}, mode{anchored: !s.canShift(), redundancy: 1}
	if s.settings.MinimizeRows {
		return append(races, race{modest, 3}, race{ample, 6})
	}
	if best.operations > 3*s.rootCost(2*best.goal.size, 0, true) {
		races = append(races, race{ample, 1})
	}
	return races
}

// improve returns the templates that walks from the plain ones reach.
func (s *search) improve(ctx context.Context, plain []*draft) []*draft {
	best := slices.MinFunc(plain, s.compare)
	races, work := s.races(best), s.worthwhile(speedWork, best)
	if s.settings.MinimizeRows {
		work = s.settings.Effort * sizeWork
	}
	var total, done float64
	for _, r := range races {
		total += r.share
	}
	var improved []*draft
	for _, r := range races {
		roundWork := work * r.share / total / rounds
		seeds := s.entrants(slices.Concat(improved, plain), r.mode, roundWork)
		for round := 0; round < rounds && len(seeds) > 0; round++ {
			winners := s.walkAll(ctx, seeds, r.mode, roundWork)
			improved = append(improved, winners...)
			left := math.Pow(finalists/float64(len(winners)), 1/float64(max(1, rounds-1-round)))
			seeds = winners[:min(len(winners), int(math.Round(left*float64(len(winners)))))]
			s.progress(0.1 + 0.7*(done+r.share*float64(round+1)/rounds)/total)
		}
		done += r.share
	}
	if len(races) > 0 {
		improved = append(improved, s.overtime(ctx, slices.Concat(improved, plain), races)...)
	}
	return improved
}

// overtime goes on walking from the best templates for as long as that pays. It gives large
// templates the time that they need, and takes little where there is nothing to find.
func (s *search) overtime(ctx context.Context, drafts []*draft, races []race) []*draft {
	const leastGain, chances = 0.01, 2
	best := slices.MinFunc(drafts, s.compare)
	budget := s.settings.Effort * speedOvertime
	if s.settings.MinimizeRows {
		budget = s.settings.Effort * sizeOvertime
	}
	work := min(4*leastWork(len(best.rows)), budget/overtimeRounds)
	// A round of less work would not get past setting up its tableaus.
	if work <= leastWork(len(best.rows))/12 {
		return nil
	}
	var improved []*draft
	for spent, failures := work, 0; spent <= budget && failures < chances; spent += work {
		// The last race that can start from the best template is the freest.
		m := races[0].mode
		for _, r := range races {
			if r.mode.admits(best) && (s.settings.MinimizeRows || r.mode.redundant() == best.redundant() && r.mode.anchored == best.anchored) {
				m = r.mode
			}
		}
		if !m.admits(best) {
			break
		}
		winner := s.walkAll(ctx, slices.Repeat([]*draft{best}, finalists), m, work)[0]
		if failures++; s.measure(winner) < (1-leastGain)*s.measure(best) {
			failures = 0
		}
		best, improved = slices.MinFunc([]*draft{best, winner}, s.compare), append(improved, winner)
		s.progress(0.8 + 0.15*spent/budget)
	}
	return improved
}

// admits reports whether a walk in the mode can start from a draft.
func (m mode) admits(d *draft) bool {
	return len(d.rows) > 0 && len(d.basis) <= m.largestBasis(d.goal) && (d.anchored || !m.anchored) && (m.redundant() || !d.goal.derived)
}

func (m mode) largestBasis(g *goal) int { return g.size + int(math.Ceil(m.redundancy*float64(g.size))) }

// entrants returns as many seeds as the work of a round allows: the best of each form and goal,
// and those with a new form or goal first.
func (s *search) entrants(seeds []*draft, m mode, work float64) []*draft {
	seeds = slices.DeleteFunc(seeds, func(d *draft) bool { return !m.admits(d) || m.frozen && !d.standard })
	slices.SortStableFunc(seeds, s.compare)
	var novel, others []*draft
	for _, d := range seeds {
		sameForm := func(e *draft) bool { return e.form == d.form }
		sameGoal := func(e *draft) bool { return e.goal == d.goal }
		same := func(e *draft) bool { return sameForm(e) && sameGoal(e) }
		switch {
		case slices.ContainsFunc(novel, same) || slices.ContainsFunc(others, same):
		case slices.ContainsFunc(novel, sameForm) && slices.ContainsFunc(novel, sameGoal):
			others = append(others, d)
		default:
			novel = append(novel, d)
		}
	}
	var chosen []*draft
	for _, d := range slices.Concat(novel, others) {
		// The best seed is worth even a short walk.
		if need := leastWork(len(d.rows)); need <= work || len(chosen) == 0 && need <= 8*work {
			chosen, work = append(chosen, d), work-need
		}
	}
	return chosen
}

// walkAll shares the work of a round among the seeds, and returns their winners, best first.
func (s *search) walkAll(ctx context.Context, seeds []*draft, m mode, work float64) []*draft {
	winners, tried := make([]*draft, len(seeds)), make([]int, len(seeds))
	s.rounds++
	parallel.Each(s.settings.Threads, len(seeds), func(i int) {
		if winners[i] = seeds[i]; ctx.Err() == nil {
			winners[i], tried[i] = s.walk(ctx, seeds[i], m, int64(work/float64(len(seeds))), s.random(walkStage+s.rounds, i))
		}
	})
	for _, count := range tried {
		s.tried += count
	}
	slices.SortStableFunc(winners, s.compare)
	return winners
}
