package main

import (
	"cmp"
	"errors"
	"path/filepath"

	"rootsmith/engine"
)

type emitCommand struct {
	Solver    string   `arg:"" help:"A solver file, a .poly file or a built-in problem."`
	Lang      string   `enum:"c,cpp,matlab,python," default:"" placeholder:"c|cpp|matlab|python" help:"The language (default: by the extension of the output)."`
	Output    string   `short:"o" default:"-" placeholder:"FILE" help:"The file to write (default: standard output)."`
	Name      string   `help:"The name of the function, or its prefix (default: that of the solver file; for MATLAB, of the output)."`
	Eigen     bool     `help:"Add overloads for Eigen types to C++."`
	RealRoots bool     `help:"Make the MATLAB function give real roots unless it is told otherwise."`
	Settings  settings `embed:""`
}

var languages = map[string]string{".c": "c", ".hpp": "cpp", ".hh": "cpp", ".cpp": "cpp", ".m": "matlab", ".py": "python"}

func (e *emitCommand) Run(c *console) error {
	language := cmp.Or(e.Lang, languages[filepath.Ext(e.Output)])
	if language == "" {
		return wrongCall{errors.New("choose a language with --lang c, cpp, matlab or python")}
	}
	if err := checkOutput(e.Output, e.Solver); err != nil {
		return err
	}
	solver, err := c.open(e.Solver, e.Settings)
	if err != nil {
		return err
	}
	switch {
	case e.Name != "":
	case language == "matlab" && e.Output != standardStream:
		e.Name = stem(e.Output) // MATLAB calls a function by the name of its file
	case filepath.Ext(e.Solver) == ".solver":
		e.Name = stem(e.Solver)
	}
	source, err := solver.Emit(language, engine.EmitOptions{Name: e.Name, Eigen: e.Eigen, RealRoots: e.RealRoots})
	if err != nil {
		return err
	}
	return c.write(e.Output, []byte(source))
}
