package generate

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// Cause is the kind of reason for which a system gets no plan.
type Cause uint8

const (
	// NoRoots means that a generic instance has none.
	NoRoots Cause = iota
	// InfinitelyMany means that a generic instance has a curve of roots, or more.
	InfinitelyMany
	// WrongSample means that a stated root is none.
	WrongSample
	// Undefined means that the coefficients have no value on nearly every instance.
	Undefined
	// UnluckyPrime means that ready instances mislead, because of their prime.
	UnluckyPrime
	// NoTemplate means that the search found nothing that could be verified.
	NoTemplate
	// TooLarge means that a limit was passed.
	TooLarge
	// BadSetting means that an option does not suit the system.
	BadSetting
)

// Error says, in the user's own names, why a system gets no plan and what to try next.
type Error struct {
	Cause   Cause
	Message string
}

func (e *Error) Error() string { return e.Message }

func refuse(cause Cause, format string, arguments ...any) *Error {
	return &Error{cause, fmt.Sprintf(format, arguments...)}
}

func badSetting(option, format string, arguments ...any) *Error {
	return refuse(BadSetting, "option %s: %s", option, fmt.Sprintf(format, arguments...))
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func labels(polynomials []system.Polynomial) string {
	var all []string
	for _, p := range polynomials {
		all = append(all, p.Label)
	}
	return strings.Join(all, "; ")
}

func (g *generator) noRoots() *Error {
	shape := count(len(g.system.Equations), "equation") + " in " + count(len(g.names), "unknown")
	switch {
	case len(g.settings.Study.Ready) > 0:
		return refuse(NoRoots, "no solutions for the given instances: the %s contradict each other there. "+
			"Check that each instance is made from a true solution, modulo the prime", shape)
	case g.system.Sample != nil:
		return refuse(NoRoots, "no solutions for the inputs of the sample block: the %s contradict each other there. "+
			"Make the sample compute its inputs exactly from a true solution, and assign that to the unknowns, "+
			"so that the equation at fault can be named", shape)
	case len(g.system.Inputs) == 0:
		return refuse(NoRoots, "no solutions: the %s contradict each other", shape)
	}
	return refuse(NoRoots, "no solutions for independent inputs: the %s contradict each other unless the inputs are related. "+
		"If they are, add a sample block that computes them from a true solution; if not, remove an equation", shape)
}

func (g *generator) allExcluded() *Error {
	causes := labels(g.system.Nonzero)
	if g.settings.Study.RemoveZeroRoot {
		causes = strings.TrimPrefix(causes+"; option remove_zero_root", "; ")
	}
	return refuse(NoRoots, "no solutions are left: every root is a zero of a denominator or of a saturated expression (%s). "+
		"Remove a saturate statement, or check the equations", causes)
}

func (g *generator) infinitelyMany(basis *groebner.Basis) *Error {
	dimension, free := basis.Dimension()
	var names []string
	for _, v := range free {
		if v < len(g.names) {
			names = append(names, g.names[v])
		}
	}
	freedom := ""
	if len(names) == 1 {
		freedom = ", on which " + names[0] + " is free"
	} else if len(names) > 1 {
		freedom = ", on which " + strings.Join(names, ", ") + " are free"
	}
	return refuse(InfinitelyMany, "infinitely many solutions: they form a set of dimension %d%s. Add %s, for instance to fix a scale; "+
		"or, if these solutions are unwanted ones on which some expression vanishes, drop them with `saturate EXPR`",
		dimension, freedom, count(dimension, "independent equation"))
}

func (g *generator) tooManyRoots(roots string) *Error {
	return refuse(TooLarge, "too large: the problem has %s roots, and the limit is %d. Raise the option max_roots, "+
		"or look for a formulation with fewer roots", roots, g.settings.Study.MaxRoots)
}

func (g *generator) tooHard(limit *groebner.LimitError) *Error {
	bound := fmt.Sprintf("%g billion. Raise the option max_work", float64(g.settings.Study.MaxWork)/1e9)
	if limit.Memory {
		bound = fmt.Sprintf("%d MiB. Raise the option max_memory", g.settings.Search.MaxBytes>>20)
	}
	roots, advice := bezout(g.system.Equations, len(g.names)), ""
	if roots > float64(g.settings.Study.MaxRoots) {
		advice = fmt.Sprintf(", where the option max_roots allows %d", g.settings.Study.MaxRoots)
	}
	if missing := len(g.names) - len(g.system.Equations); missing > 0 {
		return refuse(InfinitelyMany, "infinitely many solutions, or none: %s in %s leave a set of dimension %d or more. Add equations",
			count(len(g.system.Equations), "equation"), count(len(g.names), "unknown"), missing)
	}
	return refuse(TooLarge, "too large: %v, and the limit is %s. By the degrees of its equations the problem may have up to %.6g roots%s",
		limit, bound, roots, advice)
}

// bezout bounds the number of isolated roots by the product of the highest degrees.
func bezout(equations []system.Polynomial, unknowns int) float64 {
	var degrees []int
	for _, equation := range equations {
		degrees = append(degrees, degree(equation))
	}
	slices.Sort(degrees)
	product := 1.0
	for _, d := range degrees[max(0, len(degrees)-unknowns):] {
		product = math.Min(product*float64(d), math.MaxFloat64)
	}
	return product
}

func degree(p system.Polynomial) int {
	highest := 0
	for _, term := range p.Terms {
		highest = max(highest, poly.Degree(term.Monomial))
	}
	return highest
}

func (g *generator) noTemplate() *Error {
	advice := "Raise the option effort, or try another seed"
	if g.settings.Search.Basis != nil || g.settings.Structure.Actions != nil {
		advice = "Leave out the options basis and action, or check that they suit the problem"
	}
	return refuse(NoTemplate, "no elimination template was found that holds on fresh instances. %s", advice)
}

// sampleHints names what makes a sample wrong in a prime field though it is right in the reals.
func (g *generator) sampleHints() string {
	hints := ""
	if slices.ContainsFunc(g.system.Tape.Blocks, func(b tape.Block) bool { return b.Kind == tape.Null }) {
		hints += ". Coordinates in a basis from null cannot be planted: assign an output instead"
	}
	isTranscendental := func(s tape.Step) bool { return s.Op >= tape.Sin && s.Op <= tape.Log }
	if sample := g.system.Sample; slices.ContainsFunc(g.system.Tape.Steps, isTranscendental) ||
		sample != nil && slices.ContainsFunc(sample.Tape.Steps, isTranscendental) {
		hints += ". Of sin, cos, exp and log only sin^2 + cos^2 = 1 is known exactly: derive related values from one angle"
	}
	return hints
}
