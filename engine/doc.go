// Package engine generates solvers for families of polynomial systems, and runs them.
//
// [Generate] studies a problem once, exactly, and returns a [Solver], which finds every root of an
// instance in microseconds. A solver can be saved, loaded, benchmarked and printed as source code.
//
// An instance is a problem's inputs in declared order, each column-major. A solution is its
// unknowns, then its outputs, likewise.
package engine

// Version is that of the library, the command and the bindings.
const Version = "0.1.0"
