package template

import (
	"slices"

	"rootsmith/engine/internal/poly"
)

// termWork is the work of making one term of a row.
const termWork = 400

// A shift names a row of a template: an equation times a monomial. The divisors are numbered after
// the equations; the shift of a divisor says what its leading monomial reduces to.
type shift struct {
	equation   int
	multiplier poly.Monomial
}

// row is a polynomial whose monomials are numbered.
type row struct {
	monomials    []int32
	coefficients []*coefficient
}

// shiftKey is a shift whose multiplier is numbered.
type shiftKey struct{ equation, multiplier int32 }

// shifts numbers the monomials and the rows of one form as they are asked for. It serves one goroutine.
type shifts struct {
	problem   *Problem
	form      *form
	variables int
	table     *poly.Table
	// sources holds the equations and then the divisors' tails.
	sources    []row
	remainders map[int32]row
	one        *coefficient

	numbers map[shiftKey]int32
	keys    []shiftKey
	rows    []row
	work    int64
}

func newShifts(p *Problem, f *form) *shifts {
	variables := len(p.Instances[0].Quotient.Times)
	s := &shifts{
		problem: p, form: f, variables: variables, table: poly.NewTable(variables),
		remainders: map[int32]row{}, one: p.one(), numbers: map[shiftKey]int32{},
	}
	for _, equation := range f.equations {
		s.sources = append(s.sources, s.number(equation))
	}
	for _, d := range f.divisors {
		s.sources = append(s.sources, s.number(d.tail))
	}
	return s
}

func (s *shifts) number(p polynomial) row {
	var r row
	for _, t := range p {
		r.monomials, r.coefficients = append(r.monomials, s.table.Add(t.monomial)), append(r.coefficients, t.coefficient)
	}
	return r
}

func (s *shifts) numberAll(monomials []poly.Monomial) []int32 {
	numbers := make([]int32, len(monomials))
	for i, m := range monomials {
		numbers[i] = s.table.Add(m)
	}
	return numbers
}

func (s *shifts) monomials(numbers []int32) []poly.Monomial {
	monomials := make([]poly.Monomial, len(numbers))
	for i, m := range numbers {
		monomials[i] = slices.Clone(s.table.At(m))
	}
	return monomials
}

// add returns the number of the shift's row.
func (s *shifts) add(sh shift) int32 {
	key := shiftKey{int32(sh.equation), s.table.Add(sh.multiplier)}
	number, known := s.numbers[key]
	if known {
		return number
	}
	r := s.remainder(key.multiplier, s.sources[key.equation])
	if d := sh.equation - len(s.form.equations); d >= 0 {
		minusOne := s.problem.sum([]product{{s.one, s.one, true}})
		r.monomials = append(r.monomials, s.table.Add(poly.Mul(sh.multiplier, s.form.divisors[d].lead)))
		r.coefficients = append(slices.Clip(r.coefficients), minusOne)
	}
	number = int32(len(s.rows))
	s.numbers[key], s.keys, s.rows = number, append(s.keys, key), append(s.rows, r)
	return number
}

func (s *shifts) addAll(list []shift) []int32 {
	numbers := make([]int32, len(list))
	for i, sh := range list {
		numbers[i] = s.add(sh)
	}
	return numbers
}

func (s *shifts) names(numbers []int32) []shift {
	list := make([]shift, len(numbers))
	for i, number := range numbers {
		key := s.keys[number]
		list[i] = shift{int(key.equation), slices.Clone(s.table.At(key.multiplier))}
	}
	return list
}

// defining returns the shift of a divisor that reduces m; ok is false when m is already reduced.
func (f *form) defining(m poly.Monomial) (sh shift, ok bool) {
	d := f.dividing(m)
	if d < 0 {
		return shift{}, false
	}
	return shift{len(f.equations) + d, poly.Div(m, f.divisors[d].lead)}, true
}

// remainder returns the multiple of a polynomial, reduced by the divisors.
func (s *shifts) remainder(multiplier int32, source row) row {
	s.work += int64(termWork * len(source.monomials))
	multiple := row{make([]int32, len(source.monomials)), source.coefficients}
	reduced := true
	for k, m := range source.monomials {
		multiple.monomials[k] = s.table.AddProduct(multiplier, m)
		reduced = reduced && s.form.dividing(s.table.At(multiple.monomials[k])) < 0
	}
	if reduced {
		return multiple
	}
	var order []int32
	products := map[int32][]product{}
	for k, m := range multiple.monomials {
		part := s.monomialRemainder(m)
		s.work += int64(3 * termWork * len(part.monomials))
		for i, target := range part.monomials {
			if products[target] == nil {
				order = append(order, target)
			}
			products[target] = append(products[target], product{a: multiple.coefficients[k], b: part.coefficients[i]})
		}
	}
	var r row
	for _, m := range order {
		if c := s.problem.sum(products[m]); !c.isZero() {
			r.monomials, r.coefficients = append(r.monomials, m), append(r.coefficients, c)
		}
	}
	return r
}

func (s *shifts) monomialRemainder(m int32) row {
	r, known := s.remainders[m]
	if !known {
		r = row{[]int32{m}, []*coefficient{s.one}}
		if sh, ok := s.form.defining(s.table.At(m)); ok {
			r = s.remainder(s.table.Add(sh.multiplier), s.sources[sh.equation])
		}
		s.remainders[m] = r
	}
	return r
}

// width returns the number of different monomials in the rows and the extra ones.
func (s *shifts) width(rows, extra []int32) int {
	seen := make([]bool, s.table.Len())
	count := 0
	visit := func(monomials []int32) {
		for _, m := range monomials {
			if !seen[m] {
				seen[m] = true
				count++
			}
		}
	}
	visit(extra)
	for _, r := range rows {
		visit(s.rows[r].monomials)
	}
	return count
}
