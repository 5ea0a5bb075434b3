package fast

import "rootsmith/engine/internal/answer"

// Doubted, in place of a count, asks for the instance to be solved by a safer route.
const Doubted = -1

// Work is the memory for one thread.
type Work struct {
	group   *runner
	singles []*runner
}

// NewWork allocates all that Solve needs.
func (s *Solver) NewWork() *Work {
	w := &Work{}
	if s.group != nil {
		w.group = s.newRunner(s.group)
	}
	for _, p := range s.singles {
		w.singles = append(w.singles, s.newRunner(p))
	}
	return w
}

// Solve finds the roots of up to kernels.Lanes instances, whose rooms follow each other in out, and
// sets each count to their number or to Doubted.
func (w *Work) Solve(inputs []float64, polish bool, out answer.Roots, counts []int32) {
	first, together := w.singles[0], w.group != nil && len(counts) > 1
	if together {
		w.group.solve(inputs, polish, out, counts)
	}
	for i := range counts {
		if together && counts[i] != Doubted && !w.group.found.rough[i] {
			continue
		}
		input, room := inputs[i*len(first.inputs):], out.Slice(i*first.found.room, (i+1)*first.found.room, first.found.size)
		if !together {
			first.solve(input, polish, room, counts[i:i+1])
		}
		if together || counts[i] == Doubted || first.found.rough[0] {
			w.trySpares(input, polish, room, counts[i:i+1])
		}
	}
}

// trySpares solves one instance again. A rough eigenproblem gives true roots but may have turned a
// close pair complex, so its count stands only when a second method finds no fewer.
func (w *Work) trySpares(input []float64, polish bool, out answer.Roots, count []int32) {
	best := count[0]
	for _, spare := range w.singles[1:] {
		spare.solve(input, polish, out, count)
		if count[0] >= max(best, 0) && (best != Doubted || !spare.found.rough[0]) {
			return
		}
		best = max(best, count[0])
	}
	count[0] = Doubted
}
