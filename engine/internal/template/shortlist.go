package template

import (
	"cmp"
	"context"
	"slices"

	"rootsmith/engine/internal/parallel"
)

// Templates of more rows than these are dear, or very dear, to assemble and to try.
const largeRows, hugeRows = 600, 2000

// A pick is a draft to assemble, and the depth of its triangular block.
type pick struct {
	draft *draft
	depth int32
}

// shortList assembles a varied choice of the drafts, best first. The floating-point trial will
// reject some, so it holds not only the best but also ever more conservative ones.
func (s *search) shortList(ctx context.Context, plain, improved, conditioned []*draft) ([]*assembled, error) {
	all := slices.Concat(plain, improved)
	slices.SortStableFunc(all, s.compare)
	plain = slices.Clone(plain)
	slices.SortStableFunc(plain, s.compare)
	chosen := s.assembleAll(ctx, s.picks(all, conditioned))
	for _, d := range plain {
		if len(chosen) == 0 && ctx.Err() == nil {
			chosen = s.assembleAll(ctx, []pick{{d, s.blockDepth(len(d.rows))}})
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(chosen) == 0 {
		return nil, ErrNoTemplate
	}
	slices.SortStableFunc(chosen, func(a, b *assembled) int {
		if s.settings.MinimizeRows {
			return cmp.Or(cmp.Compare(a.Rows, b.Rows), cmp.Compare(a.Operations, b.Operations))
		}
		return cmp.Compare(a.Operations, b.Operations)
	})
	return chosen, nil
}

// picks chooses among drafts that are sorted best first, and takes all the conditioned ones.
func (s *search) picks(drafts, conditioned []*draft) []pick {
	var picks []pick
	// add picks the best wanted draft of each of so many goals.
	add := func(count int, depth int32, wanted func(d *draft) bool) {
		var taken []*draft
		for _, d := range drafts {
			if len(taken) < count && wanted(d) && !hasGoal(taken, d.goal) {
				if taken = append(taken, d); !slices.Contains(picks, pick{d, depth}) {
					picks = append(picks, pick{d, depth})
				}
			}
		}
	}
	best := drafts[0]
	usual := s.blockDepth(len(best.rows))
	shallow := usual / 2
	always := func(*draft) bool { return true }
	modest := func(d *draft) bool { return 2*len(d.basis) <= d.goal.size+len(best.basis) }
	anchored := func(d *draft) bool { return !d.redundant() && d.anchored }
	standard := func(d *draft) bool { return anchored(d) && d.standard }
	asGiven := func(d *draft) bool { return standard(d) && d.form.asGiven() }

	switch {
	case len(best.rows) > hugeRows:
		add(1, usual, always)
		add(1, usual, standard)
	case len(best.rows) > largeRows:
		add(1, usual, always)
		add(2, usual, standard)
		add(1, shallow, standard)
	default:
		if best.redundant() {
			add(4, 0, always)
			add(2, 0, modest)
		} else {
			add(2, usual, always)
			add(1, 4*usual, always)
			add(1, shallow, always)
		}
		add(1, usual, anchored)
		add(3, usual, standard)
		add(1, 0, standard)
		add(1, 0, func(d *draft) bool { return asGiven(d) && len(d.rows) <= largeRows })
	}
	for _, d := range conditioned {
		picks = append(picks, pick{d, usual})
	}
	if s.settings.AllTemplates {
		add(len(s.goals), usual, always)
	}
	return picks
}

// assembleAll returns the picks that pass verification.
func (s *search) assembleAll(ctx context.Context, picks []pick) []*assembled {
	chosen := make([]*assembled, len(picks))
	parallel.Each(s.settings.Threads, len(picks), func(i int) {
		a, err := s.assemble(ctx, picks[i], max(1, s.settings.Threads/len(picks)))
		if err == nil {
			chosen[i] = a
		}
	})
	// Different picks can come to the same template.
	var distinct []*assembled
	for _, a := range chosen {
		if a != nil && !slices.ContainsFunc(distinct, func(b *assembled) bool {
			return a.draft.form == b.draft.form && a.draft.goal == b.draft.goal && a.Operations == b.Operations
		}) {
			distinct = append(distinct, a)
		}
	}
	return distinct
}
