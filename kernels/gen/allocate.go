package main

import (
	"fmt"
	"slices"
	"strings"
)

// class is a kind of register.
type class int

const (
	integer class = iota
	vector
	predicate
)

// register is virtual until allocate names it.
type register struct {
	class       class
	first, last int // the instructions between which it is live
	name        string
}

func (r *register) String() string         { return r.name }
func (r *register) registers() []*register { return []*register{r} }

// instruction is printed once its registers have names.
type instruction func() string

// span is the first and last instruction of a loop.
type span struct{ first, last int }

// emit appends an instruction. Arguments that are operands are marked as in use.
func (k *kernel) emit(format string, arguments ...any) {
	for _, argument := range arguments {
		if o, ok := argument.(operand); ok {
			k.use(o.registers()...)
		}
	}
	k.code = append(k.code, func() string { return "\t" + fmt.Sprintf(format, arguments...) })
}

// use marks registers as live at the next instruction.
func (k *kernel) use(registers ...*register) {
	for _, r := range registers {
		if !slices.Contains(k.registers, r) {
			r.first = len(k.code)
			k.registers = append(k.registers, r)
		}
		r.last = len(k.code)
	}
}

// allocate names the registers by a linear scan. Nothing is spilled: a kernel that does not fit
// needs a smaller tile.
func (k *kernel) allocate() error {
	for _, loop := range k.loops {
		for _, r := range k.registers {
			if r.first < loop.first && r.last >= loop.first {
				r.last = max(r.last, loop.last)
			}
		}
	}
	takenUntil := map[string]int{}
	for _, r := range k.registers {
		names := k.isa.registerNames(r.class)
		free := slices.IndexFunc(names, func(name string) bool { return takenUntil[name] <= r.first })
		if free < 0 {
			return fmt.Errorf("instruction %d needs more than the registers %v", r.first, names)
		}
		r.name = names[free]
		takenUntil[r.name] = r.last + 1
	}
	return nil
}

func (k *kernel) print() string {
	var text strings.Builder
	for _, line := range k.code {
		text.WriteString(line() + "\n")
	}
	return text.String()
}
