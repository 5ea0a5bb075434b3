package main

// #include "internal.h"
import "C"

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"unsafe"

	"rootsmith/engine"
)

// view returns C memory as a slice, and nil for NULL.
func view[T, Element any](first *Element, length int) []T {
	if first == nil {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(first)), length)
}

func solveOptions(o *C.rootsmith_solve_options) engine.SolveOptions {
	threads := int(o.threads)
	if threads < 0 || threads > cores {
		threads = cores
	}
	return engine.SolveOptions{AllRoots: o.roots == C.ROOTSMITH_ROOTS_ALL, SkipPolish: o.skip_polish != 0, Threads: threads}
}

//export goSolve
func goSolve(batch *C.rs_batch) {
	err := protect(func() error {
		instances, r := int(batch.instances), &batch.results
		solutions := instances * int(batch.record.max_solutions)
		results := engine.Results{
			Values:         view[float64](r.values, int(r.values_length)),
			Counts:         view[int32](r.counts, instances),
			Residuals:      view[float64](r.residuals, solutions),
			Multiplicities: view[int32](r.multiplicities, solutions),
			Statuses:       view[int32](r.statuses, instances),
		}
		inputs := view[float64](batch.inputs, instances*int(batch.record.input_size))
		return solverOf(batch.record).SolveBatch(instances, inputs, solveOptions(&batch.options), &results)
	})
	if err != nil {
		batch.failure = C.CString(err.Error())
	}
}

// giveSolver runs a call and hands its solver to C.
func giveSolver(result **C.rootsmith_solver, call func() (*engine.Solver, error)) C.rootsmith_status {
	return guard(func() error {
		s, err := call()
		if err != nil {
			return err
		}
		return open(s, result)
	})
}

//export goLoad
func goLoad(path *C.char, result **C.rootsmith_solver) C.rootsmith_status {
	return giveSolver(result, func() (*engine.Solver, error) { return engine.Load(C.GoString(path)) })
}

//export goFromBytes
func goFromBytes(data unsafe.Pointer, length C.size_t, result **C.rootsmith_solver) C.rootsmith_status {
	return giveSolver(result, func() (*engine.Solver, error) {
		if length > math.MaxInt32 {
			return nil, wrongArgument("no solver file has %d bytes", length)
		}
		return engine.FromBytes(unsafe.Slice((*byte)(data), length))
	})
}

//export goSave
func goSave(record *C.rs_record, path *C.char) C.rootsmith_status {
	return guard(func() error { return solverOf(record).Save(C.GoString(path)) })
}

//export goDescribe
func goDescribe(record *C.rs_record, topic *C.char, result **C.char) C.rootsmith_status {
	switch name := C.GoString(topic); name {
	case "template":
		return giveJSON(result, func() (any, error) { return solverOf(record).Template(), nil })
	case "template_svg":
		return giveText(result, func() (string, error) { return solverOf(record).Template().SVG(), nil })
	default:
		return guard(func() error {
			return wrongArgument("%q is no topic; there are name, source, summary, report, template and template_svg", name)
		})
	}
}

func instanceCount(instances C.size_t) (int, error) {
	if instances > math.MaxInt32 {
		return 0, wrongArgument("%d instances are too many", instances)
	}
	return int(instances), nil
}

//export goSample
func goSample(record *C.rs_record, instances C.size_t, seed C.uint64_t, inputs, truth *C.double) C.rootsmith_status {
	return guard(func() error {
		n, err := instanceCount(instances)
		if err != nil {
			return err
		}
		s := solverOf(record)
		return s.Sample(n, uint64(seed), view[float64](inputs, n*s.InputSize()), view[float64](truth, n*s.SolutionSize()))
	})
}

//export goBenchmark
func goBenchmark(record *C.rs_record, instances C.size_t, seed C.uint64_t, options *C.rootsmith_solve_options, result **C.char) C.rootsmith_status {
	return giveJSON(result, func() (any, error) {
		n, err := instanceCount(instances)
		if err != nil {
			return nil, err
		}
		return solverOf(record).Benchmark(context.Background(), n, uint64(seed), solveOptions(options))
	})
}

//export goEmit
func goEmit(record *C.rs_record, language, optionsJSON *C.char, result **C.char) C.rootsmith_status {
	return giveText(result, func() (string, error) {
		var options engine.EmitOptions
		if text := strings.TrimSpace(C.GoString(optionsJSON)); text != "" {
			decoder := json.NewDecoder(strings.NewReader(text))
			decoder.DisallowUnknownFields()
			if decoder.Decode(&options) != nil || decoder.InputOffset() != int64(len(text)) {
				return "", fmt.Errorf(`%w: %.80s is not an object such as {"name": "circle", "eigen": true, "real_roots": true}`, engine.ErrOption, text)
			}
		}
		return solverOf(record).Emit(C.GoString(language), options)
	})
}
