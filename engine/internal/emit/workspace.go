package emit

import (
	"math"
	"slices"
)

// stackLimit is the most bytes that an emitted C function may take on the stack. A solver that
// needs more takes its workspace from the caller.
var stackLimit = 4 << 20

// extents are the sizes of the arrays of the emitted C: the largest that any method needs.
type extents struct {
	Rows, Cols, Entries, Values, Basis, Chains, Recoveries, Readings, Pairs int
	// Matrix counts the padded entries of a dense template, or of a block of the tape.
	Matrix int
}

// Extents returns the sizes of the arrays of the emitted C.
func (m *model) Extents() extents {
	var e extents
	for _, method := range m.Methods {
		e.Rows, e.Cols = max(e.Rows, method.Rows), max(e.Cols, method.Cols)
		e.Entries = max(e.Entries, len(method.Column))
		e.Values, e.Basis = max(e.Values, method.Reducible+method.Basis), max(e.Basis, method.Basis)
		e.Chains = max(e.Chains, method.Chains())
		e.Recoveries = max(e.Recoveries, len(method.Recoveries))
		e.Readings, e.Pairs = max(e.Readings, len(method.Readings())), max(e.Pairs, len(method.Numerator))
		e.Matrix = max(e.Matrix, padded(method.Dense())*padded(method.Dense()+method.Basis))
	}
	for _, s := range m.Known.Stages {
		e.Matrix = max(e.Matrix, s.Rows*padded(s.Cols))
	}
	return e
}

// StackKiB returns a bound on the workspace and the local arrays together. It follows the struct
// in c_workspace.tmpl; the tests hold it against what the compiler reports.
func (m *model) StackKiB() int {
	e, p := m.Extents(), m.Polynomials
	coefficients := 2*m.Known.Slots + len(p.Slot) + e.Matrix + vectorWidth*e.Cols + e.Basis*e.Basis
	if m.Complex {
		coefficients *= 2
	}
	eachKind := e.Chains*e.Chains + e.Values + len(p.Parent) + p.Width + m.AtRoot.Slots + m.Distinct*(m.Variables+1)
	locals := 4*p.Width*(m.Variables+vectorWidth+2) + 32*m.Variables + 20*e.Basis
	doubles := coefficients + 3*eachKind + e.Cols + p.Width + locals
	if m.Sturm {
		doubles += (e.Basis + 1) * (e.Basis + 1)
	}
	const frames = 4 << 10
	return (8*doubles + frames + 1023) / 1024
}

// OnStack reports whether the workspace is small enough for the stack.
func (m *model) OnStack() bool { return m.StackKiB()<<10 <= stackLimit }

// IndexType returns the smallest C type that holds every entry of the tables.
func (m *model) IndexType() string {
	e := m.Extents()
	sizes := []int{
		m.Known.Slots, len(m.Known.A), m.AtRoot.Slots, len(m.AtRoot.A), e.Cols, e.Entries, e.Readings,
		len(m.Polynomials.Parent), len(m.Polynomials.Row),
	}
	if slices.Max(sizes) <= math.MaxUint16 {
		return "unsigned short"
	}
	return "int"
}

// Kind returns the kind of number that the coefficients are.
func (m *model) Kind() string {
	if m.Complex {
		return "complex"
	}
	return "real"
}

// ComplexFunctions returns the functions of libm that are called on complex numbers.
func (m *model) ComplexFunctions() []string {
	if !m.Complex {
		return nil
	}
	names := []string{"sqrt"}
	for _, name := range []string{"sin", "cos", "exp", "log", "abs"} {
		if m.Known.Uses(name) {
			names = append(names, name)
		}
	}
	return names
}
