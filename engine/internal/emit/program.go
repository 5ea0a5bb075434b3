package emit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rootsmith/engine/internal/tape"
)

// program is a part of the tape, scheduled over one array t. Its first slots are given, and each
// stage fills the next ones from earlier ones, so that a stage can run as one vector operation.
type program struct {
	Slots  int
	Stages []stage
	// Straight says that sums are printed as statements, and the tables below are not needed.
	Straight bool
	// Sum i adds Sign[k]·t[A[k]]·t[B[k]] for k from Start[i] to before Start[i+1].
	Start, A, B, Sign []int

	slot map[tape.Node]int
}

// stage fills the slots from First to before End.
type stage struct {
	// Kind is "sum", "solve", "null" or the name of a function.
	Kind       string
	First, End int
	// A "sum" stage has the sums from FirstSum to before EndSum, or else Statements.
	FirstSum, EndSum int
	Statements       []string
	// Arguments holds the slots that a function reads, or a block's entries row by row.
	Arguments        []int
	Rows, Cols, Rank int
}

var stageKinds = map[tape.Op]string{
	tape.Sum: "sum", tape.Inverse: "inverse", tape.Sqrt: "sqrt", tape.Sin: "sin",
	tape.Cos: "cos", tape.Exp: "exp", tape.Log: "log", tape.Abs: "abs",
}

// Uses reports whether a stage is of this kind.
func (p *program) Uses(kind string) bool {
	return slices.ContainsFunc(p.Stages, func(s stage) bool { return s.Kind == kind })
}

// Runs returns the stages with neighbouring sums joined, for languages that run them in order.
func (p *program) Runs() []stage {
	var runs []stage
	for _, s := range p.Stages {
		if last := len(runs) - 1; last >= 0 && s.Kind == "sum" && runs[last].Kind == "sum" {
			runs[last].End, runs[last].EndSum = s.End, s.EndSum
			runs[last].Statements = append(runs[last].Statements, s.Statements...)
			continue
		}
		s.Statements = slices.Clone(s.Statements)
		runs = append(runs, s)
	}
	return runs
}

func (p *program) slotsOf(nodes []tape.Node) []int {
	slots := make([]int, len(nodes))
	for i, node := range nodes {
		slots[i] = p.slot[node]
	}
	return slots
}

// split returns the steps that lead to the wanted nodes, in order: those that are free of the
// unknowns, and those that are not. Of a block it lists the first result only.
func split(t *tape.Tape, wanted []tape.Node) (known, atRoot []tape.Node) {
	needed := t.Live(wanted)
	varies := make([]bool, len(t.Steps))
	for i, step := range t.Steps {
		node := tape.Node(i)
		if !needed[node] || step.Op == tape.Result && step.Index > 0 {
			continue
		}
		varies[node] = step.Op == tape.Unknown
		t.Operands(node, func(operand tape.Node) { varies[node] = varies[node] || varies[operand] })
		if varies[node] {
			atRoot = append(atRoot, node)
		} else {
			known = append(known, node)
		}
	}
	return known, atRoot
}

// schedule gives a stage and a slot to each of the nodes that has no slot yet.
func (p *program) schedule(t *tape.Tape, nodes []tape.Node, back backEnd, straightTerms int) {
	nodes = slices.DeleteFunc(slices.Clone(nodes), func(node tape.Node) bool {
		_, given := p.slot[node]
		return given
	})
	depth := make([]int, len(t.Steps))
	terms := 0
	for _, node := range nodes {
		t.Operands(node, func(operand tape.Node) { depth[node] = max(depth[node], depth[operand]) })
		depth[node]++
		step := &t.Steps[node]
		terms += len(step.Terms)
		if step.Op == tape.Result {
			for i := range t.Blocks[step.Block].Results() {
				depth[int(node)+i] = depth[node]
			}
		}
	}
	order := func(a, b tape.Node) int {
		return cmp.Or(cmp.Compare(depth[a], depth[b]), cmp.Compare(t.Steps[a].Op, t.Steps[b].Op))
	}
	slices.SortStableFunc(nodes, order)

	p.Straight, p.Start = terms <= straightTerms, []int{0}
	for i, node := range nodes {
		step := &t.Steps[node]
		if step.Op == tape.Result {
			p.addBlock(node, &t.Blocks[step.Block])
			continue
		}
		if i == 0 || order(nodes[i-1], node) != 0 {
			p.Stages = append(p.Stages, stage{Kind: stageKinds[step.Op], First: p.Slots, FirstSum: len(p.Start) - 1})
		}
		s := &p.Stages[len(p.Stages)-1]
		p.place(node)
		switch {
		case step.Op != tape.Sum:
			s.Arguments = append(s.Arguments, p.slot[step.Argument])
		case p.Straight:
			s.Statements = append(s.Statements, p.statement(t, node, back))
		default:
			p.addSum(step.Terms)
		}
		s.End, s.EndSum = p.Slots, len(p.Start)-1
	}
}

func (p *program) place(node tape.Node) {
	p.slot[node] = p.Slots
	p.Slots++
}

func (p *program) addBlock(first tape.Node, block *tape.Block) {
	s := stage{
		Kind: "solve", First: p.Slots, End: p.Slots + block.Results(),
		Arguments: p.slotsOf(block.Entries), Rows: block.Rows, Cols: block.Cols, Rank: block.Rank,
	}
	if block.Kind == tape.Null {
		s.Kind = "null"
	}
	for i := range block.Results() {
		p.place(first + tape.Node(i))
	}
	p.Stages = append(p.Stages, s)
}

func (p *program) addSum(terms []tape.Term) {
	if len(terms) == 0 {
		terms = []tape.Term{{A: tape.Zero, B: tape.One}}
	}
	for _, term := range terms {
		sign := 1
		if term.Negative {
			sign = -1
		}
		p.A, p.B, p.Sign = append(p.A, p.slot[term.A]), append(p.B, p.slot[term.B]), append(p.Sign, sign)
	}
	p.Start = append(p.Start, len(p.A))
}

// statement prints the assignment of a sum, without indentation or terminator. The right side is
// in parentheses where it takes several lines, as Python needs.
func (p *program) statement(t *tape.Tape, node tape.Node, back backEnd) string {
	var words []string
	for _, term := range t.Steps[node].Terms {
		var factors []string
		negative := term.Negative
		for _, factor := range []tape.Node{term.A, term.B} {
			if step := &t.Steps[factor]; step.Op != tape.Constant {
				factors = append(factors, back.at(p.slot[factor]))
			} else if x, _ := step.Value.Float64(); x != 1 {
				negative = negative != (x < 0)
				factors = append(factors, literal(math.Abs(x)))
			}
		}
		product := "1.0"
		if len(factors) > 0 {
			product = factors[0]
		}
		if len(factors) > 1 {
			product += " * " + factors[1]
		}
		switch {
		case len(words) == 0 && negative:
			product = "-" + product
		case negative:
			product = "- " + product
		case len(words) > 0:
			product = "+ " + product
		}
		words = append(words, product)
	}
	const indent = "                  " // as wide as the margin and the left side
	sum := cmp.Or(wrap(words, indent, back.continuation), "0.0")
	if len(sum) > lineWidth-len(indent) {
		sum = "(" + sum + ")"
	}
	return fmt.Sprintf("%s = %s", back.at(p.slot[node]), sum)
}
