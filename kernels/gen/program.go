package main

import "math"

// runProgram interprets a kernels.Program. Cases are numbered as its opcodes are.
var runProgram = description{"runProgram", "code *uint32, slots *Vec", func(k *kernel) {
	p := interpreter{k, k.arg("code"), k.arg("slots"), k.magnitudeMask()}
	var cases []func()
	for _, absolute := range []bool{false, true} {
		for _, shared := range []bool{false, true} {
			for width := 1; width <= 4; width++ {
				cases = append(cases, func() { p.sums(width, shared, absolute) })
			}
		}
	}
	cases = append(cases, p.largest,
		func() { p.each(func(a, b address) *register { return k.op(k.load(a), divide, b) }) },
		func() { p.each(p.squareRoot) },
		func() { p.each(p.copySign) })
	k.loop(func(again, done string) {
		p.dispatch(k.word(at(p.code)), 0, append(cases, nil), again, done)
	})
}}

// An instruction starts with three words: its opcode and two counts of terms.
const (
	wordBytes   = 4
	headerBytes = 3 * wordBytes
)

type interpreter struct {
	*kernel
	code, slots, magnitude *register
}

// dispatch is a binary search: the branch predictor learns a program, which it does less well
// through a jump table. The last case stops.
func (p interpreter) dispatch(opcode *register, first int, cases []func(), again, done string) {
	switch half := len(cases) / 2; {
	case half > 0:
		p.when(opcode, less, first+half, func() { p.dispatch(opcode, first, cases[:half], again, done) })
		p.dispatch(opcode, first+half, cases[half:], again, done)
	case cases[0] == nil:
		p.isa.jump(p.kernel, done)
	default:
		cases[0]()
		p.isa.jump(p.kernel, again)
	}
}

// slot returns the address that word i of the code names.
func (p interpreter) slot(i int) address {
	return p.indexed(p.slots, p.word(at(p.code).plus(i*wordBytes)))
}

func (p interpreter) counts() (positive, negative *register) {
	positive, negative = p.word(at(p.code).plus(wordBytes)), p.word(at(p.code).plus(2*wordBytes))
	p.advance(p.code, headerBytes)
	return positive, negative
}

func (p interpreter) zeros() []*register {
	run := make([]*register, p.parts())
	for i := range run {
		run[i] = p.constant(0)
	}
	return run
}

func (p interpreter) sums(width int, shared, absolute bool) {
	step := p.isa.vectorBytes()
	totals := make([][]*register, width)
	for i := range totals {
		totals[i] = p.zeros()
	}
	term := func(op vectorOp) {
		var left []*register
		words := 0
		for i, total := range totals {
			if i == 0 || !shared {
				left = p.loadRun(p.slot(words), p.parts(), step)
				words++
				for _, part := range left {
					if absolute {
						p.update(part, and, p.magnitude)
					}
				}
			}
			right := p.slot(words)
			words++
			for j := range total {
				var factor operand = right.plus(j * step)
				if absolute {
					factor = p.op(p.magnitude, and, factor)
				}
				p.fuse(total[j], op, left[j], factor)
			}
		}
		p.advance(p.code, words*wordBytes)
	}
	positive, negative := p.counts()
	p.times(positive, func() { term(multiplyAdd) })
	if !absolute {
		p.times(negative, func() { term(multiplySubtract) })
	}
	for i, total := range totals {
		p.storeRun(p.slot(i), total, step)
	}
	p.advance(p.code, width*wordBytes)
}

// largest adds up its terms as well, and adds that times zero: x86's maximum forgets a NaN.
func (p interpreter) largest() {
	step := p.isa.vectorBytes()
	largest, total := p.zeros(), p.zeros()
	terms, _ := p.counts()
	p.times(terms, func() {
		a, b := p.slot(0), p.slot(1)
		for j := range largest {
			size := p.op(p.op(p.load(a.plus(j*step)), multiply, b.plus(j*step)), and, p.magnitude)
			p.update(largest[j], maximum, size)
			p.update(total[j], add, size)
		}
		p.advance(p.code, 2*wordBytes)
	})
	for j := range largest {
		p.fuse(largest[j], multiplyAdd, total[j], p.constant(0))
	}
	p.storeRun(p.slot(0), largest, step)
	p.advance(p.code, wordBytes)
}

// each applies a function of two slots as often as the first count says.
func (p interpreter) each(function func(a, b address) *register) {
	count, _ := p.counts()
	p.times(count, func() {
		a, b, result := p.slot(0), p.slot(1), p.slot(2)
		for j := range p.parts() {
			offset := j * p.isa.vectorBytes()
			p.store(result.plus(offset), function(a.plus(offset), b.plus(offset)))
		}
		p.advance(p.code, 3*wordBytes)
	})
}

// squareRoot takes the sign of b, as a Householder reflector needs.
func (p interpreter) squareRoot(a, b address) *register {
	root := newVector()
	p.isa.squareRoot(p.kernel, root, a)
	return p.withSign(root, b)
}

func (p interpreter) copySign(a, b address) *register { return p.withSign(a, b) }

func (p interpreter) withSign(a operand, b address) *register {
	sign := p.op(p.constant(math.Copysign(0, -1)), and, b)
	return p.op(p.op(p.magnitude, and, a), or, sign)
}
