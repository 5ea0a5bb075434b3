package main

// #include "internal.h"
import "C"

import "rootsmith/capi/internal/exact"

//export goExact
func goExact(operation, left, right *C.char, result **C.char) C.rootsmith_status {
	return giveText(result, func() (string, error) {
		text, err := exact.Apply(C.GoString(operation), C.GoString(left), C.GoString(right))
		if err != nil {
			return "", wrongArgument("%v", err)
		}
		return text, nil
	})
}
