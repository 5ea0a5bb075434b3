package careful

import (
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful/action"
	"rootsmith/engine/internal/careful/polish"
	"rootsmith/engine/internal/numeric"
)

// ladder solves instances whose tape runs in T.
type ladder[T numeric.Scalar] struct {
	solver    *Solver
	input     []T
	given     *numeric.Evaluator[T]
	estimates []numeric.Estimate
	// lifted holds given's values as complex numbers, and computes the outputs.
	lifted *numeric.Evaluator[complex128]
	scaler *polish.Scaler
	// scale holds log₂ of the unit of each unknown.
	scale []int

	eigen *action.Work[T]
	guess []complex128
	roots *pool
	rung  Rung

	neighbour neighbour[T]
	tracker   tracker
	residuals []float64
}

func newLadder[T numeric.Scalar](s *Solver) *ladder[T] {
	l := &ladder[T]{
		solver:    s,
		input:     make([]T, s.inputs),
		given:     numeric.NewEvaluator[T](s.plan.Tape),
		estimates: make([]numeric.Estimate, len(s.plan.Tape.Steps)),
		lifted:    numeric.NewEvaluator[complex128](s.plan.Tape),
		scaler:    polish.NewScaler(s.equations),
		scale:     make([]int, s.unknowns),
		eigen:     action.NewWork[T](s.methods),
		guess:     make([]complex128, s.unknowns),
		roots:     newPool(s),
	}
	l.roots.sharpener = newSharpener(s, l.given)
	l.neighbour = newNeighbour(s, l.given.Values)
	l.tracker = newTracker(s, l.lifted.Values)
	return l
}

func (l *ladder[T]) highest() Rung { return l.rung }

func (l *ladder[T]) solve(input []float64, request answer.Request, out answer.Roots) (int, answer.Status) {
	l.rung = Direct
	status := l.load(input)
	if status != answer.OK {
		return 0, status
	}
	l.climb(request)
	switch {
	case l.roots.curve():
		status = answer.Degenerate
	case !l.roots.complete():
		status = answer.Incomplete
	default:
		l.roots.shareShortfall()
	}
	return l.write(request, out), status
}

// Shifts for Pivoted: near the unit, and no value that a made-up instance would have.
var shifts = [...]float64{0.7390851332, -1.3247179572}

// The sizes of the changes that lead to a neighbouring instance.
const nudge = 1e-7

var trackedDistances = [...]float64{1e-3, 0.1, 3, 10}

// soundHealth is the least ratio of pivots at which a small residual is trusted without polish.
const soundHealth = 1e-9

func (l *ladder[T]) climb(request answer.Request) {
	s, roots, values := l.solver, l.roots, l.given.Values
	blocks := l.given.Run(s.templates[0], l.input, nil)
	count, health := l.eigen.Direct(s.methods[0], values, l.scale)
	if (request.SkipPolish || !request.All) && min(blocks, health) > soundHealth {
		if l.harvest(roots, 0, count, effort{patience: 1, request: request, trusting: true}); roots.complete() && !roots.curve() {
			return
		}
		roots.reset()
	}
	l.harvest(roots, 0, count, effort{patience: 2})
	for k := range s.methods {
		if roots.complete() || roots.curve() {
			break
		}
		if l.rung = Pivoted; k > 0 {
			l.rung = Spare
			l.given.Run(s.templates[k], l.input, nil)
		}
		l.harvest(roots, k, l.eigen.Pivoted(s.methods[k], values, l.scale, shifts[0]), thorough)
	}
	if roots.complete() {
		return
	}

	l.rung = Nudged
	l.measureInputs()
	l.aim(0)
	l.solveNeighbour(roots, 0, nudge)
	for attempt, distance := range trackedDistances {
		if roots.complete() || roots.curve() {
			return
		}
		l.rung = Tracked
		l.aim(1 + attempt)
		if l.track(distance, attempt == 0) {
			return
		}
	}
}
