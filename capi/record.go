package main

// #include "internal.h"
import "C"

import (
	"encoding/json"
	"fmt"
	"runtime"
	"sync"
	"unsafe"

	"rootsmith/engine"
)

// holder is the Go side of an rs_record. It is pinned, so that a solve reaches it with no look-up.
type holder struct {
	solver *engine.Solver
	pinner runtime.Pinner
	memory []unsafe.Pointer // all that the record has from malloc
}

// holders keeps alive what only C points to.
var holders sync.Map

func solverOf(record *C.rs_record) *engine.Solver { return (*holder)(record.holder).solver }

// open gives C a handle of a solver.
func open(s *engine.Solver, result **C.rootsmith_solver) error {
	report, err := s.Report()
	if err != nil {
		return err
	}
	reportJSON, err := json.Marshal(report)
	if err != nil {
		return err
	}
	h := &holder{solver: s}
	file := s.Bytes()
	record := &place(h, []C.rs_record{{
		input_size:    C.size_t(s.InputSize()),
		solution_size: C.size_t(s.SolutionSize()),
		max_solutions: C.size_t(s.MaxSolutions()),
		bytes:         unsafe.Pointer(&place(h, file)[0]),
		length:        C.size_t(len(file)),
		texts: [...]*C.char{
			C.RS_NAME: h.text(s.Name()), C.RS_SOURCE: h.text(s.Source()),
			C.RS_SUMMARY: h.text(s.String()), C.RS_REPORT: h.text(string(reportJSON)),
		},
	}})[0]
	arrays := h.arrays()
	record.arrays, record.array_count = &arrays[0], C.size_t(len(arrays))
	h.pinner.Pin(h)
	holders.Store(h, nil)
	record.holder = unsafe.Pointer(h)
	if C.rs_open(record, result) != C.ROOTSMITH_OK {
		goFree(record)
		return fmt.Errorf("%w: %s", engine.ErrLimit, C.GoString(C.rootsmith_last_error()))
	}
	return nil
}

func (h *holder) arrays() []C.rootsmith_array {
	var arrays []C.rootsmith_array
	for role, declared := range [...][]engine.Array{
		C.ROOTSMITH_INPUT: h.solver.Inputs(), C.ROOTSMITH_UNKNOWN: h.solver.Unknowns(), C.ROOTSMITH_OUTPUT: h.solver.Outputs(),
	} {
		for _, a := range declared {
			shape := make([]C.size_t, len(a.Shape))
			for i, size := range a.Shape {
				shape[i] = C.size_t(size)
			}
			array := C.rootsmith_array{
				name: h.text(a.Name), shape: unsafe.SliceData(place(h, shape)), dimensions: C.size_t(len(shape)),
				offset: C.size_t(a.Offset), length: C.size_t(a.Len), role: C.int32_t(role),
			}
			if a.Complex {
				array.is_complex = 1
			}
			arrays = append(arrays, array)
		}
	}
	return place(h, arrays)
}

// place copies values to C memory that lasts as long as the holder.
func place[T any](h *holder, values []T) []T {
	var value T
	memory := C.CBytes(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(value))))
	h.memory = append(h.memory, memory)
	return unsafe.Slice((*T)(memory), len(values))
}

func (h *holder) text(s string) *C.char {
	return (*C.char)(unsafe.Pointer(&place(h, []byte(s+"\x00"))[0]))
}

//export goFree
func goFree(record *C.rs_record) {
	h := (*holder)(record.holder)
	for _, memory := range h.memory {
		C.free(memory)
	}
	h.pinner.Unpin()
	holders.Delete(h)
}
