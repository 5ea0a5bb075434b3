package tape

import (
	"math/big"
	"slices"
)

// Builder appends steps to a tape and never expands a product. It folds constants exactly and
// recognizes, by their values modulo two large primes, results that are zero, or equal or opposite
// to an earlier node for all inputs. Equal values are therefore, as a rule, the same Node.
type Builder struct {
	tape               *Tape
	identities         []identity
	byValue            map[identity]Node
	blocks             []identity
	firstResult        map[identity]Node
	size, constantBits int
}

// NewBuilder returns a builder whose tape holds only Zero and One.
func NewBuilder() *Builder {
	return Extend(&Tape{Steps: []Step{{Value: new(big.Rat)}, {Value: big.NewRat(1, 1)}}})
}

// Extend returns a builder that starts with the steps of t under their numbers. It leaves t as it is.
func Extend(t *Tape) *Builder {
	b := &Builder{
		tape:        &Tape{Blocks: slices.Clone(t.Blocks)},
		byValue:     make(map[identity]Node, len(t.Steps)),
		blocks:      make([]identity, len(t.Blocks)),
		firstResult: map[identity]Node{},
	}
	for n := range t.Steps {
		s := &t.Steps[n]
		if s.Op == Result && s.Index == 0 {
			b.blocks[s.Block] = b.identifyBlock(&t.Blocks[s.Block])
			b.firstResult[b.blocks[s.Block]] = Node(n)
		}
		b.push(*s, b.identify(s))
	}
	return b
}

// Tape returns the tape being built, which goes on growing as the builder is used.
func (b *Builder) Tape() *Tape { return b.tape }

// Size returns the number of steps and terms so far.
func (b *Builder) Size() int { return b.size }

// ConstantBits returns the length of the longest numerator or denominator so far.
func (b *Builder) ConstantBits() int { return b.constantBits }

func (b *Builder) push(s Step, id identity) Node {
	n := Node(len(b.tape.Steps))
	b.tape.Steps = append(b.tape.Steps, s)
	b.identities = append(b.identities, id)
	b.size += 1 + len(s.Terms)
	if s.Op == Constant {
		bits := max(s.Value.Num().BitLen(), s.Value.Denom().BitLen())
		b.size, b.constantBits = b.size+bits/256, max(b.constantBits, bits)
	}
	if _, found := b.find(id); !found {
		b.byValue[id.key()] = n
	}
	return n
}

func (b *Builder) find(id identity) (Node, bool) {
	n, found := b.byValue[id.key()]
	return n, found && b.identities[n].traits&^id.traits == 0
}

func (b *Builder) intern(s Step) Node {
	id := b.identify(&s)
	if n, found := b.find(id); found {
		return n
	}
	return b.push(s, id)
}

// Constant returns the node of r, which it copies.
func (b *Builder) Constant(r *big.Rat) Node {
	id := identity{value: rationalFingerprint(r)}
	if n, found := b.find(id); found && b.tape.Steps[n].Value.Cmp(r) == 0 {
		return n
	}
	return b.push(Step{Op: Constant, Value: new(big.Rat).Set(r)}, id)
}

// Int returns the node of an integer.
func (b *Builder) Int(n int64) Node {
	id := identity{value: integerFingerprint(big.NewInt(n))}
	if node, found := b.find(id); found {
		return node
	}
	return b.push(Step{Op: Constant, Value: big.NewRat(n, 1)}, id)
}

// Input returns the node of a number of the instance.
func (b *Builder) Input(index int) Node { return b.intern(Step{Op: Input, Index: int32(index)}) }

// Unknown returns the node of an unknown.
func (b *Builder) Unknown(index int) Node { return b.intern(Step{Op: Unknown, Index: int32(index)}) }

// Imaginary returns the node of the square root of -1.
func (b *Builder) Imaginary() Node { return b.intern(Step{Op: Imaginary}) }

// Value returns the value of a constant node, which must not be changed, and nil for any other.
func (b *Builder) Value(n Node) *big.Rat { return b.tape.Steps[n].Value }

// HasUnknown reports whether n depends on an unknown.
func (b *Builder) HasUnknown(n Node) bool { return b.identities[n].traits&hasUnknown != 0 }

// HasInput reports whether n depends on an input.
func (b *Builder) HasInput(n Node) bool { return b.identities[n].traits&hasInput != 0 }

// IsComplex reports whether n depends on the imaginary unit.
func (b *Builder) IsComplex(n Node) bool { return b.identities[n].traits&imaginary != 0 }

// DividesByUnknown reports whether n depends on the inverse of a node that holds an unknown.
func (b *Builder) DividesByUnknown(n Node) bool { return b.identities[n].traits&divisorHasUnknown != 0 }

// Add returns x + y.
func (b *Builder) Add(x, y Node) Node { return b.Sum(Term{A: x, B: One}, Term{A: y, B: One}) }

// Sub returns x - y.
func (b *Builder) Sub(x, y Node) Node {
	return b.Sum(Term{A: x, B: One}, Term{A: y, B: One, Negative: true})
}

// Neg returns -x. The step costs nothing once it is read by a Sum, which takes over the sign.
func (b *Builder) Neg(x Node) Node { return b.Sum(Term{A: x, B: One, Negative: true}) }

