package careful

import (
	"math"
	"math/cmplx"

	"rootsmith/engine/internal/careful/polish"
	"rootsmith/engine/internal/numeric"
)

// tracker follows a root while the inputs move from the neighbour's to the given ones. The way
// leads through complex inputs, where roots do not meet before the end. Time is logarithmic: the
// distance left falls as exp(-time), and a root nears its limit, or infinity, as a power of that.
type tracker struct {
	values *numeric.Evaluator[complex128]
	input  []complex128
	// wide and sharp serve an instance that needs twice the precision.
	wide  []numeric.Wide
	sharp polish.Sharp
	// x is the root, and move its change in the last step, which took span.
	x, move, next []complex128
	span          float64
	// rate is the exponent with which the root's speed changes.
	rate complex128
	// bend is what that law left unexplained of the last move, over the spans that it grows with.
	bend []complex128
}

const (
	maxPathSteps = 1000
	firstSpan    = 0.1
	shortestSpan = 1e-5
	longestSpan  = 3
	// At finalTime the inputs differ from the given ones by rounding alone.
	finalTime = 36
	// After lateTime a path obeys its power law, and only rounding can make its steps short.
	lateTime         = 12
	shortestLateSpan = 0.02
	// A corrector that contracts less than this may have jumped to another path.
	safeContraction = 0.1
	// detour bends the way off the real inputs.
	detour = 0.6 + 0.8i
)

func newTracker(s *Solver, anchor []complex128) tracker {
	point := func() []complex128 { return make([]complex128, s.unknowns) }
	t := tracker{
		values: numeric.NewEvaluator[complex128](s.plan.Tape), input: make([]complex128, s.inputs),
		wide: make([]numeric.Wide, len(anchor)), sharp: polish.NewSharp(s.equations),
		x: point(), move: point(), next: point(), bend: point(),
	}
	t.values.Anchor = anchor
	return t
}

// track solves the neighbour at that distance and follows its roots. It reports whether every
// root is accounted for: found, or seen to leave. If hasty, it follows only those that cannot leap.
func (l *ladder[T]) track(distance float64, hasty bool) bool {
	s, starts, roots := l.solver, l.neighbour.roots, l.roots
	l.moveNeighbour(distance)
	l.rescale(starts)
	l.fill(starts, l.neighbour.values.Values)
	for k := 0; k < len(s.methods) && !starts.complete(); k++ {
		l.solveNeighbour(starts, k, distance)
	}
	for node, value := range l.given.Values {
		l.lifted.Values[node] = numeric.Complex(value)
	}
	for i := range roots.members {
		roots.members[i].arrivals = 0
	}
	gone := 0
	for i := 0; i < len(starts.members) && !roots.complete() && !roots.curve(); i++ {
		leaving := false
		if !hasty || roots.blurred || !l.leap(starts.members[i].X) {
			leaving = l.follow(starts.members[i].X, distance)
		}
		at := roots.arrive(l.tracker.x)
		if end := roots.multipleNear(l.tracker.x); end != nil {
			end.arrivals++
		} else if at == excluded || leaving {
			gone++
		}
	}
	for i := range roots.members {
		if m := &roots.members[i]; m.Multiplicity > 1 {
			m.Multiplicity = max(m.Multiplicity, m.arrivals)
		}
	}
	return roots.total()+gone >= s.plan.Roots
}

// arrive offers the end of a path. One that was followed in twice the precision is kept in it.
func (p *pool) arrive(x []complex128) int {
	if p.polisher.Adopt(x); p.blurred && p.sharpener.sharpen(p.polisher, false) {
		return p.add(&p.polisher.Root)
	}
	return p.offer(x, thorough.patience)
}

// multipleNear returns the multiple root at which a path that stopped at x was about to end, or nil.
func (p *pool) multipleNear(x []complex128) (nearest *member) {
	least := 0.05
	for i := range p.members {
		if distance := polish.Distance(p.members[i].X, x); distance < least {
			nearest, least = &p.members[i], distance
		}
	}
	if nearest == nil || nearest.Multiplicity == 1 {
		return nil
	}
	return nearest
}

