package careful_test

import (
	"fmt"
	"slices"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful"
	"rootsmith/engine/internal/plan"
)

func planOf(t testing.TB, solver *engine.Solver) *plan.Plan {
	t.Helper()
	p, err := plan.Decode(solver.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// ladder runs the careful solver with no fast route before it.
type ladder struct {
	*careful.Work
	solver *engine.Solver
	out    answer.Roots
}

func newLadder(solver *engine.Solver, p *plan.Plan) ladder {
	room := careful.MaxSolutions(p)
	out := answer.Roots{Values: make([]float64, 2*room*solver.SolutionSize()), Residuals: make([]float64, room)}
	return ladder{careful.New(p).NewWork(), solver, out}
}

func (l ladder) sample(t testing.TB, instances int) []float64 {
	t.Helper()
	inputs := make([]float64, instances*l.solver.InputSize())
	if err := l.solver.Sample(instances, 3, inputs, nil); err != nil {
		t.Fatal(err)
	}
	return inputs
}

// requireAll solves random instances, and returns how many ended on each rung.
func (l ladder) requireAll(t *testing.T, instances int) (rungs [careful.Rungs]int) {
	t.Helper()
	inputs, size := l.sample(t, instances), l.solver.InputSize()
	for i := range instances {
		count, status := l.Solve(inputs[i*size:][:size], answer.Request{All: true}, l.out)
		if count != l.solver.MaxSolutions() || status != answer.OK {
			t.Errorf("%s, instance %d: %d roots, with status %d", l.solver.Name(), i, count, status)
		}
		rungs[l.Rung()]++
	}
	return rungs
}

func TestOrdinaryInstancesEndOnTheFirstRung(t *testing.T) {
	for _, problem := range []string{"three_quadrics", "three_cubics", "relpose_5pt", "relpose_6pt_focal", "stitching"} {
		solver := generate(t, problem)
		if rungs := newLadder(solver, planOf(t, solver)).requireAll(t, 200); rungs[careful.Direct] < 190 {
			t.Errorf("%s ends on the rungs %v", problem, rungs)
		}
	}
}

func TestSparesStandInForABrokenMethod(t *testing.T) {
	solver := generate(t, "three_cubics")
	p := planOf(t, solver)
	for i := range p.Methods[0].Image {
		p.Methods[0].Image[i] = p.Methods[0].Image[0]
	}
	if rungs := newLadder(solver, p).requireAll(t, 20); rungs[careful.Spare] < 19 {
		t.Errorf("the instances end on the rungs %v", rungs)
	}
}

func TestAWrongSymmetryGivesNoFalseRoot(t *testing.T) {
	solver := generate(t, "three_quadrics")
	p := planOf(t, solver)
	p.Symmetries = []plan.Symmetry{{Order: 2, Weights: []int{1, 0, 1}}}
	l := newLadder(solver, p)
	l.requireAll(t, 1)
	for k := range p.Roots {
		x := make([]complex128, 3)
		for v := range x {
			x[v] = complex(l.out.Values[6*k+2*v], l.out.Values[6*k+2*v+1])
		}
		want, _ := solve(t, solver, l.sample(t, 1), true)
		if !slices.ContainsFunc(want, func(r root) bool { return r.near(x, 1e-9) }) {
			t.Errorf("%v is no root", x)
		}
	}
}

func BenchmarkLadder(b *testing.B) {
	const instances = 256
	for _, problem := range []string{"relpose_5pt", "relpose_6pt_focal", "gen_relpose_6pt"} {
		for _, request := range []answer.Request{{}, {All: true}} {
			b.Run(fmt.Sprintf("%s/all=%v", problem, request.All), func(b *testing.B) {
				solver := generate(b, problem, "effort=1")
				l := newLadder(solver, planOf(b, solver))
				inputs, size, climbed := l.sample(b, instances), solver.InputSize(), 0
				for i := 0; b.Loop(); i++ {
					if l.Solve(inputs[i%instances*size:][:size], request, l.out); l.Rung() > careful.Direct {
						climbed++
					}
				}
				b.ReportMetric(100*float64(climbed)/float64(b.N), "%climbed")
			})
		}
	}
}
