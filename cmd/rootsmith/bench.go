package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rootsmith/engine"
	"rootsmith/internal/plot"
	"rootsmith/kernels"
)

// errorThreshold is where a plot starts to count errors as large.
const errorThreshold = 1e-6

type benchCommand struct {
	Solver    string     `arg:"" help:"A solver file, a .poly file or a built-in problem."`
	Instances int        `short:"n" placeholder:"N" help:"How many instances to sample (default: 10000, or fewer for a large solver)."`
	Seed      uint64     `default:"1" help:"The seed of the instances."`
	Plot      string     `placeholder:"FILE" help:"Draw the error histogram as SVG."`
	Flags     solveFlags `embed:""`
	Settings  settings   `embed:""`
	JSON      bool       `help:"Print the figures, and every error, as JSON."`
}

func (b *benchCommand) Run(c *console) error {
	if err := checkOutput(b.Plot, b.Solver); err != nil {
		return err
	}
	solver, err := c.open(b.Solver, b.Settings)
	if err != nil {
		return err
	}
	if b.Instances == 0 {
		const budget, fewest, most = 1e9, 100, 10_000
		report, err := solver.Report()
		if err != nil {
			return err
		}
		b.Instances = fewest * int(min(max(budget/max(report.Operations, 1)/fewest, 1), most/fewest))
	}
	result, err := solver.Benchmark(context.Background(), b.Instances, b.Seed, b.Flags.options())
	if err != nil {
		return err
	}
	errors := make([]float64, len(result.Errors))
	for i, e := range result.Errors {
		errors[i] = float64(e)
	}
	title := fmt.Sprintf("%s: %d instances, %s roots", solver.Name(), result.Instances, b.Flags.Roots)
	if b.Plot != "" {
		svg := plot.Errors(title, metrics[result.Metric], errorThreshold, plot.Series{Errors: errors})
		if err := c.write(b.Plot, []byte(svg)); err != nil || b.Plot == standardStream {
			return err
		}
	}
	if b.JSON {
		return c.printJSON(result)
	}
	return c.print(fmt.Sprintf("%s, %s kernels\n%s\n%s", title, kernels.Name(), figures(result), histogram(errors)))
}

var metrics = map[string]string{"truth": "distance to the planted solution", "residual": "residual of the roots"}

func figures(b *engine.Benchmark) string {
	var text strings.Builder
	share := func(count int) string {
		return fmt.Sprintf("%d (%.2f%%)", count, 100*float64(count)/float64(b.Instances))
	}
	fmt.Fprintf(&text, "  time       %s an instance in a batch, %s a single call\n", duration(b.SecondsPerInstance), duration(b.SecondsPerCall))
	fmt.Fprintf(&text, "  solutions  %.2f an instance\n", b.MeanSolutions)
	if len(b.Errors) > 0 {
		fmt.Fprintf(&text, "  error      median %.1e (%s)\n", b.MedianError, metrics[b.Metric])
	}
	if b.Metric == "truth" {
		fmt.Fprintf(&text, "  missed     %s\n", share(b.Missed))
	}
	fmt.Fprintf(&text, "  failures   %s", share(b.Failures))
	for status := engine.StatusIncomplete; status <= engine.StatusInvalid; status++ {
		if count := b.Statuses[status.String()]; count > 0 {
			fmt.Fprintf(&text, ", %d %s", count, status)
		}
	}
	return text.String() + "\n"
}

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return fmt.Sprintf("%.3g µs", seconds*1e6)
	case seconds < 1:
		return fmt.Sprintf("%.3g ms", seconds*1e3)
	}
	return fmt.Sprintf("%.3g s", seconds)
}

// histogram draws a bar for each decade, from the first that holds an error to the last.
func histogram(errors []float64) string {
	const width = 50
	var text strings.Builder
	bins := plot.Bins(errors, 1)
	drawn, fullest := 0, slices.Max(bins)
	for i, count := range bins {
		if drawn == len(errors) || drawn+count == 0 {
			continue
		}
		drawn += count
		label := fmt.Sprintf("below 1e%d", plot.LowestDecade+i+1)
		if i == len(bins)-1 {
			label = "or above"
		}
		line := fmt.Sprintf("  %-11s %7d %s", label, count, strings.Repeat("#", (width*count+fullest-1)/fullest))
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}
