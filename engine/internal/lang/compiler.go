package lang

import (
	"context"
	"math"
	"math/big"
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// compiler runs a program on symbols, and so records it on a tape. Nothing is expanded until the
// equations are all known.
type compiler struct {
	*tape.Builder
	ctx     context.Context
	limits  Limits
	program *program

	// at is where the operation being run stands, for errors.
	at           position
	steps, depth int
	nextPoll     int
	scope        scope
	// lastIndices holds what end means in each index being evaluated.
	lastIndices []int

	declared                  map[string]*declaration
	inputs, unknowns, outputs []system.Array
	constraints               []constraintValue

	// sample gives the instances on which ranks are found, and is nil for independent inputs.
	sample *system.Sample
	// ready instances, if any, come before the sample.
	ready Ready
	// probed is set once a result depends on such a rank.
	probed bool
	// draws is not nil while the sample block runs, and then describes the tape's inputs.
	draws []system.Draw
	drawn int
	// problemScope holds the problem's variables while the sample block runs.
	problemScope scope
}

type scope map[string]*variable

type variable struct {
	value *array
	// owned is set while nothing else refers to the value, so that it can be changed in place.
	owned bool
}

// constraintValue is what an equation or saturate statement gave on one run through it.
type constraintValue struct {
	*constraint
	value *array
}

func newCompiler(ctx context.Context, p *program, limits Limits, sample *system.Sample) *compiler {
	return &compiler{
		Builder: tape.NewBuilder(), ctx: ctx, limits: limits, program: p, sample: sample,
		scope: scope{}, declared: map[string]*declaration{},
	}
}

func (c *compiler) fail(format string, arguments ...any) { c.at.fail(format, arguments...) }

const (
	bitsPerDigit = math.Ln10 / math.Ln2
	// Copying so many entries counts as one step.
	copiesPerStep = 16
	// maxDimensions is NumPy's limit too.
	maxDimensions = 32
)

// spend accounts for work about to be done, and ends the compilation if it is over a limit or cancelled.
func (c *compiler) spend(steps int) {
	c.foresee(float64(steps))
	c.steps += steps
	c.checkTerms(0)
	c.checkDigits(float64(c.ConstantBits()))
	if c.steps >= c.nextPoll {
		c.nextPoll = c.steps + 4096
		if err := c.ctx.Err(); err != nil {
			panic(abort{err})
		}
	}
}

func (c *compiler) foresee(steps float64) {
	if total := float64(c.steps) + steps; total > float64(c.limits.Steps) {
		c.at.exceed("max_steps", c.limits.Steps, "running the problem takes about %.10g steps or more", total)
	}
}

func (c *compiler) checkTerms(more int) {
	if total := c.Size() + more; total > c.limits.Terms {
		c.at.exceed("max_terms", c.limits.Terms, "the problem needs at least %d terms", total)
	}
}

func (c *compiler) checkDigits(bits float64) {
	if digits := math.Floor(bits / bitsPerDigit); digits > float64(c.limits.Digits) {
		c.at.exceed("max_digits", c.limits.Digits, "an exact constant here has about %.10g digits", digits)
	}
}

func (c *compiler) checkEntries(entries float64) {
	if entries > float64(c.limits.Entries) {
		c.at.exceed("max_entries", c.limits.Entries, "this array has %.10g entries", entries)
	}
}

// checkShape bounds the sizes of an empty array too, so that no loop over them is long.
func (c *compiler) checkShape(sizes []int) {
	entries := 1.0
	for _, size := range sizes {
		entries *= float64(max(size, 1))
	}
	c.checkEntries(entries)
	if len(sizes) > maxDimensions {
		c.fail("an array has at most %d dimensions, not %d", maxDimensions, len(sizes))
	}
}

// zeros returns a new array. Every array of a new size is made here, within the limits.
func (c *compiler) zeros(sizes ...int) *array {
	c.checkShape(sizes)
	c.spend(1 + product(sizes)*max(len(sizes)/2, 1)/copiesPerStep)
	return &array{shape: newShape(sizes...), entries: make([]tape.Node, product(sizes))}
}

// fill returns a new array of the entries that a function gives for each column-major position.
func (c *compiler) fill(sizes []int, entry func(i int) tape.Node) *array {
	a := c.zeros(sizes...)
	for i := range a.entries {
		a.entries[i] = entry(i)
	}
	return a
}

func (c *compiler) matrix(rows, cols int, entry func(row, col int) tape.Node) *array {
	return c.fill([]int{rows, cols}, func(i int) tape.Node { return entry(i%rows, i/rows) })
}

func (c *compiler) mapEntries(a *array, f func(tape.Node) tape.Node) *array {
	return c.fill(a.shape, func(i int) tape.Node {
		c.spend(c.operationCost())
		return f(a.entries[i])
	})
}

// operationCost grows with the largest constant, as exact arithmetic does.
func (c *compiler) operationCost() int {
	words := c.ConstantBits() / 512
	return 1 + words*words
}

// sum is Builder.Sum within the limits, which it checks between parts of a long sum.
func (c *compiler) sum(terms ...tape.Term) tape.Node {
	const part = 128
	if len(terms) <= part {
		c.spend(len(terms) * c.operationCost())
		return c.Sum(terms...)
	}
	var parts []tape.Term
	for chunk := range slices.Chunk(terms, part) {
		parts = append(parts, plus(c.sum(chunk...)))
	}
	return c.sum(parts...)
}

func plus(x tape.Node) tape.Term { return tape.Term{A: x, B: tape.One} }

func minus(x tape.Node) tape.Term { return tape.Term{A: x, B: tape.One, Negative: true} }

func times(x, y tape.Node) tape.Term { return tape.Term{A: x, B: y} }

func minusTimes(x, y tape.Node) tape.Term { return tape.Term{A: x, B: y, Negative: true} }

func (c *compiler) add(x, y tape.Node) tape.Node { return c.sum(plus(x), plus(y)) }

func (c *compiler) sub(x, y tape.Node) tape.Node { return c.sum(plus(x), minus(y)) }

func (c *compiler) mul(x, y tape.Node) tape.Node { return c.sum(times(x, y)) }

func (c *compiler) div(x, y tape.Node) tape.Node { return c.mul(x, c.inverse(y)) }

func (c *compiler) inverse(x tape.Node) tape.Node {
	if x == tape.Zero {
		c.fail("division by zero: the divisor is 0 for all inputs")
	}
	return c.Inverse(x)
}

func (c *compiler) int(n int) tape.Node { return c.Int(int64(n)) }

func (c *compiler) row(values []int) *array {
	return c.fill([]int{1, len(values)}, func(i int) tape.Node { return c.int(values[i]) })
}

// constant returns the value of n, which the message calls what.
func (c *compiler) constant(n tape.Node, what string) *big.Rat {
	value := c.Value(n)
	switch {
	case value != nil:
	case c.HasUnknown(n):
		c.fail("%s must be a constant, but depends on an unknown", what)
	case c.HasInput(n) && c.draws != nil:
		c.fail("%s must be a constant, but is random; a sample is one formula for all draws", what)
	case c.HasInput(n):
		c.fail("%s must be a constant, but depends on an input; a solver is one formula for all inputs", what)
	default:
		c.fail("%s must be a rational number", what)
	}
	return value
}

// integer returns the value of n, held within ±2^53, which is past every limit.
func (c *compiler) integer(n tape.Node, what string) int {
	value := c.constant(n, what)
	if !value.IsInt() {
		c.fail("%s must be an integer, not %s", what, quote(value.RatString()))
	}
	if value.Num().BitLen() > 53 {
		return value.Sign() << 53
	}
	return int(value.Num().Int64())
}

func (c *compiler) integers(a *array, what string) []int {
	c.spend(len(a.entries) / copiesPerStep)
	values := make([]int, len(a.entries))
	for i, n := range a.entries {
		values[i] = c.integer(n, what)
	}
	return values
}

func (c *compiler) single(a *array, what string) tape.Node {
	if !a.isScalar() {
		c.fail("%s must be a scalar, not %s", what, a.shape)
	}
	return a.entries[0]
}

// natural returns the value of a scalar integer that is at least lowest.
func (c *compiler) natural(a *array, lowest int, what string) int {
	n := c.integer(c.single(a, what), what)
	if n < lowest {
		c.fail("%s must be at least %d, not %d", what, lowest, n)
	}
	return n
}

func (c *compiler) hasUnknown(a *array) bool {
	c.spend(len(a.entries) / copiesPerStep)
	return slices.ContainsFunc(a.entries, c.HasUnknown)
}

// reachable returns, in rising order, the roots and the nodes behind them that pass a filter,
// not looking behind those that fail it.
func (c *compiler) reachable(roots []tape.Node, keep func(tape.Node) bool) []tape.Node {
	var nodes []tape.Node
	seen := map[tape.Node]bool{}
	visit := func(n tape.Node) {
		if keep(n) && !seen[n] {
			seen[n] = true
			nodes = append(nodes, n)
		}
	}
	for _, n := range roots {
		visit(n)
	}
	for visited := 0; visited < len(nodes); {
		c.Tape().Operands(nodes[visited], visit)
		visited++
	}
	c.spend(len(nodes) + len(roots)/copiesPerStep)
	slices.Sort(nodes)
	return nodes
}

func (c *compiler) step(n tape.Node) tape.Step { return c.Tape().Steps[n] }
