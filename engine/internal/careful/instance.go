package careful

import (
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful/polish"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/tape"
)

const (
	// Inputs and equations must lie between 1/extreme and extreme, which leaves room to compute.
	extreme = 1e290
	// singularHealth is the health of a block whose matrix has lost rank, up to rounding.
	singularHealth = 3e-14
	// A coefficient within so many estimated errors of zero is zero.
	cancelled = 8
)

// load computes the equations of an instance and scales them. Any status but OK is final.
func (l *ladder[T]) load(input []float64) answer.Status {
	for i, x := range input {
		if !(x > -extreme && x < extreme) {
			return answer.Invalid
		}
		l.input[i] = numeric.Real[T](x)
	}
	s, values := l.solver, l.given.Values
	if l.given.Run(s.coefficients, l.input, nil) < singularHealth {
		return answer.Degenerate
	}
	if !allFinite(values, s.equations.Nodes) || !allFinite(values, s.nonzero.Nodes) {
		return answer.Invalid
	}
	l.flushCancelled()

	present := 0
	for _, equation := range s.plan.Equations {
		largest := 0.0
		for _, term := range equation.Terms {
			largest = max(largest, numeric.Abs1(values[term.Coefficient]))
		}
		if largest > 0 && largest < 1/extreme {
			return answer.Invalid
		} else if largest > 0 {
			present++
		}
	}
	if present < min(s.unknowns, len(s.plan.Equations)) {
		return answer.Degenerate
	}
	polish.Fit(l.scaler, values, l.scale)
	l.rescale(l.roots)
	l.fill(l.roots, values)
	l.roots.sharpener.ready = 0
	return answer.OK
}

func allFinite[T numeric.Scalar](values []T, nodes []tape.Node) bool {
	for _, node := range nodes {
		if !(numeric.Abs1(values[node]) < extreme) {
			return false
		}
	}
	return true
}

// flushCancelled sets to zero the coefficients that are only rounding. Left in, a leading one
// would turn a root at infinity into a huge false one, and a constant one would hide a root at zero.
func (l *ladder[T]) flushCancelled() {
	values := l.given.Values
	l.given.Estimate(l.solver.coefficients, l.estimates)
	for _, node := range l.solver.equations.Nodes {
		if e := l.estimates[node]; e.Noise < extreme && e.Size < cancelled*numeric.Roundoff*e.Noise {
			values[node] = 0
		}
	}
}

func (l *ladder[T]) rescale(p *pool) {
	polish.Rescale(p.equations, l.given.Values, l.scale)
	polish.Rescale(p.nonzero, l.given.Values, l.scale)
}

// fill empties a pool and gives it the equations that a tape's values make.
func (l *ladder[T]) fill(p *pool, values []T) {
	p.reset()
	polish.Load(p.equations, values)
	polish.Load(p.nonzero, values)
}
