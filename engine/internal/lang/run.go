package lang

import (
	"fmt"
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// run runs statements, and returns the keyword of the jump that ended them, if any.
func (c *compiler) run(body []statement) (jumped string) {
	for _, s := range body {
		c.at = s.where()
		c.spend(1)
		switch s := s.(type) {
		case *assignment:
			c.assign(s)
		case *declaration:
			c.declare(s)
		case *constraint:
			c.constrain(s)
		case *forLoop:
			jumped = c.runFor(s)
		case *whileLoop:
			jumped = c.repeat(s.body, func(int) bool { return c.holds(s.condition) })
		case *conditional:
			if i := slices.IndexFunc(s.branches, func(b branch) bool { return b.condition == nil || c.holds(b.condition) }); i >= 0 {
				jumped = c.nested(s.branches[i].body)
			}
		case *jump:
			jumped = s.keyword
		}
		if jumped != "" {
			break
		}
	}
	return jumped
}

// descend enters a level of nesting, which recursion can make deeper than the text's.
func (c *compiler) descend() {
	if c.depth++; c.depth > c.limits.Nesting {
		c.at.exceed("max_nesting", c.limits.Nesting, "calls and blocks are nested %d deep", c.depth)
	}
}

func (c *compiler) nested(body []statement) (jumped string) {
	c.descend()
	jumped = c.run(body)
	c.depth--
	return jumped
}

func (c *compiler) repeat(body []statement, start func(round int) bool) (jumped string) {
	for round := 0; start(round); round++ {
		c.spend(1)
		switch c.nested(body) {
		case "break":
			return ""
		case "return":
			return "return"
		}
	}
	return ""
}

func (c *compiler) runFor(s *forLoop) (jumped string) {
	var rounds int
	var value func(round int) *array
	if values, isSpan := s.values.(*span); isSpan {
		count, entry := c.progression(values)
		if !s.mayJump {
			c.foresee(count * float64(1+len(s.body)))
		}
		rounds, value = int(min(count, 1<<53)), func(round int) *array { return scalar(entry(round)) }
	} else {
		values := c.evaluate(s.values)
		rows := values.rows()
		rounds = len(values.entries) / max(rows, 1)
		value = func(round int) *array { return column(values.entries[round*rows:][:rows]) }
	}
	stepsBefore, lastCost := c.steps, 0
	return c.repeat(s.body, func(round int) bool {
		// A loop that has settled to a steady cost need not use up the limit to be refused.
		cost := c.steps - stepsBefore
		if c.at = s.position; cost == lastCost && !s.mayJump && cost*round > c.limits.Steps/20 {
			c.foresee(float64(cost) * float64(rounds-round))
		}
		stepsBefore, lastCost = c.steps, cost
		if round < rounds {
			c.store(s.variable, value(round))
		}
		return round < rounds
	})
}

func (c *compiler) holds(condition expression) bool {
	value := c.evaluate(condition)
	c.at = condition.where()
	c.spend(1 + len(value.entries)/copiesPerStep)
	for _, n := range value.entries {
		if c.constant(n, "a condition").Sign() == 0 {
			return false
		}
	}
	return len(value.entries) > 0
}

func (c *compiler) assign(s *assignment) {
	if len(s.targets) == 1 {
		if m, isMatrix := s.value.(*matrix); isMatrix && len(m.rows) == 0 && s.targets[0].applied {
			c.remove(s.targets[0])
		} else {
			c.store(s.targets[0], c.evaluate(s.value))
		}
		return
	}
	call, isCall := s.value.(*reference)
	if !isCall || c.scope[call.name] != nil {
		s.value.where().fail("only a function gives several results; use deal(a, b) to assign several values")
	}
	for i, value := range c.call(call, len(s.targets)) {
		c.store(s.targets[i], value)
	}
}

func (c *compiler) store(target *reference, value *array) {
	c.checkAssignable(target)
	switch {
	case target.name == "~":
	case target.applied:
		c.storeEntries(target, value)
	default:
		c.scope[target.name] = &variable{value: value}
	}
}

// checkAssignable refuses to overwrite an unknown, which would silently cut it from the equations.
func (c *compiler) checkAssignable(target *reference) {
	if d := c.declared[target.name]; d != nil && d.role == "unknown" && c.problemScope == nil {
		target.fail("%s is an unknown and cannot be assigned to; use another name, or write an equation", quote(target.name))
	}
}

func (c *compiler) constrain(s *constraint) {
	var value *array
	sides, isChain := s.value.(*chain)
	switch {
	case !isChain || precedence[sides.links[0].operator] != precedence["=="]:
		value = c.evaluate(s.value)
	case s.saturate:
		sides.links[0].at.fail("saturate takes the value that must not be zero, as in 'saturate x - y'")
	case len(sides.links) > 1 || sides.links[0].operator != "==":
		sides.links[len(sides.links)-1].at.fail("an equation has one '==' or none; to exclude roots, use saturate")
	default:
		left, right := c.evaluate(sides.first), c.evaluate(sides.links[0].operand)
		c.at = sides.links[0].at
		value = c.broadcast("==", left, right, c.sub)
		// A row against a column would silently equate every pair of entries.
		if len(value.entries) > max(len(left.entries), len(right.entries)) {
			c.fail("the sides of this equation are %s and %s; give them one shape", left.shape, right.shape)
		}
	}
	c.spend(len(value.entries))
	c.constraints = append(c.constraints, constraintValue{s, value})
}

func (c *compiler) declare(d *declaration) {
	if earlier := c.declared[d.name]; earlier != nil {
		if d.role == "output" && earlier.role == "unknown" {
			return // Unknowns are returned anyway.
		}
		c.fail("%s is declared already, as an %s in line %d", quote(d.name), earlier.role, earlier.line())
	}
	if d.role != "output" && c.scope[d.name] != nil {
		c.fail("%s has a value already; declare it before it is assigned to", quote(d.name))
	}
	a := system.Array{Name: d.name, Complex: d.complex}
	for _, argument := range d.arguments {
		sizes := c.evaluate(argument)
		c.at = argument.where()
		for _, size := range sizes.entries {
			a.Shape = append(a.Shape, c.natural(scalar(size), 1, fmt.Sprintf("a size of %s", quote(d.name))))
		}
	}
	c.at = d.position
	c.checkShape(a.Shape)
	c.declared[d.name] = d
	switch d.role {
	case "input":
		c.spend(len(c.inputs) / copiesPerStep)
		c.scope[d.name] = &variable{value: c.inputArray(a, system.Size(c.inputs))}
		c.inputs = append(c.inputs, a)
	case "unknown":
		first := system.Size(c.unknowns)
		if first+a.Len() > c.limits.Unknowns {
			c.at.exceed("max_unknowns", c.limits.Unknowns, "this makes %d unknowns", first+a.Len())
		}
		c.scope[d.name] = &variable{value: c.fill(a.Shape, func(i int) tape.Node { return c.Unknown(first + i) })}
		c.unknowns = append(c.unknowns, a)
	default:
		c.outputs = append(c.outputs, a)
	}
}

// inputArray returns the value of an input whose numbers start at first.
func (c *compiler) inputArray(a system.Array, first int) *array {
	return c.fill(a.Shape, func(i int) tape.Node {
		if a.Complex {
			return c.sum(plus(c.Input(first+2*i)), times(c.Input(first+2*i+1), c.Imaginary()))
		}
		return c.Input(first + i)
	})
}
