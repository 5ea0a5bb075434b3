package template

import (
	"slices"
	"sync"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

// residues gives the normal forms of monomials in one instance's quotient. Goroutines may share it.
type residues struct {
	field    zp.Field
	quotient Quotient

	mutex sync.Mutex
	table *poly.Table
	forms [][]uint32
}

func newResidues(instance Instance) *residues {
	q := instance.Quotient
	r := &residues{field: instance.Field, quotient: q, table: poly.NewTable(len(q.Times))}
	for i, m := range q.Basis {
		r.table.Add(m)
		r.forms = append(r.forms, make([]uint32, len(q.Basis)))
		r.forms[i][i] = 1
	}
	return r
}

func (r *residues) size() int { return len(r.quotient.Basis) }

// of returns a copy of the normal form of m, which has no negative exponent.
func (r *residues) of(m poly.Monomial) []uint32 {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return slices.Clone(r.find(m))
}

func (r *residues) find(m poly.Monomial) []uint32 {
	if number, known := r.table.Find(m); known {
		return r.forms[number]
	}
	v := slices.IndexFunc(m, func(e int) bool { return e > 0 })
	form := r.timesVariable(r.find(poly.Div(m, poly.Variable(len(m), v))), v)
	r.table.Add(m)
	r.forms = append(r.forms, form)
	return form
}

func (r *residues) timesVariable(element []uint32, v int) []uint32 {
	product := make([]uint32, len(element))
	for i, weight := range element {
		r.field.AddMul(product, r.quotient.Times[v][i], weight)
	}
	return product
}

func (r *residues) times(element []uint32, m poly.Monomial) []uint32 {
	for v, e := range m {
		for range e {
			element = r.timesVariable(element, v)
		}
	}
	return element
}

// rank returns the dimension of the span of the monomials.
func (r *residues) rank(monomials []poly.Monomial) int {
	span := echelon.NewSpan(r.field, r.size())
	for _, m := range monomials {
		span.Add(r.of(m))
	}
	return span.Rank()
}

// isUnit reports whether variable v vanishes at no root.
func (r *residues) isUnit(v int) bool {
	span := echelon.NewSpan(r.field, r.size())
	return !slices.ContainsFunc(r.quotient.Times[v], func(row []uint32) bool { return !span.Add(slices.Clone(row)) })
}

// minimalPolynomial returns the monic polynomial of least degree, constant term first, that takes
// the element to zero when the action is put in for its variable. The action's denominator must
// be a unit.
func (r *residues) minimalPolynomial(action poly.Monomial, element []uint32) []uint32 {
	up, down := fraction(action)
	var divide zp.Matrix
	if poly.Degree(down) > 0 {
		multiply := zp.NewMatrix(r.size(), r.size())
		for i, m := range r.quotient.Basis {
			copy(multiply.Row(i), r.of(poly.Mul(m, down)))
		}
		divide, _ = r.field.Inverse(multiply)
	}
	span := echelon.NewSpan(r.field, r.size())
	for {
		row := append(slices.Clone(element), make([]uint32, span.Rank()+1)...)
		row[len(row)-1] = 1
		if !span.Add(row) {
			return row[r.size():]
		}
		if element = r.times(element, up); divide.Rows > 0 {
			element = r.field.Combine(element, divide)
		}
	}
}

// fraction splits m into monomials without negative exponents: m = up/down.
func fraction(m poly.Monomial) (up, down poly.Monomial) {
	up = poly.LCM(m, make(poly.Monomial, len(m)))
	return up, poly.Div(up, m)
}

// gcd returns the least exponent of each variable among the monomials.
func gcd(monomials []poly.Monomial) poly.Monomial {
	least := slices.Clone(monomials[0])
	for _, m := range monomials {
		for v, e := range m {
			least[v] = min(least[v], e)
		}
	}
	return least
}

// multiples returns each of the monomials times a factor.
func multiples(monomials []poly.Monomial, factor poly.Monomial) []poly.Monomial {
	products := make([]poly.Monomial, len(monomials))
	for i, m := range monomials {
		products[i] = poly.Mul(m, factor)
	}
	return products
}

func reciprocal(m poly.Monomial) poly.Monomial { return poly.Div(make(poly.Monomial, len(m)), m) }

// missingFrom returns, once each, the monomials that are not among the present ones.
func missingFrom(present, monomials []poly.Monomial) []poly.Monomial {
	if len(monomials) == 0 {
		return nil
	}
	table := poly.NewTable(len(monomials[0]))
	for _, m := range present {
		table.Add(m)
	}
	var missing []poly.Monomial
	for _, m := range monomials {
		if before := table.Len(); int(table.Add(m)) == before {
			missing = append(missing, m)
		}
	}
	return missing
}
