package tape

import (
	"cmp"
	"math/big"
	"slices"
)

// Sum returns the sum of the terms. It does not keep or change the slice.
func (b *Builder) Sum(terms ...Term) Node {
	if sum, small := b.smallSum(terms); small {
		return b.Int(sum)
	}
	terms = b.normalize(terms)
	if len(terms) == 0 {
		return Zero
	}
	if t := terms[0]; len(terms) == 1 && t.B == One {
		if !t.Negative {
			return t.A
		}
		if value := b.Value(t.A); value != nil {
			return b.Constant(new(big.Rat).Neg(value))
		}
	}
	id := b.identifySum(terms)
	if n, found := b.find(id); found {
		return n
	}
	if n, found := b.find(identity{id.value.neg(), id.traits}); found {
		if b.Value(n) != nil {
			return b.Neg(n)
		}
		terms, id.traits = []Term{{A: n, B: One, Negative: true}}, b.identities[n].traits
	}
	return b.push(Step{Op: Sum, Terms: terms}, id)
}

// smallSum is the fast path for the arithmetic of indices: a few products of small integers.
func (b *Builder) smallSum(terms []Term) (sum int64, small bool) {
	isSmall := func(n Node) bool {
		value := b.Value(n)
		return value != nil && value.IsInt() && value.Num().BitLen() <= 29
	}
	if len(terms) > 16 {
		return 0, false
	}
	for _, t := range terms {
		if !isSmall(t.A) || !isSmall(t.B) {
			return 0, false
		}
		if product := b.Value(t.A).Num().Int64() * b.Value(t.B).Num().Int64(); t.Negative {
			sum -= product
		} else {
			sum += product
		}
	}
	return sum, true
}

// normalize returns sorted nonzero terms in which no operand is a mere negation, a constant factor
// is positive and comes second, and no node is multiplied by a constant twice.
func (b *Builder) normalize(terms []Term) []Term {
	normal := make([]Term, 0, len(terms))
	for _, t := range terms {
		if t = b.normalizeTerm(t); t.A != Zero {
			normal = append(normal, t)
		}
	}
	// Sorting by this key brings together the multiples of a node, and the constants.
	key := func(t Term) (Node, Node) {
		switch {
		case b.Value(t.A) != nil:
			return One, One
		case b.Value(t.B) != nil:
			return t.A, One
		}
		return t.A, t.B
	}
	slices.SortStableFunc(normal, func(s, t Term) int {
		sa, sb := key(s)
		ta, tb := key(t)
		return cmp.Or(cmp.Compare(sa, ta), cmp.Compare(sb, tb))
	})
	merged := normal[:0]
	for _, t := range normal {
		if len(merged) == 0 {
			merged = append(merged, t)
			continue
		}
		last := merged[len(merged)-1]
		la, lb := key(last)
		ta, tb := key(t)
		switch {
		case la != ta || lb != tb || tb != One && last.Negative == t.Negative:
			merged = append(merged, t)
		case tb != One:
			merged = merged[:len(merged)-1]
		default:
			merged = merged[:len(merged)-1]
			scale := b.Constant(new(big.Rat).Add(b.scaleOf(last), b.scaleOf(t)))
			if t = b.normalizeTerm(Term{A: ta, B: scale}); t.A != Zero {
				merged = append(merged, t)
			}
		}
	}
	return merged
}

// scaleOf returns the signed constant of a normalized term that is a constant or a multiple of a node.
func (b *Builder) scaleOf(t Term) *big.Rat {
	scale := b.Value(t.A)
	if scale == nil {
		scale = b.Value(t.B)
	}
	if t.Negative {
		return new(big.Rat).Neg(scale)
	}
	return scale
}

func (b *Builder) normalizeTerm(t Term) Term {
	if t.A == Zero || t.B == Zero {
		return Term{}
	}
	x, xNegative := b.unsigned(t.A)
	y, yNegative := b.unsigned(t.B)
	negative := t.Negative != (xNegative != yNegative)
	if y != One && (x == One || b.Value(y) == nil && (b.Value(x) != nil || y < x)) {
		x, y = y, x
	}
	step, scale := &b.tape.Steps[x], b.Value(y)
	switch {
	case y == One:
	case step.Op == Constant:
		x, y = b.Constant(new(big.Rat).Mul(step.Value, scale)), One
	case x == y && step.Op == Sqrt:
		return b.normalizeTerm(Term{step.Argument, One, negative})
	case scale != nil && len(step.Terms) == 1 && b.Value(step.Terms[0].B) != nil:
		inner := step.Terms[0]
		x, y = inner.A, b.Constant(new(big.Rat).Mul(b.Value(inner.B), scale))
		negative = negative != inner.Negative
	}
	return Term{x, y, negative}
}

// unsigned sees through negations and negative constants.
func (b *Builder) unsigned(n Node) (magnitude Node, negative bool) {
	for {
		switch step := &b.tape.Steps[n]; {
		case step.Op == Constant && step.Value.Sign() < 0:
			return b.Constant(new(big.Rat).Neg(step.Value)), !negative
		case len(step.Terms) == 1 && step.Terms[0].B == One:
			n, negative = step.Terms[0].A, negative != step.Terms[0].Negative
		default:
			return n, negative
		}
	}
}
