package solve_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/solve"
	"rootsmith/kernels"
)

const (
	instances = 203
	inputSize = 12
	size      = 2
)

func conicSolver(t *testing.T) *solve.Solver {
	t.Helper()
	solver, err := engine.Generate(t.Context(), "input c(6,2)\nunknown x, y\nequation [1, x, y, x^2, x*y, y^2] * c", engine.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.Decode(solver.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return solve.New(p)
}

// plantedConics returns pairs of conics through known points. Every tenth pair is not a number.
func plantedConics() (inputs []float64, points [][size]float64) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range instances {
		x, y := random.NormFloat64(), random.NormFloat64()
		for range 2 {
			conic := make([]float64, 6)
			for j, monomial := range []float64{x, y, x * x, x * y, y * y} {
				conic[1+j] = random.NormFloat64()
				conic[0] -= conic[1+j] * monomial
			}
			inputs = append(inputs, conic...)
		}
		if points = append(points, [size]float64{x, y}); i%10 == 9 {
			inputs[i*inputSize] = math.NaN()
		}
	}
	return inputs, points
}

func newResults(s *solve.Solver, n int) solve.Results {
	roots := n * s.MaxSolutions()
	return solve.Results{
		Values: make([]float64, 2*roots*size), Counts: make([]int32, n), Statuses: slices.Repeat([]int32{-1}, n),
		Residuals: make([]float64, roots), Multiplicities: make([]int32, roots),
	}
}

func rootsOf(s *solve.Solver, results solve.Results, i int) []float64 {
	return results.Values[i*s.MaxSolutions()*size:][:int(results.Counts[i])*size]
}

func TestBatchFindsPlantedRootsAsSingleCallsDo(t *testing.T) {
	s := conicSolver(t)
	inputs, points := plantedConics()
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9*(1+math.Abs(b)) }
	kernels.ForEachSet(func(set string) {
		batch, single := newResults(s, instances), newResults(s, 1)
		if redone := s.Solve(instances, inputs, solve.Options{}, batch); redone != instances/10 {
			t.Errorf("%s: %d instances were redone", set, redone)
		}
		for i, point := range points {
			s.Solve(1, inputs[i*inputSize:][:inputSize], solve.Options{}, single)
			roots, want := rootsOf(s, batch, i), answer.OK
			if i%10 == 9 {
				want = answer.Invalid
			}
			planted := slices.ContainsFunc(slices.Collect(slices.Chunk(roots, size)), func(root []float64) bool { return slices.EqualFunc(root, point[:], near) })
			if answer.Status(batch.Statuses[i]) != want || planted != (want == answer.OK) {
				t.Fatalf("%s, instance %d: status %d and roots %v, planted %v", set, i, batch.Statuses[i], roots, point)
			}
			if !slices.EqualFunc(rootsOf(s, single, 0), roots, near) || single.Statuses[0] != batch.Statuses[i] {
				t.Fatalf("%s, instance %d: alone %v, in a batch %v", set, i, rootsOf(s, single, 0), roots)
			}
		}
	})
}

func TestThreadsAndCallersChangeNoBit(t *testing.T) {
	s := conicSolver(t)
	inputs, _ := plantedConics()
	want := newResults(s, instances)
	s.Solve(instances, inputs, solve.Options{}, want)
	var callers sync.WaitGroup
	for threads := range 8 {
		callers.Go(func() {
			got := newResults(s, instances)
			if s.Solve(instances, inputs, solve.Options{Threads: threads}, got); !reflect.DeepEqual(got, want) {
				t.Errorf("%d threads gave other results", threads)
			}
		})
	}
	callers.Wait()
}

func TestWarmSolveAllocatesNothing(t *testing.T) {
	s := conicSolver(t)
	inputs, _ := plantedConics()
	results := newResults(s, instances)
	for _, request := range []answer.Request{{}, {All: true}, {SkipPolish: true}} {
		for _, n := range []int{1, instances} {
			options := solve.Options{Request: request}
			if allocations := testing.AllocsPerRun(3, func() { s.Solve(n, inputs, options, results) }); allocations != 0 {
				t.Errorf("%d instances, %+v: %v allocations", n, request, allocations)
			}
		}
	}
}
