package emit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/symmetry"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// model is all that the templates print.
type model struct {
	Options
	Problem                   string
	Inputs, Unknowns, Outputs []array
	// Variables counts the entries of the unknowns.
	InputSize, Variables, SolutionSize int
	// Roots and Distinct are those of the plan.
	Roots, Distinct int
	// Complex says that the coefficients are complex. Quick says that real roots are first sought in
	// real numbers, and Sturm that this starts with Sturm sequences.
	Complex, Quick, Sturm bool

	// Known starts from the inputs, then Constants, then in a complex tape the imaginary unit.
	Known     *program
	Constants []float64
	// AtRoot starts from the unknowns, then the slots of Known in Borrowed. A solution is its
	// slots in Solution.
	AtRoot             *program
	Borrowed, Solution []int

	Polynomials polynomials
	Methods     []method
	// Orbit is empty unless one root of each orbit is wanted. Then it has, for each symmetry but
	// the identity, the real and imaginary part of the factor of each unknown.
	Orbit []float64
}

// array is a system.Array with its place in an instance or a solution.
type array struct {
	system.Array
	Identifier  string
	Offset, End int
}

// Description returns the name and shape, safe for a comment.
func (a array) Description() string {
	sizes := make([]string, len(a.Shape))
	for i, size := range a.Shape {
		sizes[i] = strconv.Itoa(size)
	}
	shape := cmp.Or(strings.Join(sizes, " x "), "scalar")
	if a.Complex {
		shape += ", complex"
	}
	return fmt.Sprintf("%s (%s)", harmless(a.Name), shape)
}

// Rows returns the first size, and Cols the product of the others.
func (a array) Rows() int { return append(slices.Clone(a.Shape), 1)[0] }
func (a array) Cols() int { return a.Len() / max(a.Rows(), 1) }

// Results returns the unknowns and then the outputs.
func (m *model) Results() []array { return slices.Concat(m.Unknowns, m.Outputs) }

// ImaginarySlot returns where Known has the imaginary unit.
func (m *model) ImaginarySlot() int { return m.InputSize + len(m.Constants) }

func layOut(declared []system.Array, offset int) []array {
	arrays := make([]array, len(declared))
	for i, a := range declared {
		arrays[i] = array{Array: a, Offset: offset, End: offset + system.Size(declared[i:i+1])}
		offset = arrays[i].End
	}
	return arrays
}

// Spares are left out where they would make the file or the workspace much larger.
const (
	mostSpares   = 2
	spareRoomKiB = 128
)

// lower returns the model of a plan, with the spares that are worth their room.
func lower(p *plan.Plan, back backEnd, options Options) (*model, error) {
	methods := []plan.Method{p.Methods[0]}
	m, err := newModel(p, back, options, methods)
	if err != nil {
		return nil, err
	}
	room := m.StackKiB() + spareRoomKiB
	for _, spare := range p.Methods[1:min(len(p.Methods), 1+mostSpares)] {
		larger, err := newModel(p, back, options, append(methods, spare))
		if err == nil && larger.StackKiB() <= room && larger.OnStack() == m.OnStack() {
			m, methods = larger, append(methods, spare)
		}
	}
	return m, nil
}

func newModel(p *plan.Plan, back backEnd, options Options, methods []plan.Method) (*model, error) {
	variables := system.Size(p.Unknowns)
	m := &model{
		Options: options, Problem: harmless(cmp.Or(p.Name, "a problem")),
		Inputs: layOut(p.Inputs, 0), Unknowns: layOut(p.Unknowns, 0), Outputs: layOut(p.Outputs, variables),
		InputSize: system.Size(p.Inputs), Variables: variables, SolutionSize: variables + system.Size(p.Outputs),
		Roots: p.Roots, Distinct: p.Distinct,
	}
	nameArrays(back.reserved, m.Inputs, m.Unknowns, m.Outputs)

	known, atRoot := split(p.Tape, wantedNodes(p, methods))
	if err := m.scheduleKnown(p.Tape, known, back); err != nil {
		return nil, err
	}
	m.scheduleAtRoot(p, atRoot, back)
	m.Quick = !m.Complex && isOneToOne(&methods[0])
	m.Sturm = m.Quick && (p.Route == plan.LaBudde || p.Route == plan.Danilevsky)
	m.Polynomials = newPolynomials(&p.System, m.Known)
	for i := range methods {
		lowered, err := newMethod(&methods[i], variables, m.Known)
		if err != nil {
			return nil, err
		}
		m.Methods = append(m.Methods, lowered)
	}
	if p.OnePerOrbit {
		group, whole := symmetry.Generate(variables, p.Symmetries)
		if !whole {
			return nil, fmt.Errorf("the solver has more than %d symmetries", symmetry.MaxOrder)
		}
		m.Orbit = groupFactors(group)
	}
	return m, nil
}

