// Package tape holds straight-line programs. One tape is run exactly in a prime field, run in
// floating point, compiled for SIMD lanes and printed as source code.
package tape

import "math/big"

// Node is the position of a step on its tape. A step reads earlier steps only.
type Node int32

// Every tape starts with these two constants.
const (
	Zero Node = iota
	One
)

// Op says what a step computes. Solver files store these numbers: add to the end only.
type Op uint8

const (
	// Constant is Step.Value.
	Constant Op = iota
	// Input is number Step.Index of the instance. A complex input is two of them.
	Input
	// Unknown is unknown Step.Index at a root. Only Sum and Inverse steps may depend on it.
	Unknown
	// Sum adds Step.Terms.
	Sum
	// Inverse is 1/Step.Argument.
	Inverse
	// Result is entry Step.Index of the result of Tape.Blocks[Step.Block]. The results of a block
	// are consecutive steps, all present and in order, after all of its entries.
	Result
	// Imaginary is the square root of -1. A tape that holds it runs in complex numbers.
	Imaginary
	// Sqrt and those below are functions of Step.Argument.
	Sqrt
	Sin
	Cos
	Exp
	Log
	Abs
)

// Term is A·B, or -A·B. A term that is linear has B == One.
type Term struct {
	A, B     Node
	Negative bool
}

// Step is one operation. Fields that its Op does not name are zero.
type Step struct {
	Op       Op
	Index    int32
	Block    int32
	Argument Node
	Terms    []Term
	Value    *big.Rat
}

// BlockKind names a matrix operation that needs pivoting.
type BlockKind uint8

const (
	// Solve splits its matrix as [A B], A being the first Rank columns and Rows >= Rank, and
	// gives the Rank × (Cols-Rank) matrix X with A·X = B, by elimination with row pivoting.
	Solve BlockKind = iota
	// Null gives a Cols × (Cols-Rank) basis of the null space. In floating point it is the last
	// columns of Q in the Householder QR of the transpose, each reflector v = x + sign(x₁)·‖x‖·e₁
	// with sign(±0) = ±1. Only where Rank < Rows, each step first takes the longest remaining row.
	// In a prime field it is a pseudo-random basis, so that no structure is read into it.
	Null
)

// Block is a matrix operation. Entries and results are row-major. Rank is that of generic inputs.
type Block struct {
	Kind       BlockKind
	Rows, Cols int
	Rank       int
	Entries    []Node
}

// Results returns the number of entries in the block's result.
func (b *Block) Results() int {
	if b.Kind == Null {
		return b.Cols * (b.Cols - b.Rank)
	}
	return b.Rank * (b.Cols - b.Rank)
}

// Tape is a straight-line program.
type Tape struct {
	Steps  []Step
	Blocks []Block
}
