package main

import (
	"errors"
	"fmt"
	"time"
)

type generateCommand struct {
	Problem  string   `arg:"" help:"A .poly file, a built-in problem, or - for standard input."`
	Output   string   `short:"o" placeholder:"FILE" help:"The solver file to write (default: the problem's name, with .solver)."`
	Settings settings `embed:""`
	JSON     bool     `help:"Print the report as JSON."`
}

func (g *generateCommand) Run(c *console) error {
	if g.Output == standardStream {
		return wrongCall{errors.New("a solver file is not text: give -o a path")}
	}
	problem, err := c.read(g.Problem)
	if err != nil {
		return err
	}
	if problem.isSolver() {
		return fmt.Errorf("%s is a solver already: generate takes a problem", g.Problem)
	}
	if g.Output == "" {
		g.Output = stem(problem.name) + ".solver"
	}
	if err := checkOutput(g.Output, g.Problem); err != nil {
		return err
	}
	start := time.Now()
	solver, err := c.generate(problem, g.Settings)
	if err != nil {
		return err
	}
	report, err := solver.Report()
	if err != nil {
		return err
	}
	if err := c.write(g.Output, solver.Bytes()); err != nil {
		return err
	}
	if g.JSON {
		return c.printJSON(report)
	}
	text := solver.String() + "\n"
	for _, note := range report.Notes {
		text += "Note: " + note + "\n"
	}
	return c.print(fmt.Sprintf("%sWrote %s in %.2f s. \"rootsmith info %[2]s\" shows the full report.\n", text, g.Output, time.Since(start).Seconds()))
}
