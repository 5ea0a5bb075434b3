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
// out, and sets each count to their number or to Doubted. An instance on which the first method is
// doubted is tried alone on the spares.
func (w *Work) Solve(inputs []float64, polish bool, out answer.Roots, counts []int32) {
	r := w.group
	if len(counts) == 1 {
		r = w.singles[0]
	}
	r.solve(inputs, polish, out, counts)
	for i := range counts {
		for k := 1; counts[i] == Doubted && k < len(w.singles); k++ {
			room := r.found.room
			w.singles[k].solve(inputs[i*len(r.inputs):], polish, out.Slice(i*room, (i+1)*room, r.found.size), counts[i:i+1])
		}
	}
}
