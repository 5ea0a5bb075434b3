//go:build linux && amd64 && !noasm

package jit

import (
	"math"
	"runtime"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Available says whether this build can run compiled code.
const Available = true

// Code is compiled operations. Its memory is released when it is collected.
type Code struct {
	memory []byte
	step   uintptr
}

var magnitude = slices.Repeat([]uint64{math.MaxInt64}, 8)

// Compile returns code for AVX-512 if wide, and else for AVX2. It returns nil where the system
// refuses executable memory.
func (b *Builder) Compile(wide bool) *Code {
	text := b.assemble(wide)
	memory, err := unix.Mmap(-1, 0, len(text), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil
	}
	copy(memory, text)
	code := &Code{memory, slotBytes / 2}
	runtime.AddCleanup(code, func(memory []byte) { _ = unix.Munmap(memory) }, memory)
	if unix.Mprotect(memory, unix.PROT_READ|unix.PROT_EXEC) != nil {
		return nil
	}
	if wide {
		code.step = slotBytes
	}
	return code
}

// Run runs the code on slots of 64 bytes, of which the caller has checked that there are enough.
func (c *Code) Run(slots unsafe.Pointer) {
	for offset := uintptr(0); offset < slotBytes; offset += c.step {
		call(&c.memory[0], unsafe.Add(slots, offset), &magnitude[0])
	}
	runtime.KeepAlive(c)
}

//go:noescape
func call(code *byte, slots unsafe.Pointer, magnitude *uint64)
