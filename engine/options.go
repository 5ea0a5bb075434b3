package engine

import (
	"fmt"
	"slices"
	"strings"

	"rootsmith/engine/internal/lang"
	"rootsmith/engine/zp"
)

// Options steer Generate. Start from DefaultOptions: the zero value is not valid.
// docs/options.md describes each option under its JSON name.
type Options struct {
	// File names the problem text in error messages.
	File string `json:"-"`
	// Progress, where given, is called on Generate's goroutine with the name of the current stage
	// and the share of the whole work that is done, from 0 to 1.
	Progress func(stage string, share float64) `json:"-"`

	// Name names the solver.
	Name string `json:"name"`
	// Seed fixes every random choice.
	Seed uint64 `json:"seed"`
	// Threads changes the time and never the solver. 0 means every core.
	Threads int `json:"threads"`
	// Objective is "speed" or "size".
	Objective string `json:"objective"`
	// Effort scales the work of the template search.
	Effort float64 `json:"effort"`

	// Prime is the size of the field in which the problem is studied.
	Prime int64 `json:"prime"`
	// InstanceCount is how many instances are studied.
	InstanceCount int `json:"instance_count"`
	// Instances, where given, stand in for the problem's sample block in the prime field.
	Instances []PrimeInstance `json:"instances"`
	// RealInstances, where given, stand in for the sample block in the floating-point trial.
	RealInstances [][]float64 `json:"real_instances"`

	// Action lists the only monomials to try as the action.
	Action Expressions `json:"action"`
	// ActionsFromBasis also tries the monomials of the normal set as actions.
	ActionsFromBasis bool `json:"actions_from_basis"`
	// Basis is the only basis to try.
	Basis Expressions `json:"basis"`
	// ExtraReducible lists further monomials for the template to reduce.
	ExtraReducible Expressions `json:"extra_reducible"`
	// UnknownsInReducibles makes the template give each unknown itself, not as a ratio.
	UnknownsInReducibles bool `json:"unknowns_in_reducibles"`
	// RemoveZeroRoot drops the root at which every unknown is zero.
	RemoveZeroRoot bool `json:"remove_zero_root"`
	// Saturate drops the roots at which any of these polynomials vanishes.
	Saturate Expressions `json:"saturate"`
	// VariableOrder lists the unknowns from the largest to the smallest, by name or as "[3 1 2]".
	VariableOrder Expressions `json:"variable_order"`
	// MonomialOrder is "grevlex", "glex" or "lex".
	MonomialOrder string `json:"monomial_order"`
	// Weights has one for each unknown. Weighted degrees are compared before MonomialOrder.
	Weights []int `json:"weights"`

	// These switch the steps that make a template smaller.
	SyzygyReduction bool `json:"syzygy_reduction"`
	PruneEquations  bool `json:"prune_equations"`
	RemoveColumns   bool `json:"remove_columns"`
	RemoveRows      bool `json:"remove_rows"`
	TriangularBlock bool `json:"triangular_block"`
	RowReduce       bool `json:"row_reduce"`
	DivideOut       bool `json:"divide_out"`
	GreedySearch    bool `json:"greedy_search"`
	BasisSearch     bool `json:"basis_search"`
	RedundantBasis  bool `json:"redundant_basis"`
	// AllTemplates reports the best template of every action.
	AllTemplates bool `json:"all_templates"`
	// TemplateOnly takes the first template that is exactly right, with no floating-point trial.
	TemplateOnly bool `json:"template_only"`

	// OptimizeCoefficients shares and factors the expressions of the coefficients.
	OptimizeCoefficients bool `json:"optimize_coefficients"`
	// GenericCoefficients keeps coefficients that the instances show to be zero or equal.
	GenericCoefficients bool `json:"generic_coefficients"`

	// FindSymmetries looks for scalings of the unknowns that map roots to roots.
	FindSymmetries bool `json:"find_symmetries"`
	// UseSymmetries shrinks the template by the symmetries, found or stated.
	UseSymmetries bool `json:"use_symmetries"`
	// MaxSymmetryOrder leaves out found symmetries of a higher order. 0 means no bound.
	MaxSymmetryOrder int `json:"max_symmetry_order"`
	// MaxActionDegree bounds the degree of the invariant monomials tried as actions. 0 means no bound.
	MaxActionDegree int `json:"max_action_degree"`
	// Symmetries are checked, and used beside those found.
	Symmetries []Symmetry `json:"symmetries"`
	// OnePerOrbit returns one root of each set that the symmetries relate.
	OnePerOrbit bool `json:"one_per_orbit"`

	// LinearSolver is "lu", "qr" or "pinv".
	LinearSolver string `json:"linear_solver"`
	// EigenSolver is "auto", "sturm", "aberth" or "qr".
	EigenSolver string `json:"eigen_solver"`
	// Charpoly is "la_budde" or "danilevsky": the way to the polynomial of the Sturm route.
	Charpoly string `json:"charpoly"`

	// MaxRoots bounds the number of roots.
	MaxRoots int `json:"max_roots"`
	// MaxMemory bounds the working memory of one elimination, in MiB.
	MaxMemory int `json:"max_memory"`
	// MaxWork bounds the work on one Gröbner basis, in billions of multiply-adds.
	MaxWork float64 `json:"max_work"`
	// These bound what the problem text may ask for.
	MaxFileSize int `json:"max_file_size"`
	MaxNesting  int `json:"max_nesting"`
	MaxSteps    int `json:"max_steps"`
	MaxEntries  int `json:"max_entries"`
	MaxDegree   int `json:"max_degree"`
	MaxTerms    int `json:"max_terms"`
	MaxUnknowns int `json:"max_unknowns"`
	MaxDigits   int `json:"max_digits"`
}

