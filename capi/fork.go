package main

// #include "internal.h"
import "C"

import (
	"math"
	"runtime"
	"runtime/debug"
)

// beforeFork holds the settings that goAfterFork restores. fork.c lets one fork through at a time.
var beforeFork struct {
	gcPercent, slots int
	memoryLimit      int64
}

// spareSlots covers the runtime's own goroutines, and every candidate for deputy.
const spareSlots = 12

// goBeforeFork waits for the collector and turns it off, and makes more scheduler slots than there
// are goroutines to take them. Only the parent undoes that.
//
// These steps take back the slot of every thread that is in C. They run on a goroutine, after the
// deputy has left Go, so that no slot stays taken and keeps the runtime's monitor awake.
//
//export goBeforeFork
func goBeforeFork() {
	go func() {
		C.rs_await_deputy()
		beforeFork.memoryLimit = debug.SetMemoryLimit(math.MaxInt64)
		beforeFork.gcPercent = debug.SetGCPercent(-1)
		beforeFork.slots = runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), runtime.NumGoroutine()+spareSlots))
		C.rs_dismiss_deputy()
	}()
	runtime.Gosched() // starts a new time slice, so that the deputy is not asked to yield as it leaves
}

//export goAfterFork
func goAfterFork() {
	runtime.GOMAXPROCS(beforeFork.slots)
	debug.SetGCPercent(beforeFork.gcPercent)
	debug.SetMemoryLimit(beforeFork.memoryLimit)
}

var probed []byte

// goProbe takes the locks that a solve might: it allocates, and grows the stack beyond any later need.
//
//export goProbe
func goProbe() {
	probed = make([]byte, 1<<16)
	growStack(probed)
}

//go:noinline
func growStack(to []byte) {
	var frame [1 << 16]byte
	frame[len(to)-1] = 1
	copy(to, frame[:])
}
