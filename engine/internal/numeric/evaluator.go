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
				sum += Scale(values[term.A], term.sign) * values[term.B]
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

// Estimate is the size of a value, and its error in units of Roundoff.
type Estimate struct{ Size, Noise float64 }

// Estimate bounds the error of each value that p has just computed, from inputs that were rounded
// once. A value within its error of zero is the remains of a cancellation.
func (e *Evaluator[T]) Estimate(p *Program, estimates []Estimate) {
	values, first := e.Values, int32(0)
	for i := range p.steps {
		s := &p.steps[i]
		size := Abs1(values[s.node])
		noise := size
		switch s.op {
		case tape.Sum:
			for _, term := range p.terms[first:s.operand] {
				a, b := estimates[term.A], estimates[term.B]
				noise += a.Size*b.Noise + b.Size*a.Noise
			}
			first = s.operand
		case tape.Constant, tape.Imaginary:
			noise = 0
		case tape.Sin, tape.Cos:
			noise += estimates[s.operand].Noise
		case tape.Result:
			for k, result := range values[s.node:][:p.results(*s)] {
				estimates[int(s.node)+k] = Estimate{Abs1(result), Abs1(result)}
			}
		default:
		}
		estimates[s.node] = Estimate{size, noise}
	}
}
