package plan

import (
	"maps"
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// The methods here are the layout of a file's body. A change to any of them needs a new Version.

func (c *coder) plan(p *Plan) {
	c.text(&p.Source)
	c.bytes(&p.Report)
	c.system(&p.System)
	integer(c, &p.Roots)
	integer(c, &p.Distinct)
	list(c, &p.Methods, c.method)
	list(c, &p.Symmetries, func(s *Symmetry) {
		integer(c, &s.Order)
		integers(c, &s.Weights)
	})
	c.flag(&p.OnePerOrbit)
	integer(c, &p.Route)
}

func (c *coder) system(s *system.System) {
	c.text(&s.Name)
	list(c, &s.Inputs, c.array)
	list(c, &s.Unknowns, c.array)
	list(c, &s.Outputs, c.array)
	c.tape(&s.Tape)
	list(c, &s.Equations, c.polynomial)
	list(c, &s.Nonzero, c.polynomial)
	integers(c, &s.OutputNodes)
	sampled := s.Sample != nil
	if c.flag(&sampled); sampled {
		if c.reading {
			s.Sample = new(system.Sample)
		}
		c.sample(s.Sample)
	}
}

func (c *coder) array(a *system.Array) {
	c.text(&a.Name)
	integers(c, &a.Shape)
	c.flag(&a.Complex)
}

func (c *coder) monomial(m *system.Monomial) { integers(c, m) }

func (c *coder) polynomial(p *system.Polynomial) {
	c.text(&p.Label)
	list(c, &p.Terms, func(t *system.Term) {
		integer(c, &t.Coefficient)
		c.monomial(&t.Monomial)
	})
}

func (c *coder) sample(s *system.Sample) {
	list(c, &s.Draws, func(d *system.Draw) {
		integer(c, &d.Kind)
		integer(c, &d.Size)
	})
	c.tape(&s.Tape)
	integers(c, &s.Inputs)
	names := slices.Sorted(maps.Keys(s.Truth))
	if c.reading {
		s.Truth = map[string][]tape.Node{}
	}
	list(c, &names, func(name *string) {
		c.text(name)
		nodes := s.Truth[*name]
		if c.reading && nodes != nil {
			c.fail("the sample assigns a name twice")
			return
		}
		if integers(c, &nodes); c.reading {
			s.Truth[*name] = nodes
		}
	})
}

func (c *coder) tape(t **tape.Tape) {
	if c.reading {
		*t = new(tape.Tape)
	}
	var at tape.Node
	list(c, &(*t).Steps, func(s *tape.Step) {
		c.step(at, s)
		at++
	})
	list(c, &(*t).Blocks, func(b *tape.Block) {
		integer(c, &b.Kind)
		integer(c, &b.Rows)
		integer(c, &b.Cols)
		integer(c, &b.Rank)
		integers(c, &b.Entries)
	})
}

func (c *coder) step(at tape.Node, s *tape.Step) {
	integer(c, &s.Op)
	switch s.Op {
	case tape.Constant:
		c.rational(&s.Value)
	case tape.Input, tape.Unknown:
		integer(c, &s.Index)
	case tape.Sum:
		list(c, &s.Terms, func(t *tape.Term) {
			relative(c, at, &t.A)
			integer(c, &t.B)
			c.flag(&t.Negative)
		})
	case tape.Result:
		integer(c, &s.Block)
		integer(c, &s.Index)
	case tape.Imaginary:
	default:
		relative(c, at, &s.Argument)
	}
}

func (c *coder) method(m *Method) {
	list(c, &m.Rows, func(row *[]Entry) {
		var previous Entry
		list(c, row, func(e *Entry) {
			relative(c, previous.Column, &e.Column)
			relative(c, previous.Coefficient, &e.Coefficient)
			previous = *e
		})
	})
	list(c, &m.Columns, c.monomial)
	integer(c, &m.Reducible)
	integer(c, &m.Basis)
	integer(c, &m.Triangular)
	c.monomial(&m.Action)
	integers(c, &m.Image)
	list(c, &m.Recoveries, func(recovery *Recovery) {
		list(c, recovery, func(r *Reading) {
			integer(c, &r.Unknown)
			integer(c, &r.Power)
			integer(c, &r.Numerator)
			integer(c, &r.Denominator)
			c.monomial(&r.Divisor)
		})
	})
	c.flag(&m.Redundant)
}
