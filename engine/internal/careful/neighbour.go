package careful

import (
	"math"
	"math/rand/v2"

	"rootsmith/engine/internal/careful/polish"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/system"
)

// neighbour is an instance near the given one, at input + distance·direction. It is generic even
// when the given one is not: its template is regular, and its roots are finite and apart.
type neighbour[T numeric.Scalar] struct {
	sizes, direction []float64
	input            []T
	values           *numeric.Evaluator[T]
	roots            *pool
	random           rand.PCG
}

func newNeighbour[T numeric.Scalar](s *Solver, anchor []T) neighbour[T] {
	n := neighbour[T]{
		sizes: make([]float64, s.inputs), direction: make([]float64, s.inputs), input: make([]T, s.inputs),
		values: numeric.NewEvaluator[T](s.plan.Tape), roots: newPool(s),
	}
	n.values.Anchor = anchor
	return n
}

// measureInputs finds for each input a change that alters the instance about as much as its own size.
func (l *ladder[T]) measureInputs() {
	n := &l.neighbour
	copy(n.input, l.input)
	first := 0
	for k := range l.solver.plan.Inputs {
		end := first + system.Size(l.solver.plan.Inputs[k:k+1])
		largest := numeric.Largest(l.input[first:end])
		if largest == 0 {
			largest = 1
		}
		for i := first; i < end; i++ {
			if n.sizes[i] = numeric.Abs1(l.input[i]); n.sizes[i] < 1e-3*largest || end == first+1 && n.sizes[i] < 1e-3 {
				n.sizes[i] = max(n.sizes[i], l.sensitivity(i, largest))
			}
		}
		first = end
	}
}

// sensitivity returns roughly the change in an input that alters a scaled coefficient by 1. An
// input at or near zero does not show its units itself.
func (l *ladder[T]) sensitivity(i int, change float64) float64 {
	n := &l.neighbour
	for range 8 {
		n.input[i] = l.input[i] + numeric.Real[T](change)
		n.values.Run(l.solver.coefficients, n.input, nil)
		effect := polish.Change(l.roots.equations, n.values.Values)
		if effect > 8 && effect < extreme {
			change /= effect
		} else if effect > 0 && effect < 1e-3 {
			change /= math.Sqrt(effect)
		} else {
			break
		}
	}
	n.input[i] = l.input[i]
	return change
}

// aim chooses the direction to the neighbour, the same for the same attempt.
func (l *ladder[T]) aim(attempt int) {
	n := &l.neighbour
	n.random.Seed(uint64(attempt), 0x9e3779b97f4a7c15)
	for i, size := range n.sizes {
		uniform := float64(int64(n.random.Uint64())) * 0x1p-63
		n.direction[i] = size * (uniform + math.Copysign(0.25, uniform))
	}
}

// solveNeighbour offers a pool the guesses that a method gives for the neighbour at that distance.
func (l *ladder[T]) solveNeighbour(p *pool, method int, distance float64) {
	s, n := l.solver, &l.neighbour
	l.moveNeighbour(distance)
	n.values.Run(s.templates[method], n.input, nil)
	l.harvest(p, method, l.eigen.Pivoted(s.methods[method], n.values.Values, l.scale, shifts[1]), thorough)
}

func (l *ladder[T]) moveNeighbour(distance float64) {
	n := &l.neighbour
	for i, x := range l.input {
		n.input[i] = x + numeric.Real[T](distance*n.direction[i])
	}
	n.values.Run(l.solver.coefficients, n.input, nil)
}
