package lanes

import (
	"cmp"
	"slices"
)

// compiler schedules a graph in levels: the values of a level do not depend on each other, so they
// can share instructions and the CPU can overlap them.
type compiler struct {
	nodes   []node
	uses    []int // reads still to be scheduled
	lasting []bool
	level   []int
	homes   map[Value]home
	regions map[Value]int // the first slot of each stage
	memory  memory
	program *Program
}

// home is the entry of a stage that a value is computed into.
type home struct {
	stage Value
	index int
}

// Compile returns a program of so many phases that computes the kept values. It uses the graph up.
func (g *Graph) Compile(phases int, kept []Value) *Program {
	c := &compiler{nodes: g.nodes, homes: map[Value]home{}, regions: map[Value]int{}}
	c.countUses(kept)
	c.assignLevels()
	c.placeEntries()
	c.program = &Program{
		phases: make([][]segment, phases), slots: make([]int32, len(c.nodes)),
		constants: map[int]float64{}, scratch: g.scratch,
	}
	var order []Value
	for v, n := range c.nodes {
		switch {
		case n.kind == input || (n.kind == constant && c.uses[v] > 0):
			c.lasting[v] = true
			c.program.slots[v] = int32(c.memory.take())
			c.program.constants[c.slot(Value(v))] = n.number
		case c.uses[v] > 0 && n.kind != stageResult:
			order = append(order, Value(v))
		}
	}
	together := func(a, b Value) int {
		return cmp.Or(int(c.nodes[a].phase-c.nodes[b].phase), c.level[a]-c.level[b], int(c.nodes[a].kind)-int(c.nodes[b].kind))
	}
	slices.SortStableFunc(order, together)
	for group := range runs(order, together) {
		c.emit(group)
	}
	for _, segments := range c.program.phases {
		for i := range segments {
			segments[i].code.Compile()
		}
	}
	c.program.size = len(c.memory.taken)
	return c.program
}

func (n *node) eachOperand(visit func(Value)) {
	for _, t := range n.terms {
		visit(t.A)
		visit(t.B)
	}
	for _, entry := range n.entries {
		if entry != Unset {
			visit(entry)
		}
	}
}

func (c *compiler) countUses(kept []Value) {
	c.uses, c.lasting = make([]int, len(c.nodes)), make([]bool, len(c.nodes))
	for _, v := range append([]Value{One}, kept...) {
		c.uses[v]++
		c.lasting[v] = true
	}
	for v := len(c.nodes) - 1; v >= 0; v-- {
		if n := &c.nodes[v]; c.uses[v] > 0 {
			n.eachOperand(func(operand Value) {
				c.uses[operand]++
				c.lasting[operand] = c.lasting[operand] || c.nodes[operand].phase < n.phase
			})
		}
	}
}

// assignLevels puts each value as early as can be. A stage comes last in its level, so it shares
// one with the copies that fill it.
func (c *compiler) assignLevels() {
	c.level = make([]int, len(c.nodes))
	for v := range c.nodes {
		n := &c.nodes[v]
		n.eachOperand(func(operand Value) {
			if c.nodes[operand].phase == n.phase {
				c.level[v] = max(c.level[v], c.level[operand]+1)
			}
		})
		if n.kind == stageResult {
			c.level[v] = c.level[n.terms[0].A]
		}
	}
}

// placeEntries has each entry of a stage computed in its place, or copied there if others read it.
func (c *compiler) placeEntries() {
	for v, n := range c.nodes {
		if c.uses[v] == 0 {
			continue
		}
		for i, entry := range n.entries {
			if entry == Unset {
				continue
			}
			if e := c.nodes[entry]; c.uses[entry] > 1 || c.lasting[entry] || e.kind < sum || e.kind >= stage {
				duplicate := node{kind: sum, phase: n.phase}
				if entry != Zero {
					duplicate.terms = []Term{Plus(One, entry)}
				}
				entry = Value(len(c.nodes))
				c.nodes, c.uses = append(c.nodes, duplicate), append(c.uses, 1)
				c.lasting, c.level = append(c.lasting, false), append(c.level, 0)
			}
			c.level[entry], c.homes[entry] = c.level[v], home{Value(v), i}
		}
	}
}

func (c *compiler) slot(v Value) int { return int(c.program.slots[v]) }

func (c *compiler) region(stage Value) int {
	if _, ok := c.regions[stage]; !ok {
		c.regions[stage] = c.memory.takeRun(len(c.nodes[stage].entries))
	}
	return c.regions[stage]
}

// define gives slots to the values of one instruction, which may reuse those it reads last.
func (c *compiler) define(values []Value) {
	for _, v := range values {
		c.nodes[v].eachOperand(func(operand Value) {
			if c.uses[operand]--; c.uses[operand] == 0 && !c.lasting[operand] {
				c.memory.release(c.slot(operand))
			}
		})
	}
	for _, v := range values {
		if h, ok := c.homes[v]; ok {
			c.program.slots[v] = int32(c.region(h.stage) + h.index)
		} else {
			c.program.slots[v] = int32(c.memory.take())
		}
	}
}

// open returns the segment that code of a phase goes to.
func (c *compiler) open(phase Phase) *segment {
	segments := &c.program.phases[phase]
	if len(*segments) == 0 || (*segments)[len(*segments)-1].stage != nil {
		*segments = append(*segments, segment{})
	}
	return &(*segments)[len(*segments)-1]
}

// emitStage relies on a stage's results being the values that follow it.
func (c *compiler) emitStage(v Value) {
	n, first := &c.nodes[v], c.region(v)
	s := c.open(n.phase)
	s.stage, s.first, s.end = n.run, first, first+len(n.entries)
	for i := range n.entries {
		result := int(v) + 1 + i
		c.program.slots[result] = int32(first + i)
		if c.uses[result] == 0 {
			c.memory.release(first + i)
		}
	}
}
