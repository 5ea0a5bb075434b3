package fast

import (
	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/system"
)

// matrix is row-major.
type matrix [][]lanes.Value

func newMatrix(rows, cols int) matrix { return asMatrix(make([]lanes.Value, rows*cols), rows) }

func asMatrix(entries []lanes.Value, rows int) matrix {
	m := make(matrix, rows)
	for i := range m {
		cols := len(entries) / rows
		m[i] = entries[i*cols : (i+1)*cols : (i+1)*cols]
	}
	return m
}

func (m matrix) column(j int) []lanes.Value {
	column := make([]lanes.Value, len(m))
	for i := range m {
		column[i] = m[i][j]
	}
	return column
}

// less returns first - Σ a·c.
func (b *builder) less(first lanes.Value, a, c []lanes.Value) lanes.Value {
	terms := lanes.Linear(first)
	for i := range a {
		terms = append(terms, lanes.Minus(a[i], c[i]))
	}
	return b.Sum(terms...)
}

func (b *builder) scaled(row []lanes.Value, factor lanes.Value) []lanes.Value {
	products := make([]lanes.Value, len(row))
	for j, entry := range row {
		products[j] = b.Mul(entry, factor)
	}
	return products
}

// power splits the exponent in halves, which keeps chains of products short.
func (b *builder) power(x lanes.Value, exponent int) lanes.Value {
	switch {
	case exponent < 0:
		return b.Div(lanes.One, b.power(x, -exponent))
	case exponent == 0:
		return lanes.One
	case exponent == 1:
		return x
	}
	return b.Mul(b.power(x, exponent/2), b.power(x, exponent-exponent/2))
}

func (b *builder) monomial(x []lanes.Value, m system.Monomial) lanes.Value {
	product := lanes.One
	for v, exponent := range m {
		if exponent == 0 {
			continue
		}
		key := extension{product, x[v], exponent}
		if _, ok := b.monomials[key]; !ok {
			b.monomials[key] = b.Mul(product, b.power(x[v], exponent))
		}
		product = b.monomials[key]
	}
	return product
}

// extension is product·x^exponent. Every term asks for its monomial, so they are remembered.
type extension struct {
	product, x lanes.Value
	exponent   int
}
