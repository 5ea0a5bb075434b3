package lanes

import (
	"cmp"
	"iter"
	"slices"

	"rootsmith/kernels"
)

var functions = map[kind]kernels.Function{divide: kernels.Divide, signedRoot: kernels.SignedRoot, copySign: kernels.CopySign}

// emit writes the code for values of one phase, level and kind.
func (c *compiler) emit(group []Value) {
	first := &c.nodes[group[0]]
	switch first.kind {
	case stage:
		for _, v := range group {
			c.emitStage(v)
		}
	case sum, magnitude:
		for _, bundle := range c.bundles(group) {
			c.emitSums(bundle)
		}
	case largest:
		for _, v := range group {
			c.define([]Value{v})
			c.open(first.phase).code.AddLargest(c.slot(v), c.sumOf(v).Positive)
		}
	default:
		var applications []kernels.Application
		for _, v := range group {
			c.define([]Value{v})
			t := c.nodes[v].terms[0]
			applications = append(applications, kernels.Application{Result: c.slot(v), A: c.slot(t.A), B: c.slot(t.B)})
		}
		c.open(first.phase).code.AddFunction(functions[first.kind], applications)
	}
}

func (c *compiler) emitSums(bundle []Value) {
	c.define(bundle)
	var sums []kernels.Sum
	for _, v := range bundle {
		sums = append(sums, c.sumOf(v))
	}
	first := &c.nodes[bundle[0]]
	c.open(first.phase).code.AddSums(sums, first.kind == magnitude)
}

func (c *compiler) sumOf(v Value) kernels.Sum {
	products, positive := make([]kernels.Product, len(c.nodes[v].terms)), 0
	for i, t := range c.nodes[v].terms { // sorted, the positive ones first
		products[i], positive = kernels.Product{A: c.slot(t.A), B: c.slot(t.B)}, positive+1-t.sign()
	}
	return kernels.Sum{Result: c.slot(v), Positive: products[:positive], Negative: products[positive:]}
}

// bundles groups sums into instructions. Sums whose terms have the same first factors need little
// more than half the loads, so those are sought first, with either factor in front.
func (c *compiler) bundles(sums []Value) (bundles [][]Value) {
	reads := map[Value]int{}
	for _, v := range sums {
		c.nodes[v].eachOperand(func(operand Value) { reads[operand]++ })
	}
	moreRead := func(t Term) bool { return cmp.Or(reads[t.A]-reads[t.B], int(t.B-t.A)) >= 0 }
	older := func(t Term) bool { return t.A < t.B }
	newer := func(t Term) bool { return t.A > t.B }
	for _, least := range []int{3, 2} {
		for _, inOrder := range []func(Term) bool{moreRead, older, newer} {
			for _, v := range sums {
				c.orient(v, inOrder)
			}
			sums = gather(&bundles, sums, least, c.compareTerms(func(s, t Term) int { return cmp.Or(s.sign()-t.sign(), int(s.A-t.A)) }))
		}
	}
	gather(&bundles, sums, 1, c.compareTerms(func(s, t Term) int { return s.sign() - t.sign() }))
	return bundles
}

func (c *compiler) orient(v Value, inOrder func(Term) bool) {
	terms := c.nodes[v].terms
	for i, t := range terms {
		if t.B == One || (t.A != One && !inOrder(t)) {
			terms[i].A, terms[i].B = t.B, t.A
		}
	}
	slices.SortFunc(terms, compareTerms)
}

// compareTerms orders sums by length first, which keeps like loops together for the predictor.
func (c *compiler) compareTerms(compare func(s, t Term) int) func(a, b Value) int {
	return func(a, b Value) int {
		s, t := c.nodes[a].terms, c.nodes[b].terms
		return cmp.Or(len(s)-len(t), slices.CompareFunc(s, t, compare))
	}
}

// gather splits each set of at least `least` equal values evenly into bundles, and returns the rest.
func gather(bundles *[][]Value, values []Value, least int, compare func(a, b Value) int) (rest []Value) {
	slices.SortStableFunc(values, compare)
	for run := range runs(values, compare) {
		if len(run) < least {
			rest = append(rest, run...)
			continue
		}
		for count := (len(run) + kernels.Bundle - 1) / kernels.Bundle; count > 0; count-- {
			size := len(run) / count
			*bundles, run = append(*bundles, run[:size]), run[size:]
		}
	}
	return rest
}

// runs yields the stretches of equal values.
func runs(sorted []Value, compare func(a, b Value) int) iter.Seq[[]Value] {
	return func(yield func([]Value) bool) {
		for len(sorted) > 0 {
			n := 1
			for n < len(sorted) && compare(sorted[0], sorted[n]) == 0 {
				n++
			}
			if !yield(sorted[:n]) {
				return
			}
			sorted = sorted[n:]
		}
	}
}
