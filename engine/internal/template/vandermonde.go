package template

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/cmplxs"

	"rootsmith/engine/internal/poly"
)

// tiny keeps divisions and logarithms finite.
const tiny = 1e-300

// vandermonde holds the values of monomials at the roots of sample instances: columns[k][j] those
// of monomial j on instance k. Roots and monomials are scaled to weigh alike, as balancing would.
type vandermonde struct {
	monomials []poly.Monomial
	columns   [][][]complex128
}

func newVandermonde(samples [][][]complex128, monomials []poly.Monomial) *vandermonde {
	v := &vandermonde{monomials: monomials}
	for _, roots := range samples {
		columns := make([][]complex128, len(monomials))
		for j, m := range monomials {
			for _, root := range roots {
				value := complex(1, 0)
				for u, x := range root {
					for range m[u] {
						value *= x
					}
				}
				columns[j] = append(columns[j], value)
			}
		}
		equilibrate(columns)
		v.columns = append(v.columns, columns)
	}
	return v
}

// equilibrate scales the rows and the columns to equal length by turns, and ends on the columns.
func equilibrate(columns [][]complex128) {
	const sweeps = 12
	scales := slices.Repeat([]float64{1}, len(columns[0]))
	for range sweeps {
		squares := make([]float64, len(scales))
		for _, column := range columns {
			for i, x := range column {
				column[i] = complex(real(x)*scales[i], imag(x)*scales[i])
			}
			normalize(column)
			for i, x := range column {
				squares[i] += square(x)
			}
		}
		for i, sum := range squares {
			scales[i] = 1 / math.Sqrt(sum+tiny)
		}
	}
}

func square(x complex128) float64 { return real(x)*real(x) + imag(x)*imag(x) }

func squaredLength(column []complex128) float64 {
	sum := tiny
	for _, x := range column {
		sum += square(x)
	}
	return sum
}

func normalize(column []complex128) { cmplxs.ScaleReal(1/math.Sqrt(squaredLength(column)), column) }

// logLength returns the mean logarithm of the length of a column.
func (v *vandermonde) logLength(j int) float64 {
	sum := 0.0
	for _, columns := range v.columns {
		sum += math.Log(squaredLength(columns[j]))
	}
	return sum / float64(2*len(v.columns))
}

// project takes the direction of column j out of all columns.
func (v *vandermonde) project(j int) {
	for _, columns := range v.columns {
		direction := slices.Clone(columns[j])
		normalize(direction)
		for _, column := range columns {
			cmplxs.AddScaled(column, -cmplxs.Dot(direction, column), direction)
		}
	}
}

// choose returns a basis for the draft's goal, or nil, and destroys the columns. It keeps taking the
// longest column, with favor to the draft's own basis, to the monomials that the unknowns are read
// from, and to those that the action relates to one already taken, which saves a reducible.
func (v *vandermonde) choose(d *draft, loyalty float64) []poly.Monomial {
	const readingFavor, chainFavor, dependent = 3, 0.5, 1e-9
	bonus := make([]float64, len(v.monomials))
	favor := func(amount float64, monomials ...poly.Monomial) {
		for j, m := range v.monomials {
			if slices.ContainsFunc(monomials, func(other poly.Monomial) bool { return slices.Equal(m, other) }) {
				bonus[j] += amount
			}
		}
	}
	favor(loyalty, d.basis...)
	favor(readingFavor, d.extra...)
	var chosen []poly.Monomial
	for range d.goal.size {
		best, highest := -1, math.Inf(-1)
		for j := range v.monomials {
			if length := v.logLength(j); length > math.Log(dependent) && length+bonus[j] > highest {
				best, highest = j, length+bonus[j]
			}
		}
		if best < 0 {
			return nil
		}
		v.project(best)
		m := v.monomials[best]
		chosen = append(chosen, m)
		favor(chainFavor, poly.Mul(m, d.goal.action), poly.Div(m, d.goal.action))
	}
	slices.SortFunc(chosen, poly.Order{}.Compare)
	return chosen
}
