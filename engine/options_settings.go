package engine

import (
	"cmp"
	"errors"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"rootsmith/engine/internal/generate"
	"rootsmith/engine/internal/lang"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/internal/template"
	"rootsmith/engine/zp"
)

// leastEffort stands in for 0, which the search would take for its default.
const leastEffort = 1e-6

var orderKinds = map[string]poly.OrderKind{"grevlex": poly.GRevLex, "glex": poly.GLex, "lex": poly.Lex}

var routeNames = []string{plan.QR: "qr", plan.LaBudde: "la_budde", plan.Danilevsky: "danilevsky", plan.Aberth: "aberth"}

// language returns the options of the compiler.
func (o *Options) language() lang.Options {
	var ready lang.Ready
	ready.Field, _ = zp.NewField(o.Prime)
	for _, instance := range o.Instances {
		ready.Inputs = append(ready.Inputs, instance.Inputs)
	}
	return lang.Options{
		Ready: ready,
		Limits: lang.Limits{
			FileSize: o.MaxFileSize, Nesting: o.MaxNesting, Steps: o.MaxSteps, Entries: o.MaxEntries,
			Degree: o.MaxDegree, Terms: o.MaxTerms, Unknowns: o.MaxUnknowns, Digits: o.MaxDigits,
		},
		Saturate:          slices.DeleteFunc(slices.Clone(o.Saturate), isNumberList),
		PlainCoefficients: !o.OptimizeCoefficients,
	}
}

// settings turns valid options into those of each stage. It adds to the system the monomials to
// saturate by that are given as exponents.
func (o *Options) settings(s *system.System) (generate.Settings, error) {
	reader := monomialReader{names: system.EntryNames(s.Unknowns), maxDegree: o.MaxDegree}
	field, _ := zp.NewField(o.Prime)
	settings := generate.Settings{
		Progress: o.Progress,
		Study: generate.StudySettings{
			Field: field, Instances: o.InstanceCount, RemoveZeroRoot: o.RemoveZeroRoot,
			Order:    poly.Order{Kind: orderKinds[o.MonomialOrder], Variables: reader.permutation("variable_order", o.VariableOrder)},
			MaxRoots: o.MaxRoots, MaxWork: int64(o.MaxWork * 1e9),
		},
		Structure: generate.StructureSettings{
			GenericCoefficients: o.GenericCoefficients, FindSymmetries: o.FindSymmetries, UseSymmetries: o.UseSymmetries,
			MaxSymmetryOrder: o.MaxSymmetryOrder, MaxActionDegree: o.MaxActionDegree, OnePerOrbit: o.OnePerOrbit,
			Actions: reader.monomials("action", o.Action), ActionsFromBasis: o.ActionsFromBasis, UnknownsInReducibles: o.UnknownsInReducibles,
		},
		Search: template.Settings{
			Seed: o.Seed, Threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), Effort: max(o.Effort, leastEffort),
			MinimizeRows: o.Objective == "size", MaxBytes: int64(o.MaxMemory) << 20, AllTemplates: o.AllTemplates,
			Basis: reader.monomials("basis", o.Basis), ExtraReducible: reader.monomials("extra_reducible", o.ExtraReducible),
			SyzygyReduction: o.SyzygyReduction, PruneEquations: o.PruneEquations, RemoveColumns: o.RemoveColumns,
			RemoveRows: o.RemoveRows, TriangularBlock: o.TriangularBlock, RowReduce: o.RowReduce, DivideOut: o.DivideOut,
			GreedySearch: o.GreedySearch, BasisSearch: o.BasisSearch, RedundantBasis: o.RedundantBasis,
		},
		Choice: generate.ChoiceSettings{SkipTrial: o.TemplateOnly, Route: o.route(), AnyRoute: o.EigenSolver == "auto", Optimize: o.OptimizeCoefficients},
	}
	for _, ready := range o.Instances {
		settings.Study.Ready = append(settings.Study.Ready, generate.Ready(ready))
	}
	for _, stated := range o.Symmetries {
		settings.Structure.Symmetries = append(settings.Structure.Symmetries,
			generate.Stated{Symmetry: plan.Symmetry{Order: stated.Order, Weights: stated.Weights}, Remainder: stated.Remainder})
	}
	for _, expression := range o.Saturate {
		if isNumberList(expression) {
			m := reader.monomial("saturate", expression)
			s.Nonzero = append(s.Nonzero, system.Polynomial{Label: "option saturate", Terms: []system.Term{{Coefficient: tape.One, Monomial: m}}})
		}
	}
	if len(o.Weights) > 0 {
		if settings.Study.Order.Weights = o.Weights; len(o.Weights) != len(reader.names) {
			reader.fail("weights", "give one weight for each of %s", reader.listNames())
		}
	}
	for k, inputs := range o.RealInstances {
		if settings.Choice.Real = o.RealInstances; len(inputs) != system.Size(s.Inputs) {
			reader.fail("real_instances", "instance %d has %d numbers, and the problem takes %d", k+1, len(inputs), system.Size(s.Inputs))
		}
	}
	return settings, reader.err
}

