// Package plan is the plain data that crosses from generating to solving, and its file format.
package plan

import (
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// Plan says how to solve every instance of a system.
type Plan struct {
	// System's tape also computes the entries of the templates.
	system.System
	// Source is the problem text.
	Source string
	// Roots counts the complex roots of a generic instance with multiplicity, Distinct without.
	Roots, Distinct int
	// Methods[0] serves every instance. The others are spares, with other actions and bases, for
	// instances on which it is ill-conditioned.
	Methods []Method
	// Symmetries generate the group of scalings that map roots to roots.
	Symmetries []Symmetry
	// OnePerOrbit asks for one root of each set that the symmetries relate.
	OnePerOrbit bool
	// Route is how real roots are sought first.
	Route Route
	// Report is the generator's report, as JSON.
	Report []byte
}

// Route is a way from an action matrix to its real eigenvalues.
type Route uint8

const (
	// QR is the balanced Hessenberg QR algorithm.
	QR Route = iota
	// LaBudde is a Hessenberg form, its characteristic polynomial, and Sturm sequences.
	LaBudde
	// Danilevsky is a companion form found with pivoting, and Sturm sequences.
	Danilevsky
	// Aberth finds all eigenvalues of a Hessenberg form at once, with no loss to its polynomial.
	Aberth
)

// Symmetry multiplies unknown v by exp(2πi·Weights[v]/Order).
type Symmetry struct {
	Order   int
	Weights []int
}

// Method turns an instance into an eigenproblem, and eigenvectors into roots.
//
// The columns of its template are [excessive | reducible | basis], and there are as many rows as
// excessive and reducible columns. For generic inputs the RREF is [I | X], and at a root each
// reducible monomial c has the value -X[c]·b, where b holds the values of the basis monomials.
// Columns may have been dropped, so a row on its own need not vanish at a root.
type Method struct {
	// Rows lists the entries of the template that are not always zero, by rising column.
	Rows [][]Entry
	// Columns holds a monomial for each column: the exponents of the unknowns, then of any
	// auxiliary variables of the generator. They may be negative, and all may share a factor.
	Columns []system.Monomial
	// Reducible and Basis count the columns of those kinds.
	Reducible, Basis int
	// The first Triangular rows and columns form an upper-triangular block U of [U V; W X] with a
	// generically nonzero diagonal. Its columns are all excessive.
	Triangular int
	// Action is the monomial whose values are the eigenvalues.
	Action system.Monomial
	// Image[i] is the reducible or basis column that holds Action times basis monomial i.
	Image []int32
	// Recoveries[0] serves roots in general position. The others serve roots that a symmetry
	// fixes, where some unknowns are zero; the residual tells which applies.
	Recoveries []Recovery
	// Redundant marks a basis so large that some eigenvectors belong to no root.
	Redundant bool
}

// Entry is a template entry.
type Entry struct {
	Column      int32
	Coefficient tape.Node
}

// Recovery reads unknowns off an eigenvector, in order. Those it leaves out are zero.
type Recovery []Reading

// Eigenvalue, as a Reading's Numerator, makes the ratio the eigenvalue itself.
const Eigenvalue = -1

// Reading gives x[Unknown]^Power = value(Numerator) / value(Denominator) / x^Divisor. Numerator and
// Denominator are reducible or basis columns. Divisor is empty, or has an exponent of either sign
// for each unknown, zero for those not yet read. Each of the Power complex values gives a root.
type Reading struct {
	Unknown, Power         int
	Numerator, Denominator int32
	Divisor                system.Monomial
}