// PrimeInstance is an instance in the field of Options.Prime elements, laid out as for solving.
// Its numbers need not be reduced.
type PrimeInstance struct {
	Inputs []int64 `json:"inputs"`
	// Unknowns is empty, or a root, which is checked against the equations.
	Unknowns []int64 `json:"unknowns,omitempty"`
}

// Symmetry multiplies unknown v by exp(2πi·Weights[v]/Order).
type Symmetry struct {
	Order   int   `json:"order"`
	Weights []int `json:"weights"`
	// Remainder, where given, is the weighted degree modulo Order of the basis monomials.
	Remainder *int `json:"remainder,omitempty"`
}

// DefaultOptions returns the options that suit nearly every problem.
func DefaultOptions() Options {
	limits := lang.DefaultLimits()
	return Options{
		Seed: 1, Objective: "speed", Effort: 1,
		Prime: zp.DefaultPrime, InstanceCount: 2,
		MonomialOrder:   "grevlex",
		SyzygyReduction: true, PruneEquations: true, RemoveColumns: true, RemoveRows: true, TriangularBlock: true,
		RowReduce: true, DivideOut: true, GreedySearch: true, BasisSearch: true, RedundantBasis: true,
		OptimizeCoefficients: true,
		FindSymmetries:       true, UseSymmetries: true,
		LinearSolver: "lu", EigenSolver: "auto", Charpoly: "la_budde",
		MaxRoots: 500, MaxMemory: 3072, MaxWork: 15,
		MaxFileSize: limits.FileSize, MaxNesting: limits.Nesting, MaxSteps: limits.Steps, MaxEntries: limits.Entries,
		MaxDegree: limits.Degree, MaxTerms: limits.Terms, MaxUnknowns: limits.Unknowns, MaxDigits: limits.Digits,
	}
}

func optionError(option, format string, arguments ...any) error {
	return failure(ErrOption, fmt.Errorf("option %s: %s", option, fmt.Sprintf(format, arguments...)))
}

// Validate returns an [ErrOption] for the first value that no problem could use.
func (o *Options) Validate() error {
	if _, err := zp.NewField(o.Prime); err != nil {
		return optionError("prime", "%v", err)
	}
	const most = 1 << 30
	checks := []error{
		within("threads", o.Threads, 0, 4096),
		within("effort", o.Effort, 0, 1e6),
		within("instance_count", o.InstanceCount, 1, 100),
		within("max_symmetry_order", o.MaxSymmetryOrder, 0, most),
		within("max_action_degree", o.MaxActionDegree, 0, most),
		within("max_roots", o.MaxRoots, 1, 4096),
		within("max_work", o.MaxWork, 1e-9, 1e8),
		within("max_file_size", o.MaxFileSize, 1, most),
		within("max_nesting", o.MaxNesting, 1, 20000),
		within("max_steps", o.MaxSteps, 1, most),
		within("max_entries", o.MaxEntries, 1, most),
		within("max_degree", o.MaxDegree, 1, 4096),
		within("max_terms", o.MaxTerms, 1, most),
		within("max_unknowns", o.MaxUnknowns, 1, 1024),
		within("max_digits", o.MaxDigits, 1, 1000000),
		within("max_memory", o.MaxMemory, 1, most),
		oneOf("objective", o.Objective, "speed", "size"),
		oneOf("monomial_order", o.MonomialOrder, "grevlex", "glex", "lex"),
		oneOf("linear_solver", o.LinearSolver, "lu", "qr", "pinv"),
		oneOf("eigen_solver", o.EigenSolver, "auto", "sturm", "aberth", "qr"),
		oneOf("charpoly", o.Charpoly, "la_budde", "danilevsky"),
	}
	for _, weight := range o.Weights {
		checks = append(checks, within("weights", weight, 0, 1<<20))
	}
	for _, s := range o.Symmetries {
		checks = append(checks, within("symmetries", s.Order, 2, 4096))
	}
	for _, err := range checks {
		if err != nil {
			return err
		}
	}
	return nil
}

func within[T int | float64](option string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return optionError(option, "%v is not between %v and %v", value, low, high)
}

func oneOf(option, value string, choices ...string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return optionError(option, "%q is not one of %s", value, strings.Join(choices, ", "))
}
