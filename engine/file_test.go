package engine_test

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"path/filepath"
	"testing"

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

// FuzzLoad gives the loader a valid checksum, and runs whatever it accepts between guard values.
func FuzzLoad(f *testing.F) {
	for _, text := range smallProblems {
		p, err := plan.Decode(solverFor(f, text).Bytes())
		succeed(f, err)
		p.Source, p.Report = "", []byte("{}") // changes to these would only waste the fuzzer's time
		body, err := plan.Unseal(plan.Encode(p))
		succeed(f, err)
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		s, err := engine.FromBytes(plan.Seal(body))
		if err != nil {
			if !errors.Is(err, engine.ErrFormat) {
				t.Fatal(err)
			}
			return
		}
		if s.InputSize()+s.MaxSolutions()*s.SolutionSize() < 1<<16 {
			exercise(t, s)
		}
	})
}

func exercise(t *testing.T, s *engine.Solver) {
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
