package lanes

// Complex returns re + i·im. Sum, Mul, Neg, Div, Magnitude and Largest take complex values; stages,
// the other functions and Compile take their Parts.
func (g *Graph) Complex(re, im Value) Value {
	if im == Zero {
		return re
	}
	return g.share(node{kind: pair, terms: []Term{{A: re, B: im}}})
}

// Parts returns the real and the imaginary part.
func (g *Graph) Parts(z Value) (re, im Value) {
	if n := &g.nodes[z]; n.kind == pair {
		return n.terms[0].A, n.terms[0].B
	}
	return z, Zero
}

// IsComplex reports whether z has an imaginary part.
func (g *Graph) IsComplex(z Value) bool { return g.nodes[z].kind == pair }

// Inner returns Σ conj(a)·b.
func (g *Graph) Inner(a, b []Value) Value {
	var re, im []Term
	for i := range a {
		p, q := g.Parts(a[i])
		r, s := g.Parts(b[i])
		if re = append(re, Plus(p, r), Plus(q, s)); a[i] != b[i] {
			im = append(im, Plus(p, s), Minus(q, r))
		}
	}
	return g.Complex(g.Sum(re...), g.Sum(im...))
}

func (g *Graph) complexSum(terms []Term) Value {
	re, im := make([]Term, 0, 2*len(terms)), make([]Term, 0, 2*len(terms))
	for _, t := range terms {
		p, q := g.Parts(t.A)
		r, s := g.Parts(t.B)
		re = append(re, Term{p, r, t.Negative}, Term{q, s, !t.Negative})
		im = append(im, Term{p, s, t.Negative}, Term{q, r, t.Negative})
	}
	return g.Complex(g.Sum(re...), g.Sum(im...))
}

func (g *Graph) complexDiv(a, b Value) Value {
	if g.IsComplex(b) {
		a, b = g.Inner([]Value{b}, []Value{a}), g.Inner([]Value{b}, []Value{b})
	}
	re, im := g.Parts(a)
	return g.Complex(g.Div(re, b), g.Div(im, b))
}

// modulus leaves a real value its sign.
func (g *Graph) modulus(z Value) Value {
	if !g.IsComplex(z) {
		return z
	}
	return g.SignedRoot(g.Inner([]Value{z}, []Value{z}), One)
}
