package symmetry

import (
	"math"
	"slices"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
)

// recipe finds the readings for one case of roots.
type recipe struct {
	*Reader
	rootCase
	action poly.Monomial
	known  []poly.Monomial
	// denominators index the known monomials that do not vanish, lowest degree first.
	denominators []int
}

func (r *Reader) newRecipe(c rootCase, action poly.Monomial, known []poly.Monomial, maxDenominators int) *recipe {
	p := &recipe{Reader: r, rootCase: c, action: action, known: known}
	for j, m := range known {
		if p.neverVanishes(m) {
			p.denominators = append(p.denominators, j)
		}
	}
	slices.SortStableFunc(p.denominators, func(a, b int) int { return length(known[a]) - length(known[b]) })
	p.denominators = p.denominators[:min(len(p.denominators), maxDenominators)]
	return p
}

func (p *recipe) neverVanishes(m poly.Monomial) bool {
	for v, e := range m {
		if e != 0 && !p.safe[v] {
			return false
		}
	}
	return true
}

// length is the degree of a monomial whose exponents may be negative.
func length(m poly.Monomial) int {
	sum := 0
	for _, e := range m {
		sum += max(e, -e)
	}
	return sum
}

// progress is the state of a recipe after some readings.
type progress struct {
	// divisors marks the safe unknowns that are read, and rooted those read at a power above 1.
	divisors, rooted []bool
	// next holds, for each unknown that may be read now, an invariant that would give it: its least
	// possible power times divisors.
	next []poly.Monomial
}

// complete reads every unknown that is present, starting with first unless that is -1. Where no
// known ratio gives another unknown, it goes on as if one did, and returns the monomials missing.
func (p *recipe) complete(first int) (recovery plan.Recovery, missing []poly.Monomial) {
	n := p.group.Variables
	unread := slices.Clone(p.present[:p.unknowns])
	state := progress{make([]bool, n), make([]bool, n), make([]poly.Monomial, n)}
	for ; slices.Contains(unread, true); first = -1 {
		_, reached := p.group.representatives(state.divisors)
		clear(state.next)
		for v, waiting := range unread {
			if waiting && (first < 0 || v == first) {
				state.next[v] = p.invariantFor(v, reached)
			}
		}
		reading, ok := p.cheapest(&state)
		if !ok {
			reading.Unknown = -1
			for v, m := range state.next {
				if m != nil && (reading.Unknown < 0 || length(m) < length(state.next[reading.Unknown])) {
					reading = plan.Reading{Unknown: v, Power: m[v]}
				}
			}
			base, isKnown := p.base()
			if !isKnown && missing == nil {
				missing = append(missing, base)
			}
			missing = append(missing, poly.Mul(base, state.next[reading.Unknown]))
		}
		v := reading.Unknown
		unread[v], state.divisors[v], state.rooted[v] = false, p.safe[v], reading.Power > 1
		recovery = append(recovery, reading)
	}
	isKnown := func(m poly.Monomial) bool {
		return slices.ContainsFunc(p.known, func(k poly.Monomial) bool { return slices.Equal(k, m) })
	}
	return recovery, slices.DeleteFunc(missing, isKnown)
}

// invariantFor returns the least power of v that the reached classes make invariant, times the
// monomial that does so. It is nil if that asks for a root of an unknown that may be zero.
func (p *recipe) invariantFor(v int, reached map[int]poly.Monomial) poly.Monomial {
	inverse := make(poly.Monomial, p.group.Variables)
	for inverse[v] = -1; p.safe[v] || inverse[v] == -1; inverse[v]-- {
		if cofactor := reached[p.group.Class(inverse)]; cofactor != nil {
			return poly.Div(cofactor, inverse)
		}
	}
	return nil
}

// base returns the denominator for missing monomials.
func (p *recipe) base() (m poly.Monomial, isKnown bool) {
	if len(p.denominators) > 0 {
		return p.known[p.denominators[0]], true
	}
	_, byClass := p.group.representatives(p.safe)
	if m = byClass[p.group.Class(p.known[0])]; m == nil {
		m = make(poly.Monomial, p.group.Variables)
	}
	return m, false
}

// cheapest returns the reading that divides by the least, since any divisor can be zero on some
// instance. Of equal ones it prefers the eigenvalue, then earlier monomials.
func (p *recipe) cheapest(state *progress) (best plan.Reading, found bool) {
	lowest := math.MaxInt
	ratio := make(poly.Monomial, p.group.Variables)
	consider := func(numerator, denominator, cost int) {
		v, divisorCost := state.unknownOf(ratio)
		if v < 0 || cost+divisorCost >= lowest {
			return
		}
		lowest, found = cost+divisorCost, true
		best = plan.Reading{Unknown: v, Power: ratio[v], Numerator: int32(numerator), Denominator: int32(denominator)}
		if divisorCost > 0 {
			best.Divisor = slices.Clone(ratio[:p.unknowns])
			best.Divisor[v] = 0
		}
	}
	if p.action != nil {
		copy(ratio, p.action)
		consider(plan.Eigenvalue, 0, 0)
	}
	for _, j := range p.denominators {
		cost := 2 * (length(p.known[j]) - length(p.known[p.denominators[0]]))
		for i := 0; i < len(p.known) && cost < lowest; i++ {
			for v := range ratio {
				ratio[v] = p.known[i][v] - p.known[j][v]
			}
			consider(i, j, cost)
		}
	}
	return best, found
}

// unknownOf returns the unknown that an invariant ratio gives now, or -1, and the cost of dividing
// out the others. Dividing by an unknown whose root was taken costs least: that must not be small
// in any case.
func (s *progress) unknownOf(ratio poly.Monomial) (unknown, cost int) {
	unknown = -1
	for v, e := range ratio {
		switch {
		case e == 0:
		case s.rooted[v]:
			cost += max(e, -e)
		case s.divisors[v]:
			cost += 3 * max(e, -e)
		case unknown < 0 && s.next[v] != nil && e == s.next[v][v]:
			unknown = v
		default:
			return -1, 0
		}
	}
	return unknown, cost
}
