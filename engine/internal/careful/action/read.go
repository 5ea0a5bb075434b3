package action

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
)

// ratio is a value over a basis monomial.
type ratio struct{ numerator, denominator int }

// reading is a plan's reading, with every ratio that gives the same monomial.
type reading struct {
	plan.Reading
	ratios []ratio
}

// Recovery reads the unknowns off an eigenvector. Those that it leaves out are zero.
type Recovery []reading

// prepareRecoveries lists the other ways to take each reading.
func (m *Method) prepareRecoveries() {
	values := m.Columns[m.excessive:]
	index := make(map[string]int, len(values))
	for k, monomial := range values {
		index[fmt.Sprint(monomial)] = k
	}
	known := map[string][]ratio{}
	find := func(above, below system.Monomial) []ratio {
		quotient, product := slices.Clone(above), slices.Clone(above)
		for v, exponent := range below {
			quotient[v] -= exponent
		}
		key := fmt.Sprint(quotient)
		if _, seen := known[key]; !seen {
			known[key] = nil
			for k, denominator := range values[m.Reducible:] {
				for v, exponent := range denominator {
					product[v] = exponent + quotient[v]
				}
				if numerator, found := index[fmt.Sprint(product)]; found {
					known[key] = append(known[key], ratio{numerator, k})
				}
			}
		}
		return known[key]
	}
	for _, source := range m.Method.Recoveries {
		recovery := make(Recovery, len(source))
		for k, r := range source {
			if recovery[k].Reading = r; r.Numerator == plan.Eigenvalue {
				recovery[k].ratios = find(m.Action, nil)
			} else {
				recovery[k].ratios = find(m.Columns[r.Numerator], m.Columns[r.Denominator])
			}
		}
		m.Recoveries = append(m.Recoveries, recovery)
	}
}

// Select finds eigenvector i for Read. It reports false for the second of a conjugate pair.
func (w *Work[T]) Select(i int) bool {
	w.action = w.eigenvalues[i]
	if imag(w.action) < 0 && !numeric.IsComplex[T]() {
		return false
	}
	if w.pivoted {
		w.action = complex(w.shift, 0) + 1/w.action
	}
	w.eigen.Vector(i, w.vector)
	for k := range w.method.Basis {
		w.basis[k] = w.value(w.method.Reducible + k)
	}
	return true
}

// value returns that of a reducible or basis monomial in the selected eigenvector.
func (w *Work[T]) value(k int) complex128 {
	r, column := &w.relations, w.position[k]
	if column >= r.Rows {
		return w.vector[column-r.Rows]
	}
	return -numeric.MixedDot(r.Row(column)[r.Rows:], w.vector)
}

// Branches returns how many points a recovery reads from one eigenvector.
func (recovery Recovery) Branches() int {
	branches := 1
	for _, r := range recovery {
		branches *= r.Power
	}
	return branches
}

// Read sets x to one of the points that a recovery reads from the selected eigenvector, and
// reports whether it is finite.
func (w *Work[T]) Read(recovery Recovery, branch int, x []complex128) bool {
	clear(x)
	for k := range recovery {
		r := &recovery[k]
		x[r.Unknown] = root(w.power(r, x), r.Power, branch%r.Power)
		branch /= r.Power
		if !numeric.Finite(x[r.Unknown]) {
			return false
		}
	}
	return true
}

// firmest returns the ratio with the largest denominator: the low monomials of a huge root drown in rounding.
func (w *Work[T]) firmest(ratios []ratio) (above, below complex128) {
	best, largest := ratios[0], 0.0
	for _, r := range ratios {
		if size := numeric.Abs1(w.basis[r.denominator]); size > largest {
			best, largest = r, size
		}
	}
	return w.value(best.numerator), w.basis[best.denominator]
}

// power returns the power of its unknown that a reading gives.
func (w *Work[T]) power(r *reading, x []complex128) complex128 {
	above, below := w.action, complex128(1)
	switch {
	case r.Numerator == plan.Eigenvalue && (!w.pivoted || len(r.ratios) == 0):
	case len(r.ratios) > 0:
		above, below = w.firmest(r.ratios)
	default:
		above, below = w.value(w.method.value(r.Numerator)), w.value(w.method.value(r.Denominator))
	}
	for v, exponent := range r.Divisor {
		for range exponent {
			below *= x[v]
		}
		for range -exponent {
			above *= x[v]
		}
	}
	return above / below
}

// root returns the given one of the n-th roots of z.
func root(z complex128, n, branch int) complex128 {
	switch n {
	case 1:
		return z
	case 2:
		return numeric.Scale(cmplx.Sqrt(z), float64(1-2*branch))
	}
	length, angle := cmplx.Polar(z)
	return cmplx.Rect(math.Pow(length, 1/float64(n)), (angle+2*math.Pi*float64(branch))/float64(n))
}

// Paired reports whether eigenvalue i stands for its conjugate as well.
func (w *Work[T]) Paired(i int) bool { return imag(w.eigenvalues[i]) > 0 && !numeric.IsComplex[T]() }
