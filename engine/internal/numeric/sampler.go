package numeric

import (
	"errors"
	"math"
	"math/rand/v2"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// ErrSample reports a sample block that does not give numbers.
var ErrSample = errors.New("the sample block keeps giving inputs that are not finite real numbers")

// maxRedraws bounds the draws for one instance, as a sample may take the root of a negative number.
const maxRedraws = 1000

// Sampler draws instances of a system: from its sample, or else with independent normal inputs.
type Sampler struct {
	sample  *system.Sample
	random  *rand.Rand
	program *Program
	values  *Evaluator[complex128]
	draws   []complex128
}

// NewSampler returns a sampler whose instances depend on the seed alone.
func NewSampler(s *system.System, seed uint64) *Sampler {
	sampler := &Sampler{sample: s.Sample, random: rand.New(rand.NewPCG(seed, 0x5a3c))}
	if s.Sample == nil {
		return sampler
	}
	wanted := append([]tape.Node(nil), s.Sample.Inputs...)
	for _, nodes := range s.Sample.Truth {
		wanted = append(wanted, nodes...)
	}
	sampler.program = Compile(s.Sample.Tape, wanted, nil)
	sampler.values = NewEvaluator[complex128](s.Sample.Tape)
	return sampler
}

// Next fills input with the next instance.
func (s *Sampler) Next(input []float64) error {
	if s.sample == nil {
		for i := range input {
			input[i] = s.random.NormFloat64()
		}
		return nil
	}
	for range maxRedraws {
		s.draw()
		s.values.Run(s.program, s.draws, nil)
		if s.read(input) {
			return nil
		}
	}
	return ErrSample
}

func (s *Sampler) draw() {
	s.draws = s.draws[:0]
	for _, draw := range s.sample.Draws {
		for range draw.Size {
			if draw.Kind == system.Uniform {
				s.draws = append(s.draws, complex(s.random.Float64(), 0))
			} else {
				s.draws = append(s.draws, complex(s.random.NormFloat64(), 0))
			}
		}
		if draw.Kind == system.Unit {
			vector := s.draws[len(s.draws)-draw.Size:]
			ScaleAll(vector, 1/Norm(vector))
		}
	}
}

func (s *Sampler) read(input []float64) bool {
	for i, node := range s.sample.Inputs {
		z := s.values.Values[node]
		if !Finite(z) || math.Abs(imag(z)) > 1e-9*(1+math.Abs(real(z))) {
			return false
		}
		input[i] = real(z)
	}
	return true
}

// Truth returns the entries that the last instance's sample gave to an unknown or an output, or
// nil if it gives none.
func (s *Sampler) Truth(name string) []complex128 {
	if s.sample == nil {
		return nil
	}
	var entries []complex128
	for _, node := range s.sample.Truth[name] {
		entries = append(entries, s.values.Values[node])
	}
	return entries
}
