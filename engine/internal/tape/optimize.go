package tape

import "slices"

// Optimize returns a pruned tape that computes the roots with as few terms as it can find, and the
// roots' numbers on it. Work that is free of unknowns stays so. It leaves t as it is.
func Optimize(t *Tape, roots []Node) (*Tape, []Node) {
	const (
		maxRounds = 8
		// termBudget bounds the terms rewritten in all rounds, and so the time.
		termBudget = 1_000_000
	)
	best := newGraph(t, roots).tidied()
	g := best
	for round, stalled := 0, 0; round < maxRounds && stalled < 2 && (round+1)*best.Terms() <= termBudget; round++ {
		g = newGraph(g.Tape, g.roots)
		g.inline(false)
		g.factor()
		g.sharePairs()
		g = g.rebuilt()
		stalled++
		if tidy := newGraph(g.Tape, g.roots).tidied(); tidy.Terms() < best.Terms() {
			best, stalled = tidy, 0
		}
	}
	return best.Tape, best.roots
}

// graph is a tape whose sums are rewritten in place. New sums go at the end, out of order, until
// it is rebuilt.
type graph struct {
	*Tape
	roots []Node
	// ordered counts the steps that are still in order.
	ordered int
	// uses counts the readers of each node, and pinned more for a root or a reader that is no sum.
	uses    []int
	perRoot []bool
}

const pinned = 1 << 30

// newGraph returns a pruned copy of a tape.
func newGraph(t *Tape, roots []Node) *graph {
	g := &graph{}
	g.Tape, g.roots = Prune(t, roots)
	g.ordered = len(g.Steps)
	g.uses, g.perRoot = make([]int, g.ordered), make([]bool, g.ordered)
	for _, n := range g.roots {
		g.uses[n] |= pinned
	}
	for n := range g.Steps {
		op := g.Steps[n].Op
		g.perRoot[n] = op == Unknown
		g.Operands(Node(n), func(m Node) {
			g.perRoot[n] = g.perRoot[n] || g.perRoot[m]
			if g.uses[m]++; op != Sum {
				g.uses[m] |= pinned
			}
		})
	}
	return g
}

// newSum returns a node with one use, which takes over the uses of the terms.
func (g *graph) newSum(terms ...Term) Node {
	g.Steps = append(g.Steps, Step{Op: Sum, Terms: terms})
	g.uses = append(g.uses, 1)
	g.perRoot = append(g.perRoot, slices.ContainsFunc(terms, func(t Term) bool { return g.perRoot[t.A] || g.perRoot[t.B] }))
	return Node(len(g.Steps) - 1)
}

// rebuilt puts the steps in order through a builder, which merges those that have become equal.
func (g *graph) rebuilt() *graph {
	b := NewBuilder()
	const unbuilt = -1
	nodes := slices.Repeat([]Node{unbuilt}, len(g.Steps))
	var image func(n Node) Node
	image = func(n Node) Node {
		if nodes[n] == unbuilt {
			nodes[n] = b.Copy(g.Tape, n, image)
		}
		return nodes[n]
	}
	for n := range Node(g.ordered) {
		if g.uses[n] > 0 {
			image(n)
		}
	}
	roots := make([]Node, len(g.roots))
	for i, n := range g.roots {
		roots[i] = image(n)
	}
	return newGraph(b.Tape(), roots)
}

// tidied inlines all that can be at no cost, which also leaves fewer steps.
func (g *graph) tidied() *graph {
	g.inline(true)
	return g.rebuilt()
}

// inline replaces a sum that is merely added by its terms, where it has one reader or one term.
// With ties, it also does so for two terms that are added twice, which costs the same.
func (g *graph) inline(ties bool) {
	added := make([]int, len(g.Steps))
	for n := range g.Steps {
		for _, t := range g.Steps[n].Terms {
			if t.B == One && g.perRoot[t.A] == g.perRoot[n] {
				added[t.A]++
			}
		}
	}
	// A tie is one only if neither term is inlined in turn, which would then be done twice.
	dissolves := make([]bool, len(g.Steps))
	for n := range g.Steps {
		terms := g.Steps[n].Terms
		nested := slices.ContainsFunc(terms, func(t Term) bool { return t.B == One && dissolves[t.A] })
		dissolves[n] = len(terms) > 0 && g.uses[n] == 1 && added[n] == 1 ||
			!nested && (len(terms) == 1 || ties && len(terms) == 2 && g.uses[n] == 2 && added[n] == 2)
	}
	for n := len(g.Steps) - 1; n >= 0; n-- {
		if g.uses[n] == 0 {
			continue
		}
		var terms []Term
		for pending := slices.Clone(g.Steps[n].Terms); len(pending) > 0; pending = pending[1:] {
			t := pending[0]
			if t.B != One || !dissolves[t.A] || g.perRoot[t.A] != g.perRoot[n] {
				terms = append(terms, t)
				continue
			}
			g.uses[t.A]--
			for _, inner := range g.Steps[t.A].Terms {
				inner.Negative = inner.Negative != t.Negative
				pending = append(pending, inner)
				if g.uses[t.A] > 0 {
					g.uses[inner.A]++
					g.uses[inner.B]++
				}
			}
		}
		g.Steps[n].Terms = terms
	}
}
