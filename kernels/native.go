package kernels

import (
	"os"

	"rootsmith/kernels/internal/jit"
)

// A host that forbids executable memory on pain of death, by seccomp, can ask for the interpreter.
var compiling = jit.Available && os.Getenv("ROOTSMITH_JIT") != "0"

// translation follows a program as it is built, in the operations of package jit.
type translation struct{ *jit.Builder }

// translate gives the translation to step, unless the program will not be compiled.
func (p *Program) translate(step func(translation)) {
	if len(p.code) == 0 && compiling && active.assembly != nil {
		p.builder = jit.NewBuilder()
	}
	if p.builder != nil {
		if step(translation{p.builder}); p.builder.TooLong() {
			p.builder = nil
		}
	}
}

// Compile ends the building of a program, and turns it into machine code where that is possible.
// The results are the same either way.
func (p *Program) Compile() {
	if p.builder != nil {
		p.native, p.compiledFor, p.builder = p.builder.Compile(active.name == "avx512"), active.assembly, nil
	}
}

func (t translation) abs(v jit.Value) jit.Value { return t.Apply(jit.And, jit.Magnitude, v) }

func (t translation) sums(sums []Sum, shared, absolute bool) {
	factor := func(slot int) jit.Value {
		if absolute {
			return t.abs(t.Load(slot))
		}
		return t.Load(slot)
	}
	positive, totals := len(sums[0].Positive), make([]jit.Value, len(sums))
	for i := 0; positive == 0 && i < len(totals); i++ {
		totals[i] = t.Zero()
	}
	for term := range positive + len(sums[0].Negative) {
		var a jit.Value
		for i, s := range sums {
			if i == 0 || !shared {
				a = factor(s.term(term).A)
			}
			switch b := factor(s.term(term).B); {
			case term >= positive:
				t.Fuse(jit.MultiplySubtract, totals[i], a, b)
			case term > 0:
				t.Fuse(jit.MultiplyAdd, totals[i], a, b)
			default:
				totals[i] = t.Apply(jit.Multiply, a, b)
			}
		}
	}
	for i, s := range sums {
		t.Store(s.Result, totals[i])
	}
}

func (t translation) largest(result int, products []Product) {
	largest, total := t.Zero(), t.Zero()
	for _, p := range products {
		size := t.abs(t.Apply(jit.Multiply, t.Load(p.A), t.Load(p.B)))
		largest, total = t.Apply(jit.Max, largest, size), t.Apply(jit.Add, total, size)
	}
	t.Fuse(jit.MultiplyAdd, largest, total, t.Zero())
	t.Store(result, largest)
}

func (t translation) function(f Function, application Application) {
	a, b := t.Load(application.A), t.Load(application.B)
	if f == Divide {
		t.Store(application.Result, t.Apply(jit.Divide, a, b))
		return
	}
	if f == SignedRoot {
		a = t.Apply(jit.Sqrt, a, a)
	}
	t.Store(application.Result, t.Apply(jit.Or, t.abs(a), t.Apply(jit.AndNot, jit.Magnitude, b)))
}
