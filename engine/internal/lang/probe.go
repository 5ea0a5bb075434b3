package lang

import (
	"errors"
	"math/rand/v2"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// instances says, for a message, on which inputs generic values are found.
func (c *compiler) instances() string {
	switch {
	case c.draws != nil:
		return "for all draws"
	case c.ready.Inputs != nil:
		return "on the given instances"
	case c.sample != nil:
		return "on the sample"
	}
	return "for independent inputs"
}

// probe returns the values of known nodes on a generic instance.
func (c *compiler) probe(nodes []tape.Node) (zp.Field, []uint32) {
	c.spend(len(c.Tape().Steps) / copiesPerStep)
	s := &system.System{Inputs: c.inputs, Sample: c.sample}
	s.Tape, nodes = tape.Prune(c.Tape(), nodes)
	if c.draws != nil {
		s.Sample = system.Independent(c.drawn)
		s.Sample.Draws = c.draws
	}
	field, all := c.ready.Field, c.readyValues(s)
	if all == nil {
		field, all = c.drawnValues(s)
	}
	values := make([]uint32, len(nodes))
	for i, n := range nodes {
		values[i] = all[n]
	}
	return field, values
}

// readyValues runs the tape on the first ready instance that serves, and returns nil if none does.
// The generator reports what is wrong with them.
func (c *compiler) readyValues(s *system.System) []uint32 {
	if c.ready.Inputs == nil || !s.Tape.Suits(c.ready.Field) {
		return nil
	}
	for _, numbers := range c.ready.Inputs {
		c.spend(len(s.Tape.Steps) + len(numbers)/copiesPerStep)
		if len(numbers) < system.Size(s.Inputs) {
			continue
		}
		inputs := make([]uint32, len(numbers))
		for i, number := range numbers {
			inputs[i] = c.ready.Field.FromInt(number)
		}
		if values, err := s.Tape.Eval(c.ready.Field, inputs, nil); err == nil {
			return values
		}
	}
	return nil
}

// drawnValues runs the tape on a random instance in the first prime field that has its constants.
// The primes are fixed, so that a problem's meaning does not depend on options, and unremarkable, so
// that no problem holds a multiple of one.
func (c *compiler) drawnValues(s *system.System) (zp.Field, []uint32) {
	size := len(s.Tape.Steps) + system.Size(s.Inputs)
	if s.Sample != nil {
		size += len(s.Sample.Tape.Steps)
	}
	rng := rand.New(rand.NewPCG(1, 0))
	// The step keeps -1 and the square roots of 2 to 12 in the field.
	const step = 8 * 3 * 5 * 7 * 11
	for prime := int64(1 + 203_117*step); prime > 1<<30; prime -= step {
		field, err := zp.NewField(prime)
		if err != nil {
			continue
		}
		if c.spend(size); !s.Tape.Suits(field) {
			continue
		}
		instance, err := s.Draw(field, rng)
		var failure *tape.ExactError
		switch {
		case !errors.As(err, &failure):
			return field, instance.Values
		case failure.Cause == tape.NonResidue && !failure.BadPrime:
			c.fail("the square roots cannot all be taken in a prime field; give normalized values as inputs, and draw them with rand_unit")
		case failure.Cause == tape.ZeroDivisor:
			c.fail("a divisor is always zero %s", c.instances())
		case failure.Cause == tape.Singular:
			c.fail("a matrix under null, rref, inv or \\ loses its rank %s", c.instances())
		}
	}
	c.fail("no prime field holds the square roots of all these constants; give some of them as inputs")
	return zp.Field{}, nil
}
