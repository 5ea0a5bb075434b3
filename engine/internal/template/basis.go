package template

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/poly"
)

// A basis is a set of monomials that span the quotient, all classes together.
type basis struct {
	monomials []poly.Monomial
	origin    string
}

// bases returns up to count different bases to try with a form. The normal set is the first, unless
// the form has divisors: then it is the basis that they reduce least.
func (s *search) bases(f *form, count int, rng *rand.Rand) []basis {
	if s.settings.Basis != nil {
		return []basis{{s.settings.Basis, "given"}}
	}
	bases := []basis{{s.residues[0].quotient.Basis, "normal set"}}
	if !s.settings.BasisSearch {
		return bases
	}
	if len(f.divisors) > 0 {
		bases = []basis{{s.growBasis(f, poly.Order{}.Compare), "grevlex after division"}}
	}
	if f.order.Weights != nil {
		bases = append(bases, basis{s.growBasis(f, f.order.Compare), fmt.Sprint("weights ", f.order.Weights)})
	}
	for attempt := 0; attempt < 2*count && len(bases) < count; attempt++ {
		b := s.drawBasis(f, attempt, rng)
		if !slices.ContainsFunc(bases, func(old basis) bool { return missingFrom(old.monomials, b.monomials) == nil }) {
			bases = append(bases, b)
		}
	}
	return bases
}

// drawBasis returns the normal set of grevlex with each variable last, and after those by turns
// the normal set for uneven or nearly even weights, and a sampled basis that belongs to no order.
func (s *search) drawBasis(f *form, attempt int, rng *rand.Rand) basis {
	if attempt < s.variables {
		order := lastVariableOrder(s.variables, attempt)
		return basis{s.growBasis(f, order.Compare), fmt.Sprintf("grevlex with variable %d last", attempt+1)}
	}
	order := poly.Order{Variables: rng.Perm(s.variables), Weights: make([]int, s.variables)}
	for v := range order.Weights {
		order.Weights[v] = 4 + rng.IntN(6)
	}
	if attempt%3 == 0 {
		order.Weights = s.unevenWeights(rng)
	}
	if attempt%3 < 2 {
		return basis{s.growBasis(f, order.Compare), fmt.Sprint("weights ", order.Weights)}
	}
	table := poly.NewTable(s.variables)
	var noise []int
	weight := func(m poly.Monomial) int {
		number := table.Add(m)
		if int(number) == len(noise) {
			noise = append(noise, rng.IntN(8))
		}
		return weigh(m, order.Weights) + noise[number]
	}
	return basis{s.growBasis(f, func(a, b poly.Monomial) int { return weight(a) - weight(b) }), "sampled"}
}

// unevenWeights makes a random group of the variables several times as heavy as the rest. Half the
// time no term has two variables of the group, as where a system is linear in them.
func (s *search) unevenWeights(rng *rand.Rand) []int {
	weights := slices.Repeat([]int{2}, s.variables)
	heavy, apart := 3+rng.IntN(6), rng.IntN(2) == 0
	var group []int
	for _, v := range rng.Perm(s.variables) {
		joins := rng.IntN(2) == 0
		if apart {
			joins = !slices.ContainsFunc(group, func(u int) bool { return s.problem.multiplies(u, v) })
		}
		if joins {
			group, weights[v] = append(group, v), heavy
		}
	}
	return weights
}

// multiplies reports whether some term has both variables.
func (p *Problem) multiplies(u, v int) bool {
	for _, equation := range p.Equations {
		for _, t := range equation.Terms {
			if t.Monomial[u] > 0 && t.Monomial[v] > 0 {
				return true
			}
		}
	}
	return false
}

// lastVariableOrder is grevlex with the variables rotated so that v is the smallest.
func lastVariableOrder(variables, v int) poly.Order {
	order := poly.Order{Variables: make([]int, variables)}
	for rank := range order.Variables {
		order.Variables[rank] = (v + 1 + rank) % variables
	}
	return order
}

// growBasis starts from 1 and keeps taking the smallest multiple by a variable that is independent
// of those taken. Monomials that the form's divisors reduce come last.
func (s *search) growBasis(f *form, compare func(a, b poly.Monomial) int) []poly.Monomial {
	residues := s.residues[0]
	span := echelon.NewSpan(residues.field, residues.size())
	falling := func(a, b poly.Monomial) int {
		if difference := min(f.dividing(b), 0) - min(f.dividing(a), 0); difference != 0 {
			return difference
		}
		return compare(b, a)
	}
	seen := poly.NewTable(s.variables)
	border := []poly.Monomial{make(poly.Monomial, s.variables)}
	var monomials []poly.Monomial
	for len(border) > 0 && span.Rank() < residues.size() {
		m := border[len(border)-1]
		if border = border[:len(border)-1]; !span.Add(residues.of(m)) {
			continue
		}
		monomials = append(monomials, m)
		for v := range s.variables {
			next := poly.Mul(m, poly.Variable(s.variables, v))
			if before := seen.Len(); int(seen.Add(next)) == before {
				at, _ := slices.BinarySearchFunc(border, next, falling)
				border = slices.Insert(border, at, next)
			}
		}
	}
	return monomials
}

// inClass returns the monomials that the symmetries scale as they do the representative.
func (p *Problem) inClass(monomials []poly.Monomial, representative poly.Monomial) []poly.Monomial {
	return slices.DeleteFunc(slices.Clone(monomials), func(m poly.Monomial) bool {
		for _, symmetry := range p.Symmetries {
			if weigh(poly.Div(m, representative), symmetry.Weights)%symmetry.Order != 0 {
				return true
			}
		}
		return false
	})
}
