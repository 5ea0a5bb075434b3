package solve

import (
	"runtime"
	"sync"
	"sync/atomic"

	"rootsmith/engine/internal/answer"
	"rootsmith/kernels"
)

// Threads take chunks as they come free, since a hard instance costs many ordinary ones.
const (
	chunksPerThread = 64
	largestChunk    = 32 * kernels.Lanes
)

// batch is one call of Solve, shared by its threads.
type batch struct {
	instances int
	inputs    []float64
	request   answer.Request
	results   Results

	chunk         int
	taken, redone atomic.Int64
	helpers       sync.WaitGroup
	failure       atomic.Pointer[any]
}

// lead solves a batch, with helpers where the options and its size allow them.
func (w *worker) lead(instances int, inputs []float64, options Options, results Results) (redone int) {
	b := &w.own
	w.batch = b
	b.instances, b.inputs, b.request, b.results = instances, inputs, options.Request, results
	defer func() { b.inputs, b.results = nil, Results{} }()

	groups := (instances + kernels.Lanes - 1) / kernels.Lanes
	threads := min(options.Threads, groups)
	if threads <= 1 {
		return w.solveRange(0, instances)
	}
	threads = min(threads, runtime.GOMAXPROCS(0))
	b.chunk = min((groups/(threads*chunksPerThread)+1)*kernels.Lanes, largestChunk)
	b.taken.Store(0)
	b.redone.Store(0)
	for range threads - 1 {
		helper := w.solver.acquire()
		helper.batch = b
		b.helpers.Add(1)
		go helper.start()
	}
	w.takeChunks()
	b.helpers.Wait()
	if failure := b.failure.Swap(nil); failure != nil {
		panic(*failure)
	}
	return int(b.redone.Load())
}

func (w *worker) help() {
	b := w.batch
	w.takeChunks()
	w.release()
	b.helpers.Done()
}

// takeChunks keeps a panic for the leader to raise: on a helper it would end the host process.
func (w *worker) takeChunks() {
	b := w.batch
	defer func() {
		if r := recover(); r != nil {
			failure := r
			b.failure.Store(&failure)
		}
	}()
	for {
		first := int(b.taken.Add(int64(b.chunk))) - b.chunk
		if first >= b.instances {
			return
		}
		b.redone.Add(int64(w.solveRange(first, min(first+b.chunk, b.instances))))
	}
}
