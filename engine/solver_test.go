package engine_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"rootsmith/engine"
)

const plantedConics = `
input c(2,6)
unknown x(2)
output total
total = sum(x);
equation c*[1; x; x(1)^2; x(1)*x(2); x(2)^2]
sample
  x = randn(2,1);
  rest = randn(2,5);
  c = [-rest*[x; x(1)^2; x(1)*x(2); x(2)^2], rest];
end
`

func solverFor(tb testing.TB, text string) *engine.Solver {
	tb.Helper()
	solver, err := engine.Generate(tb.Context(), text, engine.DefaultOptions())
	succeed(tb, err)
	return solver
}

func succeed(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func sampled(tb testing.TB, s *engine.Solver, instances int) (inputs, truth []float64) {
	inputs, truth = make([]float64, instances*s.InputSize()), make([]float64, instances*s.SolutionSize())
	succeed(tb, s.Sample(instances, 7, inputs, truth))
	return inputs, truth
}

func TestHeaderHasTheSameVersion(t *testing.T) {
	header, err := os.ReadFile("../include/rootsmith.h")
	succeed(t, err)
	if !strings.Contains(string(header), fmt.Sprintf("#define ROOTSMITH_VERSION %q", engine.Version)) {
		t.Errorf("rootsmith.h is not of version %s", engine.Version)
	}
}

func TestLayout(t *testing.T) {
	s := solverFor(t, "input a\ninput complex z(2)\ninput M(2,3)\nunknown x(1,2)\noutput y\ny = x';\nequation x == [a*z(1), M(2,2)]")
	var got []string
	for _, a := range slices.Concat(s.Inputs(), s.Unknowns(), s.Outputs()) {
		got = append(got, fmt.Sprint(a, " at ", a.Offset))
	}
	want := []string{"a at 0", "complex z(2) at 1", "M(2,3) at 5", "x(1,2) at 0", "y(2) at 2"}
	if !slices.Equal(got, want) || s.InputSize() != 11 || s.SolutionSize() != 4 {
		t.Errorf("got %q, sizes %d and %d", got, s.InputSize(), s.SolutionSize())
	}
}

func TestConcurrentBatchesFindPlantedRoots(t *testing.T) {
	const instances = 203
	s := solverFor(t, plantedConics)
	inputs, truth := sampled(t, s, instances)
	var callers sync.WaitGroup
	for threads := -1; threads < 5; threads++ {
		callers.Go(func() {
			options := engine.SolveOptions{Threads: threads}
			results := s.NewResults(instances, options)
			if err := s.SolveBatch(instances, inputs, options, results); err != nil {
				t.Error(err)
			}
			for i, count := range results.Counts {
				planted, nearest := truth[3*i:], math.Inf(1)
				for root := range slices.Chunk(results.Values[3*i*s.MaxSolutions():][:3*count], 3) {
					nearest = min(nearest, math.Hypot(root[0]-planted[0], root[2]-planted[0]-planted[1]))
				}
				if !(nearest < 1e-9) {
					t.Errorf("%d threads, instance %d: the nearest root is %g away", threads, i, nearest)
				}
			}
		})
	}
	callers.Wait()
}

func TestWarmSolvesAllocateNothing(t *testing.T) {
	s := solverFor(t, plantedConics)
	for _, options := range []engine.SolveOptions{{}, {AllRoots: true}, {SkipPolish: true}} {
		for _, instances := range []int{1, 50} {
			inputs, _ := sampled(t, s, instances)
			results := s.NewResults(instances, options)
			if n := testing.AllocsPerRun(5, func() { _ = s.SolveBatch(instances, inputs, options, results) }); n > 0 {
				t.Errorf("%+v, %d instances: %v allocations", options, instances, n)
			}
		}
	}
}

func TestShortBuffersAreRefused(t *testing.T) {
	s := solverFor(t, circleAndLine)
	inputs := []float64{5, 1, 0, -3}
	for name, shorten := range map[string]func(*engine.Results){
		"Values":         func(r *engine.Results) { r.Values = r.Values[1:] },
		"Counts":         func(r *engine.Results) { r.Counts = nil },
		"Residuals":      func(r *engine.Results) { r.Residuals = r.Residuals[1:] },
		"Multiplicities": func(r *engine.Results) { r.Multiplicities = r.Multiplicities[1:] },
		"Statuses":       func(r *engine.Results) { r.Statuses = r.Statuses[1:] },
	} {
		results := s.NewResults(1, engine.SolveOptions{})
		shorten(results)
		if err := s.SolveBatch(1, inputs, engine.SolveOptions{}, results); !errors.Is(err, engine.ErrArgument) || !strings.Contains(err.Error(), name) {
			t.Errorf("short %s: %v", name, err)
		}
	}
	if _, _, err := s.Solve(inputs[1:], engine.SolveOptions{}); !errors.Is(err, engine.ErrArgument) {
		t.Errorf("short inputs: %v", err)
	}
}

func TestBenchmark(t *testing.T) {
	for metric, text := range map[string]string{"truth": plantedConics, "residual": circleAndLine} {
		b, err := solverFor(t, text).Benchmark(t.Context(), 100, 1, engine.SolveOptions{AllRoots: true})
		succeed(t, err)
		if b.Metric != metric || len(b.Errors) != 100 || !(b.MedianError < 1e-13) || b.Failures > 0 || b.Statuses["ok"] != 100 {
			t.Errorf("got %+v", b)
		}
	}
}
