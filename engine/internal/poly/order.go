package poly

import "cmp"

// OrderKind names a classical monomial order.
type OrderKind uint8

const (
	// GRevLex compares degrees, then prefers the smaller exponent of the smallest variable.
	GRevLex OrderKind = iota
	// GLex compares degrees, then as Lex does.
	GLex
	// Lex prefers the larger exponent of the largest variable.
	Lex
)

// Order is a monomial order. Its zero value is grevlex with the first variable largest.
type Order struct {
	Kind OrderKind
	// Weights is nil, or gives each variable a weight that is not negative. Weighted degrees are
	// compared first, and Kind breaks their ties.
	Weights []int
	// Variables is nil, or lists every variable from the largest to the smallest.
	Variables []int
}

// Compare returns -1, 0 or 1 as a is below, equal to or above b.
func (o Order) Compare(a, b Monomial) int {
	weighted := 0
	for v, weight := range o.Weights {
		weighted += weight * (a[v] - b[v])
	}
	if weighted != 0 {
		return cmp.Compare(weighted, 0)
	}
	if o.Kind != Lex {
		if c := cmp.Compare(Degree(a), Degree(b)); c != 0 {
			return c
		}
	}
	if o.Kind == GRevLex {
		for rank := len(a) - 1; rank >= 0; rank-- {
			if v := o.variable(rank); a[v] != b[v] {
				return cmp.Compare(b[v], a[v])
			}
		}
		return 0
	}
	for rank := range a {
		if v := o.variable(rank); a[v] != b[v] {
			return cmp.Compare(a[v], b[v])
		}
	}
	return 0
}

func (o Order) variable(rank int) int {
	if o.Variables == nil {
		return rank
	}
	return o.Variables[rank]
}
