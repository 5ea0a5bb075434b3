package trial_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/internal/trial"
)

const conics = `input C(2,6)
unknown x(2)
output h
equation C * monomials(x, 2)
h = [x; 1];
sample
  x = randn(2,1);
  C = randn(2,6);
  C(:,end) = C(:,end) - C * monomials(x, 2);
  h = -3 * [x; 1];
end`

func generate(t *testing.T) *plan.Plan {
	t.Helper()
	solver, err := engine.Generate(t.Context(), conics, engine.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.Decode(solver.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func run(t *testing.T, p *plan.Plan, options trial.Options) *trial.Result {
	t.Helper()
	result, err := trial.Run(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	result.Time = 0
	return result
}

func TestRunMeasuresASoundPlan(t *testing.T) {
	p, options := generate(t), trial.Options{Instances: 300, Seed: 5, Request: answer.Request{All: true}}
	r := run(t, p, options)
	if r.Roots != 1200 || r.Statuses[answer.OK] != 300 || r.Failures != 0 || r.Missed != 0 {
		t.Errorf("%d roots, statuses %v, %d failures, %d missed", r.Roots, r.Statuses, r.Failures, r.Missed)
	}
	for _, errs := range [][]float64{r.Residuals, r.Errors, r.Distances} {
		if median := errs[len(errs)/2]; !slices.IsSorted(errs) || median <= 0 || median > 1e-14 {
			t.Errorf("a median of %g, or errors out of order", median)
		}
	}
	if !reflect.DeepEqual(r, run(t, p, options)) {
		t.Error("the same seed gave another result")
	}
}

func TestRunCountsAMissedTruth(t *testing.T) {
	p := generate(t)
	p.Sample.Truth["x"] = []tape.Node{tape.One, tape.One}
	if r := run(t, p, trial.Options{Instances: 20}); r.Missed != 20 || r.Failures != 0 {
		t.Errorf("%d missed and %d failures, want 20 and 0", r.Missed, r.Failures)
	}
}

func TestRunTakesReadyInstancesInTurn(t *testing.T) {
	ready := [][]float64{{1, 1, 0, 0, 1, 2, 0, 0, 0, 0, -13, -22}, make([]float64, 12)}
	r := run(t, generate(t), trial.Options{Instances: 5, Inputs: ready})
	if r.Roots != 12 || r.Statuses[answer.Degenerate] != 2 || r.Failures != 2 || len(r.Distances) != 0 {
		t.Errorf("%d roots, statuses %v, %d failures, %d distances", r.Roots, r.Statuses, r.Failures, len(r.Distances))
	}
}

func TestRateSeesAWrongTemplate(t *testing.T) {
	p, options := generate(t), trial.Options{Instances: 50}
	if score, err := trial.Rate(t.Context(), p, 0, options); err != nil || score.Median > -12 || score.Failures > 0.05 {
		t.Errorf("a sound method scores %+v, %v", score, err)
	}
	row := p.Methods[0].Rows[len(p.Methods[0].Rows)-1]
	row[len(row)-1].Coefficient = tape.One
	if score, err := trial.Rate(t.Context(), p, 0, options); err != nil || score.Failures < 0.9 {
		t.Errorf("a wrong method scores %+v, %v", score, err)
	}
}

func TestCancelling(t *testing.T) {
	p := generate(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, runErr := trial.Run(ctx, p, trial.Options{Instances: 1})
	_, rateErr := trial.Rate(ctx, p, 0, trial.Options{Instances: 1})
	if !errors.Is(runErr, context.Canceled) || !errors.Is(rateErr, context.Canceled) {
		t.Errorf("got %v and %v", runErr, rateErr)
	}
}
