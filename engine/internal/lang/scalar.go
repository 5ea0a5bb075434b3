package lang

import (
	"math"
	"math/big"
	"slices"

	"rootsmith/engine/internal/tape"
)

// Functions of known numbers and of constants.

// pi is the double nearest to π, as in MATLAB.
var pi = new(big.Rat).SetFloat64(math.Pi)

func ofKnown(apply func(*compiler, tape.Node) tape.Node) builtin {
	return builtin{"x", func(f *invocation) *array {
		if f.hasUnknown(f.arguments[0]) {
			advice := "make the result an unknown of its own"
			switch f.name {
			case "sin", "cos", "tan":
				advice = "use two unknowns c and s for the cosine and sine, with 'equation c^2 + s^2 == 1'"
			case "sqrt", "abs":
				advice = "square both sides, or add an unknown r with 'equation r^2 == ...'"
			}
			f.fail("%s of an unknown is not polynomial; %s", quote(f.name), advice)
		}
		return f.mapEntries(f.arguments[0], func(x tape.Node) tape.Node { return apply(f.compiler, x) })
	}}
}

func (c *compiler) logarithm(x tape.Node) tape.Node {
	if x == tape.Zero {
		c.fail("the logarithm of zero has no value")
	}
	return c.Apply(tape.Log, x)
}

func (c *compiler) sine(x tape.Node) tape.Node { return c.trigonometric(tape.Sin, x, 0) }

func (c *compiler) cosine(x tape.Node) tape.Node { return c.trigonometric(tape.Cos, x, 90) }

// trigonometric applies op, which is the sine shifted by so many degrees. At multiples of 30° and
// 45° the result is exact, so that cos(pi/2) is no term of an equation.
func (c *compiler) trigonometric(op tape.Op, x tape.Node, shift int64) tape.Node {
	if c.Value(x) == nil {
		return c.Apply(op, x)
	}
	degrees := new(big.Rat).Quo(c.Value(x), pi)
	if !degrees.Mul(degrees, big.NewRat(180, 1)).IsInt() {
		return c.Apply(op, x)
	}
	turned := (new(big.Int).Mod(degrees.Num(), big.NewInt(360)).Int64() + shift) % 360
	quarters := slices.Index([]int64{0, 30, 45, 60, 90}, min(turned%180, 180-turned%180))
	if quarters < 0 {
		return c.Apply(op, x)
	}
	value := c.div(c.Apply(tape.Sqrt, c.int(quarters)), c.int(2))
	if turned > 180 {
		return c.Neg(value)
	}
	return value
}

func (c *compiler) magnitude(x tape.Node) tape.Node {
	if c.IsComplex(x) {
		return c.length([]tape.Node{x})
	}
	return c.Apply(tape.Abs, x)
}

func (c *compiler) sign(x tape.Node) tape.Node {
	if x == tape.Zero {
		return x
	}
	return c.div(x, c.magnitude(x))
}

func (c *compiler) conjugate(x tape.Node) tape.Node {
	if !c.IsComplex(x) {
		return x
	}
	return c.substitute([]tape.Node{x}, c.IsComplex, map[tape.Node]tape.Node{c.Imaginary(): c.Neg(c.Imaginary())})[0]
}

func (c *compiler) realPart(x tape.Node) tape.Node { return c.div(c.add(x, c.conjugate(x)), c.int(2)) }

func (c *compiler) imaginaryPart(x tape.Node) tape.Node {
	return c.mul(c.sub(c.conjugate(x), x), c.div(c.Imaginary(), c.int(2)))
}

func ofConstant(apply func(*big.Rat) *big.Rat) builtin {
	return builtin{"x", func(f *invocation) *array {
		return f.mapEntries(f.arguments[0], func(x tape.Node) tape.Node { return f.Constant(apply(f.operand(x))) })
	}}
}

// operand returns the value of an entry of an argument that must be constant.
func (f *invocation) operand(x tape.Node) *big.Rat {
	f.spend(f.operationCost())
	return f.constant(x, "an argument of "+quote(f.name))
}

func negated(x *big.Rat) *big.Rat { return new(big.Rat).Neg(x) }

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func fix(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Quo(x.Num(), x.Denom())) }

