package tape

// Terms returns the number of multiply-adds in the sums of t.
func (t *Tape) Terms() int {
	terms := 0
	for i := range t.Steps {
		terms += len(t.Steps[i].Terms)
	}
	return terms
}

// Operands calls visit for each node that step n reads. The first result of a block reads the
// block's entries, and every other result reads the first.
func (t *Tape) Operands(n Node, visit func(Node)) {
	switch s := &t.Steps[n]; s.Op {
	case Constant, Input, Unknown, Imaginary:
	case Sum:
		for _, term := range s.Terms {
			visit(term.A)
			visit(term.B)
		}
	case Result:
		if s.Index > 0 {
			visit(n - Node(s.Index))
			return
		}
		for _, entry := range t.Blocks[s.Block].Entries {
			visit(entry)
		}
	default:
		visit(s.Argument)
	}
}

// Live marks the roots and the nodes that they depend on.
func (t *Tape) Live(roots []Node) []bool {
	live := make([]bool, len(t.Steps))
	for _, n := range roots {
		live[n] = true
	}
	mark := func(n Node) { live[n] = true }
	for n := len(live) - 1; n >= 0; n-- {
		if live[n] {
			t.Operands(Node(n), mark)
		}
	}
	return live
}

// Prune returns a tape with only the steps that the roots need, and the roots' numbers on it.
func Prune(t *Tape, roots []Node) (*Tape, []Node) {
	live := t.Live(roots)
	live[Zero], live[One] = true, true
	pruned, nodes := &Tape{}, make([]Node, len(t.Steps))
	for n, s := range t.Steps {
		// A block keeps all of its results.
		if !live[n] && (s.Op != Result || !live[n-int(s.Index)]) {
			continue
		}
		nodes[n] = Node(len(pruned.Steps))
		s.Argument = nodes[s.Argument]
		switch s.Op {
		case Sum:
			terms := make([]Term, len(s.Terms))
			for i, term := range s.Terms {
				terms[i] = Term{nodes[term.A], nodes[term.B], term.Negative}
			}
			s.Terms = terms
		case Result:
			if s.Index == 0 {
				block := t.Blocks[s.Block]
				block.Entries = renumber(block.Entries, nodes)
				pruned.Blocks = append(pruned.Blocks, block)
			}
			s.Block = int32(len(pruned.Blocks) - 1)
		}
		pruned.Steps = append(pruned.Steps, s)
	}
	return pruned, renumber(roots, nodes)
}
