package main

// #include "internal.h"
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"rootsmith/engine"
	"rootsmith/internal/files"
	"rootsmith/internal/text"
	"rootsmith/problems"
)

//export goProblems
func goProblems(result **C.char) C.rootsmith_status {
	return giveJSON(result, func() (any, error) {
		var list []map[string]string
		for _, name := range problems.Names() {
			list = append(list, map[string]string{"name": name, "title": problems.Title(name)})
		}
		return list, nil
	})
}

//export goProblem
func goProblem(name *C.char, result **C.char) C.rootsmith_status {
	return giveText(result, func() (string, error) {
		text, ok := problems.Text(C.GoString(name))
		if !ok {
			return "", wrongArgument("no built-in problem is named %q; there are %s", C.GoString(name), strings.Join(problems.Names(), ", "))
		}
		return text, nil
	})
}

//export goReadProblem
func goReadProblem(path *C.char, result **C.char) C.rootsmith_status {
	return giveText(result, func() (string, error) {
		data, err := files.Read(C.GoString(path))
		decoded := text.Decode(string(data))
		if strings.Contains(decoded, "\x00") {
			return "", fmt.Errorf("%s: %w: it holds a zero byte, so it is no text file", C.GoString(path), engine.ErrSyntax)
		}
		return decoded, err
	})
}

//export goOptions
func goOptions(options *C.char, result **C.char) C.rootsmith_status {
	return giveJSON(result, func() (any, error) { return engine.ParseOptions([]byte(C.GoString(options))) })
}

// job is a generation in the background. C knows it by a number that is never used again.
type job struct {
	cancel   context.CancelFunc
	progress atomic.Pointer[progress]
	// solver and err are set when finished is closed.
	finished chan struct{}
	solver   *engine.Solver
	err      error
}

type progress struct {
	stage string
	share float64
}

var (
	jobs    sync.Map
	lastJob atomic.Uintptr
)

//export goJobStart
func goJobStart(text, file, optionsJSON *C.char, number *C.uintptr_t) C.rootsmith_status {
	return guard(func() error {
		options, err := engine.ParseOptions([]byte(C.GoString(optionsJSON)))
		if err != nil {
			return err
		}
		options.File, options.Threads = C.GoString(file), cmp.Or(options.Threads, cores)
		*number = C.uintptr_t(lastJob.Add(1))
		jobs.Store(*number, startJob(C.GoString(text), options))
		return nil
	})
}

func startJob(text string, options engine.Options) *job {
	ctx, cancel := context.WithCancel(context.Background())
	j := &job{cancel: cancel, finished: make(chan struct{})}
	options.Progress = func(stage string, share float64) { j.progress.Store(&progress{stage, share}) }
	options.Progress("starting", 0)
	go func() {
		defer close(j.finished)
		defer cancel()
		j.err = protect(func() (err error) {
			j.solver, err = engine.Generate(ctx, text, options)
			return err
		})
		if ctx.Err() != nil {
			j.err = fmt.Errorf("generation was cancelled: %w", ctx.Err())
		}
	}()
	return j
}

// withJob runs a call on the job that find gives.
func withJob(find func(any) (any, bool), number C.uintptr_t, call func(*job) error) C.rootsmith_status {
	return guard(func() error {
		j, ok := find(number)
		if !ok {
			return wrongArgument("the job is NULL, finished, or no job at all")
		}
		return call(j.(*job))
	})
}

//export goJobWait
func goJobWait(number C.uintptr_t, seconds C.double, result *C.rootsmith_progress) C.rootsmith_status {
	return withJob(jobs.Load, number, func(j *job) error {
		const steps, longestWait = 1000, 1e9
		if seconds > 0 {
			select {
			case <-j.finished:
			case <-time.After(time.Duration(float64(min(seconds, longestWait)) * float64(time.Second))):
			}
		}
		*result = C.rootsmith_progress{struct_size: result.struct_size, total: steps}
		select {
		case <-j.finished:
			result.finished = 1
		default:
		}
		now := j.progress.Load()
		result.done = C.int64_t(now.share * steps)
		stage := unsafe.Slice((*byte)(unsafe.Pointer(&result.stage)), len(result.stage)-1)
		copy(stage, strings.ToValidUTF8(now.stage[:min(len(now.stage), len(stage))], ""))
		return nil
	})
}

//export goJobCancel
func goJobCancel(number C.uintptr_t) C.rootsmith_status {
	return withJob(jobs.Load, number, func(j *job) error {
		j.cancel()
		return nil
	})
}

//export goJobFinish
func goJobFinish(number C.uintptr_t, result **C.rootsmith_solver) C.rootsmith_status {
	return withJob(jobs.Load, number, func(j *job) error {
		<-j.finished
		// Until now another thread could cancel it.
		if _, mine := jobs.LoadAndDelete(number); !mine {
			return wrongArgument("another thread finished the job")
		}
		if j.err != nil || result == nil {
			return j.err
		}
		return open(j.solver, result)
	})
}
