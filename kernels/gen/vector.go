package main

import (
	"fmt"
	"math"
)

func newVector() *register { return &register{class: vector} }

// op returns a op b in a new register.
func (k *kernel) op(a *register, op vectorOp, b operand) *register {
	d := newVector()
	k.isa.apply(k, op, d, a, b)
	return d
}

// update sets d = d op b.
func (k *kernel) update(d *register, op vectorOp, b operand) { k.isa.apply(k, op, d, d, b) }

// fuse takes multiplyAdd or multiplySubtract.
func (k *kernel) fuse(d *register, op vectorOp, a *register, b operand) { k.isa.apply(k, op, d, a, b) }

func (k *kernel) load(source operand) *register {
	d := newVector()
	k.set(d, source)
	return d
}

func (k *kernel) set(d *register, source operand)    { k.isa.move(k, d, source) }
func (k *kernel) store(to address, source *register) { k.isa.store(k, to, source) }

// loadRun loads count consecutive registers, each step bytes after the last.
func (k *kernel) loadRun(from address, count, step int) []*register {
	run := make([]*register, count)
	for i := range run {
		run[i] = k.load(from.plus(i * step))
	}
	return run
}

func (k *kernel) storeRun(to address, run []*register, step int) {
	for i, r := range run {
		k.store(to.plus(i*step), r)
	}
}

func (k *kernel) broadcast(from address) *register {
	d := newVector()
	k.isa.broadcast(k, d, from)
	return d
}

func (k *kernel) broadcastBits(bits *register) *register {
	d := newVector()
	k.isa.broadcastBits(k, d, bits)
	return d
}

func (k *kernel) constant(x float64) *register {
	if math.Float64bits(x) == 0 {
		d := newVector()
		k.isa.zero(k, d)
		return d
	}
	return k.broadcastBits(k.sum(int(math.Float64bits(x))))
}

// magnitudeMask returns the bits that an and keeps to give absolute values.
func (k *kernel) magnitudeMask() *register { return k.broadcastBits(k.sum(math.MaxInt64)) }

func (k *kernel) shifted(a *register, bits int) *register {
	d := newVector()
	k.isa.shift(k, d, a, bits)
	return d
}

func (k *kernel) compare(a *register, r relation, b operand) *register {
	mask := &register{class: k.isa.maskClass()}
	k.isa.compare(k, mask, a, r, b)
	return mask
}

func (k *kernel) either(a, b *register) *register {
	k.isa.either(k, a, a, b)
	return a
}

// choose returns mask ? set : unset in a new register.
func (k *kernel) choose(mask *register, set operand, unset *register) *register {
	d := newVector()
	k.isa.choose(k, d, mask, set, unset)
	return d
}

// replace overwrites the lanes of d that mask selects.
func (k *kernel) replace(d, mask *register, source operand) { k.isa.choose(k, d, mask, source, d) }

// tile returns how many Vecs of accumulators fit in half the registers, up to most.
func (k *kernel) tile(most int) int {
	return min(most, len(k.isa.registerNames(vector))/2/k.parts())
}

func numbered(prefix string, from, to int) (names []string) {
	for i := from; i <= to; i++ {
		names = append(names, fmt.Sprint(prefix, i))
	}
	return names
}
