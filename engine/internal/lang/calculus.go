package lang

import (
	"slices"

	"rootsmith/engine/internal/tape"
)

// Functions that build, differentiate and rewrite polynomials.

// monomials returns those of each degree, the highest first, in lexicographic order.
func monomials(f *invocation) *array {
	x, lowest := f.arguments[0].entries, 0
	if len(f.arguments) == 3 {
		lowest = f.natural(f.arguments[1], 0, "the lowest degree")
	}
	highest := f.natural(f.arguments[len(f.arguments)-1], lowest, "the degree")
	f.checkDegree(float64(highest))
	f.checkEntries(binomial(len(x)+highest, highest))
	// In a degree's list, the monomials free of the variables before x[v] start at starts[v].
	degrees, starts := [][]tape.Node{{tape.One}}, make([]int, len(x))
	for d := range highest {
		var next []tape.Node
		for v, variable := range x {
			lower := degrees[d][starts[v]:]
			starts[v] = len(next)
			for _, m := range lower {
				next = append(next, f.mul(variable, m))
			}
		}
		degrees = append(degrees, next)
	}
	slices.Reverse(degrees[lowest:])
	return column(slices.Concat(degrees[lowest:]...))
}

func polyval(f *invocation) *array {
	return f.mapEntries(f.arguments[1], func(x tape.Node) tape.Node {
		value := tape.Zero
		for _, coefficient := range f.arguments[0].entries {
			value = f.sum(times(value, x), plus(coefficient))
		}
		return value
	})
}

func conv(f *invocation) *array {
	p, q := f.arguments[0].entries, f.arguments[1].entries
	f.foresee(float64(len(p)) * float64(len(q)))
	result := f.matrix(max(len(p)+len(q)-1, 0), 1, func(k, _ int) tape.Node {
		var terms []tape.Term
		for i := max(0, k-len(q)+1); i <= min(k, len(p)-1); i++ {
			terms = append(terms, times(p[i], q[k-i]))
		}
		return f.sum(terms...)
	})
	if f.arguments[0].rows() == 1 {
		return f.transpose(result)
	}
	return result
}

// dependents returns a filter for the nodes that may depend on the given unknowns and inputs.
func (f *invocation) dependents(symbols []tape.Node) func(tape.Node) bool {
	inputs := false
	for _, x := range symbols {
		op := f.step(x).Op
		if op != tape.Unknown && op != tape.Input {
			f.fail("the second argument of %s must hold plain unknowns or real inputs", quote(f.name))
		}
		inputs = inputs || op == tape.Input
	}
	return func(n tape.Node) bool { return f.HasUnknown(n) || inputs && f.HasInput(n) }
}

// derivative differentiates each entry by one unknown or input.
func (f *invocation) derivative(a *array, x tape.Node) *array {
	slopes := map[tape.Node]tape.Node{x: tape.One}
	for _, n := range f.reachable(a.entries, f.dependents([]tape.Node{x})) {
		switch s := f.step(n); s.Op {
		case tape.Input, tape.Unknown:
		case tape.Sum:
			var terms []tape.Term
			for _, t := range s.Terms {
				terms = append(terms, tape.Term{A: slopes[t.A], B: t.B, Negative: t.Negative}, tape.Term{A: t.A, B: slopes[t.B], Negative: t.Negative})
			}
			slopes[n] = f.sum(terms...)
		case tape.Result:
			f.Tape().Operands(n, func(entry tape.Node) {
				if slopes[entry] != tape.Zero {
					f.fail(`cannot differentiate through null, rref, inv or \ by an input of theirs; write the inverse as adj(A)/det(A)`)
				}
			})
		default:
			if inner := slopes[s.Argument]; inner != tape.Zero {
				slopes[n] = f.mul(f.outerSlope(n, s), inner)
			}
		}
	}
	return f.mapEntries(a, func(n tape.Node) tape.Node { return slopes[n] })
}

// outerSlope returns the derivative of the function in step s, whose value is n, by its argument.
func (c *compiler) outerSlope(n tape.Node, s tape.Step) tape.Node {
	switch s.Op {
	case tape.Inverse:
		return c.sum(minusTimes(n, n))
	case tape.Sqrt:
		return c.inverse(c.add(n, n))
	case tape.Sin:
		return c.cosine(s.Argument)
	case tape.Cos:
		return c.Neg(c.sine(s.Argument))
	case tape.Log:
		return c.inverse(s.Argument)
	case tape.Abs:
		return c.div(s.Argument, n)
	}
	return n
}

func diff(f *invocation) *array {
	a := f.arguments[0]
	if len(f.arguments) == 1 {
		if a.isScalar() {
			f.fail("say what to differentiate by, as in diff(f, x)")
		}
		dimension := a.shape.leading()
		places := upTo(max(a.shape.size(dimension), 1))
		if len(a.entries) == 0 {
			return a
		}
		return f.operate("-", f.slice(a, dimension, places[1:]), f.slice(a, dimension, places[:len(places)-1]))
	}
	x, order := f.arguments[1], 1
	if len(f.arguments) == 3 {
		order = f.natural(f.arguments[2], 0, "the order")
		f.checkDegree(float64(order))
	}
	if !x.isScalar() {
		if !a.isScalar() || order != 1 {
			f.fail("'diff' takes one variable, or several with a scalar and no order; use jacobian for %s by %s", a.shape, x.shape)
		}
		return f.jacobian(a, x).reshaped(x.shape...)
	}
	for range order {
		a = f.derivative(a, x.entries[0])
	}
	return a
}

func (f *invocation) jacobian(a, x *array) *array {
	result := f.zeros(len(a.entries), len(x.entries))
	for col, variable := range x.entries {
		copy(result.entries[col*len(a.entries):], f.derivative(a, variable).entries)
	}
	return result
}

func hessian(f *invocation) *array {
	value, x := scalar(f.single(f.arguments[0], "the first argument of 'hessian'")), f.arguments[1]
	return f.jacobian(f.jacobian(value, x), x)
}

func subs(f *invocation) *array {
	a, x, values := f.arguments[0], f.arguments[1], f.arguments[2]
	if !values.isScalar() && len(values.entries) != len(x.entries) {
		f.fail("cannot replace %s by %s", x.shape, values.shape)
	}
	f.spend(len(x.entries))
	replaced := map[tape.Node]tape.Node{}
	for i, symbol := range x.entries {
		replaced[symbol] = values.entries[i%len(values.entries)]
	}
	return column(f.substitute(a.entries, f.dependents(x.entries), replaced)).reshaped(a.shape...)
}

// substitute rebuilds the roots with some nodes replaced, and adds what it rebuilds to the map.
// Nodes that fail the filter stay as they are.
func (c *compiler) substitute(roots []tape.Node, affected func(tape.Node) bool, replaced map[tape.Node]tape.Node) []tape.Node {
	image := func(n tape.Node) tape.Node {
		if m, found := replaced[n]; found {
			return m
		}
		return n
	}
	for _, n := range c.reachable(roots, affected) {
		if _, found := replaced[n]; found {
			continue
		}
		s := c.step(n)
		c.Tape().Operands(n, func(operand tape.Node) {
			c.spend(c.operationCost())
			if s.Op == tape.Inverse {
				c.inverse(image(operand))
			} else if s.Op != tape.Sum && c.HasUnknown(image(operand)) {
				c.fail("the result is not polynomial: an unknown would replace the argument of a function")
			}
		})
		replaced[n] = c.Copy(c.Tape(), n, image)
	}
	return c.mapEntries(column(roots), image).entries
}
