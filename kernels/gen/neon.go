package main

import (
	"fmt"
	"slices"
)

// neon is arm64's Advanced SIMD. Go's assembler lacks most of its floating-point instructions, so
// they are written as words.
type neon struct{}

func (neon) name() string     { return "NEON" }
func (neon) vectorBytes() int { return 16 }
func (neon) maskClass() class { return vector }

func (neon) registerNames(c class) []string {
	if c == integer {
		return numbered("R", 0, 15)
	}
	return numbered("V", 0, 31)
}

func (neon) argument(k *kernel, d *register, name string, offset int) {
	k.emit("MOVD %s+%d(FP), %v", name, offset, d)
}
func (neon) moveInt(k *kernel, d *register, s any)           { k.emit("MOVD %v, %v", immediate(s), d) }
func (neon) addInt(k *kernel, d *register, s any)            { k.emit("ADD %v, %v", immediate(s), d) }
func (neon) subtractInt(k *kernel, d *register, s any)       { k.emit("SUB %v, %v", immediate(s), d) }
func (neon) loadUint32(k *kernel, d *register, from address) { k.emit("MOVWU %v, %v", from, d) }
func (neon) jump(k *kernel, label string)                    { k.emit("B %s", label) }
func (neon) prefetch(k *kernel, line address)                { k.emit("PRFM %v, PSTL1KEEP", line) }
func (neon) leave(k *kernel)                                 { k.emit("RET") }

func (neon) loadMagnitude(k *kernel, d *register, from address) {
	k.emit("MOVD %v, %v", from, d)
	k.emit("LSL $1, %v", d)
}

func (neon) keepLarger(k *kernel, best, value, where, here *register) {
	k.emit("CMP %v, %v", value, best)
	k.emit("CSEL LO, %v, %v, %[2]v", value, best)
	k.emit("CSEL LO, %v, %v, %[2]v", here, where)
}

func (neon) indexed(k *kernel, base, index *register) address {
	d := &register{class: integer}
	k.emit("ADD %v, %v, %v", index, base, d)
	return at(d)
}

func (neon) jumpIf(k *kernel, a *register, r relation, b any, label string) {
	k.emit("CMP %v, %v", immediate(b), a)
	k.emit("%s %s", map[relation]string{less: "BLO", notLess: "BHS", equal: "BEQ", notEqual: "BNE"}[r], label)
}

func (neon) repeat(k *kernel, count *register, label string) {
	k.emit("SUB $1, %v", count)
	k.emit("CBNZ %v, %s", count, label)
}

func (neon) move(k *kernel, d *register, source operand) {
	if from, ok := source.(address); ok {
		k.emit("FMOVQ %v, %v", from, alias{d, "F"})
		return
	}
	k.emit("VMOV %v.B16, %v.B16", source, d)
}

func (neon) store(k *kernel, to address, s *register)      { k.emit("FMOVQ %v, %v", alias{s, "F"}, to) }
func (neon) storeFirst(k *kernel, to address, s *register) { k.emit("FMOVD %v, %v", alias{s, "F"}, to) }
func (neon) broadcastBits(k *kernel, d, bits *register)    { k.emit("VDUP %v, %v.D2", bits, d) }
func (neon) zero(k *kernel, d *register)                   { k.emit("VMOVI $0, %v.B16", d) }

func (neon) broadcast(k *kernel, d *register, from address) {
	k.emit("FMOVD %v, %v", from, alias{d, "F"})
	k.emit("VDUP %v.D[0], %[1]v.D2", d)
}

// encoding is an instruction with zeros for its registers Vd, Vn and Vm.
type encoding struct {
	mnemonic string
	bits     int
}

var neonEncodings = map[vectorOp]encoding{
	add: {"fadd.2d", 0x4e60d400}, subtract: {"fsub.2d", 0x4ee0d400}, multiply: {"fmul.2d", 0x6e60dc00},
	divide: {"fdiv.2d", 0x6e60fc00}, maximum: {"fmax.2d", 0x4e60f400},
	multiplyAdd: {"fmla.2d", 0x4e60cc00}, multiplySubtract: {"fmls.2d", 0x4ee0cc00},
	and: {"and.16b", 0x4e201c00}, or: {"orr.16b", 0x4ea01c00}, xor: {"eor.16b", 0x6e201c00},
	add64: {"add.2d", 0x4ee08400}, add32: {"add.4s", 0x4ea08400}, subtract32: {"sub.4s", 0x6ea08400},
	multiply32: {"mul.4s", 0x4ea09c00}, minimum32: {"umin.4s", 0x6ea06c00},
}

func (n neon) encode(k *kernel, e encoding, registers ...*register) {
	k.use(registers...)
	k.code = append(k.code, func() string {
		bits := e.bits
		for i, r := range registers {
			bits |= slices.Index(n.registerNames(vector), r.name) << []int{0, 5, 16}[i]
		}
		return fmt.Sprintf("\tWORD $0x%08x // %s %v", bits, e.mnemonic, registers)
	})
}

func inRegister(k *kernel, o operand) *register {
	if r, ok := o.(*register); ok {
		return r
	}
	return k.load(o)
}

func (n neon) apply(k *kernel, op vectorOp, d, a *register, b operand) {
	n.encode(k, neonEncodings[op], d, a, inRegister(k, b))
}

func (n neon) squareRoot(k *kernel, d *register, a operand) {
	n.encode(k, encoding{"fsqrt.2d", 0x6ee1f800}, d, inRegister(k, a))
}

func (neon) shift(k *kernel, d, a *register, bits int) {
	if bits < 0 {
		k.emit("VUSHR $%d, %v.D2, %v.D2", -bits, a, d)
		return
	}
	k.emit("VSHL $%d, %v.D2, %v.D2", bits, a, d)
}

func (n neon) multiplyHigh32(k *kernel, d, a, splat *register) {
	low, high := newVector(), newVector()
	n.encode(k, encoding{"umull.2d", 0x2ea0c000}, low, a, splat)
	n.encode(k, encoding{"umull2.2d", 0x6ea0c000}, high, a, splat)
	n.encode(k, encoding{"uzp2.4s", 0x4e805800}, d, low, high)
}

func (n neon) compare(k *kernel, mask, a *register, r relation, b operand) {
	swapped := map[relation]encoding{less: {"fcmgt.2d", 0x6ee0e400}, equal: {"fcmeq.2d", 0x4e60e400}}
	if r == notEqual {
		n.compare(k, mask, a, equal, b)
		n.encode(k, encoding{"not.16b", 0x6e205800}, mask, mask)
		return
	}
	n.encode(k, swapped[r], mask, inRegister(k, b), a)
}

func (n neon) either(k *kernel, d, a, b *register) { n.apply(k, or, d, a, b) }

func (n neon) choose(k *kernel, d, mask *register, set operand, unset *register) {
	source := inRegister(k, set)
	if d != unset {
		n.move(k, d, unset)
	}
	n.encode(k, encoding{"bit.16b", 0x6ea01c00}, d, source, mask)
}

func (neon) jumpIfNone(k *kernel, mask *register, label string) {
	low, high := &register{class: integer}, &register{class: integer}
	k.emit("VMOV %v.D[0], %v", mask, low)
	k.emit("VMOV %v.D[1], %v", mask, high)
	k.emit("ORR %v, %v", high, low)
	k.emit("CBZ %v, %s", low, label)
}
