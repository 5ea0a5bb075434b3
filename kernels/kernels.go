// Package kernels holds the hot loops: a plain Go version of each, its assembly twins, and the
// choice between them. It serves the engine, and is not part of Rootsmith's stable API.
//
// Lane kernels work on [Vec] values, one problem to a lane, and no lane affects another. Row
// kernels work along the rows of one matrix. Every kernel checks its extents before assembly runs.
// The build tag noasm leaves the assembly out.
package kernels

//go:generate go run -C gen .

import (
	"fmt"
	"os"
	"unsafe"
)

// Lanes is the number of values in a Vec, whatever the width of the CPU's registers.
const Lanes = 8

// Vec holds one value of each of Lanes problems.
type Vec [Lanes]float64

const (
	floatBytes = 8
	vecBytes   = Lanes * floatBytes
)

// Splat returns x in every lane.
func Splat(x float64) Vec { return Vec{x, x, x, x, x, x, x, x} }

// Fill is *v = Splat(x), without the copy.
func (v *Vec) Fill(x float64) {
	v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7] = x, x, x, x, x, x, x, x
}

// Aligned returns n zero values that start on a cache line. Kernels accept any memory, but are
// about twice as fast on this.
func Aligned[T float64 | Vec | ComplexVec | Search | Points](n int) []T {
	var zero T
	floats := make([]float64, n*int(unsafe.Sizeof(zero))/floatBytes+Lanes)
	skip := -uintptr(unsafe.Pointer(&floats[0])) % vecBytes / floatBytes
	return unsafe.Slice((*T)(unsafe.Pointer(&floats[skip])), n)
}

// routines is the assembly of one instruction set, as described in kernels/gen.
type routines struct {
	runProgram      func(code *uint32, slots *Vec)
	pivotLanes      func(top *Vec, stride, above, below, right int)
	pivotUniform    func(top *Vec, stride, below, right int)
	mixLanes        func(top *Vec, stride, head, rows, before, below int)
	realRoots       func(sturm, polynomial *Vec, degree int, searches *Search, count int)
	horner          func(points *Points, count int, coefficients *float64, degree int)
	hyman           func(points *Points, count int, h *float64, stride, n int, jets *Vec)
	aberthStep      func(points *Points, count int, roots *complex128, n int)
	eliminatePanel  func(top *float64, masks *Vec, stride, rows, pivots, length, width int)
	subtractProduct func(c, a, b *float64, stride, aStride, rows, inner, width, end int)
	combineRows     func(strip *float64, code *uint32, values *float64, rows, width int)
	addMulMod       func(dst, src *uint32, vecs int, factor, quotient, prime uint64)
	prefetch        func(first *float64, lines int)
	saturate        func(rounds int)
}

// set is a choice of kernels. Its assembly is nil for the plain Go ones.
type set struct {
	name     string
	assembly *routines
}

// sets returns what this CPU can run, the fastest first.
func sets() []set { return append(assemblySets(), set{name: "generic"}) }

var active, errChoice = choose(os.Getenv("ROOTSMITH_KERNELS"))

func choose(wanted string) (set, error) {
	available := sets()
	var names []string
	for _, s := range available {
		if wanted == "" || wanted == s.name {
			return s, nil
		}
		names = append(names, s.name)
	}
	return available[0], fmt.Errorf("ROOTSMITH_KERNELS is %q, but this CPU and build have only %v", wanted, names)
}

// Name returns the kernel set in use: "avx512", "avx2", "neon" or "generic".
func Name() string { return active.name }

// Err reports a ROOTSMITH_KERNELS value that is unknown or that this CPU cannot run. The fastest
// set is then in use.
func Err() error { return errChoice }

// ForEachSet calls visit with each set that the CPU has in use in turn. It is for tests and
// benchmarks: no kernel may be running on another goroutine.
func ForEachSet(visit func(name string)) {
	defer func(chosen set) { active = chosen }(active)
	for _, active = range sets() {
		visit(active.name)
	}
}

// Prefetch asks for values to be brought into the cache, where the kernel set can.
func Prefetch(values []float64) {
	if len(values) > 0 && active.assembly != nil {
		active.assembly.prefetch(&values[0], len(values)/Lanes+1)
	}
}

func require(condition bool) {
	if !condition {
		panic("kernels: extents do not fit the buffers")
	}
}
