// Package lang compiles the problem language, a small subset of MATLAB, to a system.System.
package lang

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/zp"
	"rootsmith/internal/text"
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
		FileSize: 8 << 20, Nesting: 500, Steps: 10_000_000, Entries: 1_000_000,
		Degree: 200, Terms: 3_000_000, Unknowns: 64, Digits: 2000,
	}
}

func (l Limits) orDefaults() Limits {
	d := DefaultLimits()
	return Limits{
		FileSize: cmp.Or(l.FileSize, d.FileSize), Nesting: cmp.Or(l.Nesting, d.Nesting),
		Steps: cmp.Or(l.Steps, d.Steps), Entries: cmp.Or(l.Entries, d.Entries),
		Degree: cmp.Or(l.Degree, d.Degree), Terms: cmp.Or(l.Terms, d.Terms),
		Unknowns: cmp.Or(l.Unknowns, d.Unknowns), Digits: cmp.Or(l.Digits, d.Digits),
	}
}

// Options adjust a compilation. The zero value is the default.
type Options struct {
	Limits Limits
	// Saturate holds expressions in the problem's names, each taken as a last saturate statement.
	Saturate []string
	// PlainCoefficients turns off factoring, before and after the equations are expanded.
	PlainCoefficients bool
	// Ready stands in for the sample where ranks are found.
	Ready Ready
}

// Ready holds instances in a prime field, laid out as for solving and not necessarily reduced.
type Ready struct {
	Field  zp.Field
	Inputs [][]int64
}

// Compile translates a problem, in any encoding that package text reads. The file name serves in
// messages, and without its folder and extension names the system. An error is an *Error, or the
// context's.
func Compile(ctx context.Context, file, problem string, options Options) (s *system.System, err error) {
	limits := options.Limits.orDefaults()
	err = attempt(func() {
		whole := position{&source{file: cmp.Or(file, "problem")}, -1}
		if len(problem) > limits.FileSize {
			whole.exceed("max_file_size", limits.FileSize, "the text has %d bytes", len(problem))
		}
		whole.source.text = text.Decode(problem)
		p := parseProgram(whole.source, limits.Nesting)
		for _, saturated := range options.Saturate {
			e := parseExpression(&source{file: saturateOption, text: text.Decode(saturated)}, limits.Nesting)
			p.body = append(p.body, &constraint{e.where(), true, e})
		}
		var sample *system.Sample
		if p.sample != nil {
			sample = compileSample(newCompiler(ctx, p, limits, nil))
		}
		c := newCompiler(ctx, p, limits, sample)
		c.ready = options.Ready
		c.run(p.body)
		s = c.assemble(whole, !options.PlainCoefficients)
		_, name := filepath.Split(file)
		s.Name = strings.TrimSuffix(name, filepath.Ext(name))
	})
	return s, err
}

// saturateOption stands for the file in errors about Options.Saturate.
const saturateOption = "the option saturate"

// compileSample runs the problem on independent inputs, for its declarations and constants, and
// then the sample block. A rank may differ on the sample, so a statement that fails after one was
// taken is passed over here; the run on the sample reports it if it fails there too.
func compileSample(c *compiler) *system.Sample {
	for _, s := range c.program.body {
		err := attempt(func() { c.run([]statement{s}) })
		if err == nil {
			continue
		}
		var fault *Error
		d, declares := s.(*declaration)
		if !c.probed || declares && d.role == "input" || !errors.As(err, &fault) || fault.Limit != "" {
			panic(abort{err})
		}
		c.spend(len(c.scope))
		c.depth, c.lastIndices = 0, nil
	}
	return c.runSample()
}
