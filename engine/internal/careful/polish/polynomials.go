// Package polish refines a guess into a root by Gauss-Newton, and tells what it has reached: a
// simple root, a multiple one, or a point on a curve. Nothing in it allocates after construction.
package polish

import (
	"encoding/binary"
	"math"
	"slices"

	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// Support is the shape of a list of polynomials and of their derivatives. It is immutable.
type Support struct {
	// Nodes holds the coefficient of each term, polynomial after polynomial.
	Nodes []tape.Node

	unknowns, degree int
	exponents        []system.Monomial // of each term
	products         []product         // monomial k+1; monomial 0 is 1
	terms, slopes    sums              // slopes go by unknown, then by polynomial
	sources          []source          // of each slope
}

type product struct{ monomial, unknown int32 }

// source says that a derivative's coefficient is a multiple of a term's.
type source struct {
	term     int32
	multiple float64
}

// sums lists the monomials of several sums, end to end.
type sums struct{ monomials, ends []int32 }

func (s *sums) close() { s.ends = append(s.ends, int32(len(s.monomials))) }

// span returns where sum i starts and ends.
func (s *sums) span(i int) (start, end int32) {
	if i > 0 {
		start = s.ends[i-1]
	}
	return start, s.ends[i]
}

// NewSupport lays out polynomials in that many unknowns.
func NewSupport(polynomials []system.Polynomial, unknowns int) *Support {
	s := &Support{unknowns: unknowns}
	index := map[string]int32{}
	for _, p := range polynomials {
		for _, term := range p.Terms {
			s.Nodes, s.exponents = append(s.Nodes, term.Coefficient), append(s.exponents, term.Monomial)
			s.terms.monomials = append(s.terms.monomials, s.monomial(term.Monomial, index))
			degree := 0
			for _, exponent := range term.Monomial {
				degree += exponent
			}
			s.degree = max(s.degree, degree)
		}
		s.terms.close()
	}
	for v := range unknowns {
		for i := range polynomials {
			for term, end := s.terms.span(i); term < end; term++ {
				if m := s.exponents[term]; m[v] > 0 {
					s.slopes.monomials = append(s.slopes.monomials, s.monomial(lowered(m, v), index))
					s.sources = append(s.sources, source{term, float64(m[v])})
				}
			}
			s.slopes.close()
		}
	}
	return s
}

func lowered(m system.Monomial, v int) system.Monomial {
	m = slices.Clone(m)
	m[v]--
	return m
}

// monomial returns the number of m, adding it and the divisors that lead to it.
func (s *Support) monomial(m system.Monomial, index map[string]int32) int32 {
	v := slices.IndexFunc(m, func(exponent int) bool { return exponent > 0 })
	if v < 0 {
		return 0
	}
	var key []byte
	for _, exponent := range m {
		key = binary.AppendUvarint(key, uint64(exponent))
	}
	number, known := index[string(key)]
	if !known {
		divisor := s.monomial(lowered(m, v), index)
		s.products = append(s.products, product{divisor, int32(v)})
		number = int32(len(s.products))
		index[string(key)] = number
	}
	return number
}

// Len returns the number of polynomials.
func (s *Support) Len() int { return len(s.terms.ends) }

// Polynomials is a support with the coefficients of one instance, scaled by powers of two.
type Polynomials struct {
	*Support
	// Real says that every coefficient is real.
	Real bool

	shifts                    []int32 // the power of two on each term
	coefficients, derivatives []complex128
	sizes                     []float64 // of the coefficients
	monomials                 []complex128
	monomialSizes, lengths    []float64
}

// NewPolynomials returns the memory for instances of a support.
func NewPolynomials(s *Support) *Polynomials {
	return &Polynomials{
		Support:       s,
		shifts:        make([]int32, len(s.Nodes)),
		coefficients:  make([]complex128, len(s.Nodes)),
		derivatives:   make([]complex128, len(s.sources)),
		sizes:         make([]float64, len(s.Nodes)),
		monomials:     make([]complex128, len(s.products)+1),
		monomialSizes: make([]float64, len(s.products)+1),
		lengths:       make([]float64, s.unknowns),
	}
}

// Rescale makes later calls of Load measure unknown v in units of 2^scale[v], and multiply each
// polynomial so that with these values of the tape its largest coefficient is about 1.
func Rescale[T numeric.Scalar](p *Polynomials, values []T, scale []int) {
	for i := range p.Len() {
		start, end := p.terms.span(i)
		top := math.MinInt32
		for term := start; term < end; term++ {
			shift := 0
			for v, exponent := range p.exponents[term] {
				shift += exponent * scale[v]
			}
			p.shifts[term] = int32(shift)
			if size := numeric.Abs1(values[p.Nodes[term]]); size > 0 {
				top = max(top, shift+numeric.Exponent(size))
			}
		}
		for term := start; term < end && top > math.MinInt32; term++ {
			p.shifts[term] -= int32(top)
		}
	}
}

// Load takes the coefficients from the values of a tape.
func Load[T numeric.Scalar](p *Polynomials, values []T) {
	p.Real = true
	for term, node := range p.Nodes {
		c := numeric.Scale(numeric.Complex(values[node]), numeric.PowerOfTwo(int(p.shifts[term])))
		p.coefficients[term], p.sizes[term] = c, math.Abs(real(c))
		if imag(c) != 0 {
			p.Real, p.sizes[term] = false, numeric.Abs(c)
		}
	}
	for k, from := range p.sources {
		p.derivatives[k] = numeric.Scale(p.coefficients[from.term], from.multiple)
	}
}

// Change returns the largest difference between a loaded coefficient and what it would be with
// these values of the tape.
func Change[T numeric.Scalar](p *Polynomials, values []T) (largest float64) {
	for term, node := range p.Nodes {
		c := numeric.Scale(numeric.Complex(values[node]), numeric.PowerOfTwo(int(p.shifts[term])))
		largest = max(largest, numeric.Abs1(c-p.coefficients[term]))
	}
	return largest
}

// moveTo computes the monomials at x, and their sizes with each |x[v]| raised to at least floor.
func (p *Polynomials) moveTo(x []complex128, floor float64) {
	for v, z := range x {
		p.lengths[v] = max(numeric.Abs(z), floor)
	}
	monomials, sizes := p.monomials, p.monomialSizes
	monomials[0], sizes[0] = 1, 1
	for k, factors := range p.products {
		monomials[k+1] = monomials[factors.monomial] * x[factors.unknown]
		sizes[k+1] = sizes[factors.monomial] * p.lengths[factors.unknown]
	}
}

// sum returns sum i of a list at the current point.
func (p *Polynomials) sum(list *sums, coefficients []complex128, i int) (total complex128) {
	start, end := list.span(i)
	monomials, indices := p.monomials, list.monomials[start:end]
	coefficients = coefficients[start:end]
	if p.Real {
		for k, index := range indices {
			c, m := real(coefficients[k]), monomials[index]
			total += complex(c*real(m), c*imag(m))
		}
		return total
	}
	for k, index := range indices {
		total += coefficients[k] * monomials[index]
	}
	return total
}

// value returns polynomial i at the current point, and the sum of the sizes of its terms.
func (p *Polynomials) value(i int) (value complex128, size float64) {
	start, end := p.terms.span(i)
	sizes, monomialSizes := p.sizes[start:end], p.monomialSizes
	for k, index := range p.terms.monomials[start:end] {
		size += sizes[k] * monomialSizes[index]
	}
	return p.sum(&p.terms, p.coefficients, i), size
}

func (p *Polynomials) slope(i, v int) complex128 { return p.sum(&p.slopes, p.derivatives, v*p.Len()+i) }

// Residual returns the relative backward error of x, or NaN.
func (p *Polynomials) Residual(x []complex128) (worst float64) {
	p.moveTo(x, 0)
	for i := range p.Len() {
		if value, size := p.value(i); size != 0 {
			worst = max(worst, numeric.Abs(value)/size, size-size)
		}
	}
	return worst
}

// AnyVanishes reports whether some polynomial may be zero within radius[v] of x in each unknown,
// or is no more than tolerance times the size of its terms. A nil radius is zero.
func (p *Polynomials) AnyVanishes(x []complex128, radius []float64, tolerance float64) bool {
	if p.Len() == 0 {
		return false
	}
	floor := 0.0
	if radius == nil {
		floor = smallUnknown
	}
	p.moveTo(x, floor)
	for i := range p.Len() {
		value, size := p.value(i)
		reach := tolerance * size
		for v, r := range radius {
			reach += r * numeric.Abs(p.slope(i, v))
		}
		if numeric.Abs(value) <= reach {
			return true
		}
	}
	return false
}
