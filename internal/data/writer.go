package data

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"rootsmith/engine"
)

// Printer appends the answers of a batch to a buffer, as JSON Lines or for people.
type Printer struct {
	solver *engine.Solver
	arrays []engine.Array
	json   bool
	// parts is the number of values in a number: 1, or 2 for all roots.
	parts   int
	printed int
}

// NewPrinter returns a printer of what the solver finds with these options.
func NewPrinter(solver *engine.Solver, options engine.SolveOptions, json bool) *Printer {
	p := &Printer{solver: solver, arrays: slices.Concat(solver.Unknowns(), solver.Outputs()), json: json, parts: 1}
	if options.AllRoots {
		p.parts = 2
	}
	return p
}

// Append adds the answer to instance i of the results.
func (p *Printer) Append(out []byte, results *engine.Results, i int) []byte {
	p.printed++
	status, count := engine.Status(results.Statuses[i]), int(results.Counts[i])
	width := p.parts * p.solver.SolutionSize()
	solution := func(k int) engine.Solution {
		at := i*p.solver.MaxSolutions() + k
		return engine.Solution{Values: results.Values[at*width:], Residual: results.Residuals[at], Multiplicity: int(results.Multiplicities[at])}
	}
	if p.json {
		out = append(append(append(out, `{"status": "`...), status.String()...), `", "solutions": [`...)
		for k := range count {
			out = p.jsonSolution(separate(out, k, ", "), solution(k))
		}
		return append(out, "]}\n"...)
	}
	kind := "real solution"
	if p.parts == 2 {
		kind = "solution"
	}
	if count != 1 {
		kind += "s"
	}
	out = fmt.Appendf(out, "Instance %d: %s, %d %s%s\n", p.printed, status, count, kind, remarks[status])
	for k := range count {
		out = p.textSolution(fmt.Appendf(out, "  Solution %d", k+1), solution(k))
	}
	return out
}

var remarks = map[engine.Status]string{
	engine.StatusIncomplete: " (other roots are at infinity, or were not found)",
	engine.StatusDegenerate: " (these inputs have infinitely many roots, or do not determine them)",
	engine.StatusInvalid:    " (the inputs are not finite, or overflow)",
}

func separate(out []byte, index int, separator string) []byte {
	if index == 0 {
		return out
	}
	return append(out, separator...)
}

func (p *Printer) jsonSolution(out []byte, s engine.Solution) []byte {
	out = append(out, `{"values": {`...)
	for i, a := range p.arrays {
		out = append(append(append(separate(out, i, ", "), '"'), a.Name...), `": `...)
		out = p.lists(out, s.Values[p.parts*a.Offset:], a.Shape, p.parts)
	}
	out = jsonNumber(append(out, `}, "residual": `...), s.Residual)
	out = strconv.AppendInt(append(out, `, "multiplicity": `...), int64(s.Multiplicity), 10)
	return append(out, '}')
}

func (p *Printer) textSolution(out []byte, s engine.Solution) []byte {
	out = fmt.Appendf(out, ", residual %.1e", s.Residual)
	if s.Multiplicity > 1 {
		out = fmt.Appendf(out, ", multiplicity %d", s.Multiplicity)
	}
	for _, a := range p.arrays {
		out = p.lists(fmt.Appendf(out, "\n    %s = ", a.Name), s.Values[p.parts*a.Offset:], a.Shape, p.parts)
	}
	return append(out, '\n')
}

// lists appends a column-major array, whose first index has that stride, as nested lists.
func (p *Printer) lists(out []byte, values []float64, shape []int, stride int) []byte {
	if len(shape) == 0 {
		return p.number(out, values[:p.parts])
	}
	separator := ", "
	if !p.json && len(shape) > 1 {
		column := 0
		for out[len(out)-1-column] != '\n' {
			column++
		}
		separator = fmt.Sprintf(",\n%*s", column+1, "")
	}
	out = append(out, '[')
	for i := range shape[0] {
		out = p.lists(separate(out, i, separator), values[i*stride:], shape[1:], stride*shape[0])
	}
	return append(out, ']')
}

func (p *Printer) number(out []byte, parts []float64) []byte {
	switch {
	case p.json && len(parts) == 1:
		return jsonNumber(out, parts[0])
	case p.json:
		return append(jsonNumber(append(jsonNumber(append(out, '['), parts[0]), ", "...), parts[1]), ']')
	case len(parts) == 1 || parts[1] == 0:
		return fmt.Appendf(out, "%.12g", parts[0]+0) // adding 0 drops the sign of -0
	}
	return fmt.Appendf(out, "%.12g%+.12gi", parts[0]+0, parts[1])
}

func jsonNumber(out []byte, value float64) []byte {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return append(out, "null"...)
	}
	return strconv.AppendFloat(out, value, 'g', -1, 64)
}
