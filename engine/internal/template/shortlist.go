package template

import (
	"cmp"
	"context"
	"slices"
)

// A pick is a draft to assemble, with or without its triangular block.
type pick struct {
	draft *draft
	block int32
}

// shortList assembles a varied choice of the drafts, best first. The floating-point trial will
// reject some, so it holds not only the best but also ever more conservative ones.
func (s *search) shortList(ctx context.Context, plain, improved []*draft) ([]*assembled, error) {
	all := slices.Concat(plain, improved)
	slices.SortStableFunc(all, s.compare)
	plain = slices.Clone(plain)
	slices.SortStableFunc(plain, s.compare)
	// Large templates are dear to assemble and to try.
	const largeRows, hugeRows = 600, 2000
	rows, block := len(all[0].rows), s.blockDepth()

	var picks []pick
	add := func(drafts []*draft, count int, block int32, wanted func(d *draft) bool) {
		var goals []*goal
		for _, d := range drafts {
			if len(goals) < count && wanted(d) && !slices.Contains(goals, d.goal) {
				if goals = append(goals, d.goal); !slices.Contains(picks, pick{d, block}) {
					picks = append(picks, pick{d, block})
				}
			}
		}
	}
	anyDraft := func(*draft) bool { return true }
	exact := func(d *draft) bool { return !d.redundant() }
	anchored := func(d *draft) bool { return exact(d) && d.anchored }
	given := func(d *draft) bool { return anchored(d) && d.form.reduced == 0 }
	switch {
	case tune("DEPTH", 0) > 0:
		for _, k := range []int32{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 0} {
			add(all, 1, k, anyDraft)
		}
	case rows > hugeRows:
		add(all, 1, block, anyDraft)
	case rows > largeRows:
		add(all, 2, block, anyDraft)
		add(plain, 1, 0, anchored)
	default:
		add(all, 3, block, anyDraft)
		add(all, 1, 0, anyDraft)
		add(all, 2, block, exact)
		add(all, 3, block, anchored)
		add(all, 1, 0, anchored)
		add(all, 1, block, given)
		add(plain, 2, 0, given)
	}
	if s.settings.AllTemplates {
		add(all, len(s.goals), block, anyDraft)
	}
	chosen := s.assembleAll(ctx, picks)
	for _, d := range plain {
		if len(chosen) == 0 && ctx.Err() == nil {
			chosen = s.assembleAll(ctx, []pick{{d, block}})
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

// assembleAll returns the picks that pass verification.
func (s *search) assembleAll(ctx context.Context, picks []pick) []*assembled {
	chosen := make([]*assembled, len(picks))
	s.each(len(picks), func(i int) {
		a, err := s.assemble(ctx, picks[i].draft, picks[i].block, max(1, s.settings.Threads/len(picks)))
		if err == nil {
			chosen[i] = a
		} else if tune("V", 0) > 0 {
			println("reject", len(picks[i].draft.rows), len(picks[i].draft.basis), err.Error())
		}
	})
	// Without a block to take out, both picks of a draft are the same.
	var distinct []*assembled
	for _, a := range chosen {
		if a != nil && !slices.ContainsFunc(distinct, func(b *assembled) bool { return a.draft == b.draft && a.DenseRows == b.DenseRows }) {
			distinct = append(distinct, a)
		}
	}
	return distinct
}
