package emit

import (
	"fmt"
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// polynomials holds the equations and then the polynomials that must not vanish, as a matrix of
// coefficients with a row for each term and a column for each polynomial.
type polynomials struct {
	Equations, Count int
	// Width is Count, rounded up so that compilers can vectorize over it.
	Width int
	// Slot holds the matrix, Width entries to a row.
	Slot []int
	// Exponents holds the monomials end to end. Term j has monomial Term[j].
	Exponents, Term []int
	// Monomial 0 is 1, and monomial k is monomial Parent[k] times unknown Factor[k].
	Parent, Factor []int
	// The derivative by unknown v adds Power[k] times monomial Lower[k] times row Row[k], for k
	// from Start[v] to before Start[v+1].
	Start, Row, Lower, Power []int

	index map[string]int
}

// vectorWidth is how many neighbouring numbers the emitted C treats alike.
const vectorWidth = 4

func padded(n int) int { return (n + vectorWidth - 1) / vectorWidth * vectorWidth }

func newPolynomials(s *system.System, known *program) polynomials {
	all := slices.Concat(s.Equations, s.Nonzero)
	p := polynomials{Equations: len(s.Equations), Count: len(all), Width: padded(len(all)), index: map[string]int{}}
	p.monomial(make(system.Monomial, system.Size(s.Unknowns)))

	rows := map[int]int{}
	var terms []system.Monomial
	for i, polynomial := range all {
		for _, term := range polynomial.Terms {
			k := p.monomial(term.Monomial)
			if _, seen := rows[k]; !seen {
				rows[k] = len(terms)
				terms, p.Term = append(terms, term.Monomial), append(p.Term, k)
				p.Slot = append(p.Slot, slices.Repeat([]int{known.slot[tape.Zero]}, p.Width)...)
			}
			p.Slot[rows[k]*p.Width+i] = known.slot[term.Coefficient]
		}
	}

	p.Start = []int{0}
	for v := range system.Size(s.Unknowns) {
		for row, m := range terms {
			if m[v] > 0 {
				p.Row, p.Power = append(p.Row, row), append(p.Power, m[v])
				p.Lower = append(p.Lower, p.monomial(lowered(m, v)))
			}
		}
		p.Start = append(p.Start, len(p.Row))
	}
	return p
}

// monomial returns the number of m, and first adds it and its parents where they are new.
func (p *polynomials) monomial(m system.Monomial) int {
	key := fmt.Sprint(m)
	if k, seen := p.index[key]; seen {
		return k
	}
	parent, factor := 0, 0
	if v := slices.IndexFunc(m, func(exponent int) bool { return exponent > 0 }); v >= 0 {
		parent, factor = p.monomial(lowered(m, v)), v
	}
	p.index[key] = len(p.Parent)
	p.Parent, p.Factor = append(p.Parent, parent), append(p.Factor, factor)
	p.Exponents = append(p.Exponents, m...)
	return p.index[key]
}

func lowered(m system.Monomial, v int) system.Monomial {
	m = slices.Clone(m)
	m[v]--
	return m
}

// Accepted returns the largest residual of a root. More equations than unknowns agree only as far
// as the inputs were exact.
func (m *model) Accepted() float64 {
	if m.Polynomials.Equations > m.Variables {
		return 1e-8
	}
	return 1e-10
}
