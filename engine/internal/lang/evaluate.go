package lang

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"rootsmith/engine/internal/tape"
	"rootsmith/internal/text"
)

func (c *compiler) evaluate(e expression) *array {
	c.at = e.where()
	c.spend(1)
	switch e := e.(type) {
	case *number:
		return scalar(c.number(e.text))
	case *reference:
		v := c.scope[e.name]
		switch {
		case v == nil:
			return c.call(e, 1)[0]
		case e.applied:
			return c.index(v.value, e.name, e.position, e.arguments)
		}
		v.owned = false
		return v.value
	case *subscript:
		return c.index(c.evaluate(e.operand), "", e.position, e.arguments)
	case *unary:
		return c.evaluateUnary(e)
	case *chain:
		return c.evaluateChain(e)
	case *span:
		count, entry := c.progression(e)
		c.checkEntries(count)
		return c.fill([]int{1, int(count)}, entry)
	case *matrix:
		return c.evaluateMatrix(e)
	case *lastIndex:
		if len(c.lastIndices) == 0 {
			c.fail("'end' has a value only in the index of an array")
		}
		return scalar(c.int(c.lastIndices[len(c.lastIndices)-1]))
	case *word:
		c.fail("there are no strings here; a transpose follows its operand with no space")
	}
	c.fail("a lone ':' has a meaning only in the index of an array")
	return nil
}

func (c *compiler) number(literal string) tape.Node {
	if small, err := strconv.ParseInt(literal, 10, 64); err == nil {
		return c.Int(small)
	}
	if magnitude := strings.TrimRight(literal, "ij"); magnitude != literal {
		return c.mul(c.number(magnitude), c.Imaginary())
	}
	mantissa, exponent, _ := strings.Cut(strings.ToLower(literal), "e")
	// No exponent parses as 0, and one out of range as infinite.
	power, _ := strconv.ParseFloat(exponent, 64)
	c.checkDigits((float64(len(mantissa)) + math.Abs(power)) * bitsPerDigit)
	value, ok := new(big.Rat).SetString(literal)
	if !ok {
		c.fail("this number is too large")
	}
	return c.Constant(value)
}

func (c *compiler) evaluateUnary(e *unary) *array {
	operand := c.evaluate(e.operand)
	c.at = e.position
	switch e.operator {
	case "-":
		return c.mapEntries(operand, c.Neg)
	case "~":
		return c.compare("==", operand, scalar(tape.Zero))
	case "'":
		return c.transpose(operand)
	}
	return operand
}

func (c *compiler) evaluateChain(e *chain) *array {
	if operator := e.links[0].operator; operator == "&&" || operator == "||" {
		result := c.holds(e.first)
		for _, l := range e.links {
			if result == (operator == "&&") {
				result = c.holds(l.operand)
			}
		}
		return truth(result)
	}
	left := c.evaluate(e.first)
	for _, l := range e.links {
		right := c.evaluate(l.operand)
		c.at = l.at
		left = c.operate(l.operator, left, right)
	}
	return left
}

// progression returns the length of a range, which may be past every limit, and its entries.
func (c *compiler) progression(e *span) (count float64, entry func(int) tape.Node) {
	part := func(e expression) *big.Rat {
		if e == nil {
			return c.Value(tape.One)
		}
		value := c.evaluate(e)
		c.at = e.where()
		return c.constant(c.single(value, "each part of a range"), "each part of a range")
	}
	first, step, last := part(e.first), part(e.step), part(e.last)
	c.at = e.position
	if steps := new(big.Rat).Sub(last, first); step.Sign() != 0 && steps.Quo(steps, step).Sign() >= 0 {
		count, _ = floor(steps).Float64()
		count++
	}
	firstNode, stepNode := c.Constant(first), c.Constant(step)
	return count, func(i int) tape.Node { return c.sum(plus(firstNode), times(c.int(i), stepNode)) }
}

func (c *compiler) evaluateMatrix(e *matrix) *array {
	rows := make([]*array, len(e.rows))
	for i, row := range e.rows {
		parts := c.evaluateAll(row)
		c.at = row[0].where()
		rows[i] = c.concatenate(1, parts)
	}
	c.at = e.position
	return c.concatenate(0, rows)
}

func (c *compiler) evaluateAll(expressions []expression) []*array {
	values := make([]*array, len(expressions))
	for i, e := range expressions {
		values[i] = c.evaluate(e)
	}
	return values
}

// call returns so many results of a local or built-in function.
func (c *compiler) call(r *reference, results int) []*array {
	var values []*array
	if local := c.program.functions[r.name]; local != nil {
		values = c.callLocal(r, local, results)
	} else if f, found := builtins[r.name]; found {
		values = c.callBuiltin(r, f, results)
	} else {
		c.undefined(r)
	}
	if len(values) < results {
		r.fail("%s gives %s, not %d", quote(r.name), counted(len(values), "result", "results"), results)
	}
	return values[:results]
}

func (c *compiler) callLocal(r *reference, f *function, results int) (values []*array) {
	if len(r.arguments) != len(f.parameters) {
		r.fail("%s takes %s, not %d", quote(r.name), counted(len(f.parameters), "argument", "arguments"), len(r.arguments))
	}
	local := scope{}
	for i, argument := range c.evaluateAll(r.arguments) {
		local[f.parameters[i]] = &variable{value: argument}
	}
	c.at = r.position
	defer c.enter(local)()
	c.nested(f.body)
	for _, name := range f.results[:min(results, len(f.results))] {
		if local[name] == nil {
			f.fail("%s does not assign its result %s", quote(r.name), quote(name))
		}
		values = append(values, local[name].value)
	}
	return values
}

// enter switches to the variables of a function or the sample, and returns what switches back.
func (c *compiler) enter(inner scope) (leave func()) {
	outer, problem, lastIndices := c.scope, c.problemScope, c.lastIndices
	c.scope, c.lastIndices = inner, nil
	if problem == nil {
		c.problemScope = outer
	}
	return func() { c.scope, c.problemScope, c.lastIndices = outer, problem, lastIndices }
}

func (c *compiler) undefined(r *reference) {
	name := quote(r.name)
	switch d := c.declared[r.name]; {
	case c.problemScope[r.name] != nil && c.draws != nil:
		r.fail("%s has no value here: the sample sees only the inputs and the problem's constants, and a function only its arguments; assign it first", name)
	case c.problemScope[r.name] != nil:
		r.fail("%s has no value here: a function sees only its arguments; pass it as one", name)
	case d != nil:
		r.fail("the %s %s has no value yet; assign it first", d.role, name)
	case r.name == "i" || r.name == "j":
		r.fail("%s is not defined; the imaginary unit is written 1i", name)
	case unsupported[r.name] != "":
		r.fail("%s is not available: %s", name, unsupported[r.name])
	}
	for _, s := range c.program.body {
		if d, declares := s.(*declaration); declares && d.name == r.name {
			r.fail("%s is used before its declaration in line %d; move that up", name, d.line())
		}
	}
	names := slices.Concat(slices.Sorted(maps.Keys(c.scope)), slices.Sorted(maps.Keys(c.program.functions)), slices.Sorted(maps.Keys(builtins)))
	if near := text.Nearest(r.name, names); near != "" {
		r.fail("%s is not defined; did you mean %s?", name, quote(near))
	}
	r.fail("%s is not defined; declare it with 'input' or 'unknown', or assign it first", name)
}

func (c *compiler) nearestVariable(name string) string {
	return text.Nearest(name, slices.Sorted(maps.Keys(c.scope)))
}