func (f *invocation) remainder(round func(*big.Rat) *big.Rat) *array {
	return f.broadcast(f.name, f.arguments[0], f.arguments[1], func(x, y tape.Node) tape.Node {
		a, b := f.operand(x), f.operand(y)
		if b.Sign() == 0 {
			return x
		}
		return f.sum(plus(x), minusTimes(y, f.Constant(round(new(big.Rat).Quo(a, b)))))
	})
}

// extreme is max for the direction 1 and min for -1.
func (f *invocation) extreme(direction int) *array {
	best := func(run []tape.Node) tape.Node {
		if len(run) == 0 {
			f.fail("%s of an empty array has no value", quote(f.name))
		}
		return slices.MaxFunc(run, func(x, y tape.Node) int { return direction * f.operand(x).Cmp(f.operand(y)) })
	}
	if len(f.arguments) == 1 {
		return f.reduce(1, best)
	}
	return f.broadcast(f.name, f.arguments[0], f.arguments[1], func(x, y tape.Node) tape.Node { return best([]tape.Node{x, y}) })
}

func quantify(f *invocation) *array {
	all := f.name == "all"
	result := f.reduce(1, func(run []tape.Node) tape.Node {
		decisive := slices.ContainsFunc(run, func(x tape.Node) bool { return (f.operand(x).Sign() == 0) == all })
		return truth(decisive != all).entries[0]
	})
	result.logical = true
	return result
}

// find returns the places of the entries that are not zero, in a row if a is one.
func (c *compiler) find(a *array) *array {
	var places []int
	c.spend(len(a.entries) / copiesPerStep)
	for i, entry := range a.entries {
		if c.constant(entry, "an argument of 'find'").Sign() != 0 {
			places = append(places, i+1)
		}
	}
	if a.rows() == 1 {
		return c.row(places)
	}
	return column(c.row(places).entries)
}

func setdiff(f *invocation) *array {
	a, taken := f.arguments[0], map[tape.Node]bool{}
	var entries []tape.Node
	for i, x := range slices.Concat(f.arguments[1].entries, a.entries) {
		if f.operand(x); !taken[x] && i >= len(f.arguments[1].entries) {
			entries = append(entries, x)
		}
		taken[x] = true
	}
	slices.SortFunc(entries, func(x, y tape.Node) int { return f.operand(x).Cmp(f.operand(y)) })
	if a.rows() == 1 {
		return column(entries).reshaped(1, len(entries))
	}
	return column(entries)
}

func factorial(f *invocation) *array {
	return f.mapEntries(f.arguments[0], func(x tape.Node) tape.Node {
		result := tape.One
		for k := range f.natural(scalar(x), 0, "the argument of 'factorial'") {
			result = f.mul(result, f.int(k+1))
		}
		return result
	})
}

// binomial returns n choose k in floating point, for estimates.
func binomial(n, k int) float64 {
	if k > n {
		return 0
	}
	result := 1.0
	for i := 0; i < min(k, n-k) && !math.IsInf(result, 0); i++ {
		result = result * float64(n-i) / float64(i+1)
	}
	return math.Round(result)
}

// subsets returns the rising lists of k numbers below n, in lexicographic order.
func (c *compiler) subsets(n, k int) [][]int {
	c.checkEntries(binomial(n, k) * float64(max(k, 1)))
	if k > n {
		return nil
	}
	subsets := make([][]int, int(binomial(n, k)))
	c.spend(len(subsets) + len(subsets)*k/copiesPerStep)
	subsets[0] = upTo(k)
	for s := 1; s < len(subsets); s++ {
		next, i := slices.Clone(subsets[s-1]), k-1
		for next[i] == n-k+i {
			i--
		}
		for next[i]++; i+1 < k; i++ {
			next[i+1] = next[i] + 1
		}
		subsets[s] = next
	}
	return subsets
}

func nchoosek(f *invocation) *array {
	v, k := f.arguments[0], f.natural(f.arguments[1], 0, "k")
	if !v.isScalar() {
		subsets := f.subsets(len(v.entries), k)
		return f.matrix(len(subsets), k, func(row, col int) tape.Node { return v.entries[subsets[row][col]] })
	}
	n, result := f.natural(v, k, "n"), tape.One
	for i := range min(k, n-k) {
		result = f.div(f.mul(result, f.sub(v.entries[0], f.int(i))), f.int(i+1))
	}
	return scalar(result)
}
