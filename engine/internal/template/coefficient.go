package template

import (
	"slices"

	"rootsmith/engine/internal/tape"
)

// A coefficient is a value on every instance, and the recipe that puts it on the tape should a
// template that uses it be chosen. It is a sum of products, a result of a block, or else a node.
type coefficient struct {
	values   []uint32
	products []product
	block    *block
	result   int
	node     tape.Node
	inverted bool
}

// product is a·b, or -a·b.
type product struct {
	a, b     *coefficient
	negative bool
}

// block is a tape.Solve block whose entries may be nil for zero.
type block struct {
	rows, cols, rank int
	entries          []*coefficient
}

func (c *coefficient) isZero() bool {
	return !slices.ContainsFunc(c.values, func(value uint32) bool { return value != 0 })
}

func (c *coefficient) isOne() bool { return c.node == tape.One }

// given returns the coefficient that a node of the tape holds.
func (p *Problem) given(node tape.Node) *coefficient {
	c := &coefficient{node: node, values: make([]uint32, len(p.Instances))}
	for k, instance := range p.Instances {
		c.values[k] = 1
		if node != tape.One {
			c.values[k] = instance.Values[node]
		}
	}
	return c
}

func (p *Problem) one() *coefficient { return p.given(tape.One) }

// inverse returns the coefficient 1/node.
func (p *Problem) inverse(node tape.Node) *coefficient {
	c := p.given(node)
	c.inverted = node != tape.One
	for k, instance := range p.Instances {
		c.values[k] = instance.Field.Inv(c.values[k])
	}
	return c
}

func (p *Problem) sum(products []product) *coefficient {
	if only := products[0]; len(products) == 1 && !only.negative && only.b.isOne() {
		return only.a
	}
	c := &coefficient{products: products, values: make([]uint32, len(p.Instances))}
	for k, instance := range p.Instances {
		for _, term := range products {
			value := instance.Field.Mul(term.a.values[k], term.b.values[k])
			if term.negative {
				value = instance.Field.Neg(value)
			}
			c.values[k] = instance.Field.Add(c.values[k], value)
		}
	}
	return c
}

// recorder puts coefficients on a tape, each once.
type recorder struct {
	builder *tape.Builder
	nodes   map[*coefficient]tape.Node
	results map[*block][]tape.Node
}

func newRecorder(builder *tape.Builder) *recorder {
	return &recorder{builder, map[*coefficient]tape.Node{nil: tape.Zero}, map[*block][]tape.Node{}}
}

func (r *recorder) node(c *coefficient) tape.Node {
	node, done := r.nodes[c]
	switch {
	case done:
		return node
	case c.products != nil:
		terms := make([]tape.Term, len(c.products))
		for i, term := range c.products {
			terms[i] = tape.Term{A: r.node(term.a), B: r.node(term.b), Negative: term.negative}
		}
		node = r.builder.Sum(terms...)
	case c.block != nil:
		node = r.solve(c.block)[c.result]
	case c.inverted:
		node = r.builder.Inverse(c.node)
	default:
		node = c.node
	}
	r.nodes[c] = node
	return node
}

func (r *recorder) solve(b *block) []tape.Node {
	if r.results[b] == nil {
		entries := make([]tape.Node, len(b.entries))
		for i, entry := range b.entries {
			entries[i] = r.node(entry)
		}
		r.results[b] = r.builder.Block(tape.Block{Kind: tape.Solve, Rows: b.rows, Cols: b.cols, Rank: b.rank, Entries: entries})
	}
	return r.results[b]
}
