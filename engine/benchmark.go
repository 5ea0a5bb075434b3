package engine

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"time"

	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/trial"
)

// Sample draws instances from the problem's sample block, or with independent normal inputs. Unless
// truth is nil it gets each instance's planted solution, with NaN for what the sample does not
// assign or is not real.
func (s *Solver) Sample(instances int, seed uint64, inputs, truth []float64) error {
	if err := s.checkInputs(instances, inputs); err != nil {
		return err
	}
	if want := instances * s.solutionSize; truth != nil && len(truth) < want {
		return tooShort("truth", len(truth), want)
	}
	sampler := numeric.NewSampler(&s.plan.System, seed)
	arrays := slices.Concat(s.Unknowns(), s.Outputs())
	for i := range instances {
		if err := sampler.Next(inputs[i*s.inputSize : (i+1)*s.inputSize]); err != nil {
			return failure(ErrProblem, err)
		}
		if truth == nil {
			continue
		}
		for _, a := range arrays {
			planted, room := sampler.Truth(a.Name), truth[i*s.solutionSize+a.Offset:][:a.Len]
			for k := range room {
				if room[k] = math.NaN(); planted != nil && imag(planted[k]) == 0 {
					room[k] = real(planted[k])
				}
			}
		}
	}
	return nil
}

// Magnitude is an error. JSON shows it as null where it is infinite: there was no root to measure.
type Magnitude float64

// MarshalJSON implements [json.Marshaler].
func (m Magnitude) MarshalJSON() ([]byte, error) {
	if !(m <= math.MaxFloat64) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(m))
}

func magnitudes(errors []float64) []Magnitude {
	converted := make([]Magnitude, len(errors))
	for i, e := range errors {
		converted[i] = Magnitude(e)
	}
	return converted
}

// Benchmark is the speed and accuracy of a solver on sampled instances.
type Benchmark struct {
	Instances int `json:"instances"`
	// SecondsPerInstance is the time in a batch, and SecondsPerCall that of one instance alone.
	SecondsPerInstance float64 `json:"seconds_per_instance"`
	SecondsPerCall     float64 `json:"seconds_per_call"`
	// Metric is "truth" where the sample plants a solution: an error is then the relative distance
	// from it to the nearest root. Otherwise it is "residual": an error is the norm of the residuals
	// of an instance's roots.
	Metric string `json:"metric"`
	// Errors holds one for each instance, in rising order; by "residual", for each that has a root.
	Errors      []Magnitude `json:"errors"`
	MedianError Magnitude   `json:"median_error"`
	// Residuals holds the errors by the "residual" metric, whichever Metric is.
	Residuals []Magnitude `json:"residuals"`
	// Failures counts the instances whose status is not ok, or that have a root missing or inaccurate.
	Failures int `json:"failures"`
	// Missed counts the instances with no root within 1e-6 of the planted solution.
	Missed int `json:"missed"`
	// MeanSolutions is the mean number of solutions of an instance.
	MeanSolutions float64 `json:"mean_solutions"`
	// Statuses counts the instances by the name of their Status.
	Statuses map[string]int `json:"statuses"`
}

// maxBenchmarkNumbers bounds the residuals that a benchmark keeps.
const maxBenchmarkNumbers = 100_000_000

// Benchmark solves seeded random instances. Only the times depend on the machine.
func (s *Solver) Benchmark(ctx context.Context, instances int, seed uint64, options SolveOptions) (*Benchmark, error) {
	if most := maxBenchmarkNumbers / (s.MaxSolutions() + 4); instances < 1 || instances > most {
		return nil, failure(ErrArgument, fmt.Errorf("a benchmark of this solver takes 1 to %d instances, not %d", most, instances))
	}
	result, err := trial.Run(ctx, s.plan, trial.Options{Instances: instances, Seed: seed, Request: options.internal().Request})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, failure(ErrProblem, err)
	}
	b := &Benchmark{
		Instances: instances, Metric: "truth", Failures: result.Failures, Missed: result.Missed,
		MeanSolutions: float64(result.Roots) / float64(instances), Statuses: map[string]int{},
	}
	for status, count := range result.Statuses {
		b.Statuses[Status(status).String()] = count
	}
	b.Errors, b.Residuals = magnitudes(result.Distances), magnitudes(result.Errors)
	if len(b.Errors) == 0 {
		b.Metric, b.Errors = "residual", b.Residuals
	}
	if b.MedianError = Magnitude(math.Inf(1)); len(b.Errors) > 0 {
		b.MedianError = b.Errors[len(b.Errors)/2]
	}
	return b, s.time(b, seed, options, result.Time)
}

// time takes the best of a few rounds, each as long as an estimate for one instance allows.
func (s *Solver) time(b *Benchmark, seed uint64, options SolveOptions, estimate time.Duration) error {
	const rounds, roundLength, fewest, most = 3, 50 * time.Millisecond, 16, 4096
	n := min(max(int(roundLength/max(estimate, 1)), fewest), most, b.Instances)
	inputs, results := make([]float64, n*s.inputSize), s.NewResults(n, options)
	if err := s.Sample(n, seed, inputs, nil); err != nil {
		return err
	}
	best := func(batch int) float64 {
		seconds := math.Inf(1)
		for range rounds {
			start := time.Now()
			for i := 0; i < n; i += batch {
				s.solve(batch, inputs[i*s.inputSize:(i+batch)*s.inputSize], options, results)
			}
			seconds = min(seconds, time.Since(start).Seconds()/float64(n))
		}
		return seconds
	}
	b.SecondsPerInstance, b.SecondsPerCall = best(n), best(1)
	return nil
}
