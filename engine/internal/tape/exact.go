package tape

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/zp"
)

// Cause says why a step has no value in a prime field.
type Cause uint8

const (
	// NonResidue is the square root of an element that has none, or of -1 where that has none.
	NonResidue Cause = iota
	// ZeroDivisor is the inverse or logarithm of zero, or a denominator that the prime divides.
	ZeroDivisor
	// Singular is a block whose rank differs from the generic one, or that has no solution.
	Singular
)

// ExactError names the first step that has no value in a prime field.
type ExactError struct {
	Node  Node
	Cause Cause
	// BadPrime is set when the step depends on no input or unknown, so that only another prime
	// can help. Otherwise another instance may.
	BadPrime bool
}

func (e *ExactError) Error() string {
	cause := [...]string{"a square root does not exist", "a divisor is zero", "a matrix does not have its generic rank"}[e.Cause]
	if e.BadPrime {
		return fmt.Sprintf("%s modulo this prime", cause)
	}
	return fmt.Sprintf("%s on this instance modulo the prime", cause)
}

// Exact holds the values of a tape's nodes on one instance in a prime field.
//
// Sqrt is the smaller root and Abs the smaller of ±x. Sin and Cos are the rational functions of a
// hashed tan(x/2), so that sin² + cos² = 1 and their parities hold. Exp and Log are hashes.
type Exact struct {
	Field            zp.Field
	Inputs, Unknowns []uint32
	// Values is indexed by Node. A step that failed holds an arbitrary element.
	Values []uint32
}

// Eval returns the value of every node of t. Where unknowns is short or nil, the missing ones take
// arbitrary values. Any error is an *ExactError.
func (t *Tape) Eval(f zp.Field, inputs, unknowns []uint32) ([]uint32, error) {
	e := Exact{Field: f, Inputs: inputs, Unknowns: unknowns, Values: make([]uint32, 0, len(t.Steps))}
	err := e.Update(t)
	return e.Values, err
}

// Suits reports whether the field has the imaginary unit, if t does, and keeps every constant of t
// finite and, unless it is zero, nonzero.
func (t *Tape) Suits(f zp.Field) bool {
	return !slices.ContainsFunc(t.Steps, func(s Step) bool {
		if s.Op != Constant {
			return s.Op == Imaginary && f.Prime()%4 != 1
		}
		value, finite := f.FromRat(s.Value)
		return !finite || value == 0 && s.Value.Sign() != 0
	})
}

// Update extends Values by the steps that t has gained since the last call. It stops after a step
// that fails, with an *ExactError; a further call goes on from there.
func (e *Exact) Update(t *Tape) error {
	for len(e.Values) < len(t.Steps) {
		n := Node(len(e.Values))
		if cause, ok := e.step(t, &t.Steps[n]); !ok {
			return &ExactError{Node: n, Cause: cause, BadPrime: !t.varies(n)}
		}
	}
	return nil
}

func (t *Tape) varies(n Node) bool {
	for m, live := range t.Live([]Node{n}) {
		if op := t.Steps[m].Op; live && (op == Input || op == Unknown) {
			return true
		}
	}
	return false
}

// step appends the value of s, and for the first result of a block those of the others too.
func (e *Exact) step(t *Tape, s *Step) (cause Cause, ok bool) {
	f := e.Field
	var value uint32
	cause, ok = ZeroDivisor, true
	switch s.Op {
	case Constant:
		value, ok = f.FromRat(s.Value)
	case Input:
		value = e.Inputs[s.Index]
	case Unknown:
		if value = e.hash(Unknown, uint32(s.Index)); int(s.Index) < len(e.Unknowns) {
			value = e.Unknowns[s.Index]
		}
	case Sum:
		for _, term := range s.Terms {
			if product := f.Mul(e.Values[term.A], e.Values[term.B]); term.Negative {
				value = f.Sub(value, product)
			} else {
				value = f.Add(value, product)
			}
		}
	case Result:
		return Singular, e.block(&t.Blocks[s.Block])
	case Imaginary:
		cause = NonResidue
		value, ok = f.Sqrt(f.Neg(1))
	case Sqrt:
		cause = NonResidue
		value, ok = f.Sqrt(e.Values[s.Argument])
	default:
		value, ok = e.function(s.Op, e.Values[s.Argument])
	}
	e.Values = append(e.Values, value)
	return cause, ok
}

func (e *Exact) function(op Op, x uint32) (value uint32, ok bool) {
	f := e.Field
	magnitude := min(x, f.Neg(x))
	switch {
	case op == Inverse:
		return f.Inv(x), x != 0
	case op == Abs:
		return magnitude, true
	case op == Exp && x == 0:
		return 1, true
	case op == Log && x <= 1:
		return 0, x == 1
	case op == Exp || op == Log:
		return e.hash(op, x), true
	}
	var tangent uint32
	if x != 0 {
		tangent = e.hash(Sin, magnitude)
	}
	if x != magnitude {
		tangent = f.Neg(tangent)
	}
	square := f.Mul(tangent, tangent)
	numerator, denominator := f.Add(tangent, tangent), f.Add(1, square)
	if op == Cos {
		numerator = f.Sub(1, square)
	}
	return f.Mul(numerator, f.Inv(denominator)), denominator != 0
}

// hash returns a nonzero element that depends on nothing but its arguments and the prime.
func (e *Exact) hash(op Op, x uint32) uint32 {
	return 1 + uint32(mix(uint64(op), uint64(x))%uint64(e.Field.Prime()-1))
}

// Matrix returns the values of row-major entries.
func (e *Exact) Matrix(rows, cols int, entries []Node) zp.Matrix {
	m := zp.NewMatrix(rows, cols)
	for i, entry := range entries {
		m.Set(i/cols, i%cols, e.Values[entry])
	}
	return m
}

func (e *Exact) block(b *Block) (ok bool) {
	f, m := e.Field, e.Matrix(b.Rows, b.Cols, b.Entries)
	first := len(e.Values)
	e.Values = append(e.Values, make([]uint32, b.Results())...)
	results, free := e.Values[first:], b.Cols-b.Rank
	if b.Kind == Solve {
		pivots, _ := f.RREF(m)
		if len(pivots) != b.Rank || pivots[b.Rank-1] != b.Rank-1 {
			return false
		}
		for i := range b.Rank {
			copy(results[i*free:], m.Row(i)[b.Rank:])
		}
		return true
	}
	basis := f.Null(m)
	if basis.Cols != free {
		return false
	}
	var seed uint64
	for _, entry := range b.Entries {
		seed = mix(seed, uint64(e.Values[entry]))
	}
	rng, mixing := rand.New(rand.NewPCG(seed, 0)), zp.NewMatrix(free, free)
	for i := range free {
		copy(mixing.Row(i), f.RandomVector(rng, free))
	}
	basis = f.Product(basis, mixing)
	for i := range b.Cols {
		copy(results[i*free:], basis.Row(i))
	}
	return f.Rank(mixing) == free
}
