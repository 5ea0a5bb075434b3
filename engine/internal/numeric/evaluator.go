package numeric

import (
	"math"
	"math/cmplx"

	"rootsmith/engine/internal/tape"
)

// Evaluator holds the values of one tape's steps. Running a program allocates nothing.
type Evaluator[T Scalar] struct {
	// Values has an entry for each step.
	Values []T
	// Anchor is nil, or the Values of a nearby instance. Each null space then takes the basis N
	// with Aᴴ·N = I, where A is the anchor's basis, so that it varies smoothly with the inputs.
	Anchor []T

	matrix  []T
	scalars []float64
}

// NewEvaluator returns an evaluator for the programs of t.
func NewEvaluator[T Scalar](t *tape.Tape) *Evaluator[T] {
	entries, rows := 0, 0
	for i := range t.Blocks {
		b := &t.Blocks[i]
		entries, rows = max(entries, b.Rows*b.Cols+3*b.Results()), max(rows, b.Rows)
	}
	return &Evaluator[T]{Values: make([]T, len(t.Steps)), matrix: make([]T, entries), scalars: make([]float64, rows)}
}

// Run computes a program's values. It returns the health of its worst block: 1 at best, and near
// Roundoff or below when a matrix has less than its generic rank.
func (e *Evaluator[T]) Run(p *Program, inputs, unknowns []T) (health float64) {
	health = 1
	values, first := e.Values, int32(0)
	for i := range p.steps {
		switch s := &p.steps[i]; s.op {
		case tape.Sum:
			var sum T
			for _, term := range p.terms[first:s.operand] {
				if product := values[term.A] * values[term.B]; term.Negative {
					sum -= product
				} else {
					sum += product
				}
			}
			values[s.node], first = sum, s.operand
		case tape.Constant:
			values[s.node] = Real[T](s.constant)
		case tape.Input:
			values[s.node] = inputs[s.operand]
		case tape.Unknown:
			values[s.node] = unknowns[s.operand]
		case tape.Imaginary:
			values[s.node] = From[T](1i)
		case tape.Inverse:
			values[s.node] = 1 / values[s.operand]
		case tape.Result:
			health = min(health, e.block(&p.tape.Blocks[s.operand], s.node))
		default:
			values[s.node] = function(s.op, values[s.operand])
		}
	}
	return health
}

func function[T Scalar](op tape.Op, x T) T {
	var onReal func(float64) float64
	var onComplex func(complex128) complex128
	switch op {
	case tape.Sqrt:
		onReal, onComplex = math.Sqrt, cmplx.Sqrt
	case tape.Sin:
		onReal, onComplex = math.Sin, cmplx.Sin
	case tape.Cos:
		onReal, onComplex = math.Cos, cmplx.Cos
	case tape.Exp:
		onReal, onComplex = math.Exp, cmplx.Exp
	case tape.Log:
		onReal, onComplex = math.Log, cmplx.Log
	default:
		return Real[T](Abs(x))
	}
	if IsComplex[T]() {
		return From[T](onComplex(Complex(x)))
	}
	return Real[T](onReal(real(Complex(x))))
}

// Noise estimates, for each value that p has just computed, its error in units of Roundoff when
// the inputs have been rounded once. A value within its error of zero is the remains of a cancellation.
func (e *Evaluator[T]) Noise(p *Program, noise []float64) {
	values, first := e.Values, int32(0)
	for _, s := range p.steps {
		size := Abs1(values[s.node])
		switch s.op {
		case tape.Sum:
			sum := 0.0
			for _, term := range p.terms[first:s.operand] {
				sum += Abs1(values[term.A])*noise[term.B] + Abs1(values[term.B])*noise[term.A]
			}
			noise[s.node], first = sum+size, s.operand
		case tape.Constant, tape.Imaginary:
			noise[s.node] = 0
		case tape.Sin, tape.Cos:
			noise[s.node] = size + noise[s.operand]
		case tape.Result:
			for k := range p.results(s) {
				noise[int(s.node)+k] = Abs1(values[int(s.node)+k])
			}
		default:
			noise[s.node] = size
		}
	}
}
