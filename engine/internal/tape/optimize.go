package tape

import "slices"

// Optimize returns a pruned tape that computes the roots with as few terms as it can find, and the
// roots' numbers on it. A node that is free of unknowns stays so. It leaves t as it is.
func Optimize(t *Tape, roots []Node) (*Tape, []Node) {
	t, roots = Prune(t, roots)
	uses := make([]int, len(t.Steps))
	for _, n := range roots {
		uses[n] += 2
	}
	for n := range t.Steps {
		t.Operands(Node(n), func(m Node) { uses[m]++ })
	}
	for n := len(t.Steps) - 1; n >= 0; n-- {
		if uses[n] == 0 {
			continue
		}
		pending := slices.Clone(t.Steps[n].Terms)
		var terms []Term
		for i := 0; i < len(pending); i++ {
			term := pending[i]
			if term.B != One || uses[term.A] != 1 || t.Steps[term.A].Op != Sum {
				terms = append(terms, term)
				continue
			}
			uses[term.A] = 0
			for _, inner := range t.Steps[term.A].Terms {
				inner.Negative = inner.Negative != term.Negative
				pending = append(pending, inner)
			}
		}
		t.Steps[n].Terms = terms
	}
	return Prune(t, roots)
}
