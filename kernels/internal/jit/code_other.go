//go:build !linux || !amd64 || noasm

package jit

import "unsafe"

// Available says whether this build can run compiled code.
const Available = false

// Code is compiled operations, of which this build has none.
type Code struct{}

// Compile returns nil.
func (b *Builder) Compile(bool) *Code { return nil }

// Run is never reached.
func (c *Code) Run(unsafe.Pointer) {}
