//go:build unix

package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rootsmith/engine"
)

// published holds sizes from github.com/martyushev/EliminationTemplates: that of the greedy search
// of 2022, and the smallest there.
type published struct {
	name         string
	greedy, best engine.Size
	// reformulated marks sizes that were published for other equations of the same problem.
	reformulated bool
}

func size(rows, cols int) engine.Size { return engine.Size{Rows: rows, Cols: cols} }

var yardsticks = []published{
	{"relpose_5pt", size(10, 20), size(10, 20), false},
	{"relpose_4pt_angle", size(16, 36), size(12, 36), false},
	{"relpose_4pt_axis", size(99, 119), size(72, 108), false},
	{"relpose_6pt_focal", size(11, 26), size(11, 26), false},
	{"relpose_6pt_one_focal", size(11, 20), size(11, 20), false},
	{"relpose_6pt_one_radial", size(14, 40), size(14, 40), false},
	{"fundamental_8pt_radial", size(31, 47), size(19, 39), false},
	{"gen_relpose_6pt", size(99, 163), size(78, 155), false},
	{"stitching", size(18, 36), size(6, 30), false},
	{"p4pfr", size(52, 68), size(42, 60), false},
	{"pose_and_scale", size(47, 55), size(40, 52), false},
	{"pnp_dls", size(87, 114), size(62, 97), false},
	{"pnp_cayley", size(118, 158), size(78, 131), false},
	{"pnp_quaternion", size(272, 312), size(117, 163), true},
	{"rolling_shutter_6pt", size(120, 140), size(66, 92), false},
	{"triangulation_3view", size(217, 248), size(190, 227), false},
	{"stewart_platform", size(0, 0), size(293, 362), true},
	{"three_cubics", size(87, 114), size(74, 104), false},
	{"three_quadrics", size(0, 0), size(0, 0), false},
}

type sizesCommand struct {
	common
	Objective string   `default:"size" enum:"size,speed" help:"The objective to generate for."`
	Names     []string `arg:"" optional:"" help:"Only these problems."`
}

func (c *sizesCommand) Run() error {
	printHeader("Problem", "Roots", "2022", "Best", "Template", "Dense", "Operations", "Wall s", "CPU s", "MiB")
	var compared, atGreedy, atBest int
	for _, p := range yardsticks {
		if c.Names != nil && !slices.Contains(c.Names, p.name) {
			continue
		}
		m, err := measureProblem(p.name, append([]string{"objective=" + c.Objective}, c.Set...)...)
		if err != nil {
			return err
		}
		mark := ""
		if p.reformulated {
			mark = " †"
		} else if p.best.Rows > 0 {
			compared++
			atGreedy += count(m.Template.Rows <= p.greedy.Rows)
			atBest += count(m.Template.Rows <= p.best.Rows)
		}
		fmt.Printf("| `%s`%s | %d | %s | %s | %s | %s | %d | %s |\n", p.name, mark, m.Roots,
			shape(p.greedy), shape(p.best), shape(m.Template), shape(m.Dense), m.Operations, m.cost())
	}
	fmt.Printf("\nOf %d problems without †, %d have no more rows than \"2022\", and %d no more than \"Best\".\n", compared, atGreedy, atBest)
	return nil
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

var (
	plainSwitches  = []string{"syzygy_reduction", "prune_equations", "remove_rows", "remove_columns", "triangular_block"}
	searchSwitches = []string{"row_reduce", "divide_out", "basis_search", "greedy_search", "redundant_basis"}
)

type gainsCommand struct {
	common
	Names []string `arg:"" help:"The problems."`
}

// Run switches off the plain method's steps with the search off, where nothing makes up for them,
// and then the parts of the search.
func (c *gainsCommand) Run() error {
	dense := func(m measurement) string { return shape(m.Template) + " (" + strconv.Itoa(m.Dense.Rows) + ")" }
	if err := c.table("Plain method", off(searchSwitches...), plainSwitches, dense); err != nil {
		return err
	}
	template := func(m measurement) string { return shape(m.Template) }
	last := len(searchSwitches) - 1
	if err := c.table("Exact basis", off(searchSwitches[last]), searchSwitches[:last], template); err != nil {
		return err
	}
	return c.table("Whole search", nil, searchSwitches[last:], template)
}

func off(switches ...string) []string {
	var assignments []string
	for _, name := range switches {
		assignments = append(assignments, name+"=false")
	}
	return assignments
}

func (c *gainsCommand) table(title string, base, switches []string, cell func(measurement) string) error {
	titles, variants := []string{"Problem", title}, [][]string{nil}
	for _, name := range switches {
		titles, variants = append(titles, "No `"+name+"`"), append(variants, off(name))
	}
	printHeader(titles...)
	for _, name := range c.Names {
		var cells []string
		for _, variant := range variants {
			m, err := measureProblem(name, slices.Concat([]string{"objective=size", "template_only=true"}, c.Set, base, variant)...)
			if err != nil {
				return err
			}
			cells = append(cells, cell(m))
		}
		fmt.Printf("| `%s` | %s |\n", name, strings.Join(cells, " | "))
	}
	fmt.Println()
	return nil
}

type quadricsCommand struct {
	common
	Counts []int `arg:"" help:"The numbers of quadrics."`
}

func (c *quadricsCommand) Run() error {
	printHeader("n", "Roots", "Template", "Dense", "Error", "Failures", "Wall s", "CPU s", "MiB")
	var refusals []string
	for _, n := range c.Counts {
		source := fmt.Sprintf("input c(%d,%d)\nunknown x(%d)\nequation c * monomials(x, 2)\n", n, (n+1)*(n+2)/2, n)
		m, err := measure(source, c.Set)
		accuracy := " | "
		if err != nil {
			refusals = append(refusals, fmt.Sprintf("n = %d: %v", n, err))
		} else if m.Trial != nil {
			accuracy = fmt.Sprintf("%.1f | %.0f of %d", m.Trial.MedianError, m.Trial.Failures*float64(m.Trial.Instances), m.Trial.Instances)
		}
		fmt.Printf("| %d | %d | %s | %s | %s | %s |\n", n, 1<<n, shape(m.Template), shape(m.Dense), accuracy, m.cost())
	}
	for _, refusal := range refusals {
		fmt.Printf("\n%s\n", refusal)
	}
	return nil
}
