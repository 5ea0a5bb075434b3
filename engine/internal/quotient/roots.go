package quotient

import (
	"context"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
)

// values returns how many different values p takes on the roots. No root may have a multiplicity
// that the prime divides.
func (r *Ring) values(ctx context.Context, p poly.Polynomial) int {
	minimal := r.MinimalPolynomial(ctx, p)
	derivative := make([]uint32, len(minimal)-1)
	for k := range derivative {
		derivative[k] = r.Field.Mul(minimal[k+1], r.Field.FromInt(int64(k+1)))
	}
	return len(minimal) - len(gcd(r.Field, minimal, derivative))
}

// Distinct returns the number of different roots, from the values of random linear forms.
func (r *Ring) Distinct(ctx context.Context, rng *rand.Rand) int {
	distinct := 0
	for try := 0; try < 3 && distinct < r.Size(); try++ {
		var form poly.Polynomial
		for v := range r.Times {
			form = append(form, poly.Term{Coefficient: r.Field.RandomNonzero(rng), Monomial: poly.Variable(len(r.Times), v)})
		}
		distinct = max(distinct, r.values(ctx, form))
	}
	return distinct
}

// Stratum is the roots at which the same variables are not zero.
type Stratum struct {
	Nonzero []bool
	Ring    *Ring
}

// Strata parts the roots by which variables vanish. A stratum comes before those with more zeros.
func (r *Ring) Strata(ctx context.Context) []Stratum {
	strata := []Stratum{{Ring: r}}
	for v := range r.Times {
		variable := poly.Of(poly.Variable(len(r.Times), v))
		var finer []Stratum
		for _, s := range strata {
			nonzero := s.Ring.Saturate(ctx, variable)
			if nonzero.Size() > 0 {
				finer = append(finer, Stratum{append(slices.Clone(s.Nonzero), true), nonzero})
			}
			if nonzero.Size() < s.Ring.Size() {
				finer = append(finer, Stratum{append(slices.Clone(s.Nonzero), false), s.Ring.restrict(ctx, variable)})
			}
		}
		strata = finer
	}
	return strata
}

// MinimalPolynomial returns the coefficients, constant first, of the monic polynomial of least
// degree that vanishes at p.
func (r *Ring) MinimalPolynomial(ctx context.Context, p poly.Polynomial) []uint32 {
	n := r.Size()
	times := r.Multiplication(ctx, p)
	span := echelon.NewSpan(r.Field, n)
	for power := r.one(); ; power = r.Field.Combine(power, times) {
		row := make([]uint32, n+span.Rank()+1)
		copy(row, power)
		row[len(row)-1] = 1
		if ctx.Err() != nil || !span.Add(row) {
			return row[n:]
		}
	}
}

// gcd returns a greatest common divisor of univariate polynomials, given constant first. The last
// coefficient of a, and of the result, is not zero.
func gcd(f zp.Field, a, b []uint32) []uint32 {
	trim := func(p []uint32) []uint32 {
		for len(p) > 0 && p[len(p)-1] == 0 {
			p = p[:len(p)-1]
		}
		return p
	}
	a, b = slices.Clone(a), trim(slices.Clone(b))
	for len(b) > 0 {
		scale := f.Neg(f.Inv(b[len(b)-1]))
		for len(a) >= len(b) {
			f.AddMul(a[len(a)-len(b):], b, f.Mul(scale, a[len(a)-1]))
			a = trim(a)
		}
		a, b = b, a
	}
	return a
}
