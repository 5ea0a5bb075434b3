// Capi is the C library, built with -buildmode=c-shared or c-archive. The functions of
// include/rootsmith.h are written in C, and call the Go functions exported here.
package main

// #cgo CFLAGS: -Wall -Wextra -Wno-unused-parameter
// #include "internal.h"
import "C"

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"runtime/debug"

	"rootsmith/engine"
	_ "rootsmith/internal/ballast"
	"rootsmith/kernels"
)

func main() {}

// cores is how many threads the library itself may keep busy.
var cores = runtime.GOMAXPROCS(0)

func init() {
	C.rs_kernels = C.CString(kernels.Name())
	// A thread needs one of Go's scheduler slots to call in, and keeps it for up to 10 ms after it has
	// left. With a slot for each core only, the host's threads would wait for each other that long.
	runtime.GOMAXPROCS(2*cores + 8)
}

// goReady returns once the Go half has started, which it does in the background.
//
//export goReady
func goReady() {}

// guard runs a call, and turns its error or panic into a status and the thread's last error.
func guard(call func() error) C.rootsmith_status {
	err := protect(call)
	if err == nil {
		return C.ROOTSMITH_OK
	}
	return C.rs_fail_with(statusOf(err), C.CString(err.Error()))
}

func protect(call func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("internal error, please report it: %v\n%s", r, debug.Stack())
		}
	}()
	return call()
}

var statuses = []struct {
	kind   error
	status C.rootsmith_status
}{
	{context.Canceled, C.ROOTSMITH_ERROR_CANCELLED},
	{engine.ErrArgument, C.ROOTSMITH_ERROR_ARGUMENT},
	{engine.ErrLimit, C.ROOTSMITH_ERROR_LIMIT},
	{engine.ErrOption, C.ROOTSMITH_ERROR_OPTION},
	{engine.ErrSyntax, C.ROOTSMITH_ERROR_SYNTAX},
	{engine.ErrProblem, C.ROOTSMITH_ERROR_PROBLEM},
	{engine.ErrFormat, C.ROOTSMITH_ERROR_FORMAT},
	{engine.ErrUnsupported, C.ROOTSMITH_ERROR_UNSUPPORTED},
}

func statusOf(err error) C.rootsmith_status {
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return C.ROOTSMITH_ERROR_IO
	}
	for _, s := range statuses {
		if errors.Is(err, s.kind) {
			return s.status
		}
	}
	return C.ROOTSMITH_ERROR_INTERNAL
}

func wrongArgument(format string, values ...any) error {
	return fmt.Errorf("%w: %s", engine.ErrArgument, fmt.Sprintf(format, values...))
}

// giveText runs a call and hands its text to C.
func giveText(result **C.char, call func() (string, error)) C.rootsmith_status {
	return guard(func() error {
		text, err := call()
		if err == nil {
			*result = C.CString(text)
		}
		return err
	})
}

// giveJSON runs a call and hands its value to C as JSON.
func giveJSON(result **C.char, call func() (any, error)) C.rootsmith_status {
	return giveText(result, func() (string, error) {
		value, err := call()
		if err != nil {
			return "", err
		}
		text, err := json.Marshal(value)
		return string(text), err
	})
}
