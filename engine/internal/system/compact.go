package system

import (
	"slices"

	"rootsmith/engine/internal/tape"
)

// Compact replaces the tape by what pass, tape.Prune or tape.Optimize, makes of it, keeping the
// nodes of the system and the extra ones, whose new numbers it returns. It allocates new
// polynomials, so other copies of the System stay valid.
func (s *System) Compact(pass func(*tape.Tape, []tape.Node) (*tape.Tape, []tape.Node), extra []tape.Node) []tape.Node {
	var roots []tape.Node
	for _, p := range slices.Concat(s.Equations, s.Nonzero) {
		for _, term := range p.Terms {
			roots = append(roots, term.Coefficient)
		}
	}
	s.Tape, roots = pass(s.Tape, slices.Concat(roots, s.OutputNodes, extra))
	for _, list := range []*[]Polynomial{&s.Equations, &s.Nonzero} {
		*list = slices.Clone(*list)
		for i := range *list {
			p := &(*list)[i]
			p.Terms = slices.Clone(p.Terms)
			for j := range p.Terms {
				p.Terms[j].Coefficient, roots = roots[0], roots[1:]
			}
		}
	}
	outputs := len(s.OutputNodes)
	s.OutputNodes = roots[:outputs:outputs]
	return roots[outputs:]
}
