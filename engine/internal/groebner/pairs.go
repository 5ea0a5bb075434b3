package groebner

import (
	"context"
	"slices"

	"rootsmith/engine/internal/poly"
)

// pair stands for the S-polynomial of two elements.
type pair struct {
	first, second int
	// lcm is the least common multiple of their leading monomials.
	lcm       poly.Monomial
	signature uint64
	degree    int
}

// monomialWork is what one operation on monomials costs, in vectorized multiply-adds.
const monomialWork = 100

// insert adds an element and its pairs, and drops pairs by the criteria of Gebauer and Möller.
func (c *computation) insert(ctx context.Context, e element) error {
	index, lead := len(c.elements), c.table.At(e.monomials[0])
	e.signature = signature(lead)
	c.elements = append(c.elements, e)
	if err := c.spend(ctx, monomialWork*int64(len(c.pairs)/8+8*len(c.minimal))); err != nil {
		return err
	}
	c.pairs = slices.DeleteFunc(c.pairs, func(p pair) bool {
		return e.signature&^p.signature == 0 && poly.Divides(lead, p.lcm) &&
			!slices.Equal(poly.LCM(lead, c.lead(p.first)), p.lcm) && !slices.Equal(poly.LCM(lead, c.lead(p.second)), p.lcm)
	})

	fresh := make([]pair, len(c.minimal))
	for k, i := range c.minimal {
		lcm := poly.LCM(lead, c.lead(i))
		fresh[k] = pair{i, index, lcm, signature(lcm), poly.Degree(lcm)}
	}
	coprime := func(p pair) bool { return p.degree == poly.Degree(lead)+poly.Degree(c.lead(p.first)) }
	// Divisors come before their multiples, and of equal multiples a coprime pair comes first.
	rank := func(p pair) int {
		if coprime(p) {
			return 2 * p.degree
		}
		return 2*p.degree + 1
	}
	slices.SortStableFunc(fresh, func(a, b pair) int { return rank(a) - rank(b) })
	var kept []pair
	for _, p := range fresh {
		if !slices.ContainsFunc(kept, func(q pair) bool { return q.signature&^p.signature == 0 && poly.Divides(q.lcm, p.lcm) }) {
			kept = append(kept, p)
		}
	}
	c.pairs = append(c.pairs, slices.DeleteFunc(kept, coprime)...)

	c.minimal = slices.DeleteFunc(c.minimal, func(i int) bool { return poly.Divides(lead, c.lead(i)) })
	c.minimal = append(c.minimal, index)
	if poly.Degree(lead) == 0 {
		c.pairs = nil
	}
	return nil
}

// takePairs removes and returns the pairs to reduce next: those of the lowest degree.
func (c *computation) takePairs() []pair {
	c.degree = slices.MinFunc(c.pairs, func(a, b pair) int { return a.degree - b.degree }).degree
	var taken []pair
	c.pairs = slices.DeleteFunc(c.pairs, func(p pair) bool {
		if p.degree == c.degree {
			taken = append(taken, p)
		}
		return p.degree == c.degree
	})
	return taken
}
