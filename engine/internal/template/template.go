// Package template finds small elimination templates, by exact linear algebra on instances of a
// system in a prime field. docs/templates.md describes the method.
package template

import (
	"errors"
	"fmt"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// Quotient is the polynomial ring modulo the saturated ideal of one instance.
type Quotient struct {
	// Basis is a normal set. It holds the monomial 1.
	Basis []system.Monomial
	// Times[v][i] is the normal form of variable v times Basis[i], as coordinates on Basis.
	Times [][][]uint32
}

// Instance is one member of the family, in a prime field.
type Instance struct {
	Field zp.Field
	// Values holds the value of every tape node that the equations, or the method to verify, use.
	Values   []uint32
	Quotient Quotient
}

// Recover says how to read the unknowns from the eigenvalue and the values of the known
// monomials, which the Readings index. Where it cannot, it returns instead further monomials,
// related to known[0] by invariant factors, whose values would do. It must be cheap and safe to
// call from many goroutines.
type Recover func(action system.Monomial, known []system.Monomial) (recoveries []plan.Recovery, missing []system.Monomial)

// Problem is a zero-dimensional family of systems.
type Problem struct {
	// Equations have an exponent for each unknown and then for each auxiliary variable.
	Equations []system.Polynomial
	// Builder receives the new coefficients of the candidates that Search returns.
	Builder *tape.Builder
	// Instances are generic and have the same normal set. There is at least one.
	Instances []Instance
	// Saturate is the monomial by which the quotients are saturated, or nil.
	Saturate system.Monomial
	// Symmetries grade the variables, auxiliary ones included. Each equation is homogeneous under
	// each. The action is then invariant, and the basis lies in one class.
	Symmetries []plan.Symmetry
	// Classes holds a monomial of each class that the basis may lie in. Nil means the class of 1.
	Classes []system.Monomial
	// Actions are the invariant monomials to try. Nil means every variable. Where there are
	// several, their inverses may be tried too.
	Actions []system.Monomial
	// Recover makes each method's Recoveries.
	Recover Recover
	// SampleRoots, where given, solves up to count typical real instances by a method, whose
	// coefficients are on the Builder's tape. It returns the unknowns of all complex roots of each
	// instance that it could solve. Search calls it once at most, on its own goroutine.
	SampleRoots func(method plan.Method, count int) [][][]complex128
}

// Settings steer the search. With every switch off it builds the plain templates of the normal set.
type Settings struct {
	Seed uint64
	// Threads changes the time, never the result.
	Threads int
	// Effort scales the counted work of the search. 1 is usual, and 0 gives plain templates only.
	Effort float64
	// MinimizeRows ranks by template rows, and not by the operation count.
	MinimizeRows bool
	// MaxBytes bounds the memory of the elimination.
	MaxBytes int64

	// Basis, where given, is the only basis tried.
	Basis []system.Monomial
	// ExtraReducible monomials are reduced by every template.
	ExtraReducible []system.Monomial

	SyzygyReduction, PruneEquations, RemoveColumns, RemoveRows, TriangularBlock bool
	RowReduce, DivideOut, GreedySearch, BasisSearch, RedundantBasis             bool

	// AllTemplates adds the best candidate of every action to the short list.
	AllTemplates bool
	// Progress, where given, is called on Search's goroutine with the share of the work done.
	Progress func(share float64)
}

// Step is the size of a template after one step of its making.
type Step struct {
	Name       string
	Rows, Cols int
}

// Candidate is a method with its statistics.
type Candidate struct {
	Method plan.Method
	// Origin says where the basis came from.
	Origin string
	Steps  []Step
	// Rows and Cols are the size as published tables count it. DenseRows and DenseCols are what
	// the triangular block leaves.
	Rows, Cols, DenseRows, DenseCols int
	// Operations estimates one solve, from the equations' coefficients on, in dense multiply-adds.
	Operations int64
}

// Result is the outcome of a search.
type Result struct {
	// Candidates is a varied short list, best first. It is never empty.
	Candidates []Candidate
	// Tried counts the plain templates that were built, and the steps of the local search.
	Tried int
}

// MemoryError reports that the elimination would need more than Settings.MaxBytes.
type MemoryError struct {
	Rows, Cols   int
	Bytes, Limit int64
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("the template search needs about %d MiB for a matrix of %d×%d, and the limit is %d MiB",
		e.Bytes>>20, e.Rows, e.Cols, e.Limit>>20)
}

// ErrNoTemplate reports that no action and basis gave a template.
var ErrNoTemplate = errors.New("no elimination template was found")
