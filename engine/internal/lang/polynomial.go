package lang

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// monomial is interned: equal monomials are one pointer.
type monomial struct {
	exponents system.Monomial
	degree    int
	// key is Σ exponent·(a random word for the variable), so that the key of a product is a sum.
	key uint64
}

// descending is the graded reverse lexicographic order, largest first.
func descending(a, b *monomial) int {
	if a.degree != b.degree {
		return cmp.Compare(b.degree, a.degree)
	}
	for v := len(a.exponents) - 1; v >= 0; v-- {
		if a.exponents[v] != b.exponents[v] {
			return cmp.Compare(a.exponents[v], b.exponents[v])
		}
	}
	return 0
}

type term struct {
	*monomial
	coefficient tape.Node
}

// polynomial holds nonzero terms in descending order. It is interned too.
type polynomial struct{ terms []term }

// ring makes polynomials in the unknowns whose coefficients are nodes.
type ring struct {
	*compiler
	one         *polynomial
	variables   []*monomial
	monomials   map[uint64]*monomial
	polynomials map[uint64][]*polynomial
	// stored counts the terms of all polynomials.
	stored int
}

func newRing(c *compiler) *ring {
	n := system.Size(c.unknowns)
	unit := &monomial{exponents: make(system.Monomial, n)}
	r := &ring{compiler: c, monomials: map[uint64]*monomial{0: unit}, polynomials: map[uint64][]*polynomial{}}
	rng := rand.New(rand.NewPCG(1, 1))
	for v := range n {
		m := &monomial{make(system.Monomial, n), 1, rng.Uint64()}
		m.exponents[v] = 1
		r.variables, r.monomials[m.key] = append(r.variables, m), m
	}
	r.one = r.intern([]term{{unit, tape.One}})
	return r
}

// combine returns a·b for the sign 1 and a/b for -1.
func (r *ring) combine(a *monomial, sign int, b *monomial) *monomial {
	key := a.key + uint64(sign)*b.key
	m := r.monomials[key]
	if m == nil {
		m = &monomial{slices.Clone(a.exponents), a.degree + sign*b.degree, key}
		for v, exponent := range b.exponents {
			m.exponents[v] += sign * exponent
		}
		r.monomials[key] = m
		r.stored += len(m.exponents) / 8
	}
	return m
}

func (m *monomial) divides(n *monomial) bool {
	for v, exponent := range m.exponents {
		if exponent > n.exponents[v] {
			return false
		}
	}
	return true
}

// intern returns the polynomial of terms with distinct monomials, and keeps the slice.
func (r *ring) intern(terms []term) *polynomial {
	terms = slices.DeleteFunc(terms, func(t term) bool { return t.coefficient == tape.Zero })
	slices.SortFunc(terms, func(s, t term) int { return descending(s.monomial, t.monomial) })
	var hash uint64
	for _, t := range terms {
		hash = (hash+t.key)*0x9e3779b97f4a7c15 + uint64(t.coefficient)
	}
	for _, p := range r.polynomials[hash] {
		if slices.Equal(p.terms, terms) {
			return p
		}
	}
	p := &polynomial{terms}
	r.polynomials[hash] = append(r.polynomials[hash], p)
	r.stored += len(terms)
	return p
}

// known returns the polynomial of degree 0 that is a known node.
func (r *ring) known(n tape.Node) *polynomial { return r.intern([]term{{r.monomials[0], n}}) }

func (p *polynomial) isKnown() bool { return len(p.terms) == 0 || p.terms[0].degree == 0 }

// summand is scale·a·b, where scale is a constant node.
type summand struct {
	scale tape.Node
	a, b  *polynomial
}

// multiplyOut returns the sum of the products, with one sum of products for each coefficient.
func (r *ring) multiplyOut(summands []summand) *polynomial {
	work := 0
	for _, s := range summands {
		work += len(s.a.terms) * len(s.b.terms)
	}
	r.checkTerms(max(work, r.stored-r.Size()))
	var terms []term
	var sums [][]tape.Term
	places := map[*monomial]int{}
	for _, s := range summands {
		if len(s.a.terms) > len(s.b.terms) {
			s.a, s.b = s.b, s.a
		}
		for _, x := range s.a.terms {
			scaled := r.mul(x.coefficient, s.scale)
			for _, y := range s.b.terms {
				m := r.combine(x.monomial, 1, y.monomial)
				place, found := places[m]
				if !found {
					place, places[m] = len(terms), len(terms)
					terms, sums = append(terms, term{monomial: m}), append(sums, nil)
				}
				sums[place] = append(sums[place], times(scaled, y.coefficient))
			}
		}
	}
	for i := range terms {
		terms[i].coefficient = r.sum(sums[i]...)
	}
	return r.intern(terms)
}

// quotient returns p/d up to a constant, or nil unless d divides p. So as never to divide by a
// number that may vanish on some instance, it also needs the first or the last coefficient of d to
// be constant.
func (r *ring) quotient(p, d *polynomial) *polynomial {
	if len(p.terms) == 0 {
		return nil
	}
	lead, order := d.terms[0], descending
	if r.Value(lead.coefficient) == nil {
		lead, order = d.terms[len(d.terms)-1], func(a, b *monomial) int { return descending(b, a) }
	}
	if r.Value(lead.coefficient) == nil {
		return nil
	}
	// pending holds the monomials of the remainder, the next to cancel last.
	remainder := map[*monomial][]tape.Term{}
	var pending []*monomial
	include := func(m *monomial, t tape.Term) {
		if remainder[m] == nil {
			place, _ := slices.BinarySearchFunc(pending, m, func(a, b *monomial) int { return order(b, a) })
			r.spend(1 + (len(pending)-place)/256)
			pending = slices.Insert(pending, place, m)
		}
		remainder[m] = append(remainder[m], t)
	}
	for _, t := range p.terms {
		include(t.monomial, plus(t.coefficient))
	}
	var terms []term
	for len(pending) > 0 {
		m := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		coefficient := r.sum(remainder[m]...)
		if coefficient == tape.Zero {
			continue
		}
		if !lead.divides(m) || m.degree-lead.degree+d.terms[0].degree > p.terms[0].degree {
			return nil
		}
		q := term{r.combine(m, -1, lead.monomial), r.div(coefficient, lead.coefficient)}
		terms = append(terms, q)
		for _, t := range d.terms {
			if t != lead {
				include(r.combine(q.monomial, 1, t.monomial), minusTimes(q.coefficient, t.coefficient))
			}
		}
	}
	return r.intern(terms)
}

// split factors p into the variables that divide it and the rest, and leaves out a known factor.
func (r *ring) split(p *polynomial) (factors []*polynomial) {
	for _, v := range r.variables {
		variable, divided := r.intern([]term{{v, tape.One}}), false
		for q := r.quotient(p, variable); q != nil; q = r.quotient(p, variable) {
			p, divided = q, true
		}
		if divided {
			factors = append(factors, variable)
		}
	}
	if !p.isKnown() {
		factors = append(factors, p)
	}
	return factors
}
