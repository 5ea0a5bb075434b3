package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"rootsmith/engine"
	"rootsmith/internal/data"
)

// solveFlags are shared by solve and bench.
type solveFlags struct {
	Roots    string `enum:"real,all" default:"real" placeholder:"real|all" help:"Find the real roots (default), or all complex ones."`
	NoPolish bool   `help:"Take roots as the eigenproblem gives them."`
	Threads  uint16 `default:"1" placeholder:"N" help:"Solve batches on N threads (default 1); 0 is one for each core."`
}

func (f solveFlags) options() engine.SolveOptions {
	options := engine.SolveOptions{AllRoots: f.Roots == "all", SkipPolish: f.NoPolish, Threads: int(f.Threads)}
	if f.Threads == 0 {
		options.Threads = -1
	}
	return options
}

type solveCommand struct {
	Solver   string     `arg:"" help:"A solver file, a .poly file or a built-in problem."`
	Data     string     `arg:"" help:"A JSON object of inputs, an array of them, or JSON Lines; - is standard input."`
	Flags    solveFlags `embed:""`
	Settings settings   `embed:""`
	JSON     bool       `help:"Print a line of JSON for each instance."`
}

func (s *solveCommand) Run(c *console) error {
	if s.Solver == standardStream && s.Data == standardStream {
		return wrongCall{errors.New("the solver and the data cannot both come from standard input")}
	}
	if strings.HasPrefix(filepath.Ext(s.Solver), ".json") {
		return wrongCall{errors.New("the solver comes first, and then the data")}
	}
	file, name := c.in, "stdin"
	if s.Data != standardStream {
		opened, err := os.Open(s.Data)
		if err != nil {
			return err
		}
		defer opened.Close()
		file, name = opened, s.Data
	}
	solver, err := c.open(s.Solver, s.Settings)
	if err != nil {
		return err
	}

	b := newBatch(solver, s.Flags.options(), s.JSON, c.out)
	// A program that feeds a pipe may wait for its answers, so they go out before each read.
	reader := data.NewReader(bufio.NewReaderSize(flushingReader{file, b}, 1<<20), solver.Inputs())
	instance := make([]float64, solver.InputSize())
	for err == nil && b.err == nil {
		if err = reader.Next(instance); err == nil {
			b.add(instance)
		}
	}
	if b.flush(); b.err != nil || errors.Is(err, io.EOF) {
		return b.err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// batch collects instances, solves them together and prints their answers.
type batch struct {
	solver  *engine.Solver
	options engine.SolveOptions
	printer *data.Printer
	out     *bufio.Writer
	err     error

	count   int
	inputs  []float64
	results *engine.Results
}

func newBatch(solver *engine.Solver, options engine.SolveOptions, json bool, out io.Writer) *batch {
	const mostInstances, mostNumbers = 2048, 1 << 21
	size := min(mostInstances, 1+mostNumbers/(solver.InputSize()+solver.MaxSolutions()*solver.SolutionSize()))
	return &batch{
		solver: solver, options: options, printer: data.NewPrinter(solver, options, json),
		out: bufio.NewWriterSize(out, 1<<16), results: solver.NewResults(size, options),
	}
}

func (b *batch) add(instance []float64) {
	b.inputs = append(b.inputs, instance...)
	if b.count++; b.count == len(b.results.Counts) {
		b.flush()
	}
}

func (b *batch) flush() {
	if b.err == nil {
		b.err = b.solver.SolveBatch(b.count, b.inputs, b.options, b.results)
	}
	for i := 0; i < b.count && b.err == nil; i++ {
		_, b.err = b.out.Write(b.printer.Append(b.out.AvailableBuffer(), b.results, i))
	}
	if b.err == nil {
		b.err = b.out.Flush()
	}
	b.count, b.inputs = 0, b.inputs[:0]
}

type flushingReader struct {
	source io.Reader
	batch  *batch
}

func (r flushingReader) Read(p []byte) (int, error) {
	r.batch.flush()
	return r.source.Read(p)
}
