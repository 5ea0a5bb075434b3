// Package jit turns straight-line vector arithmetic on numbered slots into x86-64 machine code.
// An interpreter spends more on finding its operands than on using them; this code names them
// outright and keeps them in registers.
//
// The code holds a dozen fixed opcodes and slot offsets, and no branch. It is written to private
// memory that is then made executable, and is never writable and executable at once.
package jit

import "slices"

// Op is d = a op b on every lane.
type Op uint8

// The operations. AndNot is ¬a & b, and Sqrt ignores a.
const (
	Add Op = iota
	Multiply
	Divide
	Max
	Sqrt
	And
	AndNot
	Or
	MultiplyAdd      // d += a·b
	MultiplySubtract // d -= a·b
	zero
	bind
)

// Value is an intermediate result, or what a slot holds.
type Value int32

// Magnitude has every bit set but the sign.
const Magnitude Value = 0

const (
	nowhere = -1
	// Longer code would leave the second-level cache, and gain nothing.
	mostOperations = 1 << 17
)

type operation struct {
	op      Op
	d, a, b Value
	slot    int32 // of a bind
}

// Builder records operations. Few values may be live that are not in a slot: they cannot be spilled.
type Builder struct {
	operations []operation
	homes      []int32 // the slot of each value that is there from the start
	holds      []Value // by slot; Magnitude where the slot is untouched
}

// NewBuilder returns a builder with no operations.
func NewBuilder() *Builder { return &Builder{homes: []int32{nowhere}} }

// TooLong reports that the operations are not worth compiling.
func (b *Builder) TooLong() bool { return len(b.operations) > mostOperations }

func (b *Builder) record(o operation) {
	if len(b.operations) == cap(b.operations) { // append grows large slices too timidly
		b.operations = slices.Grow(b.operations, len(b.operations))
	}
	b.operations = append(b.operations, o)
}

func (b *Builder) newValue(home int) Value {
	b.homes = append(b.homes, int32(home))
	return Value(len(b.homes) - 1)
}

// Load returns what a slot holds.
func (b *Builder) Load(slot int) Value {
	held := b.held(slot)
	if *held == Magnitude {
		*held = b.newValue(slot)
	}
	return *held
}

func (b *Builder) held(slot int) *Value {
	if slot >= len(b.holds) {
		b.holds = append(b.holds, make([]Value, slot+1-len(b.holds))...)
	}
	return &b.holds[slot]
}

// Store puts a result in a slot. The result must be in no other, and what the slot held is not
// used again.
func (b *Builder) Store(slot int, result Value) {
	*b.held(slot) = result
	b.record(operation{bind, result, result, result, int32(slot)})
}

// Apply returns x op y.
func (b *Builder) Apply(op Op, x, y Value) Value {
	d := b.newValue(nowhere)
	b.record(operation{op: op, d: d, a: x, b: y})
	return d
}

// Zero returns a new zero.
func (b *Builder) Zero() Value { return b.Apply(zero, Magnitude, Magnitude) }

// Fuse takes MultiplyAdd or MultiplySubtract, and changes a result that is not yet stored.
func (b *Builder) Fuse(op Op, d, x, y Value) {
	b.record(operation{op: op, d: d, a: x, b: y})
}
