package careful

import (
	"rootsmith/engine/internal/careful/polish"
	"rootsmith/engine/internal/numeric"
)

// jitter is the relative change in the inputs that a root must withstand.
const jitter = 16 * numeric.Roundoff

// sharpener computes the given instance's equations in twice the precision, when they are first wanted.
type sharpener struct {
	widen   func(p *numeric.Program, wide []numeric.Wide, jitter float64, seed uint64)
	program *numeric.Program
	values  []numeric.Wide
	// equations holds the exact ones, then jittered ones. The first few are ready.
	equations [3]polish.Sharp
	ready     int
}

func newSharpener[T numeric.Scalar](s *Solver, given *numeric.Evaluator[T]) *sharpener {
	sharp := &sharpener{widen: given.Widen, program: s.coefficients, values: make([]numeric.Wide, len(given.Values))}
	for k := range sharp.equations {
		sharp.equations[k] = polish.NewSharp(s.equations)
	}
	return sharp
}

// sharpen applies Sharpen to the polisher's root. A nil sharpener does nothing.
func (s *sharpener) sharpen(polisher *polish.Polisher, knownSimple bool) bool {
	if s == nil {
		return false
	}
	wanted := len(s.equations)
	if knownSimple {
		wanted = 1
	}
	for ; s.ready < wanted; s.ready++ {
		s.widen(s.program, s.values, float64(min(s.ready, 1))*jitter, uint64(s.ready))
		s.equations[s.ready].Load(polisher.Polynomials, s.values)
	}
	return polisher.Sharpen(s.equations[0], s.equations[1:wanted])
}
