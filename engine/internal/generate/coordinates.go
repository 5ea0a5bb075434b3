package generate

import (
	"slices"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// denominatorsAreCoordinates reports whether several polynomials are excluded, and they are
// independent and linear, as the depths of a point in some cameras are. Taken as variables they
// make the excluded roots those of a monomial, and the equations sparse.
func (s *study) denominatorsAreCoordinates() bool {
	in := s.reference
	linear := zp.NewMatrix(len(s.excluded), len(in.ring.Times))
	for k, excluded := range s.excluded {
		if degree(excluded) != 1 {
			return false
		}
		for _, term := range excluded.Terms {
			if v := slices.Index(term.Monomial, 1); v >= 0 {
				linear.Set(k, v, in.values[term.Coefficient])
			}
		}
	}
	sums := slices.DeleteFunc(slices.Clone(s.excluded), func(p system.Polynomial) bool { return len(p.Terms) == 1 })
	return len(sums) > 1 && !s.zeroRoot && in.field.Rank(linear) == linear.Rows
}

// addCoordinates adds as many auxiliary variables as there are unknowns: the excluded polynomials,
// and then mixtures, which complete them to coordinates on every instance where anything can.
func (p *formulation) addCoordinates() {
	for _, excluded := range p.excluded {
		v := p.addAuxiliary(auxiliary{Polynomial: excluded})
		p.saturate[v] = 1
	}
	n := p.used.Variables
	for len(p.auxiliaries) < n {
		p.addAuxiliary(auxiliary{Polynomial: p.mixture("a mixture that completes the coordinates", p.used.Invariants(n, 1))})
	}
}

// inCoordinates returns the equations in the auxiliary variables alone, and then one that
// gives each unknown by them.
func (p *formulation) inCoordinates(equations []system.Polynomial) []system.Polynomial {
	n, variables := p.used.Variables, p.group.Variables
	one := make(poly.Monomial, variables)
	// From y = A·x + b, the matrix [A I -b] gives x as a combination of y and 1.
	block := tape.Block{Kind: tape.Solve, Rows: n, Cols: 2*n + 1, Rank: n, Entries: make([]tape.Node, n*(2*n+1))}
	var monomials []poly.Monomial
	for k, a := range p.auxiliaries {
		row := block.Entries[k*block.Cols:]
		for _, term := range a.Terms {
			if v := slices.Index(term.Monomial, 1); v >= 0 {
				row[v] = term.Coefficient
			} else {
				row[2*n] = p.builder.Neg(term.Coefficient)
			}
		}
		row[n+k], monomials = tape.One, append(monomials, poly.Variable(variables, n+k))
	}
	monomials = append(monomials, one)
	unknowns := make([]system.Polynomial, n)
	for k, coefficient := range p.builder.Block(block) {
		if unknown := &unknowns[k/(n+1)]; coefficient != tape.Zero {
			unknown.Terms = append(unknown.Terms, system.Term{Coefficient: coefficient, Monomial: monomials[k%(n+1)]})
		}
	}

	powers, values := poly.NewTable(n), []system.Polynomial{{Terms: []system.Term{{Coefficient: tape.One, Monomial: one}}}}
	powers.Add(make(poly.Monomial, n))
	var value func(m poly.Monomial) system.Polynomial
	value = func(m poly.Monomial) system.Polynomial {
		if id, ok := powers.Find(m); ok {
			return values[id]
		}
		v := slices.IndexFunc(m, func(e int) bool { return e > 0 })
		product := p.sumOfProducts([2]system.Polynomial{value(poly.Div(m, poly.Variable(n, v))), unknowns[v]})
		powers.Add(m)
		values = append(values, product)
		return product
	}
	var substituted []system.Polynomial
	for _, equation := range equations {
		var products [][2]system.Polynomial
		for _, term := range equation.Terms {
			products = append(products, [2]system.Polynomial{{Terms: []system.Term{{Coefficient: term.Coefficient, Monomial: one}}}, value(term.Monomial)})
		}
		substituted = append(substituted, p.sumOfProducts(products...))
	}
	for v, unknown := range unknowns {
		unknown.Terms = append(slices.Clip(unknown.Terms), system.Term{Coefficient: p.builder.Int(-1), Monomial: poly.Variable(variables, v)})
		substituted = append(substituted, unknown)
	}
	return substituted
}
