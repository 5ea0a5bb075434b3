package lang

import (
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

func (f *invocation) draw(kind system.DrawKind, sizes ...int) *array {
	if f.draws == nil {
		f.fail("%s works only in the sample block; a value that differs between instances is an input", quote(f.name))
	}
	a := f.fill(sizes, func(i int) tape.Node { return f.Input(f.drawn + i) })
	f.draws = append(f.draws, system.Draw{Kind: kind, Size: len(a.entries)})
	f.drawn += len(a.entries)
	return a
}

// runSample runs the sample block after the problem. It sees the problem's constants, and the
// inputs as independent normal numbers until it assigns them.
func (c *compiler) runSample() *system.Sample {
	visible := scope{}
	for name, v := range c.scope {
		varies := slices.ContainsFunc(v.value.entries, func(n tape.Node) bool { return c.HasInput(n) || c.HasUnknown(n) })
		if !varies && c.declared[name] == nil {
			visible[name] = &variable{value: v.value}
		}
	}
	for _, a := range c.inputs {
		visible[a.Name] = &variable{value: c.inputArray(a, c.drawn)}
		c.drawn += system.Size([]system.Array{a})
	}
	c.draws = []system.Draw{{Kind: system.Normal, Size: c.drawn}}
	c.steps = 0
	defer c.enter(visible)()
	c.nested(c.program.sample.body)

	c.at = c.program.sample.position
	var roots []tape.Node
	for _, a := range c.inputs {
		for _, entry := range c.sampled(a) {
			switch {
			case a.Complex:
				roots = append(roots, c.realPart(entry), c.imaginaryPart(entry))
			case c.conjugate(entry) != entry:
				c.fail("the sample gives %s a complex value; declare it with 'input complex'", quote(a.Name))
			default:
				roots = append(roots, entry)
			}
		}
	}
	truths := slices.DeleteFunc(slices.Concat(c.unknowns, c.outputs), func(a system.Array) bool { return visible[a.Name] == nil })
	for _, a := range truths {
		roots = append(roots, c.sampled(a)...)
	}
	sample := &system.Sample{Truth: map[string][]tape.Node{}}
	sample.Tape, roots = tape.Optimize(c.Tape(), roots)
	sample.Draws = keepUsedDraws(sample.Tape, c.draws)
	take := func(n int) (nodes []tape.Node) {
		nodes, roots = roots[:n:n], roots[n:]
		return nodes
	}
	sample.Inputs = take(system.Size(c.inputs))
	for _, a := range truths {
		sample.Truth[a.Name] = take(len(visible[a.Name].value.entries))
	}
	return sample
}

// sampled returns the entries that the sample gives to a declared array, in its shape.
func (c *compiler) sampled(a system.Array) []tape.Node {
	value, d := c.scope[a.Name].value, c.declared[a.Name]
	want := newShape(a.Shape...)
	if d.role == "output" && !d.applied {
		// Without a declared shape it is compared once the output is known.
		return value.entries
	}
	if !slices.Equal(value.shape.squeezed(), want.squeezed()) {
		c.fail("the sample makes %s %s, but line %d declares it %s", quote(a.Name), value.shape, d.line(), want)
	}
	return value.entries
}

// keepUsedDraws renumbers the inputs of a pruned tape so that no draw is wasted, and returns those left.
func keepUsedDraws(t *tape.Tape, draws []system.Draw) (kept []system.Draw) {
	steps := map[int][]*tape.Step{}
	for n := range t.Steps {
		if s := &t.Steps[n]; s.Op == tape.Input {
			steps[int(s.Index)] = append(steps[int(s.Index)], s)
		}
	}
	first, next := 0, 0
	for _, d := range draws {
		used := slices.DeleteFunc(upTo(d.Size), func(i int) bool { return steps[first+i] == nil })
		if d.Kind == system.Unit && len(used) > 0 {
			used = upTo(d.Size)
		}
		for _, i := range used {
			for _, s := range steps[first+i] {
				s.Index = int32(next)
			}
			next++
		}
		if first += d.Size; len(used) > 0 {
			kept = append(kept, system.Draw{Kind: d.Kind, Size: len(used)})
		}
	}
	return kept
}
