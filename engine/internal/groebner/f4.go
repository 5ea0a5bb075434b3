// Package groebner computes Gröbner bases over a prime field by Faugère's F4 algorithm, and the
// dimension and normal set that they reveal.
package groebner

import (
	"cmp"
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
	compare  func(a, b poly.Monomial) int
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
	graded := ring
	graded.Order = poly.Order{Variables: ring.Order.Variables}
	basis, err := newComputation(graded, settings, 0).run(ctx, generators)
	if err != nil || ring.Order.Kind == poly.GRevLex && ring.Order.Weights == nil {
		return basis, err
	}
	return basis.reorder(ctx, ring.Order, settings)
}

// reorder turns a grevlex basis into that of another order. F4 in such an order climbs to needless
// degrees unless the ideal is homogeneous, and a grevlex basis made homogeneous generates the
// homogenized ideal.
func (b *Basis) reorder(ctx context.Context, order poly.Order, settings Settings) (*Basis, error) {
	n := b.Variables
	for _, p := range b.Polynomials {
		degree := p.Degree()
		for k, term := range p {
			p[k].Monomial = append(slices.Clone(term.Monomial), degree-poly.Degree(term.Monomial))
		}
	}
	c := newComputation(Ring{Field: b.Field, Variables: n + 1}, settings, b.Work)
	c.compare = func(a, b poly.Monomial) int {
		return cmp.Or(poly.Degree(a)-poly.Degree(b), order.Compare(a[:n], b[:n]))
	}
	homogeneous, err := c.run(ctx, b.Polynomials)
	if err != nil {
		return nil, err
	}
	for _, p := range homogeneous.Polynomials {
		for k := range p {
			p[k].Monomial = p[k].Monomial[:n]
		}
	}
	c = newComputation(Ring{b.Field, n, order}, settings, c.work)
	slices.SortFunc(homogeneous.Polynomials, func(p, q poly.Polynomial) int { return order.Compare(q[0].Monomial, p[0].Monomial) })
	for _, p := range homogeneous.Polynomials {
		if err := c.insert(ctx, c.element(p)); err != nil {
			return nil, err
		}
	}
	return c.reducedBasis(ctx)
}

func newComputation(ring Ring, settings Settings, work int64) *computation {
	return &computation{Ring: ring, compare: ring.Order.Compare, settings: settings, table: poly.NewTable(ring.Variables), work: work}
}

// element returns p with its terms sorted, whatever its leading coefficient.
func (c *computation) element(p poly.Polynomial) element {
	var e element
	for _, term := range slices.SortedFunc(slices.Values(p), func(a, b poly.Term) int { return c.compare(b.Monomial, a.Monomial) }) {
		e.monomials = append(e.monomials, c.table.Add(term.Monomial))
		e.coefficients = append(e.coefficients, term.Coefficient)
	}
	return e
}

// run is F4 itself.
func (c *computation) run(ctx context.Context, generators []poly.Polynomial) (*Basis, error) {
	m := c.newMatrix()
	for _, generator := range generators {
		m.addRow(c.element(generator))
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
	slices.SortFunc(basis.Polynomials, func(a, b poly.Polynomial) int { return c.compare(a[0].Monomial, b[0].Monomial) })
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