// isOneToOne reports whether each eigenvalue stands for exactly one root. Only then can the real
// eigenvalues alone show that no real root is missing.
func isOneToOne(m *plan.Method) bool {
	return !m.Redundant && len(m.Recoveries) == 1 &&
		!slices.ContainsFunc(m.Recoveries[0], func(r plan.Reading) bool { return r.Power > 1 })
}

func wantedNodes(p *plan.Plan, methods []plan.Method) []tape.Node {
	wanted := append([]tape.Node{tape.Zero, tape.One}, p.OutputNodes...)
	for _, polynomial := range slices.Concat(p.Equations, p.Nonzero) {
		for _, term := range polynomial.Terms {
			wanted = append(wanted, term.Coefficient)
		}
	}
	for _, method := range methods {
		for _, entry := range slices.Concat(method.Rows...) {
			wanted = append(wanted, entry.Coefficient)
		}
	}
	return wanted
}

func (m *model) scheduleKnown(t *tape.Tape, nodes []tape.Node, back backEnd) error {
	m.Known = &program{Slots: m.InputSize, slot: map[tape.Node]int{}}
	for _, node := range nodes {
		switch step := &t.Steps[node]; step.Op {
		case tape.Input:
			m.Known.slot[node] = int(step.Index)
		case tape.Constant:
			x, _ := step.Value.Float64()
			if math.IsInf(x, 0) {
				return errors.New("a constant of the problem is too large for a double")
			}
			m.Constants = append(m.Constants, x)
			m.Known.place(node)
		}
	}
	for _, node := range nodes {
		if t.Steps[node].Op == tape.Imaginary {
			m.Complex = true
			m.Known.slot[node], m.Known.Slots = m.ImaginarySlot(), m.ImaginarySlot()+1
		}
	}
	straightTerms := back.straightTerms
	if m.Complex {
		straightTerms /= complexCost
	}
	m.Known.schedule(t, nodes, back, straightTerms)
	return nil
}

// complexCost is how much longer a complex product takes to compile than a real one.
const complexCost = 8

func (m *model) scheduleAtRoot(p *plan.Plan, nodes []tape.Node, back backEnd) {
	m.AtRoot = &program{Slots: m.Variables, slot: map[tape.Node]int{}}
	read := slices.Clone(p.OutputNodes)
	for _, node := range nodes {
		if step := &p.Tape.Steps[node]; step.Op == tape.Unknown {
			m.AtRoot.slot[node] = int(step.Index)
		}
		p.Tape.Operands(node, func(operand tape.Node) { read = append(read, operand) })
	}
	for _, node := range read {
		_, placed := m.AtRoot.slot[node]
		if slot, known := m.Known.slot[node]; known && !placed {
			m.Borrowed = append(m.Borrowed, slot)
			m.AtRoot.place(node)
		}
	}
	m.AtRoot.schedule(p.Tape, nodes, back, back.straightTerms/complexCost)
	for v := range m.Variables {
		m.Solution = append(m.Solution, v)
	}
	m.Solution = append(m.Solution, m.AtRoot.slotsOf(p.OutputNodes)...)
}

// groupFactors returns the Orbit of a group.
func groupFactors(group symmetry.Group) []float64 {
	var factors []float64
	for element := 1; element < group.Order(); element++ {
		for v := range group.Variables {
			turns, digits := 0.0, element
			for _, s := range group.Generators {
				turns += float64(digits%s.Order*s.Weights[v]%s.Order) / float64(s.Order)
				digits /= s.Order
			}
			sin, cos := math.Sincos(2 * math.Pi * turns)
			factors = append(factors, cos, sin)
		}
	}
	return factors
}