// Mul returns x·y.
func (b *Builder) Mul(x, y Node) Node { return b.Sum(Term{A: x, B: y}) }

// Div returns x/y.
func (b *Builder) Div(x, y Node) Node { return b.Mul(x, b.Inverse(y)) }

// Pow returns x to an integer power, by repeated squaring.
func (b *Builder) Pow(x Node, n int) Node {
	switch {
	case n < 0:
		return b.Pow(b.Inverse(x), -n)
	case n == 0:
		return One
	case n%2 == 1:
		return b.Mul(b.Pow(x, n-1), x)
	}
	half := b.Pow(x, n/2)
	return b.Mul(half, half)
}

// Inverse returns 1/x. The inverse of Zero is a step that fails when it is run.
func (b *Builder) Inverse(x Node) Node {
	if value := b.Value(x); value != nil && x != Zero {
		return b.Constant(new(big.Rat).Inv(value))
	}
	return b.intern(Step{Op: Inverse, Argument: x})
}

// Apply returns a function of x, for an op from Sqrt to Abs. x must be free of unknowns.
func (b *Builder) Apply(op Op, x Node) Node {
	value := b.Value(x)
	switch {
	case x == Zero && (op == Cos || op == Exp):
		return One
	case x == Zero && op == Sin, x == One && op == Log:
		return Zero
	case value != nil && op == Abs:
		return b.Constant(new(big.Rat).Abs(value))
	case value != nil && op == Sqrt && value.Sign() < 0:
		return b.Mul(b.Imaginary(), b.Apply(Sqrt, b.Neg(x)))
	case value != nil && op == Sqrt:
		return b.constantRoot(value)
	}
	return b.intern(Step{Op: op, Argument: x})
}

// constantRoot takes the roots of small primes out of a square root. In a prime field a root has
// either sign, so sqrt(2)·sqrt(3) is sure to equal sqrt(6) only if they are one node.
func (b *Builder) constantRoot(value *big.Rat) Node {
	root, rest := One, new(big.Rat).Set(value)
	// The parts of a longer constant could leave the range of floating point.
	short := value.Sign() > 0 && value.Num().IsInt64() && value.Denom().IsInt64()
	for factor := int64(2); factor < 32 && short; factor++ {
		divides := func(n *big.Int) bool { return new(big.Int).Mod(n, big.NewInt(factor)).Sign() == 0 }
		exponent := 0
		for ; divides(rest.Num()); exponent++ {
			rest.Quo(rest, big.NewRat(factor, 1))
		}
		for ; divides(rest.Denom()); exponent-- {
			rest.Mul(rest, big.NewRat(factor, 1))
		}
		if exponent%2 != 0 {
			root = b.Mul(root, b.intern(Step{Op: Sqrt, Argument: b.Int(factor)}))
		}
		root = b.Mul(root, b.Pow(b.Int(factor), exponent>>1))
	}
	exact := new(big.Rat).SetFrac(new(big.Int).Sqrt(rest.Num()), new(big.Int).Sqrt(rest.Denom()))
	if new(big.Rat).Mul(exact, exact).Cmp(rest) == 0 {
		return b.Mul(root, b.Constant(exact))
	}
	return b.Mul(root, b.intern(Step{Op: Sqrt, Argument: b.Constant(rest)}))
}

// Block returns the results, row-major, of a Solve or Null block whose entries are free of unknowns.
func (b *Builder) Block(block Block) []Node {
	results := make([]Node, block.Results())
	if len(results) == 0 {
		return nil
	}
	value := b.identifyBlock(&block)
	first, found := b.firstResult[value]
	if !found {
		first = Node(len(b.tape.Steps))
		b.firstResult[value] = first
		block.Entries = slices.Clone(block.Entries)
		b.size += len(block.Entries)
		b.tape.Blocks = append(b.tape.Blocks, block)
		b.blocks = append(b.blocks, value)
		for i := range results {
			s := Step{Op: Result, Block: int32(len(b.tape.Blocks) - 1), Index: int32(i)}
			b.push(s, b.identify(&s))
		}
	}
	for i := range results {
		results[i] = first + Node(i)
	}
	return results
}

// Copy repeats step n of tape t on the images of the nodes that it reads. Inputs and unknowns keep
// their numbers.
func (b *Builder) Copy(t *Tape, n Node, image func(Node) Node) Node {
	s := &t.Steps[n]
	switch s.Op {
	case Constant:
		return b.Constant(s.Value)
	case Input, Unknown, Imaginary:
		return b.intern(*s)
	case Sum:
		terms := make([]Term, len(s.Terms))
		for i, term := range s.Terms {
			terms[i] = Term{image(term.A), image(term.B), term.Negative}
		}
		return b.Sum(terms...)
	case Inverse:
		return b.Inverse(image(s.Argument))
	case Result:
		if s.Index > 0 {
			return image(n-Node(s.Index)) + Node(s.Index)
		}
		block := t.Blocks[s.Block]
		block.Entries = slices.Clone(block.Entries)
		for i, entry := range block.Entries {
			block.Entries[i] = image(entry)
		}
		return b.Block(block)[0]
	}
	return b.Apply(s.Op, image(s.Argument))
}

func renumber(old, nodes []Node) []Node {
	renumbered := make([]Node, len(old))
	for i, n := range old {
		renumbered[i] = nodes[n]
	}
	return renumbered
}