// leap reports whether Newton's method on the given instance converges at once from start, and
// leaves the result in l.tracker.x.
func (l *ladder[T]) leap(start []complex128) bool {
	copy(l.tracker.x, start)
	contraction, determined := l.roots.polisher.Correct(l.tracker.x)
	return determined && contraction < safeContraction
}

// follow tracks one root as far as it can, leaves it in l.tracker.x, and reports whether it was
// on its way to infinity.
func (l *ladder[T]) follow(start []complex128, distance float64) (leaving bool) {
	t, moving := &l.tracker, l.neighbour.roots
	copy(t.x, start)
	clear(t.move)
	clear(t.bend)
	t.span, t.rate = firstSpan, 0
	time, span := 0.0, firstSpan
	for steps := 0; steps < maxPathSteps && span > shortestSpan && time < finalTime; steps++ {
		left := math.Exp(-time - span)
		along := complex(distance*left, 0) / (complex(left, 0) + numeric.Scale(detour, 1-left))
		for i, x := range l.input {
			t.input[i] = numeric.Complex(x) + numeric.Scale(along, l.neighbour.direction[i])
		}
		t.values.Run(l.solver.coefficients, t.input, nil)
		polish.Load(moving.equations, t.values.Values)
		t.predict(span)
		var contraction float64
		determined := true
		if l.roots.blurred {
			t.values.Widen(l.solver.coefficients, t.wide, 0, 0)
			t.sharp.Load(moving.equations, t.wide)
			contraction = moving.polisher.CorrectSharply(t.next, t.sharp)
		} else {
			contraction, determined = moving.polisher.Correct(t.next)
		}
		if !(contraction < safeContraction) {
			if span /= 2; time > lateTime && span < shortestLateSpan {
				break
			}
			continue
		}
		time += span
		if t.accept(span) < 1e-12 || !determined {
			break
		}
		if contraction < safeContraction/4 {
			span = min(1.6*span, longestSpan)
		}
	}
	return time > 5 && real(t.rate) > 0.05 && numeric.Largest(t.x) > 30*max(numeric.Largest(start), 1)
}

// predict sets t.next to where the root will be after span, if its speed keeps changing at the same rate.
func (t *tracker) predict(span float64) {
	factor := t.ratio(span)
	curve := numeric.Scale(factor, t.span*(span+t.span))
	for v, z := range t.x {
		t.next[v] = z + factor*t.move[v] + curve*t.bend[v]
	}
}

// ratio returns that of a move that takes span to the last one, at the present rate.
func (t *tracker) ratio(span float64) complex128 {
	if numeric.Abs1(t.rate)*max(span, t.span) < 1e-4 {
		return complex(span/t.span, 0)
	}
	return (cmplx.Exp(numeric.Scale(t.rate, span)) - 1) / (1 - cmplx.Exp(numeric.Scale(t.rate, -t.span)))
}

// accept moves to t.next, and returns the relative length of the move.
func (t *tracker) accept(span float64) (length float64) {
	var along complex128
	before := 0.0
	for v, z := range t.next {
		weight, move := 1/max(numeric.Square(z), 1), z-t.x[v]
		along += numeric.Scale(cmplx.Conj(t.move[v])*move, weight)
		before += numeric.Square(t.move[v]) * weight
		length += numeric.Square(move) * weight
	}
	// A move is its span times the speed at its middle, times sinh(h)/h for h = rate·span/2.
	ratio := numeric.Scale(along, t.span/span/before) * sinhc(t.rate, t.span) / sinhc(t.rate, span)
	if t.rate = numeric.Scale(cmplx.Log(ratio), 2/(span+t.span)); !(numeric.Abs1(t.rate)*span < 8) {
		t.rate = 0
	}
	factor := t.ratio(span)
	for v, z := range t.next {
		move := z - t.x[v]
		if before > 0 {
			t.bend[v] = numeric.Scale(move-factor*t.move[v], 1/(span*(span+t.span)))
		}
		t.x[v], t.move[v] = z, move
	}
	t.span = span
	return math.Sqrt(length)
}

func sinhc(rate complex128, span float64) complex128 {
	h := numeric.Scale(rate, span/2)
	if h == 0 {
		return 1
	}
	return cmplx.Sinh(h) / h
}
