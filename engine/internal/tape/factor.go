package tape

import (
	"cmp"
	"math/big"
	"slices"
)

// factor takes common factors out of each sum. As a·b + a·c is two terms and a·(b + c) three, that
// pays only where b and c are sums or products that nothing else reads, and so dissolve in the new sum.
func (g *graph) factor() {
	// New sums are appended, and so factored in their turn: this is Horner's scheme.
	for n := Node(0); int(n) < len(g.Steps); n++ {
		if g.uses[n] > 0 && len(g.Steps[n].Terms) > 1 {
			g.gatherRepeats(n)
			g.factorSum(n)
		}
	}
}

// gatherRepeats writes the terms that a sum holds twice, as a square does, as 2·(their sum).
func (g *graph) gatherRepeats(n Node) {
	var single, repeated []Term
	for terms := g.Steps[n].Terms; len(terms) > 0; terms = terms[1:] {
		if len(terms) > 1 && terms[0] == terms[1] {
			repeated, terms = append(repeated, terms[0]), terms[1:]
		} else {
			single = append(single, terms[0])
		}
	}
	if len(repeated) < 2 {
		return
	}
	for _, t := range repeated {
		g.uses[t.A]--
		g.uses[t.B]--
	}
	two := g.newSum()
	g.Steps[two] = Step{Op: Constant, Value: big.NewRat(2, 1)}
	half := g.newSum(repeated...)
	g.Steps[n].Terms = append(single, Term{A: half, B: two})
}

// split is a way to write a term as a factor times the terms of a dissolved node.
type split struct {
	term              int
	factor, dissolved Node
	// other is One, or the operand that joins the dissolved product in place of the factor.
	other Node
}

func (g *graph) splits(n Node) (splits []split) {
	for i, t := range g.Steps[n].Terms {
		for _, operands := range [][2]Node{{t.A, t.B}, {t.B, t.A}} {
			x, y := operands[0], operands[1]
			inner := g.Steps[x].Terms
			if y == One || g.uses[x] != 1 || len(inner) == 0 || g.perRoot[x] != g.perRoot[n] {
				continue
			}
			splits = append(splits, split{i, y, x, One})
			if len(inner) > 1 {
				continue
			}
			for _, factor := range slices.Compact([]Node{inner[0].A, inner[0].B}) {
				if factor != One && factor != y {
					splits = append(splits, split{i, factor, x, y})
				}
			}
		}
	}
	return splits
}

// groups returns the runs of items with equal keys, longest first, in an order that is repeatable.
func groups[T any](items []T, compare func(a, b T) int) (runs [][]T) {
	slices.SortStableFunc(items, compare)
	for len(items) > 0 {
		length := 1
		for length < len(items) && compare(items[0], items[length]) == 0 {
			length++
		}
		if length > 1 {
			runs = append(runs, items[:length])
		}
		items = items[length:]
	}
	slices.SortStableFunc(runs, func(a, b []T) int { return cmp.Compare(len(b), len(a)) })
	return runs
}

func (g *graph) factorSum(n Node) {
	terms := g.Steps[n].Terms
	taken := make([]bool, len(terms))
	var factored []Term
	for _, run := range groups(g.splits(n), func(a, b split) int { return cmp.Compare(a.factor, b.factor) }) {
		run = slices.DeleteFunc(run, func(s split) bool { return taken[s.term] })
		if run = slices.CompactFunc(run, func(a, b split) bool { return a.term == b.term }); len(run) < 2 {
			continue
		}
		var cofactor []Term
		for _, s := range run {
			taken[s.term], g.uses[s.dissolved] = true, 0
			for _, inner := range g.Steps[s.dissolved].Terms {
				inner.Negative = inner.Negative != terms[s.term].Negative
				if s.other != One && inner.A == s.factor {
					inner.A = s.other
				} else if s.other != One {
					inner.B = s.other
				}
				cofactor = append(cofactor, inner)
			}
		}
		g.uses[run[0].factor] -= len(run) - 1
		factored = append(factored, Term{A: g.newSum(cofactor...), B: run[0].factor})
	}
	for i, t := range terms {
		if !taken[i] {
			factored = append(factored, t)
		}
	}
	g.Steps[n].Terms = factored
}

// pair is a place where a sum holds scale·(first + second), with first not negative.
type pair struct {
	first, second Term
	sum, scale    Node
	i, j          int32
	negative      bool
}

func compareTerms(s, t Term) int {
	if order := cmp.Or(cmp.Compare(s.A, t.A), cmp.Compare(s.B, t.B)); order != 0 || s.Negative == t.Negative {
		return order
	}
	if s.Negative {
		return 1
	}
	return -1
}

// pairs lists the pairs of terms that could occur more than once.
func (g *graph) pairs() (pairs []pair) {
	// To bound time and memory, only so many pairs are tried, of terms this near to each other.
	const most, reach = 1 << 20, 24
	counts := map[[2]Node]int{}
	for n := range g.Steps {
		for _, t := range g.Steps[n].Terms {
			counts[[2]Node{t.A, t.B}]++
		}
	}
	for n := range g.Steps {
		terms := g.Steps[n].Terms
		for i := 0; i < len(terms) && g.uses[n] > 0 && len(pairs) < most; i++ {
			s := terms[i]
			repeats := counts[[2]Node{s.A, s.B}] > 1
			for j := i + 1; j < min(len(terms), i+reach); j++ {
				t := terms[j]
				add := func(scale Node, first, second Term) {
					if compareTerms(first, second) > 0 {
						first, second = second, first
					}
					negative := first.Negative
					first.Negative, second.Negative = false, second.Negative != negative
					pairs = append(pairs, pair{first, second, Node(n), scale, int32(i), int32(j), negative})
				}
				if scale, x, y, found := commonOperand(s, t); found && g.uses[x] > 1 && g.uses[y] > 1 {
					add(scale, Term{x, One, s.Negative}, Term{y, One, t.Negative})
				}
				if repeats && counts[[2]Node{t.A, t.B}] > 1 && (s.B != One || t.B != One) {
					add(One, s, t)
				}
			}
		}
	}
	return pairs
}

// commonOperand writes s and t as multiples, by x and y, of one node.
func commonOperand(s, t Term) (common, x, y Node, found bool) {
	switch {
	case s.B == t.B:
		return s.B, s.A, t.A, true
	case s.A == t.A:
		return s.A, s.B, t.B, true
	case s.A == t.B:
		return s.A, s.B, t.A, true
	}
	return s.B, s.A, t.B, s.B == t.A
}

// sharePairs computes once each pair of terms that occurs in several places. Two places only break
// even, but let a later round find that they share more. Use counts are not kept up.
func (g *graph) sharePairs() {
	samePair := func(a, b pair) int { return cmp.Or(compareTerms(a.first, b.first), compareTerms(a.second, b.second)) }
	type place struct {
		sum  Node
		term int32
	}
	taken := map[place]bool{}
	for _, run := range groups(g.pairs(), samePair) {
		var free []pair
		for _, p := range run {
			if !taken[place{p.sum, p.i}] && !taken[place{p.sum, p.j}] {
				taken[place{p.sum, p.i}], taken[place{p.sum, p.j}] = true, true
				free = append(free, p)
			}
		}
		if len(free) < 2 {
			for _, p := range free {
				taken[place{p.sum, p.i}], taken[place{p.sum, p.j}] = false, false
			}
			continue
		}
		shared := g.newSum(run[0].first, run[0].second)
		for _, p := range free {
			terms := g.Steps[p.sum].Terms
			terms[p.i], terms[p.j] = Term{shared, p.scale, p.negative}, Term{}
		}
	}
}
