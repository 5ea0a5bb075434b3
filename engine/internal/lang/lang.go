// Package lang compiles the problem language, a small subset of MATLAB, to a system.System.
package lang

import (
	"context"

	"rootsmith/engine/internal/system"
)

// Limits bound the work that a problem's text can ask for. A zero field takes its default.
type Limits struct {
	// FileSize, the option max_file_size, counts the bytes of the text.
	FileSize int
	// Nesting, max_nesting, counts levels of brackets, blocks and function calls.
	Nesting int
	// Steps, max_steps, counts statements run and array entries computed.
	Steps int
	// Entries, max_entries, counts the entries of one array.
	Entries int
	// Degree, max_degree, bounds the total degree in the unknowns.
	Degree int
	// Terms, max_terms, counts the operations recorded and the terms of expanded polynomials.
	Terms int
	// Unknowns, max_unknowns, counts scalar unknowns.
	Unknowns int
	// Digits, max_digits, counts the decimal digits of an exact constant.
	Digits int
}

// DefaultLimits returns the limits that apply where none is set.
func DefaultLimits() Limits {
	return Limits{
		FileSize: 16 << 20, Nesting: 500, Steps: 20_000_000, Entries: 1_000_000,
		Degree: 200, Terms: 3_000_000, Unknowns: 64, Digits: 2000,
	}
}

// Options adjust a compilation. The zero value is the default.
type Options struct {
	Limits Limits
	// Saturate holds expressions in the problem's names, each taken as a last saturate statement.
	Saturate []string
	// PlainCoefficients turns off factoring, before and after the equations are expanded.
	PlainCoefficients bool
}

// Compile translates a problem, in any encoding that package text reads. The file name serves in
// messages, and without its folder and extension names the system. An error is an *Error, or the
// context's.
func Compile(ctx context.Context, file, source string, options Options) (*system.System, error) {
	return nil, &Error{File: file, Message: "the compiler is not written yet"}
}
