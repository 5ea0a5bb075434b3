package main

// vecBytes is the size of a kernels.Vec, which takes one register or several.
const vecBytes = 64

// vectorOp is an operation d = a op b on every lane.
type vectorOp int

const (
	add vectorOp = iota
	subtract
	multiply
	divide
	maximum
	multiplyAdd      // d += a·b
	multiplySubtract // d -= a·b
	and
	or
	xor
	add64
	add32
	subtract32
	multiply32
	minimum32
)

// relation compares floating-point lanes, or unsigned integers.
type relation int

const (
	less relation = iota
	equal
	notLess
	notEqual
)

// operand is a vector register or an address.
type operand interface{ registers() []*register }

// address is base + index + offset, in bytes. Only x86 uses an index.
type address struct {
	base, index *register
	offset      int
}

func (a address) plus(bytes int) address { return address{a.base, a.index, a.offset + bytes} }

func (a address) registers() []*register {
	if a.index == nil {
		return []*register{a.base}
	}
	return []*register{a.base, a.index}
}

// isa is an instruction set. Integer operands of type any are a register or an int.
type isa interface {
	name() string
	vectorBytes() int
	maskClass() class
	// registerNames lists the registers of a class that kernels may use.
	registerNames(class) []string

	argument(k *kernel, d *register, name string, offset int)
	moveInt(k *kernel, d *register, source any)
	addInt(k *kernel, d *register, source any)
	subtractInt(k *kernel, d *register, source any)
	loadUint32(k *kernel, d *register, from address)
	// loadMagnitude loads a float64 as an integer that is ordered as its absolute value.
	loadMagnitude(k *kernel, d *register, from address)
	// keepLarger sets best, where = value, here when value > best.
	keepLarger(k *kernel, best, value, where, here *register)
	indexed(k *kernel, base, index *register) address
	jump(k *kernel, label string)
	jumpIf(k *kernel, a *register, r relation, b any, label string)
	// repeat decrements count, and jumps unless that makes it zero.
	repeat(k *kernel, count *register, label string)
	prefetch(k *kernel, line address)
	leave(k *kernel)

	move(k *kernel, d *register, source operand)
	store(k *kernel, to address, source *register)
	storeFirst(k *kernel, to address, source *register)
	broadcast(k *kernel, d *register, from address)
	broadcastBits(k *kernel, d, integer *register)
	zero(k *kernel, d *register)
	apply(k *kernel, op vectorOp, d, a *register, b operand)
	squareRoot(k *kernel, d *register, a operand)
	// shift moves 64-bit lanes left by bits, or right when that is negative.
	shift(k *kernel, d, a *register, bits int)
	multiplyHigh32(k *kernel, d, a, splat *register)
	// compare takes less or equal, both false for NaN, or notEqual.
	compare(k *kernel, mask, a *register, r relation, b operand)
	either(k *kernel, d, a, b *register)
	// choose sets d = mask ? set : unset.
	choose(k *kernel, d, mask *register, set operand, unset *register)
	jumpIfNone(k *kernel, mask *register, label string)
}
