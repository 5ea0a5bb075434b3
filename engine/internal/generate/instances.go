package generate

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/quotient"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// Ready is an instance that the user made, modulo the prime of the study.
type Ready struct {
	Inputs []int64
	// Unknowns is empty, or a root.
	Unknowns []int64
}

// instance is a member of the family in a prime field.
type instance struct {
	field zp.Field
	// inputs holds its numbers, and values those of the nodes of the system's tape.
	inputs, values []uint32
	// ring is its saturated quotient in the unknowns, once that is known.
	ring *quotient.Ring
}

// randomField returns a field of over 2^30 elements in which -1 is a square. A prime that no
// problem is written for is all but never unlucky.
func randomField(rng *rand.Rand) zp.Field {
	for { // One in ten of these numbers is a prime.
		if field, err := zp.NewField(1<<30 + 4*rng.Int64N(1<<28) + 1); err == nil {
			return field
		}
	}
}

// drawAnywhere returns an instance of s in a random field that can hold it.
func (g *generator) drawAnywhere(ctx context.Context, s *system.System) (*instance, error) {
	// Each square root of a constant rules out half of all primes.
	const maxPrimes = 1 << 14
	var failure *tape.ExactError
	for range maxPrimes {
		field := randomField(g.rng)
		if !s.Tape.Suits(field) {
			continue
		}
		drawn, err := g.draw(s, field)
		if !errors.As(err, &failure) {
			return drawn, err
		}
		if !failure.BadPrime || failure.Cause != tape.NonResidue || ctx.Err() != nil {
			break
		}
	}
	return nil, refuse(Undefined, "the coefficients have no value on any instance that was drawn: %v. "+
		"Check each division, inverse and square root of the inputs, and the sample block", failure)
}

// draw returns an instance of s on which the sample's truth is a root. Its error is a
// *tape.ExactError or an *Error.
func (g *generator) draw(s *system.System, field zp.Field) (*instance, error) {
	// A square root in a prime field has either sign, so a right sample may take some draws.
	const maxDraws = 64
	var wrong error
	for range maxDraws {
		drawn, err := s.Draw(field, g.rng)
		if err != nil {
			return nil, err
		}
		var root []uint32
		var given []bool
		for _, a := range s.Unknowns {
			truth, ok := drawn.Truth[a.Name]
			if !ok {
				truth = make([]uint32, a.Len())
			}
			root, given = append(root, truth...), append(given, slices.Repeat([]bool{ok}, a.Len())...)
		}
		in := &instance{field: field, inputs: drawn.Inputs, values: drawn.Values}
		if wrong = g.checkRoot(in, root, given, "the sample block"); wrong == nil {
			return in, nil
		}
	}
	return nil, wrong
}

// checkRoot tests a stated root on each equation that needs only the given unknowns.
func (g *generator) checkRoot(in *instance, root []uint32, given []bool, origin string) error {
	for _, equation := range g.system.Equations {
		needsMore := slices.ContainsFunc(equation.Terms, func(term system.Term) bool {
			for v, e := range term.Monomial {
				if e > 0 && !given[v] {
					return true
				}
			}
			return false
		})
		if !needsMore && degree(equation) > 0 && poly.Instantiate(equation, in.values).At(in.field, root) != 0 {
			return refuse(WrongSample, "wrong sample: the unknowns that %s gives do not satisfy %s. "+
				"They must do so exactly, with no noise: correct the sample or the equation, or leave the unknowns out of it%s",
				origin, equation.Label, g.sampleHints())
		}
	}
	return nil
}

// readyInstances returns those of the user's instances that differ and on which the tape has a value.
func (g *generator) readyInstances() ([]*instance, error) {
	field := g.settings.Study.Field
	if !g.system.Tape.Suits(field) {
		return nil, refuse(UnluckyPrime, "unlucky prime: a constant of the problem is zero or does not exist modulo %d. "+
			"Make the instances modulo another prime, and set the option prime to it", field.Prime())
	}
	reduce := func(numbers []int64) []uint32 {
		elements := make([]uint32, len(numbers))
		for i, number := range numbers {
			elements[i] = field.FromInt(number)
		}
		return elements
	}
	var instances []*instance
	var undefined error
	for k, ready := range g.settings.Study.Ready {
		if size := system.Size(g.system.Inputs); len(ready.Inputs) != size {
			return nil, badSetting("instances", "instance %d has %s, and the problem takes %d", k+1, count(len(ready.Inputs), "input"), size)
		}
		if len(ready.Unknowns) != 0 && len(ready.Unknowns) != len(g.names) {
			return nil, badSetting("instances", "instance %d has %s, and the problem has %d", k+1, count(len(ready.Unknowns), "unknown"), len(g.names))
		}
		in := &instance{field: field, inputs: reduce(ready.Inputs)}
		var err error
		if in.values, err = g.system.Tape.Eval(field, in.inputs, nil); err != nil {
			undefined = err
			continue
		}
		if len(ready.Unknowns) > 0 {
			if err := g.checkRoot(in, reduce(ready.Unknowns), slices.Repeat([]bool{true}, len(g.names)), "a ready instance"); err != nil {
				return nil, err
			}
		}
		if !slices.ContainsFunc(instances, func(other *instance) bool { return slices.Equal(other.inputs, in.inputs) }) {
			instances = append(instances, in)
		}
	}
	if instances == nil {
		return nil, refuse(UnluckyPrime, "unlucky prime or instances: the coefficients have no value, since %v. "+
			"Give other instances, or make them modulo another prime", undefined)
	}
	return instances, nil
}
