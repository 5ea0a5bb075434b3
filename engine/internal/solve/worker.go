package solve

import (
	"sync/atomic"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful"
	"rootsmith/engine/internal/fast"
	"rootsmith/kernels"
)

// worker is the memory of one thread. Workers form a list that only grows: unlike a sync.Pool it
// survives the collector, and takes no lock that a fork could leave held.
type worker struct {
	busy    atomic.Bool
	next    *worker
	solver  *Solver
	fast    [2]*fast.Work
	careful *careful.Work

	own   batch  // the batch that this worker leads
	batch *batch // the batch that it works on
	start func() // help, bound once so that starting a goroutine allocates nothing
}

func (s *Solver) acquire() *worker {
	for w := s.workers.Load(); w != nil; w = w.next {
		if !w.busy.Load() && w.busy.CompareAndSwap(false, true) {
			return w
		}
	}
	w := &worker{solver: s, careful: s.careful.NewWork()}
	for i, solver := range s.fast {
		if solver != nil {
			w.fast[i] = solver.NewWork()
		}
	}
	w.start = w.help
	w.busy.Store(true)
	for {
		w.next = s.workers.Load()
		if s.workers.CompareAndSwap(w.next, w) {
			return w
		}
	}
}

func (w *worker) release() { w.busy.Store(false) }

// solveRange solves the instances from first up to end, and counts those that were redone.
func (w *worker) solveRange(first, end int) (redone int) {
	work := w.fast[0]
	if w.batch.request.All {
		work = w.fast[1]
	}
	if work == nil {
		for i := first; i < end; i++ {
			w.solveCarefully(i)
		}
		return 0
	}
	results := &w.batch.results
	for ; first < end; first += kernels.Lanes {
		last := min(first+kernels.Lanes, end)
		work.Solve(w.inputs(first, last), !w.batch.request.SkipPolish, w.room(first, last), results.Counts[first:last])
		for i := first; i < last; i++ {
			if results.Counts[i] == fast.Doubted {
				w.solveCarefully(i)
				redone++
			} else if results.Statuses != nil {
				results.Statuses[i] = int32(answer.OK)
			}
		}
	}
	return redone
}

func (w *worker) solveCarefully(i int) {
	count, status := w.careful.Solve(w.inputs(i, i+1), w.batch.request, w.room(i, i+1))
	results := &w.batch.results
	results.Counts[i] = int32(count)
	if results.Statuses != nil {
		results.Statuses[i] = int32(status)
	}
}

func (w *worker) inputs(first, end int) []float64 {
	return w.batch.inputs[first*w.solver.inputSize : end*w.solver.inputSize]
}

// room returns the part of the caller's buffers that belongs to the instances from first up to end.
func (w *worker) room(first, end int) answer.Roots {
	results, size := &w.batch.results, w.solver.solutionSize
	if w.batch.request.All {
		size *= 2
	}
	all := answer.Roots{Values: results.Values, Residuals: results.Residuals, Multiplicities: results.Multiplicities}
	return all.Slice(first*w.solver.maxSolutions, end*w.solver.maxSolutions, size)
}
