package polish

import (
	"math"

	"rootsmith/engine/internal/numeric"
)

const (
	// A term that the fit leaves this many bits below its polynomial's average is negligible, and
	// says nothing about the size of the roots.
	negligibleBits = 12
	maxRefits      = 6
	// ridge pulls towards 1 those scales that the coefficients leave open.
	ridge    = 1e-3
	maxScale = 500
)

// Scaler estimates the size of each unknown from the coefficients: the powers of two that make
// the terms of each polynomial most nearly equal, by least squares on their logarithms.
type Scaler struct {
	support  *Support
	levels   []float64 // log₂ of each coefficient; NaN for one that is left out
	misfits  []float64
	centre   []float64
	equation []float64
	normal   numeric.Matrix[float64]
}

// NewScaler returns the memory for scaling instances of a support.
func NewScaler(s *Support) *Scaler {
	n := s.unknowns
	return &Scaler{
		support: s, levels: make([]float64, len(s.Nodes)), misfits: make([]float64, len(s.Nodes)),
		centre: make([]float64, n+1), equation: make([]float64, n+1),
		normal: numeric.Dense(make([]float64, n*(n+1)), n, n+1),
	}
}

// Fit sets scale[v] to log₂ of the typical size of unknown v, given the values of the tape.
func Fit[T numeric.Scalar](s *Scaler, values []T, scale []int) {
	for term, node := range s.support.Nodes {
		s.levels[term] = math.NaN()
		if size := numeric.Abs1(values[node]); size > 0 {
			s.levels[term] = float64(numeric.Exponent(size))
		}
	}
	s.solve()
	for refit := 0; refit < maxRefits && s.dropNegligible(); refit++ {
		s.solve()
	}
	for v := range scale {
		scale[v] = int(math.Round(min(max(-s.normal.Row(v)[len(scale)], -maxScale), maxScale)))
	}
}

// solve leaves minus the scales in the last column of s.normal.
func (s *Scaler) solve() {
	n := s.support.unknowns
	clear(s.normal.Data)
	for i := range s.support.Len() {
		clear(s.centre)
		count := 0.0
		for term, end := s.support.terms.span(i); term < end; term++ {
			if math.IsNaN(s.levels[term]) {
				continue
			}
			count++
			s.centre[n] += s.levels[term]
			exponents := s.support.exponents[term]
			for v, exponent := range exponents {
				if exponent == 0 {
					continue
				}
				weight, row := float64(exponent), s.normal.Row(v)
				s.centre[v] += weight
				row[n] += weight * s.levels[term]
				for w, other := range exponents {
					row[w] += weight * float64(other)
				}
			}
		}
		for v := 0; v < n && count > 0; v++ {
			numeric.AddMul(s.normal.Row(v), s.centre, -s.centre[v]/count)
		}
	}
	for v := range n {
		s.normal.Row(v)[v] += ridge
	}
	s.normal.Solve(n)
}

// dropNegligible leaves out the terms that lie furthest below the fit, if any lie far below.
func (s *Scaler) dropNegligible() bool {
	n, lowest := s.support.unknowns, 0.0
	for v := range n {
		s.equation[v] = s.normal.Row(v)[n]
	}
	for i := range s.support.Len() {
		start, end := s.support.terms.span(i)
		sum, count := 0.0, 0.0
		for term := start; term < end; term++ {
			level := s.levels[term]
			for v, exponent := range s.support.exponents[term] {
				level -= float64(exponent) * s.equation[v]
			}
			if s.misfits[term] = level; !math.IsNaN(level) {
				sum, count = sum+level, count+1
			}
		}
		for term, mean := start, sum/count; term < end; term++ {
			if s.misfits[term] -= mean; s.misfits[term] < lowest {
				lowest = s.misfits[term]
			}
		}
	}
	if lowest > -negligibleBits {
		return false
	}
	for term, misfit := range s.misfits {
		if misfit < 0.75*lowest {
			s.levels[term] = math.NaN()
		}
	}
	return true
}
