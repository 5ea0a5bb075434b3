package engine

import (
	"fmt"
	"strings"

	"rootsmith/internal/plot"
)

// String returns the array as it is declared, such as "x1(3,5)".
func (a Array) String() string {
	text := a.Name
	if a.Complex {
		text = "complex " + text
	}
	if len(a.Shape) > 0 {
		text += "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(a.Shape), "[]"), " ", ",") + ")"
	}
	return text
}

// String returns a few lines about the solver, for people.
func (s *Solver) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "Solver %s", s.Name())
	line := func(label, format string, values ...any) {
		fmt.Fprintf(&text, "\n  %-10s%s", label, fmt.Sprintf(format, values...))
	}
	arrays := func(label string, arrays []Array) {
		names := make([]string, len(arrays))
		for i, a := range arrays {
			names[i] = a.String()
		}
		if len(names) > 0 {
			line(label, "%s", strings.Join(names, ", "))
		}
	}
	arrays("inputs", s.Inputs())
	arrays("unknowns", s.Unknowns())
	arrays("outputs", s.Outputs())
	if p := s.plan; p.Distinct < p.Roots {
		line("roots", "%d, %d distinct", p.Roots, p.Distinct)
	} else {
		line("roots", "%d", p.Roots)
	}
	if r, err := s.Report(); err == nil {
		line("template", "%d×%d, dense %d×%d", r.Template.Rows, r.Template.Cols, r.Dense.Rows, r.Dense.Cols)
		line("action", "%s, %d×%[2]d", r.Action, r.ActionSize)
	}
	return text.String()
}

// Template is the pattern of the elimination template that a solver fills. Its columns are the
// excessive, reducible and basis monomials, in that order.
type Template struct {
	Rows      int `json:"rows"`
	Cols      int `json:"cols"`
	Excessive int `json:"excessive"`
	Reducible int `json:"reducible"`
	Basis     int `json:"basis"`
	// Triangular is the order of the upper-triangular block at the top left.
	Triangular int `json:"triangular"`
	// Entries holds the row and column, from 0, of each entry that is not always zero.
	Entries [][2]int `json:"entries"`
}

// Template returns the template that serves every instance.
func (s *Solver) Template() Template {
	m := &s.plan.Methods[0]
	t := Template{
		Rows: len(m.Rows), Cols: len(m.Columns), Triangular: m.Triangular,
		Excessive: len(m.Rows) - m.Reducible, Reducible: m.Reducible, Basis: m.Basis, Entries: [][2]int{},
	}
	for i, row := range m.Rows {
		for _, entry := range row {
			t.Entries = append(t.Entries, [2]int{i, int(entry.Column)})
		}
	}
	return t
}

// SVG draws the template's entries over its blocks.
func (t Template) SVG() string {
	return plot.Template(fmt.Sprintf("Elimination template, %d×%d with %d entries", t.Rows, t.Cols, len(t.Entries)), plot.Blocks(t))
}
