package engine

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// String lays the report out for reading.
func (r *Report) String() string {
	var out strings.Builder
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	line := func(format string, arguments ...any) { _, _ = fmt.Fprintf(table, format+"\n", arguments...) }
	if r.Distinct == r.Roots {
		line("roots\t%d", r.Roots)
	} else {
		line("roots\t%d, of which %d are distinct", r.Roots, r.Distinct)
	}
	for _, s := range r.Symmetries {
		line("symmetry\t%s", s.describe(r.Unknowns))
	}
	for _, auxiliary := range r.Auxiliary {
		line("auxiliary\t%s", auxiliary)
	}
	line("action\t%s, on a matrix of %v", r.Action, Size{r.ActionSize, r.ActionSize})
	line("basis\t%s (%s)", abridge(r.Basis, 16), r.Origin)
	line("template\t%v, of which %v is dense", r.Template, r.Dense)
	for _, step := range r.Steps {
		line("\t  %-12v %s", step.Size, step.Name)
	}
	line("operations\t%d", r.Operations)
	line("route\t%s", r.Route)
	if t := r.Trial; t != nil {
		line("trial\t%d instances: median residual 10^%.1f, %.1f%% redone by a safer route, %.1f%% failed",
			t.Instances, t.MedianError, 100*t.Redone, 100*t.Failures)
	}
	line("verified\tmodulo %s", strings.Trim(strings.ReplaceAll(fmt.Sprint(r.Primes), " ", " and "), "[]"))
	for _, note := range r.Notes {
		line("note\t%s", note)
	}

	line("\nThe best of %d templates, with their accuracy before any polish:", r.Tried)
	line("  action\ttemplate\tdense\toperations\terror\tfailures\tredone\troute\toutcome")
	for _, c := range r.Candidates {
		accuracy := "\t\t"
		if c.Trial != nil {
			accuracy = fmt.Sprintf("10^%.1f\t%.0f%%\t%.1f%%", c.Trial.MedianError, 100*c.Trial.Failures, 100*c.Trial.Redone)
		}
		line("  %s\t%v\t%v\t%d\t%s\t%s\t%s", c.Action, c.Template, c.Dense, c.Operations, accuracy, c.Route, c.Outcome)
	}
	_ = table.Flush() // A strings.Builder takes every write.
	return out.String()
}

// String returns the size as "10×20".
func (s Size) String() string { return fmt.Sprintf("%d×%d", s.Rows, s.Cols) }

// describe says how the symmetry scales the unknowns.
func (s Symmetry) describe(names []string) string {
	var scaled []string
	for v, weight := range s.Weights[:min(len(s.Weights), len(names))] {
		switch {
		case weight == 0:
		case 2*weight == s.Order:
			scaled = append(scaled, names[v]+" → -"+names[v])
		case weight == 1:
			scaled = append(scaled, names[v]+" → ω·"+names[v])
		default:
			scaled = append(scaled, fmt.Sprintf("%s → ω^%d·%[1]s", names[v], weight))
		}
	}
	if s.Order == 2 {
		return strings.Join(scaled, ", ")
	}
	return fmt.Sprintf("%s, where ω^%d = 1", strings.Join(scaled, ", "), s.Order)
}

func abridge(words []string, most int) string {
	if len(words) <= most {
		return strings.Join(words, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), len(words)-most)
}
