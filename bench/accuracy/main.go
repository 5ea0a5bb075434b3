// Command accuracy prints the table of docs/robustness.md: how often a solver fails to give every
// complex root of a random instance, and how accurate the roots are. It fails if a target is missed.
package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/alecthomas/kong"

	"rootsmith/engine"
	"rootsmith/internal/plot"
	"rootsmith/problems"
)

// allowedFailures is the share of instances that may lack a root, or have one with a backward error above 1e-11.
const allowedFailures = 0.001

// published holds the median log₁₀ errors of the solvers of github.com/martyushev/EliminationTemplates.
var published = map[string]float64{
	"relpose_5pt": -14.0, "relpose_4pt_angle": -13.0, "relpose_4pt_axis": -10.2, "relpose_6pt_focal": -13.4,
	"relpose_6pt_one_focal": -13.6, "relpose_6pt_one_radial": -12.6, "fundamental_8pt_radial": -12.2,
	"stitching": -12.9, "p4pfr": -12.7, "pose_and_scale": -13.4, "pnp_dls": -11.6, "pnp_cayley": -10.0,
	"pnp_quaternion": -9.4, "rolling_shutter_6pt": -12.8, "triangulation_3view": -11.6,
	"stewart_platform": -10.1, "three_cubics": -11.4,
}

type command struct {
	Problems  []string `arg:"" optional:"" help:"Built-in problems; all of them by default."`
	Instances int      `default:"10000" help:"Random instances of each problem."`
	Quadrics  int      `help:"Also solve this many dense quadrics in as many unknowns, on a fiftieth of the instances."`
	Seed      uint64   `default:"2" help:"The seed of the instances."`
	Plot      string   `placeholder:"FILE" help:"Draw the distributions of the errors as SVG."`

	series []plot.Series
	missed []string
}

func main() {
	parsed := kong.Parse(&command{}, kong.Name("accuracy"))
	parsed.FatalIfErrorf(parsed.Run())
}

func (c *command) Run() error {
	if len(c.Problems) == 0 {
		c.Problems = problems.Names()
	}
	fmt.Println("| Problem | Roots | Instances | Failures | Median error | 99.9th percentile | Published median |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|")
	for _, name := range c.Problems {
		text, known := problems.Text(name)
		if !known {
			return fmt.Errorf("%s is not a built-in problem", name)
		}
		if err := c.measure(name, text, c.Instances); err != nil {
			return err
		}
	}
	if n := c.Quadrics; n > 0 {
		text := fmt.Sprintf("input C(%d,%d)\nunknown x(%d)\nequation C * monomials(x, 2)", n, (n+1)*(n+2)/2, n)
		if err := c.measure(fmt.Sprint(n, " dense quadrics"), text, max(c.Instances/50, 1)); err != nil {
			return err
		}
	}
	if c.Plot != "" {
		drawing := plot.Errors("All complex roots of random instances", "error of an instance", 1e-11, c.series...)
		if err := os.WriteFile(c.Plot, []byte(drawing), 0o666); err != nil {
			return err
		}
	}
	if len(c.missed) > 0 {
		return errors.New("a target is missed on " + strings.Join(c.missed, ", "))
	}
	return nil
}

// measure prints one row of the table.
func (c *command) measure(name, text string, instances int) error {
	solver, err := engine.Generate(context.Background(), text, engine.DefaultOptions())
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	result, err := solver.Benchmark(context.Background(), instances, c.Seed, engine.SolveOptions{AllRoots: true})
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	// An instance without a root has no residual, and counts as the worst.
	errs := make([]float64, instances)
	for i := range errs {
		if errs[i] = 1; i < len(result.Residuals) {
			errs[i] = float64(result.Residuals[i])
		}
	}
	median, peer := math.Log10(errs[instances/2]), ""
	bar, compared := published[name]
	if compared {
		peer = fmt.Sprintf("%.1f", bar)
	}
	fmt.Printf("| `%s` | %d | %d | %d | %.2f | %.1f | %s |\n",
		name, solver.MaxSolutions(), instances, result.Failures, median, math.Log10(errs[instances*999/1000]), peer)
	c.series = append(c.series, plot.Series{Name: name, Errors: errs})
	if float64(result.Failures) > allowedFailures*float64(instances) || compared && median >= bar {
		c.missed = append(c.missed, name)
	}
	return nil
}
