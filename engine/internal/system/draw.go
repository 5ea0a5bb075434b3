package system

import (
	"errors"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// Instance is a member of a system's family in a prime field.
type Instance struct {
	// Inputs holds the numbers of the instance.
	Inputs []uint32
	// Values holds the value of every node of the system's tape. Those that depend on unknowns
	// are arbitrary.
	Values []uint32
	// Truth holds the unknowns and outputs that the sample assigns, by name.
	Truth map[string][]uint32
}

// Draw returns a random instance on which the whole tape has a value: from the sample, or with
// independent inputs. Any error is a *tape.ExactError; if its BadPrime is set another prime may
// serve, and otherwise the problem is undefined on nearly every instance.
func (s *System) Draw(f zp.Field, rng *rand.Rand) (*Instance, error) {
	sample := s.Sample
	if sample == nil {
		sample = Independent(Size(s.Inputs))
	}
	// One joint tape lets a square root of the problem be traced back to the draws behind it.
	joint := tape.Extend(sample.Tape)
	nodes := make([]tape.Node, len(s.Tape.Steps))
	for n := range s.Tape.Steps {
		if step := &s.Tape.Steps[n]; step.Op == tape.Input {
			nodes[n] = sample.Inputs[step.Index]
		} else {
			nodes[n] = joint.Copy(s.Tape, tape.Node(n), func(m tape.Node) tape.Node { return nodes[m] })
		}
	}
	var err error
	for range maxRestarts {
		var drawn *tape.Exact
		if drawn, err = Satisfy(joint.Tape(), sample.Draws, f, rng); err != nil {
			return nil, err
		}
		instance := &Instance{Inputs: pick(drawn.Values, sample.Inputs), Truth: map[string][]uint32{}}
		for name, entries := range sample.Truth {
			instance.Truth[name] = pick(drawn.Values, entries)
		}
		if instance.Values, err = s.Tape.Eval(f, instance.Inputs, nil); err == nil {
			return instance, nil
		}
	}
	return nil, err
}

// Independent returns the sample of so many independent normal inputs.
func Independent(inputs int) *Sample {
	b := tape.NewBuilder()
	sample := &Sample{Draws: []Draw{{Normal, inputs}}, Tape: b.Tape()}
	for i := range inputs {
		sample.Inputs = append(sample.Inputs, b.Input(i))
	}
	return sample
}

func pick(values []uint32, nodes []tape.Node) []uint32 {
	picked := make([]uint32, len(nodes))
	for i, n := range nodes {
		picked[i] = values[n]
	}
	return picked
}

const (
	maxRestarts = 8
	// A step that has failed so many times in a row is taken to fail always.
	maxRetries = 100
	// maxWork bounds the steps run in search of one instance.
	maxWork = 200_000_000
)

// Satisfy draws the inputs of t so that every step has a value, and returns the values. Half of all
// elements have no square root, so rather than start afresh at each failure it draws again one
// number behind the failed step, the one on which the fewest earlier square roots depend.
// Any error is a *tape.ExactError.
func Satisfy(t *tape.Tape, draws []Draw, f zp.Field, rng *rand.Rand) (*tape.Exact, error) {
	d := newDrawer(t, draws, f, rng)
	furthest, retries, work := tape.Zero, 0, 0
	for {
		work += len(t.Steps)
		err := d.exact.Update(t)
		var failure *tape.ExactError
		if !errors.As(err, &failure) {
			return &d.exact, nil
		}
		if failure.Node > furthest {
			furthest, retries = failure.Node, 0
		}
		if failure.Node == furthest {
			retries++
		}
		if failure.BadPrime || retries > maxRetries || work > maxWork {
			return nil, err
		}
		candidates := d.behind(failure.Node)
		if len(candidates) == 0 {
			return nil, err
		}
		if failure.Cause == tape.NonResidue && retries < maxRetries/4 {
			candidates = d.leastShared(candidates, failure.Node)
		}
		for _, group := range candidates {
			d.draw(group)
		}
		d.exact.Values = d.exact.Values[:0]
	}
}

// drawer draws inputs in groups: a unit vector together, any other number alone.
type drawer struct {
	tape    *tape.Tape
	rng     *rand.Rand
	exact   tape.Exact
	groups  []group
	groupOf []int
	support map[tape.Node][]int
}

type group struct {
	first, size int
	unit        bool
}

func newDrawer(t *tape.Tape, draws []Draw, f zp.Field, rng *rand.Rand) *drawer {
	d := &drawer{tape: t, rng: rng, exact: tape.Exact{Field: f}, support: map[tape.Node][]int{}}
	for _, draw := range draws {
		for i := range draw.Size {
			if draw.Kind != Unit || i == 0 {
				d.groups = append(d.groups, group{first: len(d.groupOf), unit: draw.Kind == Unit})
			}
			d.groups[len(d.groups)-1].size++
			d.groupOf = append(d.groupOf, len(d.groups)-1)
		}
	}
	d.exact.Inputs = make([]uint32, len(d.groupOf))
	for g := range d.groups {
		d.draw(g)
	}
	return d
}

func (d *drawer) draw(index int) {
	if g := d.groups[index]; g.unit {
		copy(d.exact.Inputs[g.first:], d.exact.Field.RandomUnit(d.rng, g.size))
	} else {
		d.exact.Inputs[g.first] = d.exact.Field.Random(d.rng)
	}
}

// behind returns the groups on which a node depends, in rising order.
func (d *drawer) behind(n tape.Node) []int {
	groups, known := d.support[n]
	if known {
		return groups
	}
	for m, live := range d.tape.Live([]tape.Node{n}) {
		if step := &d.tape.Steps[m]; live && step.Op == tape.Input {
			groups = append(groups, d.groupOf[step.Index])
		}
	}
	slices.Sort(groups)
	d.support[n] = slices.Compact(groups)
	return d.support[n]
}

// leastShared returns those candidates on which the fewest square roots before the node depend.
func (d *drawer) leastShared(candidates []int, before tape.Node) []int {
	shared := make([]int, len(d.groups))
	for n := range before {
		if d.tape.Steps[n].Op == tape.Sqrt {
			for _, g := range d.behind(n) {
				shared[g]++
			}
		}
	}
	fewest := shared[slices.MinFunc(candidates, func(g, h int) int { return shared[g] - shared[h] })]
	return slices.DeleteFunc(slices.Clone(candidates), func(g int) bool { return shared[g] > fewest })
}
