package engine_test

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"rootsmith/engine"
	"rootsmith/engine/internal/plan"
)

func TestSaveAndLoad(t *testing.T) {
	path := filepath.Join(t.TempDir(), "conics.solver")
	if _, err := engine.Load(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	succeed(t, solverFor(t, plantedConics).Save(path))
	loaded, err := engine.Load(path)
	succeed(t, err)
	file := loaded.Bytes()
	if loaded.Source() != plantedConics || !bytes.Equal(file, solverFor(t, plantedConics).Bytes()) {
		t.Error("the loaded solver differs from one generated again")
	}
	if _, err := engine.FromBytes(file[:len(file)-1]); !errors.Is(err, engine.ErrFormat) {
		t.Errorf("a cut file gives %v", err)
	}
}

// smallProblems use every part of a plan between them.
var smallProblems = []string{
	circleAndLine,
	plantedConics,
	"input a, b\nunknown x, y\nequation x^2 + y^2 == a\nequation x*y == b",
	"input a, b\nunknown x, y\nequation x*(x^2 + a*y^2 + 1)\nequation y*(y^2 + b*x^2 - 1)",
	"input A(1,3), b(2,2)\nunknown x\noutput v\nv = null(A)*(b\\[x; 1]);\nequation v'*v == 1/x",
	"input complex z\nunknown x, y\nequation (x - z)^2\nequation y == 1i*x",
}

func smallBodies(f *testing.F) (bodies [][]byte) {
	for _, text := range smallProblems {
		p, err := plan.Decode(solverFor(f, text).Bytes())
		succeed(f, err)
		p.Source, p.Report = "", []byte("{}") // changes to these would only waste the fuzzer's time
		body, err := plan.Unseal(plan.Encode(p))
		succeed(f, err)
		bodies = append(bodies, body)
	}
	return bodies
}

// FuzzLoad gives the loader any bytes under a valid checksum.
func FuzzLoad(f *testing.F) {
	for _, body := range smallBodies(f) {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body []byte) { loadAndRun(t, plan.Seal(body)) })
}

// FuzzPlan changes a plan's numbers and lists, which gets past validation far more often than bytes do.
func FuzzPlan(f *testing.F) {
	bodies := smallBodies(f)
	for seed := range uint64(300) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		p, err := plan.Decode(plan.Seal(bodies[random.IntN(len(bodies))]))
		succeed(t, err)
		for range 1 + random.IntN(12) {
			before := plan.Encode(p)
			if mutate(reflect.ValueOf(p), random); p.Validate() != nil {
				p, err = plan.Decode(before)
				succeed(t, err)
			}
		}
		loadAndRun(t, plan.Encode(p))
	})
}

// mutate walks down to one number, flag or list, and changes it.
func mutate(v reflect.Value, random *rand.Rand) {
	pick := func(values ...int64) int64 { return values[random.IntN(len(values))] }
	switch {
	case v.Type() == reflect.TypeFor[*big.Rat]():
		v.Set(reflect.ValueOf(new(big.Rat).SetFrac(big.NewInt(pick(0, -1)), new(big.Int).Lsh(big.NewInt(1), uint(pick(0, 1100))))))
	case v.Kind() == reflect.Pointer && !v.IsNil():
		mutate(v.Elem(), random)
	case v.Kind() == reflect.Struct:
		mutate(v.Field(random.IntN(v.NumField())), random)
	case v.Kind() == reflect.Bool:
		v.SetBool(!v.Bool())
	case v.CanInt():
		v.SetInt(pick(v.Int()+1, v.Int()-1, -v.Int(), 0, 1, random.Int64N(20), 64, 4096))
	case v.CanUint():
		v.SetUint(random.Uint64N(13))
	case v.Kind() == reflect.Slice && v.Len() > 0:
		switch i := random.IntN(v.Len()); random.IntN(8) {
		case 0:
			v.SetLen(i)
		case 1:
			v.Set(reflect.Append(v, v.Index(i)))
		default:
			mutate(v.Index(i), random)
		}
	}
}

// loadAndRun runs whatever the loader accepts, between guard values.
func loadAndRun(t *testing.T, file []byte) {
	s, err := engine.FromBytes(file)
	if err != nil && !errors.Is(err, engine.ErrFormat) {
		t.Fatal(err)
	}
	if err != nil || s.InputSize()+s.MaxSolutions()*s.SolutionSize() > 1<<16 {
		return
	}
	const instances, guard = 9, 12345.678
	inputs := make([]float64, instances*s.InputSize())
	if s.Sample(instances, 1, inputs, make([]float64, instances*s.SolutionSize())) != nil {
		for i := range inputs {
			inputs[i] = math.Sin(float64(i * i))
		}
	}
	for _, options := range []engine.SolveOptions{{}, {AllRoots: true}} {
		for _, n := range []int{1, instances} {
			results := s.NewResults(n, options)
			length := len(results.Values)
			guarded := append(append([]float64{guard}, results.Values...), guard)
			results.Values = guarded[1 : 1+length : 1+length]
			succeed(t, s.SolveBatch(n, inputs[:n*s.InputSize()], options, results))
			if guarded[0] != guard || guarded[1+length] != guard || int(results.Counts[0]) > s.MaxSolutions() {
				t.Fatal("a solve wrote outside its buffer")
			}
		}
	}
	report, err := s.Report()
	succeed(t, err)
	_ = s.String() + report.String() + s.Template().SVG()
	for _, language := range []string{"c", "matlab", "python"} {
		_, _ = s.Emit(language, engine.EmitOptions{})
	}
}

// The files in testdata/solvers are never written again: each later version must load and run them.
func TestVersion1Files(t *testing.T) {
	for name, known := range map[string]struct {
		inputs, root []float64
		roots        int
	}{
		"circle":    {[]float64{5, 1, 0, -3}, []float64{3, 4}, 2},
		"symmetric": {[]float64{13, 6}, []float64{-2, -3}, 4},
		"blocks":    {[]float64{1, 2, -1, 2, 0, 1, 4, 5, 4, 3}, []float64{2, 1, 2, 1}, 2},
	} {
		s, err := engine.Load("../testdata/solvers/" + name + ".solver")
		succeed(t, err)
		solutions, status, err := s.Solve(known.inputs, engine.SolveOptions{})
		succeed(t, err)
		isKnown := func(s engine.Solution) bool { return floats.EqualApprox(s.Values, known.root, 1e-12) }
		if status != engine.StatusOK || len(solutions) != known.roots || !slices.ContainsFunc(solutions, isKnown) {
			t.Errorf("%s: %v, %v", name, status, solutions)
		}
		if b, err := s.Benchmark(t.Context(), 20, 1, engine.SolveOptions{AllRoots: true}); err != nil || b.Failures+b.Missed > 0 {
			t.Errorf("%s: %+v, %v", name, b, err)
		}
	}
}
