package template

import (
	"slices"

	"rootsmith/engine/internal/poly"
)

// fewestVariables is the size of system from which a substitution gains enough to be tried.
const fewestVariables = 4

// substitutedForm returns the form in which some equations are solved for variables that they hold
// only as bare terms, and put into the others. Linear equations are the plainest case. It takes the
// equations that remove the most variables, and returns nil where there is little to gain.
func substitutedForm(p *Problem, given *form) *form {
	variables := len(p.Instances[0].Quotient.Times)
	if variables < fewestVariables {
		return nil
	}
	best := substitute(p, given, func(equation polynomial) bool { return poly.Degree(equation[0].monomial) == 1 })
	for v := range variables {
		f := substitute(p, given, func(equation polynomial) bool { return equation.holds(v) && equation.isBareIn(v) })
		// One variable is not worth the rise in degree.
		if f != nil && len(f.divisors) > 1 && (best == nil || len(f.divisors) > len(best.divisors)) {
			best = f
		}
	}
	return best
}

func (p polynomial) holds(v int) bool {
	return slices.ContainsFunc(p, func(t term) bool { return t.monomial[v] > 0 })
}

// isBareIn reports whether no term but the variable itself holds variable v.
func (p polynomial) isBareIn(v int) bool {
	return !slices.ContainsFunc(p, func(t term) bool { return t.monomial[v] > 0 && poly.Degree(t.monomial) > 1 })
}

// substitute solves the chosen equations for their bare variables, or returns nil.
func substitute(p *Problem, given *form, chosen func(polynomial) bool) *form {
	var solved, others []polynomial
	for _, equation := range given.equations {
		// A variable that is saturated by stands for a polynomial, and must stay.
		if chosen(equation) && !slices.ContainsFunc(equation, func(t term) bool { return !coprime(t.monomial, p.Saturate) }) {
			solved = append(solved, equation)
		} else {
			others = append(others, equation)
		}
	}
	if solved == nil || others == nil {
		return nil
	}
	// The weights put the columns of the bare variables first.
	bare := make([]int, len(p.Instances[0].Quotient.Times))
	for v := range bare {
		if !slices.ContainsFunc(solved, func(equation polynomial) bool { return !equation.isBareIn(v) }) {
			bare[v] = 1
		}
	}
	var divisors []divisor
	degrees := slices.Repeat([]int{1}, len(bare))
	for _, equation := range newCoefficientMatrix(solved, poly.Order{Weights: bare}).reduce(p) {
		pivot := slices.IndexFunc(equation, func(t term) bool { return t.coefficient.isOne() })
		if lead := equation[pivot].monomial; weigh(lead, bare) > 0 {
			divisors = append(divisors, solvedFor(p, equation, pivot))
			degrees[slices.Index(lead, 1)] = poly.Degree(equation[0].monomial)
		} else {
			others = append(others, equation)
		}
	}
	for _, t := range slices.Concat(others...) {
		if divisors == nil || tooDense(weigh(t.monomial, degrees), len(bare)-len(divisors)) {
			return nil
		}
	}
	return divide(p, others, divisors)
}
