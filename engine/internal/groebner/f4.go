// Package groebner computes Gröbner bases over a prime field by Faugère's F4 algorithm, and the
// dimension and normal set that they reveal.
package groebner

import (
	"context"
	"fmt"
	"slices"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

// Ring is a polynomial ring with a monomial order.
type Ring struct {
	Field     zp.Field
	Variables int
	Order     poly.Order
}

// Settings bound a computation. A bound of 0 is no bound.
type Settings struct {
	// Threads changes the time, never the result.
	Threads int
	// MaxWork bounds the multiply-adds of the whole computation, and MaxBytes one matrix.
	MaxWork, MaxBytes int64
}

// LimitError reports that a computation would pass one of its Settings.
type LimitError struct {
	// Memory tells whether it was MaxBytes, and not MaxWork.
	Memory bool
	// Needed is a lower bound on what is needed, which was reached with polynomials of this Degree.
	Needed int64
	Degree int
}

func (e *LimitError) Error() string {
	if e.Memory {
		return fmt.Sprintf("the Gröbner basis needs at least %d MiB at degree %d", e.Needed>>20, e.Degree)
	}
	return fmt.Sprintf("the Gröbner basis needs at least %.3g billion operations by degree %d", float64(e.Needed)/1e9, e.Degree)
}

// Basis is a reduced Gröbner basis.
type Basis struct {
	Ring
	// Polynomials are monic and sorted, and come by rising leading monomial.
	Polynomials []poly.Polynomial
	// Work is what it took, as Settings.MaxWork counts it.
	Work int64
}

// element is a monic polynomial. Its monomials are numbers in the table, largest first.
type element struct {
	monomials    []int32
	coefficients []uint32
	// signature is that of the leading monomial.
	signature uint64
}

// computation is the state of one run of F4.
type computation struct {
	Ring
	settings Settings
	table    *poly.Table
	elements []element
	// minimal lists the elements whose leading monomial no later one divides.
	minimal []int
	pairs   []pair
	work    int64
	degree  int
}

// Compute returns the reduced Gröbner basis of the ideal that the generators span. Its error is the
// context's or a *LimitError.
func Compute(ctx context.Context, ring Ring, generators []poly.Polynomial, settings Settings) (*Basis, error) {
	c := &computation{Ring: ring, settings: settings, table: poly.NewTable(ring.Variables)}
	m := c.newMatrix()
	for _, generator := range generators {
		var e element
		for _, term := range generator.Sorted(ring.Order) {
			e.monomials = append(e.monomials, c.table.Add(term.Monomial))
			e.coefficients = append(e.coefficients, term.Coefficient)
		}
		m.addRow(e)
		c.degree = max(c.degree, generator.Degree())
	}
	for {
		rest, monomials, err := m.reduce(ctx)
		if err != nil {
			return nil, err
		}
		pivots, _ := c.Field.RREF(rest)
		for k := range pivots {
			if err := c.insert(ctx, gather(rest.Row(k), monomials)); err != nil {
				return nil, err
			}
		}
		if len(c.pairs) == 0 {
			return c.reducedBasis(ctx)
		}
		m = c.newMatrix()
		for _, p := range c.takePairs() {
			m.addMultiple(p.first, p.lcm)
			m.addMultiple(p.second, p.lcm)
		}
	}
}

// gather returns the nonzero entries of a row whose columns stand for these monomials.
func gather(row []uint32, monomials []int32) element {
	var e element
	for j, value := range row {
		if value != 0 {
			e.monomials, e.coefficients = append(e.monomials, monomials[j]), append(e.coefficients, value)
		}
	}
	return e
}

// reducedBasis brings the tail of each minimal element to its normal form.
func (c *computation) reducedBasis(ctx context.Context) (*Basis, error) {
	m := c.newMatrix()
	for _, i := range c.minimal {
		m.addRow(element{monomials: c.elements[i].monomials[1:], coefficients: c.elements[i].coefficients[1:]})
	}
	tails, monomials, err := m.reduce(ctx)
	if err != nil {
		return nil, err
	}
	basis := &Basis{Ring: c.Ring, Work: c.work}
	for k, i := range c.minimal {
		p := poly.Polynomial{{Coefficient: 1, Monomial: c.lead(i)}}
		tail := gather(tails.Row(k), monomials)
		for t, id := range tail.monomials {
			p = append(p, poly.Term{Coefficient: tail.coefficients[t], Monomial: c.table.At(id)})
		}
		basis.Polynomials = append(basis.Polynomials, p)
	}
	slices.SortFunc(basis.Polynomials, func(a, b poly.Polynomial) int { return c.Order.Compare(a[0].Monomial, b[0].Monomial) })
	return basis, nil
}

func (c *computation) lead(i int) poly.Monomial { return c.table.At(c.elements[i].monomials[0]) }

// spend counts work that is about to be done.
func (c *computation) spend(ctx context.Context, work int64) error {
	c.work += work
	if c.settings.MaxWork > 0 && c.work > c.settings.MaxWork {
		return &LimitError{Needed: c.work, Degree: c.degree}
	}
	return ctx.Err()
}

// signature has bits that only a multiple of m also has, to rule out most divisors quickly.
func signature(m poly.Monomial) uint64 {
	width := max(1, 64/max(1, len(m)))
	var bits uint64
	for v, e := range m {
		bits |= (1<<min(e, width) - 1) << (v * width % 64)
	}
	return bits
}
