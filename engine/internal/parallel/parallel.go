// Package parallel spreads independent pieces of work over threads.
package parallel

import (
	"sync"
	"sync/atomic"
)

// Each calls do for 0 to count-1, on at most so many threads but at least one, and returns when all
// calls have. A panic in any of them is passed on to the caller, who can keep it from the host.
func Each(threads, count int, do func(i int)) {
	var next atomic.Int64
	var failure atomic.Pointer[any]
	var group sync.WaitGroup
	for range min(max(threads, 1), count) {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
				}
			}()
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}
