// Package quotient is linear algebra in a polynomial ring modulo an ideal with finitely many roots:
// normal forms, changes of order, saturation, and counts of distinct roots.
//
// Work that is cubic in the number of roots takes a context. Once that is cancelled, results are
// well-formed but meaningless, and the caller must check it.
package quotient

import (
	"context"
	"slices"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

// Ring is a quotient ring. An element is a row of coordinates on Basis.
type Ring struct {
	Field zp.Field
	// Basis is a normal set, in rising order. It starts with 1 unless there are no roots.
	Basis []poly.Monomial
	// Row i of Times[v] is variable v times Basis[i].
	Times []zp.Matrix
}

// New returns the quotient by the ideal of a Gröbner basis whose dimension is not positive.
func New(ctx context.Context, basis *groebner.Basis) *Ring {
	r := &Ring{Field: basis.Field, Basis: basis.NormalSet()}
	n := len(r.Basis)
	table := poly.NewTable(basis.Variables)
	for _, m := range r.Basis {
		table.Add(m)
	}
	// uses[id] holds the rows of Times that are the normal form of that monomial.
	uses := map[int32][][]uint32{}
	var border []int32
	for v := range basis.Variables {
		r.Times = append(r.Times, zp.NewMatrix(n, n))
		for i, m := range r.Basis {
			id := table.Add(poly.Mul(m, poly.Variable(basis.Variables, v)))
			if int(id) < n {
				r.Times[v].Set(i, int(id), 1)
			} else if uses[id] = append(uses[id], r.Times[v].Row(i)); len(uses[id]) == 1 {
				border = append(border, id)
			}
		}
	}
	leading := map[int32]poly.Polynomial{}
	for _, p := range basis.Polynomials {
		leading[table.Add(p[0].Monomial)] = p
	}
	// A border monomial leads a basis element, or is a variable times a smaller border monomial.
	slices.SortFunc(border, func(a, b int32) int { return basis.Order.Compare(table.At(a), table.At(b)) })
	for _, id := range border {
		form := make([]uint32, n)
		if p, ok := leading[id]; ok {
			for _, term := range p[1:] {
				form[table.Add(term.Monomial)] = r.Field.Neg(term.Coefficient)
			}
		}
		for v := 0; leading[id] == nil && v < basis.Variables && ctx.Err() == nil; v++ {
			if smaller, ok := table.Find(poly.Div(table.At(id), poly.Variable(basis.Variables, v))); ok && uses[smaller] != nil {
				form = r.Field.Combine(uses[smaller][0], r.Times[v])
				break
			}
		}
		for _, row := range uses[id] {
			copy(row, form)
		}
	}
	return r
}

// Size returns the number of roots, with multiplicity.
func (r *Ring) Size() int { return len(r.Basis) }

// one returns the element 1.
func (r *Ring) one() []uint32 {
	element := make([]uint32, r.Size())
	if len(element) > 0 {
		element[0] = 1
	}
	return element
}

// NormalForm returns the coordinates of p, whose exponents must not be negative.
func (r *Ring) NormalForm(p poly.Polynomial) []uint32 {
	sum := make([]uint32, r.Size())
	for _, term := range p {
		element := r.one()
		for v, e := range term.Monomial {
			for range e {
				element = r.Field.Combine(element, r.Times[v])
			}
		}
		r.Field.AddMul(sum, element, term.Coefficient)
	}
	return sum
}

// Multiplication returns the matrix whose row i is p times Basis[i].
func (r *Ring) Multiplication(ctx context.Context, p poly.Polynomial) zp.Matrix {
	matrix := zp.NewMatrix(r.Size(), r.Size())
	table := poly.NewTable(len(r.Times))
	for i, m := range r.Basis {
		if ctx.Err() != nil {
			break
		}
		table.Add(m)
		v := slices.IndexFunc(m, func(e int) bool { return e > 0 })
		if v < 0 {
			copy(matrix.Row(i), r.NormalForm(p))
			continue
		}
		divisor, _ := table.Find(poly.Div(m, poly.Variable(len(m), v)))
		copy(matrix.Row(i), r.Field.Combine(matrix.Row(int(divisor)), r.Times[v]))
	}
	return matrix
}
