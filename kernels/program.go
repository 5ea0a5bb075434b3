package kernels

import (
	"math"
	"unsafe"

	"rootsmith/kernels/internal/jit"
)

// Bundle is the most sums that one instruction computes.
const Bundle = 4

// An instruction is an opcode, two counts, then byte offsets of slots. Opcodes below opLargest are
// sums: one less than their width, plus flags. kernels/gen numbers its cases alike.
const (
	opShared   = Bundle
	opAbsolute = 2 * Bundle
)

const (
	opLargest = 4*Bundle + iota
	opDivide
	opRoot
	opCopySign
	opStop
)

// Function is a function of two values a and b.
type Function uint32

const (
	// Divide is a / b.
	Divide Function = opDivide
	// SignedRoot is the square root of a with the sign of b.
	SignedRoot Function = opRoot
	// CopySign is the magnitude of a with the sign of b.
	CopySign Function = opCopySign
)

// Product names two slots to multiply.
type Product struct{ A, B int }

// Sum sets slot Result to the sum of its Positive products minus that of its Negative ones.
type Sum struct {
	Result             int
	Positive, Negative []Product
}

// Application sets slot Result to a function of slots A and B.
type Application struct{ Result, A, B int }

// Program is straight-line code on numbered slots. The zero value does nothing.
type Program struct {
	code  []uint32 // ends with opStop unless empty
	slots int

	builder     *jit.Builder
	native      *jit.Code
	compiledFor *routines
}

func (p *Program) begin(opcode uint32, first, second int) {
	p.code = append(p.code[:max(len(p.code)-1, 0)], opcode, uint32(first), uint32(second))
}

func (p *Program) name(slots ...int) {
	for _, slot := range slots {
		require(uint(slot) < math.MaxInt32/vecBytes)
		p.slots = max(p.slots, slot+1)
		p.code = append(p.code, uint32(slot*vecBytes))
	}
}

func (p *Program) end() { p.code = append(p.code, opStop) }

// AddSums appends up to Bundle sums with equal numbers of terms, all read before any is written.
// They are quickest when each term has the same A in all of them. With absolute, the positive
// products are taken in magnitude, and there may be no negative ones.
func (p *Program) AddSums(sums []Sum, absolute bool) {
	first, shared := sums[0], true
	require(len(sums) <= Bundle && (!absolute || len(first.Negative) == 0))
	terms := len(first.Positive) + len(first.Negative)
	for _, s := range sums {
		require(len(s.Positive) == len(first.Positive) && len(s.Negative) == len(first.Negative))
		for t := range terms {
			shared = shared && s.term(t).A == first.term(t).A
		}
	}
	p.translate(func(t translation) { t.sums(sums, shared, absolute) })
	opcode := uint32(len(sums) - 1)
	if shared {
		opcode |= opShared
	}
	if absolute {
		opcode |= opAbsolute
	}
	p.begin(opcode, len(first.Positive), len(first.Negative))
	for t := range terms {
		for i, s := range sums {
			if i == 0 || !shared {
				p.name(s.term(t).A)
			}
			p.name(s.term(t).B)
		}
	}
	for _, s := range sums {
		p.name(s.Result)
	}
	p.end()
}

func (s Sum) term(t int) Product {
	if t < len(s.Positive) {
		return s.Positive[t]
	}
	return s.Negative[t-len(s.Positive)]
}

// AddLargest appends the largest magnitude among products, which is NaN unless all are finite.
func (p *Program) AddLargest(result int, products []Product) {
	p.translate(func(t translation) { t.largest(result, products) })
	p.begin(opLargest, len(products), 0)
	for _, product := range products {
		p.name(product.A, product.B)
	}
	p.name(result)
	p.end()
}

// AddFunction appends applications of a function, which are made in order.
func (p *Program) AddFunction(f Function, applications []Application) {
	require(f >= Divide && f <= CopySign)
	p.translate(func(t translation) {
		for _, a := range applications {
			t.function(f, a)
		}
	})
	p.begin(uint32(f), len(applications), 0)
	for _, a := range applications {
		p.name(a.A, a.B, a.Result)
	}
	p.end()
}

// Run runs the program on every lane of the slots.
func (p *Program) Run(slots []Vec) {
	require(len(slots) >= p.slots)
	switch {
	case len(p.code) == 0:
	case p.native != nil && p.compiledFor == active.assembly:
		p.native.Run(unsafe.Pointer(&slots[0]))
	case active.assembly != nil:
		active.assembly.runProgram(&p.code[0], &slots[0])
	default:
		(&interpreter{p.code, slots}).run()
	}
}
