package jit

import "encoding/binary"

const (
	slotBytes = 64
	// AVX-512 scales a one-byte displacement by 64, so a base register serves this many slots.
	slotsPerBase = 256

	// The caller passes the first slot in RDI and Magnitude's address in RSI.
	rsi, rdi = 6, 7
)

// bases are RAX, RCX, RDX, RBX and R8 to R11, which Go's ABI0 lets a callee overwrite.
var bases = []int32{0, 1, 2, 3, 8, 9, 10, 11}

// opcode is a map (1 for 0F, 2 for 0F38) and a byte. All take the prefix 66 and W = 1.
type opcode struct{ table, code byte }

var (
	loadCode, storeCode = opcode{1, 0x10}, opcode{1, 0x11}

	opcodes = [...]opcode{
		Add: {1, 0x58}, Multiply: {1, 0x59}, Divide: {1, 0x5e}, Max: {1, 0x5f}, Sqrt: {1, 0x51},
		And: {1, 0x54}, AndNot: {1, 0x55}, Or: {1, 0x56}, zero: {1, 0x57},
		MultiplyAdd: {2, 0xb8}, MultiplySubtract: {2, 0xbc},
	}
)

// assembler encodes with EVEX prefixes if wide, and else with VEX ones.
type assembler struct {
	wide bool
	code []byte
}

// begin loads Magnitude into register 0 and sets the bases. It returns the number of registers.
func (a *assembler) begin(slots int) (registers int) {
	a.prefix(loadCode, 0, 0, rsi, 0b00)
	if !a.wide {
		return 16
	}
	for i, base := range bases[:min(len(bases), (slots+slotsPerBase-1)/slotsPerBase)] {
		a.code = append(a.code, 0x48|byte(base>>3<<2), 0x8d, 0x80|byte(base&7<<3)|rdi) // LEA
		a.code = binary.LittleEndian.AppendUint32(a.code, uint32((i*slotsPerBase+slotsPerBase/2)*slotBytes))
	}
	return 32
}

func (a *assembler) end() []byte { return append(a.code, 0xc5, 0xf8, 0x77, 0xc3) } // VZEROUPPER, RET

// prefix writes an instruction up to its ModRM byte. Prefixes hold register bits inverted.
func (a *assembler) prefix(o opcode, register, second, last int32, mode byte) {
	bit := func(r int32, from, to int) byte { return byte(^r>>from&1) << to }
	extension, operand := bit(register, 3, 7)|bit(last, 4, 6)|bit(last, 3, 5)|o.table, 0x85|byte(^second&15)<<3
	if a.wide {
		a.code = append(a.code, 0x62, extension|bit(register, 4, 4), operand, 0x40|bit(second, 4, 3))
	} else {
		a.code = append(a.code, 0xc4, extension, operand)
	}
	a.code = append(a.code, o.code, mode<<6|byte(register&7<<3|last&7))
}

func (a *assembler) withSlot(o opcode, register, second, slot int32) {
	if base := int(slot / slotsPerBase); a.wide && base < len(bases) {
		a.prefix(o, register, second, bases[base], 0b01)
		a.code = append(a.code, byte(slot%slotsPerBase-slotsPerBase/2))
		return
	}
	a.prefix(o, register, second, rdi, 0b10)
	a.code = binary.LittleEndian.AppendUint32(a.code, uint32(slot*slotBytes))
}

func (a *assembler) load(register, slot int32)  { a.withSlot(loadCode, register, 0, slot) }
func (a *assembler) store(slot, register int32) { a.withSlot(storeCode, register, 0, slot) }

// apply takes its last operand from slot where y is nowhere.
func (a *assembler) apply(op Op, d, x, y, slot int32) {
	if op == Sqrt {
		x = 0 // how an absent operand is encoded
	}
	if y == nowhere {
		a.withSlot(opcodes[op], d, x, slot)
		return
	}
	a.prefix(opcodes[op], d, x, y, 0b11)
}
