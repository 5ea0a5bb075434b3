package numeric

import "rootsmith/engine/internal/tape"

// Program is the part of a tape that some nodes need. It is immutable.
type Program struct {
	tape  *tape.Tape
	steps []step
	terms []term
	reads []tape.Node
}

// term has its sign as a factor, since a branch on it would be mispredicted.
type term struct {
	A, B tape.Node
	sign float64
}

type step struct {
	op tape.Op
	// operand is the Index, Argument or Block of the tape's step, or where a sum's terms end.
	operand               int32
	node                  tape.Node
	constant, constantLow float64
}

// operands calls visit for each node that a step reads. A block is read by its first result.
func operands(t *tape.Tape, node tape.Node, visit func(tape.Node)) {
	switch s := &t.Steps[node]; s.Op {
	case tape.Constant, tape.Input, tape.Unknown, tape.Imaginary:
	case tape.Sum:
		for _, term := range s.Terms {
			visit(term.A)
			visit(term.B)
		}
	case tape.Result:
		if s.Index > 0 {
			visit(node - tape.Node(s.Index))
			return
		}
		for _, entry := range t.Blocks[s.Block].Entries {
			visit(entry)
		}
	default:
		visit(s.Argument)
	}
}

// Fixed marks the steps that do not depend on an unknown.
func Fixed(t *tape.Tape) []bool {
	fixed := make([]bool, len(t.Steps))
	for node := range t.Steps {
		fixed[node] = t.Steps[node].Op != tape.Unknown
		operands(t, tape.Node(node), func(operand tape.Node) { fixed[node] = fixed[node] && fixed[operand] })
	}
	return fixed
}

// NeedsComplex reports whether a tape holds the imaginary unit.
func NeedsComplex(t *tape.Tape) bool {
	for i := range t.Steps {
		if t.Steps[i].Op == tape.Imaginary {
			return true
		}
	}
	return false
}

// Compile returns the program that computes the wanted nodes. It leaves out the steps marked in
// known, which may be nil: their values must be in place when it runs.
func Compile(t *tape.Tape, wanted []tape.Node, known []bool) *Program {
	needed := make([]bool, len(t.Steps))
	need := func(node tape.Node) { needed[node] = true }
	for _, node := range wanted {
		need(node)
	}
	p := &Program{tape: t}
	for node := tape.Node(len(t.Steps) - 1); node >= 0; node-- {
		switch {
		case !needed[node]:
		case known != nil && known[node]:
			needed[node] = false
			p.reads = append(p.reads, node)
		default:
			operands(t, node, need)
		}
	}
	for node := range t.Steps {
		if needed[node] {
			p.add(tape.Node(node))
		}
	}
	return p
}

func (p *Program) add(node tape.Node) {
	source := &p.tape.Steps[node]
	s := step{op: source.Op, node: node, operand: int32(source.Argument)}
	switch source.Op {
	case tape.Constant:
		s.constant, _ = source.Value.Float64()
		s.constantLow = lowPart(source.Value, s.constant)
	case tape.Input, tape.Unknown:
		s.operand = source.Index
	case tape.Sum:
		for _, t := range source.Terms {
			if p.terms = append(p.terms, term{t.A, t.B, 1}); t.Negative {
				p.terms[len(p.terms)-1].sign = -1
			}
		}
		s.operand = int32(len(p.terms))
	case tape.Result:
		if source.Index > 0 {
			return
		}
		s.operand = source.Block
	default:
	}
	p.steps = append(p.steps, s)
}

// Reads lists the known nodes that the program reads, or that were wanted.
func (p *Program) Reads() []tape.Node { return p.reads }

// Computes marks the steps whose values the program leaves in place.
func (p *Program) Computes() []bool {
	computed := make([]bool, len(p.tape.Steps))
	for _, s := range p.steps {
		for k := range p.results(s) {
			computed[int(s.node)+k] = true
		}
	}
	return computed
}

func (p *Program) results(s step) int {
	if s.op == tape.Result {
		return p.tape.Blocks[s.operand].Results()
	}
	return 1
}
