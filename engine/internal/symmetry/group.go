// Package symmetry finds the scalings of variables by roots of unity that map roots to roots, the
// monomials that they leave alone, and ways to read the unknowns from those.
package symmetry

import (
	"slices"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
)

// MaxOrder bounds the order of a group.
const MaxOrder = 1 << 12

// Group is a finite group of scalings. It sorts monomials into classes by the factors with which
// its elements multiply them, and class 0 is invariant.
type Group struct {
	Variables int
	// Generators are independent: the group's order is the product of theirs.
	Generators []plan.Symmetry
}

// Generate returns the group that the symmetries generate; ok is false when it passes MaxOrder.
func Generate(variables int, symmetries []plan.Symmetry) (g Group, ok bool) {
	modulus := 1
	for _, s := range symmetries {
		if modulus = lcm(modulus, s.Order); modulus > MaxOrder {
			return g, false
		}
	}
	scalings, invariants := newLattice(variables, modulus), newLattice(variables, modulus)
	for _, s := range symmetries {
		scaling := make([]int, variables)
		for v, weight := range s.Weights {
			scaling[v] = mod(weight, s.Order) * (modulus / s.Order)
		}
		scalings.add(scaling)
	}
	for _, invariant := range scalings.dual() {
		invariants.add(invariant)
	}
	return preserving(invariants)
}

// preserving returns the group whose invariant monomials are the lattice. Where that passes
// MaxOrder, it returns a subgroup and false.
func preserving(invariants *lattice) (g Group, whole bool) {
	g, whole = Group{Variables: len(invariants.rows)}, true
	for _, weights := range invariants.dual() {
		common := invariants.modulus
		for _, weight := range weights {
			common = gcd(common, weight)
		}
		order := invariants.modulus / common
		for v := range weights {
			weights[v] /= common
		}
		if g.Order()*order > MaxOrder {
			whole = false
			continue
		}
		g.Generators = append(g.Generators, plan.Symmetry{Order: order, Weights: weights})
	}
	return g, whole
}

// Order returns the number of elements, which is also the number of classes.
func (g Group) Order() int {
	order := 1
	for _, s := range g.Generators {
		order *= s.Order
	}
	return order
}

// Weight returns the exponent, below s.Order, of the root of unity by which s multiplies m.
func Weight(s plan.Symmetry, m poly.Monomial) int {
	sum := 0
	for v, weight := range s.Weights {
		sum += weight % s.Order * m[v]
	}
	return mod(sum, s.Order)
}

// Class returns the class of m, a number below Order.
func (g Group) Class(m poly.Monomial) int {
	class := 0
	for _, s := range g.Generators {
		class = class*s.Order + Weight(s, m)
	}
	return class
}

// Extend returns the same group with one more variable, which it scales as it does m.
func (g Group) Extend(m poly.Monomial) Group {
	extended := Group{Variables: g.Variables + 1}
	for _, s := range g.Generators {
		extended.Generators = append(extended.Generators, plan.Symmetry{Order: s.Order, Weights: append(slices.Clone(s.Weights), Weight(s, m))})
	}
	return extended
}

// Split parts each equation into its terms of each class. Where the group preserves the ideal, all
// the parts lie in it, though the equations may show that only once they are row-reduced.
func (g Group) Split(equations []system.Polynomial) []system.Polynomial {
	var parts []system.Polynomial
	for _, equation := range equations {
		partOf := map[int]int{}
		for _, term := range equation.Terms {
			class := g.Class(term.Monomial)
			if _, ok := partOf[class]; !ok {
				partOf[class] = len(parts)
				parts = append(parts, system.Polynomial{Label: equation.Label})
			}
			part := &parts[partOf[class]]
			part.Terms = append(part.Terms, term)
		}
	}
	return parts
}

// representatives returns, lowest degree first, a monomial of each class that the chosen variables
// reach, and the same monomials by class.
func (g Group) representatives(chosen []bool) (list []poly.Monomial, byClass map[int]poly.Monomial) {
	list = []poly.Monomial{make(poly.Monomial, g.Variables)}
	byClass = map[int]poly.Monomial{0: list[0]}
	for k := 0; k < len(list) && len(list) < g.Order(); k++ {
		for v, isChosen := range chosen {
			if m := poly.Mul(list[k], poly.Variable(g.Variables, v)); isChosen && byClass[g.Class(m)] == nil {
				byClass[g.Class(m)] = m
				list = append(list, m)
			}
		}
	}
	return list, byClass
}

// Invariants returns, lowest degree first, up to limit invariant monomials that no other divides.
// A maxDegree of 0 is no bound.
func (g Group) Invariants(limit, maxDegree int) []poly.Monomial {
	const maxVisited = 50000
	var invariants []poly.Monomial
	seen := poly.NewTable(g.Variables)
	waiting := []poly.Monomial{make(poly.Monomial, g.Variables)}
	for ; len(waiting) > 0 && seen.Len() < maxVisited; waiting = waiting[1:] {
		for v := range g.Variables {
			m := poly.Mul(waiting[0], poly.Variable(g.Variables, v))
			if len(invariants) == limit || maxDegree > 0 && poly.Degree(m) > maxDegree {
				return invariants
			}
			switch known := seen.Len(); {
			case int(seen.Add(m)) < known:
			case slices.ContainsFunc(invariants, func(d poly.Monomial) bool { return poly.Divides(d, m) }):
			case g.Class(m) == 0:
				invariants = append(invariants, m)
			default:
				waiting = append(waiting, m)
			}
		}
	}
	return invariants
}
