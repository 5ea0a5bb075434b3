package fast

import (
	"slices"

	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/system"
)

// A polynomial that must not vanish is too near zero when it cancels by this factor.
const vanishing = 1e7

// verdict is a root and how good it is.
type verdict struct {
	from     []lanes.Value // the estimate that the caller sets
	solution []lanes.Value // the unknowns, then the outputs
	residual lanes.Value
	// move is the size of the Newton step, relative to the root's.
	move lanes.Value
	// drift is how far the step moves the action, likewise.
	drift lanes.Value
	// doubt is below 1 where the solution is finite and clear of the excluded points.
	doubt lanes.Value
}

func (v *verdict) results() []lanes.Value {
	return append([]lanes.Value{v.residual, v.move, v.drift, v.doubt}, v.solution...)
}

func (b *builder) unknowns() int { return system.Size(b.plan.Unknowns) }

func (b *builder) terms(p system.Polynomial, x []lanes.Value) (terms []lanes.Term) {
	for _, t := range p.Terms {
		terms = append(terms, lanes.Plus(b.known(t.Coefficient), b.monomial(x, t.Monomial)))
	}
	return terms
}

func (b *builder) derivative(p system.Polynomial, x []lanes.Value, v int) lanes.Value {
	var terms []lanes.Term
	for _, t := range p.Terms {
		if lower := slices.Clone(t.Monomial); lower[v] > 0 {
			lower[v]--
			slope := b.Mul(b.Constant(float64(t.Monomial[v])), b.monomial(x, lower))
			terms = append(terms, lanes.Plus(b.known(t.Coefficient), slope))
		}
	}
	return b.Sum(terms...)
}

// weights returns what turns the value of each equation near x into its relative backward error.
func (b *builder) weights(x []lanes.Value) (weights []lanes.Value) {
	for _, equation := range b.plan.Equations {
		weights = append(weights, b.Div(lanes.One, b.Magnitude(append(b.terms(equation, x), b.floor()...)...)))
	}
	return weights
}

// floor keeps divisors from zero where some roots have unknowns that are exactly zero.
func (b *builder) floor() []lanes.Term {
	if len(b.method.Recoveries) == 1 && len(b.method.Recoveries[0]) == b.unknowns() {
		return nil
	}
	return lanes.Linear(b.Constant(1e-100))
}

func (b *builder) awayFromZero(x lanes.Value) lanes.Value {
	return b.Sum(append(lanes.Linear(x), b.floor()...)...)
}

func (b *builder) values(x []lanes.Value) (values []lanes.Value) {
	for _, equation := range b.plan.Equations {
		values = append(values, b.Sum(b.terms(equation, x)...))
	}
	return values
}

func (b *builder) judge(from, x, weights []lanes.Value) verdict {
	v := verdict{from: b.numbers(from), solution: b.numbers(slices.Concat(x, b.outputs(x)))}
	v.residual = b.Largest(lanes.Dot(b.values(x), weights)...)
	var doubts []lanes.Term
	for _, value := range v.solution {
		doubts = append(doubts, lanes.Plus(value, b.Constant(negligible)))
	}
	for _, nonzero := range b.plan.Nonzero {
		terms := b.terms(nonzero, x)
		doubts = append(doubts, lanes.Plus(b.Div(b.Magnitude(terms...), b.Sum(terms...)), b.Constant(1/vanishing)))
	}
	v.doubt = b.Magnitude(doubts...)
	return v
}

func (b *builder) checkOnly() verdict {
	x := b.rootInputs(perCheck, b.unknowns())
	return b.judge(x, x, b.weights(x))
}

// newtonStep is a Gauss-Newton step on the weighted equations. The residual after it uses the
// weights from before it: a root is accepted only after a step too small to change them.
func (b *builder) newtonStep() verdict {
	x := b.rootInputs(perStep, b.unknowns())
	weights, values := b.weights(x), b.values(x)
	columns := newMatrix(len(x)+1, len(values))
	for i, equation := range b.plan.Equations {
		for v := range x {
			columns[v][i] = b.Mul(weights[i], b.derivative(equation, x, v))
		}
		columns[len(x)][i] = b.Mul(weights[i], values[i])
	}
	var next, moves, drifts []lanes.Value
	for i, step := range b.leastSquares(columns) {
		move := b.Div(step, b.awayFromZero(x[i]))
		if b.floor() != nil {
			step = b.Mul(move, x[i]) // an exact zero stays one
		}
		next, moves = append(next, b.Sum(lanes.Plus(x[i], lanes.One), lanes.Minus(step, lanes.One))), append(moves, move)
		if b.method.Action[i] != 0 {
			drifts = append(drifts, move)
		}
	}
	v := b.judge(x, next, weights)
	if drifts == nil { // the action is an auxiliary variable
		drifts = moves
	}
	v.move, v.drift = b.Magnitude(lanes.Linear(moves...)...), b.Magnitude(lanes.Linear(drifts...)...)
	return v
}

// leastSquares fits the last column by the others, by modified Gram-Schmidt: it needs no pivots,
// and does not square the condition number as the normal equations do.
func (b *builder) leastSquares(columns matrix) []lanes.Value {
	n := len(columns) - 1
	unit := newMatrix(n, n+1)
	for i, direction := range columns[:n] {
		for j := i + 1; j <= n; j++ {
			unit[i][j] = b.Div(b.Inner(direction, columns[j]), b.Inner(direction, direction))
			for k, entry := range direction {
				columns[j][k] = b.Sum(lanes.Plus(columns[j][k], lanes.One), lanes.Minus(unit[i][j], entry))
			}
		}
	}
	fit := make([]lanes.Value, n)
	for i := n - 1; i >= 0; i-- {
		fit[i] = b.less(unit[i][n], unit[i][i+1:n], fit[i+1:])
	}
	return fit
}
