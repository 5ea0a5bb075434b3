package main

import "fmt"

// x86 is AVX-512 when wide, and AVX2 with FMA otherwise.
type x86 struct{ wide bool }

func (x x86) pick(avx512, avx2 string) string {
	if x.wide {
		return avx512
	}
	return avx2
}

func (x x86) name() string { return x.pick("AVX512", "AVX2") }

func (x x86) vectorBytes() int {
	if x.wide {
		return 64
	}
	return 32
}

func (x x86) maskClass() class {
	if x.wide {
		return predicate
	}
	return vector
}

func (x x86) registerNames(c class) []string {
	switch {
	case c == integer:
		return append([]string{"AX", "BX", "CX", "DX", "SI", "DI", "R15"}, numbered("R", 8, 13)...)
	case c == predicate:
		return numbered("K", 1, 7)
	case x.wide:
		return numbered("Z", 0, 31)
	}
	return numbered("Y", 0, 15)
}

func (a address) String() string {
	if a.index != nil {
		return fmt.Sprintf("%d(%v)(%v*1)", a.offset, a.base, a.index)
	}
	return fmt.Sprintf("%d(%v)", a.offset, a.base)
}

// alias prints a vector register under another prefix, as X3 for Y3.
type alias struct {
	*register
	prefix string
}

func (a alias) String() string { return a.prefix + a.name[1:] }

func immediate(source any) any {
	if n, ok := source.(int); ok {
		return fmt.Sprint("$", n)
	}
	return source
}

func (x86) argument(k *kernel, d *register, name string, offset int) {
	k.emit("MOVQ %s+%d(FP), %v", name, offset, d)
}
func (x86) moveInt(k *kernel, d *register, s any)           { k.emit("MOVQ %v, %v", immediate(s), d) }
func (x86) addInt(k *kernel, d *register, s any)            { k.emit("ADDQ %v, %v", immediate(s), d) }
func (x86) subtractInt(k *kernel, d *register, s any)       { k.emit("SUBQ %v, %v", immediate(s), d) }
func (x86) loadUint32(k *kernel, d *register, from address) { k.emit("MOVL %v, %v", from, d) }

func (x86) loadMagnitude(k *kernel, d *register, from address) {
	k.emit("MOVQ %v, %v", from, d)
	k.emit("ADDQ %v, %[1]v", d)
}

func (x86) keepLarger(k *kernel, best, value, where, here *register) {
	k.emit("CMPQ %v, %v", best, value)
	k.emit("CMOVQCS %v, %v", value, best)
	k.emit("CMOVQCS %v, %v", here, where)
}

func (x86) indexed(_ *kernel, base, index *register) address {
	return address{base: base, index: index}
}
func (x86) jump(k *kernel, label string) { k.emit("JMP %s", label) }

func (x86) jumpIf(k *kernel, a *register, r relation, b any, label string) {
	k.emit("CMPQ %v, %v", a, immediate(b))
	k.emit("%s %s", map[relation]string{less: "JCS", notLess: "JCC", equal: "JEQ", notEqual: "JNE"}[r], label)
}

func (x86) repeat(k *kernel, count *register, label string) {
	k.emit("DECQ %v", count)
	k.emit("JNE %s", label)
}

func (x86) prefetch(k *kernel, line address) { k.emit("PREFETCHT0 %v", line) }

func (x86) leave(k *kernel) {
	k.emit("VZEROUPPER")
	k.emit("RET")
}

func (x86) move(k *kernel, d *register, s operand)          { k.emit("VMOVUPD %v, %v", s, d) }
func (x86) store(k *kernel, to address, s *register)        { k.emit("VMOVUPD %v, %v", s, to) }
func (x86) storeFirst(k *kernel, to address, s *register)   { k.emit("VMOVSD %v, %v", alias{s, "X"}, to) }
func (x86) broadcast(k *kernel, d *register, from address)  { k.emit("VBROADCASTSD %v, %v", from, d) }
func (x86) zero(k *kernel, d *register)                     { k.emit("VXORPD %v, %[1]v, %[1]v", d) }
func (x86) squareRoot(k *kernel, d *register, from operand) { k.emit("VSQRTPD %v, %v", from, d) }

func (x86) broadcastBits(k *kernel, d, bits *register) {
	k.emit("VMOVQ %v, %v", bits, alias{d, "X"})
	k.emit("VBROADCASTSD %v, %v", alias{d, "X"}, d)
}

var x86Mnemonics = map[vectorOp]string{
	add: "VADDPD", subtract: "VSUBPD", multiply: "VMULPD", divide: "VDIVPD", maximum: "VMAXPD",
	multiplyAdd: "VFMADD231PD", multiplySubtract: "VFNMADD231PD", and: "VANDPD", or: "VORPD", xor: "VXORPD",
	add64: "VPADDQ", add32: "VPADDD", subtract32: "VPSUBD", multiply32: "VPMULLD", minimum32: "VPMINUD",
}

func (x86) apply(k *kernel, op vectorOp, d, a *register, b operand) {
	k.emit("%s %v, %v, %v", x86Mnemonics[op], b, a, d)
}

func (x86) shift(k *kernel, d, a *register, bits int) {
	if bits < 0 {
		k.emit("VPSRLQ $%d, %v, %v", -bits, a, d)
		return
	}
	k.emit("VPSLLQ $%d, %v, %v", bits, a, d)
}

func (x86) multiplyHigh32(k *kernel, d, a, splat *register) {
	even, odd := newVector(), k.shifted(a, -32)
	k.emit("VPMULUDQ %v, %v, %v", splat, a, even)
	k.emit("VPMULUDQ %v, %v, %[2]v", splat, odd)
	k.emit("VSHUFPS $0xdd, %v, %v, %v", odd, even, d)
	k.emit("VPSHUFD $0xd8, %v, %[1]v", d)
}

func (x86) compare(k *kernel, mask, a *register, r relation, b operand) {
	k.emit("VCMPPD $%d, %v, %v, %v", map[relation]int{less: 0x11, equal: 0, notEqual: 4}[r], b, a, mask)
}

func (x x86) either(k *kernel, d, a, b *register) {
	k.emit(x.pick("KORB", "VORPD")+" %v, %v, %v", b, a, d)
}

func (x x86) choose(k *kernel, d, mask *register, set operand, unset *register) {
	k.emit(x.pick("VBLENDMPD %[2]v, %[3]v, %[1]v, %[4]v", "VBLENDVPD %v, %v, %v, %v"), mask, set, unset, d)
}

func (x x86) jumpIfNone(k *kernel, mask *register, label string) {
	k.emit(x.pick("KORTESTB", "VTESTPD")+" %v, %[1]v", mask)
	k.emit("JEQ %s", label)
}
