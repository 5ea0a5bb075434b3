package template

import (
	"fmt"
	"slices"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

type term struct {
	monomial    poly.Monomial
	coefficient *coefficient
}

// polynomial lists its terms in falling grevlex order.
type polynomial []term

// A form is one way to write the equations. It is never changed, so that goroutines can share it.
type form struct {
	// equations generate the ideal together with the divisors, and are reduced by them.
	equations []polynomial
	divisors  []divisor
	// reduced counts the equations that were row-reduced together.
	reduced int
	// order is the one by which they were.
	order poly.Order
}

func (f *form) String() string {
	switch {
	case f.reduced > 0 && len(f.divisors) > 0:
		return fmt.Sprintf("equations, %d divided out and %d row-reduced", len(f.divisors), f.reduced)
	case f.reduced > 0:
		return fmt.Sprintf("equations, %d row-reduced", f.reduced)
	case len(f.divisors) > 0:
		return fmt.Sprintf("equations, %d divided out", len(f.divisors))
	}
	return "equations"
}

func (f *form) asGiven() bool { return f.reduced == 0 && f.divisors == nil }

// step returns the size of the form's own coefficient matrix.
func (f *form) step() Step {
	return Step{f.String(), len(f.equations), len(support(f.equations, poly.Order{}))}
}

// givenForm returns the equations as they were written.
func givenForm(p *Problem) *form {
	f := &form{}
	for _, equation := range p.Equations {
		var terms polynomial
		for _, t := range equation.Terms {
			if c := p.given(t.Coefficient); !c.isZero() {
				terms = append(terms, term{t.Monomial, c})
			}
		}
		if terms != nil {
			f.equations = append(f.equations, terms.sorted())
		}
	}
	return f
}

func (p polynomial) sorted() polynomial {
	slices.SortFunc(p, func(a, b term) int { return poly.Order{}.Compare(b.monomial, a.monomial) })
	return p
}

func (f *form) without(equation int) *form {
	rest := *f
	rest.equations = slices.Delete(slices.Clone(f.equations), equation, equation+1)
	return &rest
}

// sameTerms reports whether both forms have the same monomials in the same equations.
func (f *form) sameTerms(g *form) bool {
	same := func(a, b term) bool { return slices.Equal(a.monomial, b.monomial) }
	return len(f.equations) == len(g.equations) && !slices.ContainsFunc(f.equations, func(p polynomial) bool {
		return !slices.ContainsFunc(g.equations, func(q polynomial) bool { return slices.EqualFunc(p, q, same) })
	})
}

// support returns the monomials of the polynomials, largest first.
func support(polynomials []polynomial, order poly.Order) []poly.Monomial {
	var monomials []poly.Monomial
	for _, p := range polynomials {
		for _, t := range p {
			monomials = append(monomials, t.monomial)
		}
	}
	slices.SortFunc(monomials, func(a, b poly.Monomial) int { return order.Compare(b, a) })
	return slices.CompactFunc(monomials, slices.Equal)
}

// coefficientMatrix holds a row for each polynomial and a column for each of their monomials.
type coefficientMatrix struct {
	monomials []poly.Monomial
	rows      [][]*coefficient
}

func newCoefficientMatrix(polynomials []polynomial, order poly.Order) coefficientMatrix {
	m := coefficientMatrix{monomials: support(polynomials, order)}
	for _, p := range polynomials {
		row := make([]*coefficient, len(m.monomials))
		for _, t := range p {
			j, _ := slices.BinarySearchFunc(m.monomials, t.monomial, func(a, b poly.Monomial) int { return order.Compare(b, a) })
			row[j] = t.coefficient
		}
		m.rows = append(m.rows, row)
	}
	return m
}

// rref returns the reduced row echelon form on instance k, and its pivot columns.
func (m coefficientMatrix) rref(p *Problem, k int) (zp.Matrix, []int) {
	values := zp.NewMatrix(len(m.rows), len(m.monomials))
	for i, row := range m.rows {
		for j, c := range row {
			if c != nil {
				values.Set(i, j, c.values[k])
			}
		}
	}
	pivots, _ := p.Instances[k].Field.RREF(values)
	return values, pivots
}

// rowReduced returns the form whose equations are the reduced row echelon form of f's, or nil
// where that changes nothing or the instances disagree. Equations that do not interact get
// separate blocks.
func (f *form) rowReduced(p *Problem, order poly.Order) *form {
	matrix := newCoefficientMatrix(f.equations, order)
	_, pivots := matrix.rref(p, 0)
	groups := make([]int, len(f.equations))
	for i := range groups {
		groups[i] = i
	}
	for _, j := range pivots {
		first := slices.IndexFunc(matrix.rows, func(row []*coefficient) bool { return row[j] != nil })
		for i, row := range matrix.rows {
			if row[j] != nil {
				replace(groups, groups[i], groups[first])
			}
		}
	}
	result := &form{divisors: f.divisors, order: order}
	for group := range groups {
		var members []polynomial
		for i, equation := range f.equations {
			if groups[i] == group {
				members = append(members, equation)
			}
		}
		if len(members) > 1 {
			if members = newCoefficientMatrix(members, order).reduce(p); members == nil {
				return nil
			}
			result.reduced += len(members)
		}
		result.equations = append(result.equations, members...)
	}
	if result.reduced == 0 {
		return nil
	}
	return result
}

func replace(values []int, from, to int) {
	for i, value := range values {
		if value == from {
			values[i] = to
		}
	}
}

// reduce returns the rows of the reduced echelon form, or nil where the instances disagree.
func (m coefficientMatrix) reduce(p *Problem) []polynomial {
	echelons := make([]zp.Matrix, len(p.Instances))
	var pivots, others []int
	for k := range echelons {
		var own []int
		if echelons[k], own = m.rref(p, k); k > 0 && !slices.Equal(own, pivots) {
			return nil
		}
		pivots = own
	}
	for j := range m.monomials {
		if !slices.Contains(pivots, j) {
			others = append(others, j)
		}
	}
	solve := &block{rows: len(m.rows), cols: len(m.monomials), rank: len(pivots)}
	for _, row := range m.rows {
		for _, j := range slices.Concat(pivots, others) {
			solve.entries = append(solve.entries, row[j])
		}
	}
	reduced := make([]polynomial, len(pivots))
	for i, pivot := range pivots {
		reduced[i] = polynomial{{m.monomials[pivot], p.one()}}
		for position, j := range others {
			c := &coefficient{block: solve, result: i*len(others) + position}
			for _, echelon := range echelons {
				c.values = append(c.values, echelon.At(i, j))
			}
			if !c.isZero() {
				reduced[i] = append(reduced[i], term{m.monomials[j], c})
			}
		}
		reduced[i].sorted()
	}
	return reduced
}
