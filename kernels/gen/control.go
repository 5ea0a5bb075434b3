package main

import (
	"fmt"
	"slices"
	"strings"
)

// kernel collects the instructions of one routine for one instruction set.
type kernel struct {
	isa        isa
	parameters []string
	code       []instruction
	registers  []*register
	loops      []span
	labels     int
}

func newKernel(set isa, parameters string) *kernel {
	k := &kernel{isa: set}
	for parameter := range strings.SplitSeq(parameters, ",") {
		k.parameters = append(k.parameters, strings.Fields(parameter)[0])
	}
	return k
}

// arg loads a parameter. Loading it again where it is needed saves a register.
func (k *kernel) arg(name string) *register {
	d := &register{class: integer}
	k.isa.argument(k, d, name, 8*slices.Index(k.parameters, name))
	return d
}

// sum returns a new integer register that holds the sum of registers and ints.
func (k *kernel) sum(first any, rest ...any) *register {
	d := &register{class: integer}
	k.isa.moveInt(k, d, first)
	for _, term := range rest {
		k.advance(d, term)
	}
	return d
}

func (k *kernel) advance(d *register, by any) { k.isa.addInt(k, d, by) }
func (k *kernel) retreat(d *register, by any) { k.isa.subtractInt(k, d, by) }

func at(base *register) address { return address{base: base} }

func (k *kernel) indexed(base, index *register) address { return k.isa.indexed(k, base, index) }

func (k *kernel) word(from address) *register {
	d := &register{class: integer}
	k.isa.loadUint32(k, d, from)
	return d
}

func (k *kernel) newLabel() string {
	k.labels++
	return fmt.Sprintf("l%d", k.labels)
}

func (k *kernel) place(label string) {
	k.code = append(k.code, func() string { return label + ":" })
}

// loop lays out a body that ends in a jump to again, or leaves by one to done.
func (k *kernel) loop(body func(again, done string)) {
	again, done := k.newLabel(), k.newLabel()
	first := len(k.code)
	k.place(again)
	body(again, done)
	k.loops = append(k.loops, span{first, len(k.code)})
	k.place(done)
}

// times runs body count times, and uses count up.
func (k *kernel) times(count *register, body func()) {
	k.when(count, notEqual, 0, func() {
		k.loop(func(again, _ string) {
			body()
			k.isa.repeat(k, count, again)
		})
	})
}

var opposite = map[relation]relation{less: notLess, notLess: less, equal: notEqual, notEqual: equal}

func (k *kernel) when(a *register, r relation, b any, body func()) {
	skip := k.newLabel()
	k.isa.jumpIf(k, a, opposite[r], b, skip)
	body()
	k.place(skip)
}

func (k *kernel) whenAny(mask *register, body func()) {
	skip := k.newLabel()
	k.isa.jumpIfNone(k, mask, skip)
	body()
	k.place(skip)
}

func (k *kernel) while(a *register, r relation, b any, body func()) {
	k.when(a, r, b, func() {
		k.loop(func(again, _ string) {
			body()
			k.isa.jumpIf(k, a, r, b, again)
		})
	})
}

// tiles covers count items with tiles of the largest size, then of half that, and so on.
func (k *kernel) tiles(count *register, largest int, body func(size int)) {
	for size := largest; size > 0; size /= 2 {
		k.while(count, notLess, size, func() {
			body(size)
			k.retreat(count, size)
		})
	}
}

// parts returns how many registers a Vec takes.
func (k *kernel) parts() int { return vecBytes / k.isa.vectorBytes() }

// eachPart runs body on each register's worth of lanes in turn, with base moved on to them.
func (k *kernel) eachPart(base *register, body func()) {
	if k.parts() == 1 {
		body()
		return
	}
	k.times(k.sum(k.parts()), func() {
		body()
		k.advance(base, k.isa.vectorBytes())
	})
}
