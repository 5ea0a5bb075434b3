package main

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"rootsmith/engine"
	"rootsmith/kernels"
	"rootsmith/problems"
)

type infoCommand struct {
	Solver   string   `arg:"" optional:"" help:"A solver file, a .poly file or a built-in problem."`
	Plot     string   `placeholder:"FILE" help:"Draw the blocks of the solver's template as SVG."`
	Source   bool     `xor:"form" help:"Print the problem that the solver was generated from."`
	Settings settings `embed:""`
	JSON     bool     `xor:"form" help:"Print JSON."`
}

type build struct {
	Version  string `json:"version"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
	CPU      string `json:"cpu"`
	Cores    int    `json:"cores"`
	Kernels  string `json:"kernels"`
}

type layout struct {
	Inputs       []engine.Array `json:"inputs"`
	Unknowns     []engine.Array `json:"unknowns"`
	Outputs      []engine.Array `json:"outputs"`
	InputSize    int            `json:"input_size"`
	SolutionSize int            `json:"solution_size"`
	MaxSolutions int            `json:"max_solutions"`
}

func (i *infoCommand) Run(c *console) error {
	b := build{engine.Version, runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH, cpuid.CPU.BrandName, runtime.GOMAXPROCS(0), kernels.Name()}
	switch {
	case i.Solver != "":
		return i.describeSolver(c, b)
	case i.Plot != "" || i.Source || len(i.Settings.Set) > 0:
		return wrongCall{errors.New("--plot, --source and --set need a solver, as in: rootsmith info S.solver --plot template.svg")}
	case i.JSON:
		return c.printJSON(b)
	}
	return c.print(fmt.Sprintf("Rootsmith %s\n  built    with %s for %s\n  cpu      %s\n  cores    %d\n  kernels  %s\n",
		b.Version, b.Go, b.Platform, b.CPU, b.Cores, b.Kernels))
}

func (i *infoCommand) describeSolver(c *console, b build) error {
	if err := checkOutput(i.Plot, i.Solver); err != nil {
		return err
	}
	s, err := c.open(i.Solver, i.Settings)
	if err != nil {
		return err
	}
	report, err := s.Report()
	if err != nil {
		return err
	}
	if i.Plot != "" {
		if err := c.write(i.Plot, []byte(s.Template().SVG())); err != nil || i.Plot == standardStream {
			return err
		}
	}
	switch {
	case i.Source:
		return c.print(s.Source())
	case i.JSON:
		return c.printJSON(struct {
			*engine.Report
			Layout layout `json:"layout"`
			build
		}{report, layout{s.Inputs(), s.Unknowns(), s.Outputs(), s.InputSize(), s.SolutionSize(), s.MaxSolutions()}, b})
	}
	return c.print(fmt.Sprintf("%s\n\n%s\n", s, strings.TrimRight(report.String(), "\n")))
}

type problemsCommand struct {
	Name string `arg:"" optional:"" help:"The problem whose text to print."`
}

func (p *problemsCommand) Run(c *console) error {
	if p.Name != "" {
		text, ok := problems.Text(p.Name)
		if !ok {
			return fmt.Errorf("%s: %w", p.Name, unknownProblem(p.Name))
		}
		return c.print(text)
	}
	var list strings.Builder
	for _, name := range problems.Names() {
		fmt.Fprintf(&list, "%-24s %s\n", name, problems.Title(name))
	}
	return c.print(list.String())
}
