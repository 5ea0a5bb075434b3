package trial

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// judge checks answers against the equations as written, sharing none of the solver's scaling.
type judge struct {
	plan    *plan.Plan
	request answer.Request
	// width counts the values of one solution.
	width  int
	result Result

	// load sets coefficients, which has an entry for each step of the tape, to those of an instance.
	load         func(input []float64)
	coefficients []complex128
	// monomials lists each monomial once, and columns[i][k] is that of term k of equation i.
	monomials []system.Monomial
	columns   [][]int

	solution, powers []complex128
}

func newJudge(p *plan.Plan, request answer.Request) *judge {
	size := system.Size(p.Unknowns) + system.Size(p.Outputs)
	j := &judge{
		plan: p, request: request, width: size, coefficients: make([]complex128, len(p.Tape.Steps)),
		solution: make([]complex128, size),
	}
	if request.All {
		j.width *= 2
	}
	var nodes []tape.Node
	index := map[string]int{}
	for _, equation := range p.Equations {
		var columns []int
		for _, term := range equation.Terms {
			key := fmt.Sprint(term.Monomial)
			if _, seen := index[key]; !seen {
				index[key], j.monomials = len(j.monomials), append(j.monomials, term.Monomial)
			}
			nodes, columns = append(nodes, term.Coefficient), append(columns, index[key])
		}
		j.columns = append(j.columns, columns)
	}
	j.powers = make([]complex128, len(j.monomials))
	if numeric.NeedsComplex(p.Tape) {
		j.load = loader[complex128](p, nodes, j.coefficients)
	} else {
		j.load = loader[float64](p, nodes, j.coefficients)
	}
	return j
}

func loader[T numeric.Scalar](p *plan.Plan, nodes []tape.Node, coefficients []complex128) func([]float64) {
	program, evaluator := numeric.Compile(p.Tape, nodes, nil), numeric.NewEvaluator[T](p.Tape)
	converted := make([]T, system.Size(p.Inputs))
	return func(input []float64) {
		for i, x := range input {
			converted[i] = numeric.Real[T](x)
		}
		evaluator.Run(program, converted, nil)
		for _, node := range nodes {
			coefficients[node] = numeric.Complex(evaluator.Values[node])
		}
	}
}

// record adds one instance to the result.
func (j *judge) record(input, values []float64, status answer.Status, truths []truth) {
	j.load(input)
	r, count := &j.result, len(values)/j.width
	worst, squares, nearest := 0.0, 0.0, 1.0
	for solution := range slices.Chunk(values, j.width) {
		for k := range j.solution {
			if j.solution[k] = complex(solution[k], 0); j.request.All {
				j.solution[k] = complex(solution[2*k], solution[2*k+1])
			}
		}
		backward, normwise := j.residuals()
		r.Residuals = append(r.Residuals, backward)
		worst, squares = max(worst, backward), squares+normwise*normwise
		if distance := j.distance(truths); distance < nearest {
			nearest = distance
		}
	}
	r.Instances++
	r.Roots += count
	r.Statuses[status]++
	bound := polishedBound
	if j.request.SkipPolish {
		bound = unpolishedBound
	}
	if status != answer.OK || !(worst < bound) || j.request.All && !j.plan.OnePerOrbit && count != j.plan.Distinct {
		r.Failures++
	}
	if count > 0 {
		r.Errors = append(r.Errors, math.Sqrt(squares))
	}
	if len(truths) > 0 {
		if r.Distances = append(r.Distances, nearest); nearest > missedDistance {
			r.Missed++
		}
	}
}

// residuals returns the current solution's relative backward error, and ‖C·m‖/‖m‖.
func (j *judge) residuals() (backward, normwise float64) {
	for k, monomial := range j.monomials {
		j.powers[k] = 1
		for v, exponent := range monomial {
			for range exponent {
				j.powers[k] *= j.solution[v]
			}
		}
	}
	for i, equation := range j.plan.Equations {
		var sum complex128
		size, squares := 0.0, 0.0
		for k, term := range equation.Terms {
			coefficient := j.coefficients[term.Coefficient]
			product := coefficient * j.powers[j.columns[i][k]]
			sum, size, squares = sum+product, size+numeric.Abs(product), squares+numeric.Square(coefficient)
		}
		if sum != 0 {
			backward, normwise = max(backward, numeric.Abs(sum)/size), normwise+numeric.Square(sum)/squares
		}
	}
	if normwise == 0 {
		return backward, 0
	}
	return backward, math.Sqrt(normwise) / numeric.Norm(j.powers)
}

// truth is what a sample says of one array of a solution.
type truth struct {
	offset  int
	entries []complex128
	// upToScale marks an output with several entries, such as an essential matrix.
	upToScale bool
}

func truthOf(p *plan.Plan, sampler *numeric.Sampler) (truths []truth) {
	if sampler == nil {
		return nil
	}
	offset := 0
	for i, array := range slices.Concat(p.Unknowns, p.Outputs) {
		if entries := sampler.Truth(array.Name); entries != nil {
			truths = append(truths, truth{offset, entries, i >= len(p.Unknowns) && len(entries) > 1})
		}
		offset += array.Len()
	}
	return truths
}

// distance returns the largest relative distance from an array of the current solution to its truth.
func (j *judge) distance(truths []truth) (worst float64) {
	for _, t := range truths {
		got, length := j.solution[t.offset:][:len(t.entries)], numeric.Norm(t.entries)
		factor := complex128(1)
		if t.upToScale && length > 0 {
			var along complex128
			for k, want := range t.entries {
				along += cmplx.Conj(got[k]) * want
			}
			factor = numeric.Scale(numeric.Sign(along), length/numeric.Norm(got))
		}
		squares := 0.0
		for k, want := range t.entries {
			miss := factor*got[k] - want
			if j.plan.OnePerOrbit {
				// Any image of the truth under a symmetry may stand for it.
				miss = complex(numeric.Abs(factor*got[k])-numeric.Abs(want), 0)
			}
			squares += numeric.Square(miss)
		}
		if length == 0 {
			length = 1
		}
		worst = max(worst, math.Sqrt(squares)/length)
	}
	return worst
}
