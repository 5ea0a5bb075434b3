// Package answer holds what every solving route is asked for and gives back.
//
// The residual of a root x is its relative backward error: the largest, over the equations
// Σ cⱼ·mⱼ, of |Σ cⱼ·mⱼ(x)| / Σ |cⱼ·mⱼ(x)|, with 0/0 = 0.
package answer

// Status says how far an instance's roots can be trusted. The numbers are part of the C ABI.
type Status int32

const (
	// OK means that no root is known or suspected to be missing.
	OK Status = iota
	// Incomplete means that the roots given are right, and others are at infinity or were not found.
	Incomplete
	// Degenerate means that the instance has infinitely many roots, or does not determine them.
	Degenerate
	// Invalid means that the inputs are not finite, or overflow on the way to the coefficients.
	Invalid
)

// Request says which roots are wanted.
type Request struct {
	// All asks for the complex roots, each number as a real and an imaginary part.
	All bool
	// SkipPolish accepts roots as the eigenproblem gives them, where their residual is fair.
	SkipPolish bool
}

// Roots is the room for one instance's roots. Each holds the unknowns, then the outputs.
type Roots struct {
	Values []float64
	// Residuals and Multiplicities have an entry for each root, or are nil.
	Residuals      []float64
	Multiplicities []int32
}

// Slice returns the room of the roots from first up to end, when each takes size values.
func (r Roots) Slice(first, end, size int) Roots {
	r.Values = r.Values[first*size : end*size]
	if r.Residuals != nil {
		r.Residuals = r.Residuals[first:end]
	}
	if r.Multiplicities != nil {
		r.Multiplicities = r.Multiplicities[first:end]
	}
	return r
}