func (o *Options) route() plan.Route {
	if route := slices.Index(routeNames, o.EigenSolver); route >= 0 {
		return plan.Route(route)
	}
	return plan.Route(slices.Index(routeNames, o.Charpoly))
}

// monomialReader reads the monomials of options, and keeps the first error.
type monomialReader struct {
	names     []string
	maxDegree int
	err       error
}

func (r *monomialReader) fail(option, format string, arguments ...any) {
	if r.err == nil {
		r.err = optionError(option, format, arguments...)
	}
}

func (r *monomialReader) listNames() string { return strings.Join(r.names, ", ") }

func (r *monomialReader) monomials(option string, expressions Expressions) []poly.Monomial {
	var monomials []poly.Monomial
	seen := poly.NewTable(len(r.names))
	for _, expression := range expressions {
		if m := r.monomial(option, expression); int(seen.Add(m)) == len(monomials) {
			monomials = append(monomials, m)
		}
	}
	return monomials
}

func (r *monomialReader) monomial(option, expression string) poly.Monomial {
	m := make(poly.Monomial, len(r.names))
	if exponents, err := numberList(expression); err == nil {
		if len(exponents) != len(m) || slices.Min(exponents) < 0 || slices.Max(exponents) > r.maxDegree {
			r.fail(option, "%.60s must hold an exponent from 0 to %d for each of %s", expression, r.maxDegree, r.listNames())
			return m
		}
		return exponents
	}
	for factor := range strings.SplitSeq(strings.Join(strings.Fields(expression), ""), "*") {
		name, power, hasPower := strings.Cut(factor, "^")
		exponent, err := strconv.Atoi(power)
		if !hasPower {
			exponent, err = 1, nil
		}
		switch v := slices.Index(r.names, name); {
		case factor == "1":
		case err != nil || exponent < 0 || exponent > r.maxDegree:
			r.fail(option, "in %.60q, an exponent must be a whole number from 0 to %d", expression, r.maxDegree)
		case v < 0:
			r.fail(option, "%.60q is no product of powers of the unknowns, which are %s", expression, r.listNames())
		default:
			m[v] += exponent
		}
	}
	return m
}

// permutation reads a list of all the unknowns, by name or by position from 1.
func (r *monomialReader) permutation(option string, expressions Expressions) []int {
	var order []int
	for _, expression := range expressions {
		positions, err := numberList("[" + strings.Trim(expression, "[]") + "]")
		if err != nil {
			positions = []int{slices.Index(r.names, strings.Join(strings.Fields(expression), "")) + 1}
		}
		for _, position := range positions {
			order = append(order, position-1)
		}
	}
	for v := range r.names {
		if len(expressions) > 0 && (len(order) != len(r.names) || !slices.Contains(order, v)) {
			r.fail(option, "list each of %s once", r.listNames())
		}
	}
	return order
}

// numberList reads whole numbers in brackets, such as "[1 0 2]".
func numberList(expression string) ([]int, error) {
	inside, opened := strings.CutPrefix(strings.TrimSpace(expression), "[")
	inside, closed := strings.CutSuffix(inside, "]")
	if !opened || !closed {
		return nil, errors.New("no brackets")
	}
	var numbers []int
	for word := range strings.FieldsSeq(strings.ReplaceAll(inside, ",", " ")) {
		number, err := strconv.Atoi(word)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

func isNumberList(expression string) bool {
	_, err := numberList(expression)
	return err == nil
}
