package polish

import (
	"math"

	"rootsmith/engine/internal/numeric"
)

// linearization is a Gauss-Newton step. Each equation is measured against the size of its terms,
// and each unknown against its own size, so that neither's units matter.
type linearization struct {
	*Polynomials
	// floor is the size below which an unknown counts as zero.
	floor float64
	// held marks the unknowns that a step must not move.
	held  []bool
	chart chart

	weights []float64
	// columns holds the columns of the Jacobian, and last the weighted residuals.
	columns  numeric.Matrix[complex128]
	triangle numeric.Matrix[complex128]
	order    []int // of the unknowns, the best determined first
	rank     int
	whole    []float64 // the length of each column before it is orthogonalized
	inverse  []complex128

	step []complex128
	// removable is the length of the part of the residual that the step removes, and leftover
	// that of the rest, which is rounding or inconsistency.
	removable, leftover float64
}

// singularPivot is where a direction is no longer determined at all.
const singularPivot = 1e-15

func newLinearization(p *Polynomials) linearization {
	n, m := p.unknowns, p.Len()
	return linearization{
		Polynomials: p,
		chart:       chart{far: make([]bool, n)},
		held:        make([]bool, n),
		weights:     make([]float64, m),
		columns:     numeric.Dense(make([]complex128, (n+1)*m), n+1, m),
		triangle:    numeric.Dense(make([]complex128, n*(n+1)), n, n+1),
		whole:       make([]float64, n),
		order:       make([]int, n),
		inverse:     make([]complex128, n),
		step:        make([]complex128, n),
	}
}

// evaluate moves to x and returns the largest weighted residual, or NaN.
func (l *linearization) evaluate(x []complex128) float64 {
	l.moveTo(x, l.floor)
	worst, residuals := 0.0, l.columns.Row(l.unknowns)
	for i := range residuals {
		value, size := l.value(i)
		l.weights[i] = 0
		if size != 0 {
			l.weights[i] = 1 / size
		}
		residuals[i] = numeric.Scale(value, l.weights[i])
		worst = max(worst, numeric.Square(residuals[i])+(size-size))
	}
	return math.Sqrt(worst)
}

// solve finds the step from the point last evaluated.
func (l *linearization) solve() {
	l.differentiate()
	l.factor(singularPivot)
}

func (l *linearization) differentiate() {
	for v := range l.unknowns {
		column := l.columns.Row(v)
		if l.held[v] {
			clear(column)
			continue
		}
		for i, weight := range l.weights {
			column[i] = numeric.Scale(l.slope(i, v), weight*l.lengths[v])
		}
	}
}

// factor finds the step from l.columns, by Gram-Schmidt with column pivoting.
func (l *linearization) factor(negligible float64) {
	n := l.unknowns
	for v := range n {
		l.order[v], l.whole[v] = v, numeric.Norm(l.columns.Row(v))
	}
	for l.rank = 0; l.rank < n && l.orthogonalize(l.rank, negligible); {
		l.rank++
	}
	clear(l.step)
	removable := 0.0
	for k := l.rank - 1; k >= 0; k-- {
		row := l.triangle.Row(k)
		removable += numeric.Square(row[n])
		sum := row[n]
		for _, v := range l.order[k+1 : l.rank] {
			sum += row[v] * l.step[v]
		}
		l.step[l.order[k]] = numeric.Scale(sum, -1/l.pivot(k))
	}
	for v := range l.step {
		l.step[v] = numeric.Scale(l.step[v], l.lengths[v])
	}
	l.removable, l.leftover = math.Sqrt(removable), numeric.Norm(l.columns.Row(n))
}

// orthogonalize takes the longest remaining column as pivot k, unless all are negligible.
func (l *linearization) orthogonalize(k int, negligible float64) bool {
	best, longest := k, 0.0
	for at := k; at < len(l.order); at++ {
		v := l.order[at]
		if length := numeric.Norm(l.columns.Row(v)); length > max(longest, singularPivot*l.whole[v]) {
			best, longest = at, length
		}
	}
	if longest < negligible {
		return false
	}
	l.order[k], l.order[best] = l.order[best], l.order[k]
	unit, row := l.columns.Row(l.order[k]), l.triangle.Row(k)
	numeric.ScaleAll(unit, 1/longest)
	row[l.order[k]] = complex(longest, 0)
	for at := k + 1; at <= len(l.order); at++ {
		v := at
		if at < len(l.order) {
			v = l.order[at]
		}
		column := l.columns.Row(v)[:len(unit)]
		var along complex128
		for i, q := range unit {
			along += complex(real(q), -imag(q)) * column[i]
		}
		for i, q := range unit {
			column[i] -= along * q
		}
		row[v] = along
	}
	return true
}

// pivot returns how firmly the k-th unknown in order is determined, once those before it are free.
func (l *linearization) pivot(k int) float64 {
	if k >= l.rank {
		return 0
	}
	return real(l.triangle.Row(k)[l.order[k]])
}

// uncertainty sets errors[v] to how far unknown v may be off when the weighted residuals are off
// by noise, and returns the largest such error relative to its unknown.
func (l *linearization) uncertainty(noise float64, errors []float64) (worst float64) {
	if l.rank < l.unknowns {
		copy(errors, l.lengths)
		return 1
	}
	for k, v := range l.order {
		// Row k of the triangle's inverse.
		row := l.inverse[k:]
		clear(row)
		row[0] = 1
		for j := range row {
			row[j] = numeric.Scale(row[j], 1/l.pivot(k+j))
			above := l.triangle.Row(k + j)
			for later := j + 1; later < len(row); later++ {
				row[later] -= row[j] * above[l.order[k+later]]
			}
		}
		relative := noise * numeric.Norm(row)
		errors[v], worst = relative*l.lengths[v], max(worst, relative)
	}
	return worst
}

// advance takes the step, shortened if it would move an unknown by more than limit times its
// size or the unit. It returns the full step's length in that measure.
func (l *linearization) advance(x []complex128, limit float64) (length float64) {
	for v, z := range l.step {
		length = max(length, numeric.Abs1(z)/max(l.lengths[v], 1))
	}
	share := min(1, limit/length)
	for v, z := range l.step {
		x[v] += numeric.Scale(z, share)
	}
	return length
}
