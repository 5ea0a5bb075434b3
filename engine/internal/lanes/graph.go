// Package lanes compiles a graph of arithmetic into programs that run on SIMD lanes.
//
// Each input belongs to a phase, and each value to the latest phase that it depends on. A phase can
// be run again and again with new inputs, and reuses the values of the phases before it.
package lanes

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"rootsmith/kernels"
)

// Value is a node of a Graph.
type Value int32

const (
	// Zero and One are in every graph.
	Zero Value = iota
	One
	// Unset, among the entries of a stage, is a place that the stage only writes.
	Unset Value = -1
)

// Phase numbers the parts of a program from 0.
type Phase int

// Term is A·B, or -A·B.
type Term struct {
	A, B     Value
	Negative bool
}

// Plus returns the term a·b.
func Plus(a, b Value) Term { return Term{a, b, false} }

// Minus returns the term -a·b.
func Minus(a, b Value) Term { return Term{a, b, true} }

type kind uint8

const (
	constant kind = iota
	input
	sum
	magnitude
	largest
	divide
	signedRoot
	copySign
	stage
	stageResult
	pair // the parts of a complex value
)

type node struct {
	kind   kind
	phase  Phase
	terms  []Term  // a function has its arguments in one term, and a stage's result its stage
	number float64 // of a constant
	index  int     // of a stage's result

	entries []Value // of a stage
	run     StageFunc
}

// StageFunc works in place on a stage's entries, which lie side by side.
type StageFunc func(entries []kernels.Vec, m *Machine)

// Graph is built a value at a time. Equal values are shared.
type Graph struct {
	nodes   []node
	known   map[string]Value
	key     []byte
	scratch int
}

// NewGraph returns a graph that holds Zero and One.
func NewGraph() *Graph {
	g := &Graph{known: map[string]Value{}}
	g.Constant(0)
	g.Constant(1)
	return g
}

func (g *Graph) add(n node) Value {
	for _, t := range n.terms {
		n.phase = max(n.phase, g.Phase(t.A), g.Phase(t.B))
	}
	if len(g.nodes) == cap(g.nodes) { // append grows large slices too timidly
		g.nodes = slices.Grow(g.nodes, len(g.nodes))
	}
	g.nodes = append(g.nodes, n)
	return Value(len(g.nodes) - 1)
}

func (g *Graph) share(n node) Value {
	key := binary.LittleEndian.AppendUint64(append(g.key[:0], byte(n.kind)), math.Float64bits(n.number))
	for _, t := range n.terms {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(t.A)), int64(t.B)*2+int64(t.sign()))
	}
	g.key = key
	v, ok := g.known[string(key)]
	if !ok {
		v = g.add(n)
		g.known[string(key)] = v
	}
	return v
}

func (t Term) sign() int {
	if t.Negative {
		return 1
	}
	return 0
}

func compareTerms(s, t Term) int {
	return cmp.Or(s.sign()-t.sign(), int(s.A-t.A), int(s.B-t.B))
}

// Phase returns the phase in which v is computed.
func (g *Graph) Phase(v Value) Phase { return g.nodes[v].phase }

// Inputs returns n new values that the caller sets before it runs the phase.
func (g *Graph) Inputs(phase Phase, n int) []Value {
	values := make([]Value, n)
	for i := range values {
		values[i] = g.add(node{kind: input, phase: phase})
	}
	return values
}

// Constant returns x.
func (g *Graph) Constant(x float64) Value { return g.share(node{kind: constant, number: x}) }

// tidy drops zero terms, moves negations into signs, and sorts.
func (g *Graph) tidy(terms []Term, signed bool) []Term {
	kept := make([]Term, 0, len(terms))
	for _, t := range terms {
		for _, factor := range []*Value{&t.A, &t.B} {
			if n := &g.nodes[*factor]; n.kind == sum && len(n.terms) == 1 && n.terms[0].A == One {
				*factor, t.Negative = n.terms[0].B, !t.Negative
			}
		}
		if t.A != Zero && t.B != Zero {
			kept = append(kept, Term{min(t.A, t.B), max(t.A, t.B), t.Negative && signed})
		}
	}
	slices.SortFunc(kept, compareTerms)
	return kept
}

func (g *Graph) combine(k kind, terms []Term) Value {
	if slices.ContainsFunc(terms, func(t Term) bool { return g.IsComplex(t.A) || g.IsComplex(t.B) }) {
		if k == sum {
			return g.complexSum(terms)
		}
		terms = slices.Clone(terms)
		for i, t := range terms {
			terms[i] = Plus(g.modulus(t.A), g.modulus(t.B))
		}
	}
	terms = g.tidy(terms, k == sum)
	switch {
	case len(terms) == 0:
		return Zero
	case k == sum && len(terms) == 1 && terms[0].A == One && !terms[0].Negative:
		return terms[0].B
	}
	return g.share(node{kind: k, terms: terms})
}

// Sum returns the sum of the terms.
func (g *Graph) Sum(terms ...Term) Value { return g.combine(sum, terms) }

// Magnitude returns the sum of the magnitudes of the terms.
func (g *Graph) Magnitude(terms ...Term) Value { return g.combine(magnitude, terms) }

// Largest returns the largest magnitude among the terms, which is NaN unless all are finite.
func (g *Graph) Largest(terms ...Term) Value { return g.combine(largest, terms) }

// Mul returns a·b.
func (g *Graph) Mul(a, b Value) Value { return g.Sum(Plus(a, b)) }

// Neg returns -a, which costs nothing inside another sum.
func (g *Graph) Neg(a Value) Value { return g.Sum(Minus(a, One)) }

// Div returns a/b.
func (g *Graph) Div(a, b Value) Value {
	switch {
	case b == One:
		return a
	case g.IsComplex(a) || g.IsComplex(b):
		return g.complexDiv(a, b)
	}
	return g.share(node{kind: divide, terms: []Term{{A: a, B: b}}})
}

// SignedRoot returns the square root of a with the sign of b.
func (g *Graph) SignedRoot(a, b Value) Value {
	return g.share(node{kind: signedRoot, terms: []Term{{A: a, B: b}}})
}

// CopySign returns the magnitude of a with the sign of b.
func (g *Graph) CopySign(a, b Value) Value {
	return g.share(node{kind: copySign, terms: []Term{{A: a, B: b}}})
}

// Stage returns the entries as they are after run, which may use this much of Machine.Scratch.
// With a nil run it only lays them side by side.
func (g *Graph) Stage(entries []Value, scratch int, run StageFunc) []Value {
	g.scratch = max(g.scratch, scratch)
	n := node{kind: stage, entries: slices.Clone(entries), run: run}
	for _, entry := range entries {
		if entry != Unset {
			n.phase = max(n.phase, g.Phase(entry))
		}
	}
	owner, results := g.add(n), make([]Value, len(entries))
	for i := range results {
		results[i] = g.add(node{kind: stageResult, terms: []Term{{A: owner, B: One}}, index: i})
	}
	return results
}

// Linear returns a term for each value, for Sum, Magnitude or Largest.
func Linear(values ...Value) []Term {
	terms := make([]Term, len(values))
	for i, v := range values {
		terms[i] = Plus(v, One)
	}
	return terms
}

// Dot returns the terms of the dot product of a with the start of b.
func Dot(a, b []Value) []Term {
	terms := make([]Term, len(a))
	for i := range a {
		terms[i] = Plus(a[i], b[i])
	}
	return terms
}
