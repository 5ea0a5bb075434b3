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
	w := &Work{group: s.newRunner(s.group)}
	for _, p := range s.singles {
		w.singles = append(w.singles, s.newRunner(p))
	}
	return w
}

// Solve finds the real roots of up to kernels.Lanes instances, whose rooms follow each other in
// out, and sets each count to their number or to Doubted.
func (w *Work) Solve(inputs []float64, polish bool, out answer.Roots, counts []int32) {
	r := w.group
	if len(counts) == 1 {
		r = w.singles[0]
	}
	r.solve(inputs, polish, out, counts)
	for i, count := range counts {
		if room := r.found.room; count == Doubted || r.found.rough[i] {
			w.trySpares(inputs[i*len(r.inputs):], polish, out.Slice(i*room, (i+1)*room, r.found.size), counts[i:i+1])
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
