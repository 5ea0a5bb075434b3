package lang

import (
	"math"
	"math/big"
	"slices"

	"rootsmith/engine/internal/tape"
)

func (c *compiler) operate(operator string, x, y *array) *array {
	switch {
	case operator == "+":
		return c.broadcast(operator, x, y, c.add)
	case operator == "-":
		return c.broadcast(operator, x, y, c.sub)
	case operator == "*":
		return c.multiply(x, y)
	case operator == ".*":
		return c.broadcast(operator, x, y, c.mul)
	case operator == "./", operator == "/" && y.isScalar():
		return c.broadcast(operator, x, y, c.div)
	case operator == `.\`, operator == `\` && x.isScalar():
		return c.broadcast(operator, y, x, c.div)
	case operator == "/":
		if x.cols() != y.cols() {
			c.fail("cannot divide %s by %s: the columns must be as many; use ./ to divide entry by entry", x.shape, y.shape)
		}
		return c.transpose(c.solve(c.transpose(y), c.transpose(x)))
	case operator == `\`:
		return c.solve(x, y)
	case operator == ".^", operator == "^" && x.isScalar() && y.isScalar():
		return c.broadcast(operator, x, y, c.power)
	case operator == "^":
		return c.matrixPower(x, y)
	}
	return c.compare(operator, x, y)
}

// broadcast applies f entry by entry, repeating either operand along its dimensions of size 1.
func (c *compiler) broadcast(operation string, x, y *array, f func(x, y tape.Node) tape.Node) *array {
	if slices.Equal(x.shape, y.shape) {
		return c.fill(x.shape, func(i int) tape.Node { return f(x.entries[i], y.entries[i]) })
	}
	sizes := make([]int, max(len(x.shape), len(y.shape)))
	for d := range sizes {
		if sizes[d] = x.shape.size(d); sizes[d] == 1 {
			sizes[d] = y.shape.size(d)
		} else if size := y.shape.size(d); size != 1 && size != sizes[d] {
			c.fail("%s cannot combine %s and %s: in each dimension the sizes must agree, or one must be 1", quote(operation), x.shape, y.shape)
		}
	}
	xs, ys := c.tile(x, sizes), c.tile(y, sizes)
	return c.fill(sizes, func(i int) tape.Node { return f(xs.entries[i], ys.entries[i]) })
}

func (c *compiler) multiply(x, y *array) *array {
	if x.isScalar() || y.isScalar() {
		return c.broadcast("*", x, y, c.mul)
	}
	if len(x.shape) > 2 || len(y.shape) > 2 || x.cols() != y.rows() {
		c.fail("cannot multiply %s by %s: the columns of the first must be as many as the rows of the second; transpose one with ', or use .* to multiply entry by entry", x.shape, y.shape)
	}
	c.foresee(float64(len(x.entries)) * float64(y.cols()))
	terms := make([]tape.Term, x.cols())
	return c.matrix(x.rows(), y.cols(), func(row, col int) tape.Node {
		for k := range terms {
			terms[k] = times(x.at(row, k), y.at(k, col))
		}
		return c.sum(terms...)
	})
}

func (c *compiler) power(base, exponent tape.Node) tape.Node {
	if c.HasUnknown(exponent) {
		c.fail("a power with an unknown in the exponent is not polynomial; make the power itself an unknown")
	}
	value := c.Value(exponent)
	switch {
	case value != nil && value.IsInt():
		return c.integerPower(base, c.integer(exponent, "an exponent"))
	case c.HasUnknown(base):
		c.fail("a power of an unknown is not polynomial unless the exponent is a constant integer; for a square root, add an unknown r with 'equation r^2 == ...'")
	case value != nil && value.Denom().Cmp(big.NewInt(2)) == 0:
		return c.power(c.Apply(tape.Sqrt, base), c.add(exponent, exponent))
	}
	return c.Apply(tape.Exp, c.mul(exponent, c.logarithm(base)))
}

func (c *compiler) integerPower(base tape.Node, n int) tape.Node {
	if value := c.Value(base); value == nil {
		c.checkDegree(math.Abs(float64(n)))
	} else {
		bits := max(value.Num().BitLen(), value.Denom().BitLen()) - 1
		c.checkDigits(float64(bits) * math.Abs(float64(n)))
	}
	if n < 0 {
		base, n = c.inverse(base), -n
	}
	c.spend(c.operationCost() * int(1+math.Log2(float64(n+1))))
	return c.Pow(base, n)
}

func (c *compiler) checkDegree(degree float64) {
	if degree > float64(c.limits.Degree) {
		c.at.exceed("max_degree", c.limits.Degree, "this has degree %.10g", degree)
	}
}

func (c *compiler) matrixPower(x, y *array) *array {
	if !y.isScalar() || len(x.shape) > 2 || x.rows() != x.cols() {
		c.fail("cannot raise %s to the power of %s: ^ takes a square matrix and an integer; use .^ to raise each entry", x.shape, y.shape)
	}
	n := c.integer(y.entries[0], "the exponent of a matrix")
	c.checkDegree(math.Abs(float64(n)))
	result := c.identity(x.rows(), x.rows())
	if n < 0 {
		x, n = c.solve(x, result), -n
	}
	for range n {
		result = c.multiply(result, x)
	}
	return result
}

func truth(holds bool) *array {
	result := scalar(tape.Zero)
	if result.logical = true; holds {
		result.entries[0] = tape.One
	}
	return result
}

// compare applies a comparison, & or | to constants.
func (c *compiler) compare(operator string, x, y *array) *array {
	what := "an operand of " + quote(operator)
	result := c.broadcast(operator, x, y, func(x, y tape.Node) tape.Node {
		c.spend(c.operationCost())
		a, b := c.constant(x, what), c.constant(y, what)
		var holds bool
		switch order := a.Cmp(b); operator {
		case "&":
			holds = a.Sign() != 0 && b.Sign() != 0
		case "|":
			holds = a.Sign() != 0 || b.Sign() != 0
		case "~=":
			holds = order != 0
		default:
			holds = order < 0 && operator[0] == '<' || order > 0 && operator[0] == '>' || order == 0 && len(operator) == 2
		}
		return truth(holds).entries[0]
	})
	result.logical = true
	return result
}
