package template

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"slices"
)

const (
	// speedWork and sizeWork are the work of all walks at the default effort, by objective.
	speedWork, sizeWork = 2e9, 4e10
	// A race has this many rounds, and at least this many walks in each.
	rounds, finalists = 5, 2
)

// patience returns how many steps a walk takes without a gain before it gives up.
func (s *search) patience(rows int) int {
	return int(tune("P", 6) * s.settings.Effort * float64(rows))
}

// leastWork is that of a walk that is long enough to tell a good seed from a bad one.
func leastWork(rows int) float64 { return tune("LW", 30) * math.Pow(float64(rows+40), 3) }

// compare orders drafts by the objective, best first.
func (s *search) compare(a, b *draft) int {
	if s.settings.MinimizeRows {
		return cmp.Or(cmp.Compare(len(a.rows), len(b.rows)), cmp.Compare(a.operations, b.operations))
	}
	return cmp.Or(cmp.Compare(a.operations, b.operations), cmp.Compare(len(a.rows), len(b.rows)))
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
	if s.settings.GreedySearch && s.settings.RemoveRows {
		if tune("A", 1) > 0 {
			races = append(races, race{mode{anchored: true}, 1})
		}
		if s.canShift() && s.settings.BasisSearch {
			races = append(races, race{mode{}, 1})
		}
	}
	if s.wantsRedundant() && best.goal.separates() {
		redundant := mode{anchored: !s.canShift(), redundant: true}
		if s.settings.MinimizeRows {
			races = append(races, race{redundant, 10})
		} else if best.operations > 4*s.rootCost(best.goal.size+1, true) {
			races = append(races, race{redundant, 0.5})
		}
	}
	return races
}

// improve returns the templates that walks from the plain ones reach.
func (s *search) improve(ctx context.Context, plain []*draft) []*draft {
	races := s.races(slices.MinFunc(plain, s.compare))
	work := speedWork
	if s.settings.MinimizeRows {
		work = sizeWork
	}
	var total, done float64
	for _, r := range races {
		total += r.share
	}
	var improved []*draft
	for number, r := range races {
		seeds := slices.DeleteFunc(slices.Concat(improved, plain), func(d *draft) bool { return d.goal.derived && !r.mode.redundant })
		slices.SortStableFunc(seeds, s.compare)
		roundWork := s.settings.Effort * work * r.share / total / rounds
		seeds = entrants(seeds, roundWork)
		for round := 0; round < rounds && len(seeds) > 0 && ctx.Err() == nil; round++ {
			winners := s.walkAll(ctx, seeds, r.mode, roundWork, 2+number*rounds+round)
			slices.SortStableFunc(winners, s.compare)
			if tune("V", 0) > 0 {
				fmt.Fprint(os.Stderr, r.mode, s.tried, len(winners), ":")
				for _, d := range winners[:min(10, len(winners))] {
					fmt.Fprintf(os.Stderr, " %d+%d(%d)%v r%dd%d", len(d.rows), len(d.basis), d.operations/1000, d.goal.action, d.form.reduced, len(d.form.divisors))
				}
				fmt.Fprintln(os.Stderr)
			}
			improved = append(improved, winners...)
			left := math.Pow(finalists/float64(len(winners)), 1/float64(max(1, rounds-1-round)))
			seeds = winners[:min(len(winners), int(math.Round(left*float64(len(winners)))))]
			s.progress(0.1 + 0.85*(done+r.share*float64(round+1)/rounds)/total)
		}
		done += r.share
	}
	return improved
}

// entrants returns as many seeds as the work of a round allows: the best of each form and goal,
// and those with a new form or goal first.
func entrants(seeds []*draft, work float64) []*draft {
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
		if need := leastWork(len(d.rows)); len(d.rows) > 0 && (need <= work || len(chosen) == 0 && need <= 8*work) {
			chosen, work = append(chosen, d), work-need
		}
	}
	return chosen
}

// walkAll shares the work of a round among the seeds.
func (s *search) walkAll(ctx context.Context, seeds []*draft, m mode, work float64, stage int) []*draft {
	winners, tried := make([]*draft, len(seeds)), make([]int, len(seeds))
	s.each(len(seeds), func(i int) {
		winners[i], tried[i] = s.walk(ctx, seeds[i], m, int64(work/float64(len(seeds))), s.random(stage, i))
	})
	for _, count := range tried {
		s.tried += count
	}
	return winners
}
