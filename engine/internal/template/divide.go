package template

import (
	"slices"

	"rootsmith/engine/internal/poly"
)

const (
	// maxDivisorWeight bounds the weights of the order under which the divisors' leads are leading.
	maxDivisorWeight = 6
	// Equations are not divided where a dense polynomial of their degree has more terms than this.
	maxDenseTerms = 20000
	// maxGrowth bounds how many times more terms the equations may have after a division.
	maxGrowth = 4
)

// A divisor is an equation with a constant leading coefficient, solved for its leading monomial:
// lead = tail. The leads of a form's divisors are coprime, so that the divisors are a Gröbner
// basis and their multiples can be eliminated once and for all, without a division at run time.
type divisor struct {
	lead poly.Monomial
	tail polynomial
}

// dividing returns the first divisor whose lead divides m, or -1. Variables that are in no lead
// may have negative exponents.
func (f *form) dividing(m poly.Monomial) int {
	return slices.IndexFunc(f.divisors, func(d divisor) bool {
		for v, e := range d.lead {
			if e > 0 && m[v] < e {
				return false
			}
		}
		return true
	})
}

// leads reports whether a variable is in the lead of a divisor.
func (f *form) leads(v int) bool {
	return slices.ContainsFunc(f.divisors, func(d divisor) bool { return d.lead[v] > 0 })
}

// dividedForms returns up to count forms of the given equations in which some are divided out.
func dividedForms(p *Problem, given *form, count int) []*form {
	type choice struct{ equation, term int }
	var choices []choice
	for i, equation := range given.equations {
		if tooDense(poly.Degree(equation[0].monomial), len(equation[0].monomial)) {
			return nil
		}
		for k, t := range equation {
			constant := p.Builder.Value(t.coefficient.node) != nil && !slices.Contains(t.coefficient.values, 0)
			if constant && poly.Degree(t.monomial) > 0 && coprime(t.monomial, p.Saturate) {
				choices = append(choices, choice{i, k})
			}
		}
	}
	var forms []*form
	for first := 0; first < min(len(choices), 8*count) && len(forms) < count; first++ {
		var divisors []divisor
		rest := slices.Clone(given.equations)
		var best *form
		for _, c := range slices.Concat(choices[first:], choices[:first]) {
			if rest[c.equation] == nil {
				continue
			}
			more := append(slices.Clip(divisors), solvedFor(p, rest[c.equation], c.term))
			if !isGroebnerBasis(more) {
				continue
			}
			rest[c.equation] = nil
			if divided := divide(p, rest, more); termCount(divided.equations) <= maxGrowth*termCount(given.equations) {
				divisors, best = more, divided
			} else {
				rest[c.equation] = given.equations[c.equation]
			}
		}
		if best != nil && !slices.ContainsFunc(forms, best.sameLeads) {
			forms = append(forms, best)
		}
	}
	return forms
}

func tooDense(degree, variables int) bool {
	terms := 1.0
	for d := range degree {
		terms *= float64(variables+d+1) / float64(d+1)
	}
	return terms > maxDenseTerms
}

func (f *form) sameLeads(g *form) bool {
	return len(f.divisors) == len(g.divisors) && !slices.ContainsFunc(f.divisors, func(d divisor) bool {
		return !slices.ContainsFunc(g.divisors, func(e divisor) bool { return slices.Equal(d.lead, e.lead) })
	})
}

func termCount(polynomials []polynomial) int {
	count := 0
	for _, p := range polynomials {
		count += len(p)
	}
	return count
}

// coprime reports whether no variable is in both monomials. b may be nil.
func coprime(a, b poly.Monomial) bool {
	for v, e := range b {
		if e != 0 && a[v] != 0 {
			return false
		}
	}
	return true
}

func solvedFor(p *Problem, equation polynomial, lead int) divisor {
	d := divisor{lead: equation[lead].monomial}
	scale := p.inverse(equation[lead].coefficient.node)
	for k, t := range equation {
		if k != lead {
			d.tail = append(d.tail, term{t.monomial, p.sum([]product{{t.coefficient, scale, true}})})
		}
	}
	return d
}

// isGroebnerBasis reports whether the last lead is coprime to the others, and small weights make
// every lead heavier than its tail. The weights are sought by the perceptron rule.
func isGroebnerBasis(divisors []divisor) bool {
	last := divisors[len(divisors)-1].lead
	if slices.ContainsFunc(divisors[:len(divisors)-1], func(d divisor) bool { return !coprime(d.lead, last) }) {
		return false
	}
	weights := slices.Repeat([]int{1}, len(last))
	for range 16 * maxDivisorWeight * len(last) {
		gap := violatedGap(divisors, weights)
		if gap == nil {
			return slices.Max(weights) <= maxDivisorWeight
		}
		for v, e := range gap {
			weights[v] = max(1, weights[v]+max(-1, min(e, 1)))
		}
	}
	return false
}

// violatedGap returns a lead over a monomial of its tail that is at least as heavy, or nil.
func violatedGap(divisors []divisor, weights []int) poly.Monomial {
	for _, d := range divisors {
		for _, t := range d.tail {
			if gap := poly.Div(d.lead, t.monomial); weigh(gap, weights) <= 0 {
				return gap
			}
		}
	}
	return nil
}

func weigh[T int | float64](m poly.Monomial, weights []T) T {
	var weight T
	for v, e := range m {
		weight += T(e) * weights[v]
	}
	return weight
}

// divide returns the form of the remainders of the equations. Nil equations are left out.
func divide(p *Problem, equations []polynomial, divisors []divisor) *form {
	f := &form{divisors: divisors}
	s := newShifts(p, &form{divisors: divisors})
	for _, equation := range equations {
		remainder := s.remainder(s.table.Add(make(poly.Monomial, s.variables)), s.number(equation))
		var terms polynomial
		for k, m := range remainder.monomials {
			terms = append(terms, term{s.table.At(m), remainder.coefficients[k]})
		}
		if terms != nil {
			f.equations = append(f.equations, terms.sorted())
		}
	}
	return f
}
