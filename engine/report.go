package engine

import (
	"encoding/json"
	"fmt"
)

// Report returns the generator's report. Its error is an [ErrFormat], for a solver file whose
// report was replaced.
func (s *Solver) Report() (*Report, error) {
	report := new(Report)
	if err := json.Unmarshal(s.plan.Report, report); err != nil {
		return nil, failure(ErrFormat, fmt.Errorf("the solver's report is damaged: %w", err))
	}
	return report, nil
}

// Report says what the generator found and what it chose. Monomials are written in the problem's
// own names. The same problem and options give the same report.
type Report struct {
	Name string `json:"name"`
	// Roots counts the complex roots of a generic instance with multiplicity, Distinct without.
	Roots    int `json:"roots"`
	Distinct int `json:"distinct_roots"`
	// Unknowns names each scalar unknown, such as "w(2)".
	Unknowns []string `json:"unknowns"`
	// Equations counts the scalar equations.
	Equations int `json:"equations"`
	// Auxiliary defines each variable that the generator added, which is named _aux1, _aux2 and so on.
	Auxiliary []string `json:"auxiliary,omitempty"`
	// Symmetries generate the scalings of the unknowns that map roots to roots.
	Symmetries []Symmetry `json:"symmetries,omitempty"`

	// TemplateReport describes the template that serves every instance.
	TemplateReport
	// Route is how real roots are sought first: "la_budde", "danilevsky", "aberth" or "qr".
	Route string `json:"route"`
	// Trial is the accuracy of the finished solver. It is nil when no trial was run.
	Trial *TrialReport `json:"trial,omitempty"`

	// Tried counts the templates that the search built, and Candidates is its short list.
	Tried      int               `json:"tried"`
	Candidates []CandidateReport `json:"candidates"`
	// Primes are those in which the template was verified.
	Primes []uint32 `json:"primes"`
	// Notes tell of anything unusual, in a sentence each.
	Notes []string `json:"notes,omitempty"`
}

// Size is the shape of a matrix.
type Size struct {
	Rows int `json:"rows"`
	Cols int `json:"cols"`
}

// TemplateReport describes an elimination template.
type TemplateReport struct {
	// Action is the monomial whose values are the eigenvalues.
	Action string `json:"action"`
	// ActionSize is the order of the action matrix, and the length of Basis.
	ActionSize int      `json:"action_size"`
	Basis      []string `json:"basis"`
	// Origin says where the basis came from.
	Origin string `json:"origin"`
	// Template is the size as published tables count it. Dense is what the triangular block leaves.
	Template Size `json:"template"`
	Dense    Size `json:"dense"`
	// Steps holds the size after each step of the template's making.
	Steps []StepReport `json:"steps"`
	// Operations estimates the multiply-adds of one solve.
	Operations int64 `json:"operations"`
}

// StepReport is the size of a template after one step.
type StepReport struct {
	Name string `json:"name"`
	Size
}

// CandidateReport describes a template on the short list, and what became of it.
type CandidateReport struct {
	TemplateReport
	// Outcome is "chosen", "spare", "passed over", "inaccurate" or "not verified".
	Outcome string `json:"outcome"`
	// Route is the cheapest for this template.
	Route string `json:"route"`
	// Trial is the accuracy of the template on its own, with no polish and no safer route. It is
	// nil when the candidate was not tried.
	Trial *TrialReport `json:"trial,omitempty"`
}

// TrialReport is the outcome of solving seeded random instances in floating point.
type TrialReport struct {
	Instances int `json:"instances"`
	// MedianError is the median of log₁₀ of the residuals.
	MedianError float64 `json:"median_log10_error"`
	// Failures is the share of instances with a root missing or inaccurate.
	Failures float64 `json:"failures"`
	// Redone is the share of instances that the first route handed to a safer one.
	Redone float64 `json:"redone"`
}
