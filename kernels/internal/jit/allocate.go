package jit

import "math"

const never = math.MaxInt32

// state is where a value is while code is being written.
type state struct {
	register, slot int32
	unsaved        bool // its slot does not hold it yet
	nextUse        int32
}

// allocator follows Belady's rule: the register to give up is the one needed again last.
type allocator struct {
	assembler
	values []state
	held   []Value // by register
}

// assemble returns the machine code for 512-bit registers if wide, and else for 256-bit ones.
func (b *Builder) assemble(wide bool) []byte {
	a := &allocator{assembler: assembler{wide: wide}, values: make([]state, len(b.homes))}
	for v, home := range b.homes {
		a.values[v] = state{register: nowhere, slot: home, nextUse: never}
	}
	later := make([][3]int32, len(b.operations))
	for i := len(b.operations) - 1; i >= 0; i-- {
		o := b.operations[i]
		later[i] = [3]int32{a.values[o.d].nextUse, a.values[o.a].nextUse, a.values[o.b].nextUse}
		a.values[o.d].nextUse, a.values[o.a].nextUse, a.values[o.b].nextUse = int32(i), int32(i), int32(i)
	}
	a.held = make([]Value, a.begin(len(b.holds)))
	for r := range a.held[1:] {
		a.held[1+r] = nowhere
	}
	a.values[Magnitude].register = 0

	for i, o := range b.operations {
		if o.op == bind {
			a.bind(o, b.holds[o.slot] == o.d)
		} else {
			a.compute(o, later[i])
		}
		for k, v := range [3]Value{o.d, o.a, o.b} {
			if a.values[v].nextUse = later[i][k]; later[i][k] == never {
				a.release(v)
			}
		}
	}
	return a.end()
}

// bind stores at once only what stays in its slot to the end. The rest may never need storing.
func (a *allocator) bind(o operation, final bool) {
	v := &a.values[o.d]
	if v.slot, v.unsaved = o.slot, !final; final {
		a.store(v.slot, v.register)
	}
}

func (a *allocator) release(v Value) {
	if r := a.values[v].register; r != nowhere && v != Magnitude {
		a.held[r], a.values[v].register = nowhere, nowhere
	}
}

// cheapest returns the register that is best given up, and when its value is next needed. Values
// of the current operation are needed soonest, so they are never chosen.
func (a *allocator) cheapest() (register, nextUse int32) {
	nextUse = -1
	for r, v := range a.held {
		if v == nowhere {
			return int32(r), never
		}
		if s := &a.values[v]; s.slot != nowhere && s.nextUse > nextUse {
			register, nextUse = int32(r), s.nextUse
		}
	}
	return register, nextUse
}

func (a *allocator) claim(v Value) {
	r, _ := a.cheapest()
	if old := a.held[r]; old != nowhere {
		if s := &a.values[old]; s.unsaved {
			a.store(s.slot, r)
			s.unsaved = false
		}
		a.release(old)
	}
	a.held[r], a.values[v].register = v, r
}

func (a *allocator) fetch(v Value) {
	if s := &a.values[v]; s.register == nowhere {
		a.claim(v)
		a.load(s.register, s.slot)
	}
}

// compute leaves the second operand in memory, unless it is needed again sooner than something
// that has a register.
func (a *allocator) compute(o operation, later [3]int32) {
	x, y := &a.values[o.a], &a.values[o.b]
	commutes := o.op != Divide && o.op != AndNot && o.op != Sqrt
	if commutes && x.register == nowhere && (y.register != nowhere || later[2] < later[1]) {
		o.a, o.b, x, y, later[2] = o.b, o.a, y, x, later[1]
	}
	a.fetch(o.a)
	if y.register == nowhere && later[2]-y.nextUse < 8*int32(len(a.held)) {
		if _, nextUse := a.cheapest(); later[2] < nextUse {
			a.fetch(o.b)
		}
	}
	if a.values[o.d].register == nowhere {
		a.claim(o.d)
	}
	a.apply(o.op, a.values[o.d].register, x.register, y.register, y.slot)
}
