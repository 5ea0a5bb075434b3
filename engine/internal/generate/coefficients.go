package generate

import (
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// enoughInstances is how many must agree before what they show is taken to hold for their family.
const enoughInstances = 3

// evidence returns instances enough to tell which coefficients are zero or equal on the whole
// family, or nil where there are too few or nothing is to be learnt: the tape's builder has already
// seen what holds for independent inputs.
func (g *generator) evidence(s *study) []*instance {
	if !s.related || g.settings.Structure.GenericCoefficients {
		return nil
	}
	instances := slices.Clone(s.special)
	for s.family != nil && len(instances) < enoughInstances {
		in, err := g.draw(s.family, s.reference.field)
		if err != nil {
			return nil
		}
		instances = append(instances, in)
	}
	if len(instances) < enoughInstances {
		return nil
	}
	return instances
}

// simplify drops the terms whose coefficients are zero on all the instances, and gives those that
// are equal or opposite on all of them one node, a constant where they are 1 or -1.
func simplify(builder *tape.Builder, equations []system.Polynomial, instances []*instance) []system.Polynomial {
	if instances == nil {
		return equations
	}
	key := func(n tape.Node, negated bool) string {
		var bytes []byte
		for _, in := range instances {
			value := in.values[n]
			if negated {
				value = in.field.Neg(value)
			}
			bytes = append(bytes, byte(value), byte(value>>8), byte(value>>16), byte(value>>24))
		}
		return string(bytes)
	}
	first := map[string]tape.Node{key(tape.Zero, false): tape.Zero, key(tape.One, false): tape.One}
	var simplified []system.Polynomial
	for _, equation := range equations {
		var terms []system.Term
		for _, term := range equation.Terms {
			if same, ok := first[key(term.Coefficient, false)]; ok {
				term.Coefficient = same
			} else if opposite, ok := first[key(term.Coefficient, true)]; ok {
				term.Coefficient = builder.Neg(opposite)
			} else {
				first[key(term.Coefficient, false)] = term.Coefficient
			}
			if term.Coefficient != tape.Zero {
				terms = append(terms, term)
			}
		}
		if terms != nil {
			simplified = append(simplified, system.Polynomial{Label: equation.Label, Terms: terms})
		}
	}
	return simplified
}
