package lang

import (
	"slices"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// monomial is a number in a ring's table.
type monomial = int32

type term struct {
	monomial    monomial
	coefficient tape.Node
}

// polynomial holds nonzero terms, falling in the graded reverse lexicographic order. It is
// interned: equal polynomials are one pointer.
type polynomial struct {
	terms  []term
	degree int
}

// ring makes polynomials in the unknowns whose coefficients are nodes.
type ring struct {
	*compiler
	table       *poly.Table
	one         *polynomial
	variables   []*polynomial
	polynomials map[uint64][]*polynomial
	// stored counts the terms of all polynomials.
	stored int
}

// unit is the monomial 1.
const unit monomial = 0

func newRing(c *compiler) *ring {
	n := system.Size(c.unknowns)
	r := &ring{compiler: c, table: poly.NewTable(n), polynomials: map[uint64][]*polynomial{}}
	r.table.Add(make(poly.Monomial, n))
	r.one = r.known(tape.One)
	for v := range n {
		r.variables = append(r.variables, r.intern([]term{{r.table.Add(poly.Variable(n, v)), tape.One}}))
	}
	return r
}

func (r *ring) rising(a, b monomial) int { return poly.Order{}.Compare(r.table.At(a), r.table.At(b)) }

func (r *ring) falling(a, b monomial) int { return r.rising(b, a) }

// intern returns the polynomial of terms with distinct monomials, and keeps the slice.
func (r *ring) intern(terms []term) *polynomial {
	terms = slices.DeleteFunc(terms, func(t term) bool { return t.coefficient == tape.Zero })
	slices.SortFunc(terms, func(s, t term) int { return r.falling(s.monomial, t.monomial) })
	var hash uint64
	for _, t := range terms {
		hash = hash*0x9e3779b97f4a7c15 + uint64(t.monomial)<<32 + uint64(t.coefficient)
	}
	for _, p := range r.polynomials[hash] {
		if slices.Equal(p.terms, terms) {
			return p
		}
	}
	p := &polynomial{terms: terms}
	if len(terms) > 0 {
		p.degree = poly.Degree(r.table.At(terms[0].monomial))
	}
	r.polynomials[hash] = append(r.polynomials[hash], p)
	r.stored += len(terms)
	return p
}

// known returns the polynomial of degree 0 that is a known node.
func (r *ring) known(n tape.Node) *polynomial { return r.intern([]term{{unit, n}}) }

// summand is scale·a·b, where scale is a constant node.
type summand struct {
	scale tape.Node
	a, b  *polynomial
}

// multiplyOut returns the sum of the products, with one sum of products for each coefficient.
func (r *ring) multiplyOut(summands []summand) *polynomial {
	products := 0
	for _, s := range summands {
		products += len(s.a.terms) * len(s.b.terms)
	}
	// A monomial in many variables takes the memory of several terms.
	r.checkTerms(max(products, r.stored+products-r.Size()) * (1 + len(r.variables)/16))
	var terms []term
	var sums [][]tape.Term
	places := map[monomial]int{}
	for _, s := range summands {
		if len(s.a.terms) > len(s.b.terms) {
			s.a, s.b = s.b, s.a
		}
		for _, x := range s.a.terms {
			scaled := r.mul(x.coefficient, s.scale)
			for _, y := range s.b.terms {
				m := r.table.AddProduct(x.monomial, y.monomial)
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

// quotient returns p/d, or nil unless d divides p and p is not zero. So as never to divide by a
// number that may vanish on some instance, it also needs the first or the last coefficient of d to
// be constant.
func (r *ring) quotient(p, d *polynomial) *polynomial {
	lead, order := d.terms[0], r.rising
	if r.Value(lead.coefficient) == nil {
		lead, order = d.terms[len(d.terms)-1], r.falling
	}
	if p.degree < d.degree || r.Value(lead.coefficient) == nil {
		return nil
	}
	// pending holds the monomials of the remainder, the next to cancel last.
	var pending []monomial
	remainder := map[monomial][]tape.Term{}
	r.spend(len(p.terms))
	for _, t := range p.terms {
		pending, remainder[t.monomial] = append(pending, t.monomial), []tape.Term{plus(t.coefficient)}
	}
	slices.SortFunc(pending, order)
	var terms []term
	for len(pending) > 0 {
		m := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		coefficient := r.sum(remainder[m]...)
		if coefficient == tape.Zero {
			continue
		}
		exponents := poly.Div(r.table.At(m), r.table.At(lead.monomial))
		if slices.Min(exponents) < 0 || poly.Degree(exponents) > p.degree-d.degree {
			return nil
		}
		q := term{r.table.Add(exponents), r.div(coefficient, lead.coefficient)}
		terms = append(terms, q)
		for _, t := range d.terms {
			m := r.table.AddProduct(q.monomial, t.monomial)
			if remainder[m] == nil {
				place, _ := slices.BinarySearchFunc(pending, m, order)
				r.spend(1 + (len(pending)-place)/256)
				pending = slices.Insert(pending, place, m)
			}
			remainder[m] = append(remainder[m], minusTimes(q.coefficient, t.coefficient))
		}
	}
	return r.intern(terms)
}

// without returns p divided by d as often as it goes.
func (r *ring) without(p, d *polynomial) *polynomial {
	for q := r.quotient(p, d); q != nil; q = r.quotient(p, d) {
		p = q
	}
	return p
}

// split factors p into the variables that divide it and the rest, and leaves out a known factor.
func (r *ring) split(p *polynomial) (factors []*polynomial) {
	for _, variable := range r.variables {
		if rest := r.without(p, variable); rest != p {
			p, factors = rest, append(factors, variable)
		}
	}
	if p.degree > 0 {
		factors = append(factors, p)
	}
	return factors
}
