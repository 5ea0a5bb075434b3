package engine

import (
	"math"

	"rootsmith/engine/internal/generate"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/trial"
)

func newReport(result *generate.Result) *Report {
	p := result.Plan
	report := &Report{
		Name: p.Name, Roots: p.Roots, Distinct: p.Distinct, Unknowns: system.EntryNames(p.Unknowns), Equations: len(p.Equations),
		Auxiliary: result.Auxiliary, Route: routeNames[p.Route], Trial: reportTrial(result.Trial),
		Tried: result.Tried, Primes: result.Primes, Notes: result.Notes,
	}
	for _, s := range result.Symmetries {
		report.Symmetries = append(report.Symmetries, Symmetry{Order: s.Order, Weights: s.Weights})
	}
	names := system.EntryNames(p.Unknowns)
	for k := range result.Auxiliary {
		names = append(names, generate.AuxiliaryName(k))
	}
	for _, c := range result.Candidates {
		candidate := CandidateReport{TemplateReport: reportTemplate(&c, names), Outcome: string(c.Outcome), Route: routeNames[c.Route]}
		if c.Instances > 0 {
			candidate.Trial = &TrialReport{Instances: c.Instances, MedianError: rounded(c.Score.Median), Failures: c.Score.Failures, Redone: c.Doubted}
		}
		if c.Outcome == generate.Chosen {
			report.TemplateReport = candidate.TemplateReport
		}
		report.Candidates = append(report.Candidates, candidate)
	}
	return report
}

func reportTemplate(c *generate.Candidate, names []string) TemplateReport {
	method := &c.Method
	report := TemplateReport{
		Action: poly.Format(method.Action, names), ActionSize: method.Basis, Origin: c.Origin,
		Template: Size{c.Rows, c.Cols}, Dense: Size{c.DenseRows, c.DenseCols}, Operations: c.Operations,
	}
	for _, m := range method.Columns[len(method.Columns)-method.Basis:] {
		report.Basis = append(report.Basis, poly.Format(m, names))
	}
	for _, step := range c.Steps {
		report.Steps = append(report.Steps, StepReport{step.Name, Size{step.Rows, step.Cols}})
	}
	return report
}

func reportTrial(result *trial.Result) *TrialReport {
	if result == nil || result.Instances == 0 {
		return nil
	}
	report := &TrialReport{
		Instances: result.Instances,
		Failures:  float64(result.Failures) / float64(result.Instances),
		Redone:    float64(result.Redone) / float64(result.Instances),
	}
	if residuals := result.Residuals; len(residuals) > 0 {
		report.MedianError = rounded(math.Log10(residuals[len(residuals)/2]))
	}
	return report
}

// rounded keeps one decimal of the logarithm of a relative error, within what doubles can show.
func rounded(logarithm float64) float64 {
	if math.IsNaN(logarithm) {
		return 0
	}
	return math.Round(10*min(max(logarithm, -17), 0)) / 10
}
