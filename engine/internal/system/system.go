// Package system describes a family of polynomial systems as plain data: what the problem
// language produces, the generator studies and the runtime polishes roots on.
package system

import "rootsmith/engine/internal/tape"

// Array is a declared input, unknown or output. Its entries are column-major.
type Array struct {
	Name string
	// Shape is empty for a scalar and has one size for a column.
	Shape []int
	// Complex marks an input whose entries are each two numbers, real part first.
	Complex bool
}

// Len returns the number of entries.
func (a Array) Len() int {
	entries := 1
	for _, size := range a.Shape {
		entries *= size
	}
	return entries
}

// Size returns how many numbers the arrays take when laid end to end.
func Size(arrays []Array) int {
	numbers := 0
	for _, a := range arrays {
		numbers += a.Len()
		if a.Complex {
			numbers += a.Len()
		}
	}
	return numbers
}

// Monomial holds an exponent for each variable.
type Monomial []int

// Term is a coefficient, free of unknowns, times a monomial.
type Term struct {
	Coefficient tape.Node
	Monomial    Monomial
}

// Polynomial is a sum of terms with distinct monomials.
type Polynomial struct {
	// Label tells the user which one this is, such as "equation 2, entry (1,3), line 14".
	Label string
	Terms []Term
}

// System is a family of polynomial systems.
type System struct {
	Name                      string
	Inputs, Unknowns, Outputs []Array
	Tape                      *tape.Tape
	// Equations vanish at a root. Their denominators are cleared.
	Equations []Polynomial
	// Nonzero must not vanish at a root: saturated expressions and cleared denominators.
	Nonzero []Polynomial
	// OutputNodes holds the entries of Outputs, end to end.
	OutputNodes []tape.Node
	// Sample is nil when the inputs are independent.
	Sample *Sample
}

// DrawKind names a distribution. In a prime field Normal and Uniform are both uniform.
type DrawKind uint8

const (
	// Normal numbers have mean 0 and variance 1.
	Normal DrawKind = iota
	// Uniform numbers lie between 0 and 1.
	Uniform
	// Unit numbers together form a vector of length 1.
	Unit
)

// Draw is a run of random numbers.
type Draw struct {
	Kind DrawKind
	Size int
}

// Sample is a program that makes instances. Its tape's inputs are the draws, end to end.
type Sample struct {
	Draws []Draw
	Tape  *tape.Tape
	// Inputs holds a node for each number of an instance.
	Inputs []tape.Node
	// Truth holds the entries of those unknowns and outputs that the sample assigns, by name.
	Truth map[string][]tape.Node
}
