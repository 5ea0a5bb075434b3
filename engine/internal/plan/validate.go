package plan

import (
	"errors"
	"fmt"

	"rootsmith/engine/internal/system"
)

// These bounds keep the memory and the loops of a solve finite whatever a file holds. They lie far
// above what can be generated in reasonable time.
const (
	maxNumbers         = 1 << 24 // in an instance, in the draws of a sample, or in all solutions
	maxUnknowns        = 1 << 10
	maxDimensions      = 32
	maxDegree          = 1 << 12
	maxRoots           = 1 << 12 // also bounds a basis, an orbit and the order of a symmetry
	maxExpansion       = 1 << 29 // the work of tabulating every term's derivatives
	maxMethods         = 1 << 6
	maxTemplateEntries = 1 << 28 // rows times columns, over all methods
)

// ErrTooLarge marks the bounds that a problem with raised options can pass.
var ErrTooLarge = errors.New("too large for a solver")

// Validate checks every index, order and size that the runtime and the emitters take on trust.
func (p *Plan) Validate() error {
	v, err := validateSystem(&p.System)
	if err != nil {
		return err
	}
	switch {
	case !within(p.Roots, 1, maxRoots) || !within(p.Distinct, 1, p.Roots):
		return fmt.Errorf("%d roots, %d of them distinct, where 1 to %d are possible", p.Roots, p.Distinct, maxRoots)
	case len(p.OutputNodes)+v.unknowns > maxNumbers/p.Roots:
		return fmt.Errorf("%w: the solutions of an instance pass the fixed limit of %d numbers", ErrTooLarge, maxNumbers)
	case !within(len(p.Methods), 1, maxMethods):
		return fmt.Errorf("%d methods", len(p.Methods))
	case p.Route > Aberth:
		return fmt.Errorf("unknown route %d", p.Route)
	}
	if err := v.symmetries(p.Symmetries); err != nil {
		return err
	}
	room := maxTemplateEntries
	for i := range p.Methods {
		m := &p.Methods[i]
		if len(m.Rows) > room/max(len(m.Columns), 1) {
			return fmt.Errorf("%w: the templates pass the fixed limit of %d entries", ErrTooLarge, maxTemplateEntries)
		}
		room -= len(m.Rows) * len(m.Columns)
		if err := v.method(m); err != nil {
			return fmt.Errorf("method %d: %w", i, err)
		}
	}
	return nil
}

func within[T ~int | ~int32](value, lowest, highest T) bool {
	return lowest <= value && value <= highest
}

// validMonomial reports whether m has that many exponents, none below lowest, and a degree within the limit.
func validMonomial(m system.Monomial, variables, lowest int) bool {
	return len(m) == variables && allWithin(m, lowest, maxDegree) && degree(m) <= maxDegree
}

func allWithin(values []int, lowest, highest int) bool {
	return all(values, func(value int) bool { return within(value, lowest, highest) })
}

// degree counts the factors of a monomial, above and below the line.
func degree(m system.Monomial) (factors int) {
	for _, exponent := range m {
		factors += max(exponent, -exponent)
	}
	return factors
}

func (v *validator) symmetries(symmetries []Symmetry) error {
	if len(symmetries) > maxUnknowns {
		return fmt.Errorf("%d symmetries", len(symmetries))
	}
	for i, s := range symmetries {
		if !within(s.Order, 1, maxRoots) || len(s.Weights) != v.unknowns || !allWithin(s.Weights, 0, maxRoots) {
			return fmt.Errorf("symmetry %d has a wrong order or wrong weights", i)
		}
	}
	return nil
}

func (v *validator) method(m *Method) error {
	rows, cols := len(m.Rows), len(m.Columns)
	switch {
	case !within(m.Basis, 1, maxRoots) || cols != rows+m.Basis || !within(m.Reducible, 0, rows):
		return fmt.Errorf("a %d×%d template cannot have %d reducible and %d basis columns", rows, cols, m.Reducible, m.Basis)
	case !within(m.Triangular, 0, rows-m.Reducible):
		return errors.New("the triangular block leaves the excessive columns")
	case len(m.Image) != m.Basis:
		return errors.New("the action's images do not match the basis")
	case !within(len(m.Recoveries), 1, maxRoots):
		return fmt.Errorf("%d recoveries", len(m.Recoveries))
	}
	variables := max(len(m.Columns[0]), v.unknowns)
	if !validMonomial(m.Action, variables, -maxDegree) {
		return errors.New("the action is no monomial")
	}
	for j, column := range m.Columns {
		if !validMonomial(column, variables, -maxDegree) {
			return fmt.Errorf("column %d is no monomial", j)
		}
	}
	for i := range m.Rows {
		if err := v.row(m, i); err != nil {
			return fmt.Errorf("row %d: %w", i, err)
		}
	}
	for i, column := range m.Image {
		if !m.hasValue(column) {
			return fmt.Errorf("the image of basis monomial %d is no reducible or basis column", i)
		}
	}
	for i, recovery := range m.Recoveries {
		if err := v.recovery(m, recovery); err != nil {
			return fmt.Errorf("recovery %d: %w", i, err)
		}
	}
	return nil
}

// hasValue reports whether an eigenvector gives the value of a column's monomial.
func (m *Method) hasValue(column int32) bool {
	return within(int(column), len(m.Rows)-m.Reducible, len(m.Columns)-1)
}

func (v *validator) row(m *Method, i int) error {
	row := m.Rows[i]
	if i < m.Triangular && (len(row) == 0 || int(row[0].Column) != i) {
		return errors.New("it does not start on the diagonal of the triangular block")
	}
	previous := -1
	for _, entry := range row {
		if !within(int(entry.Column), previous+1, len(m.Columns)-1) {
			return fmt.Errorf("column %d is out of order or range", entry.Column)
		}
		if !v.known(entry.Coefficient) {
			return fmt.Errorf("the entry in column %d is no known value", entry.Column)
		}
		previous = int(entry.Column)
	}
	return nil
}

func (v *validator) recovery(m *Method, recovery Recovery) error {
	read := make([]bool, v.unknowns)
	branches := 1
	for _, r := range recovery {
		switch {
		case !within(r.Unknown, 0, v.unknowns-1) || read[r.Unknown]:
			return fmt.Errorf("unknown %d is out of range or read twice", r.Unknown)
		case !within(r.Power, 1, maxRoots/branches):
			return fmt.Errorf("unknown %d is read at power %d", r.Unknown, r.Power)
		case r.Numerator != Eigenvalue && (!m.hasValue(r.Numerator) || !m.hasValue(r.Denominator)):
			return fmt.Errorf("unknown %d is read from a column without a value", r.Unknown)
		case len(r.Divisor) > 0 && !validMonomial(r.Divisor, v.unknowns, -maxDegree):
			return fmt.Errorf("the divisor of unknown %d is no monomial", r.Unknown)
		}
		for unknown, exponent := range r.Divisor {
			if exponent != 0 && !read[unknown] {
				return fmt.Errorf("unknown %d is used before it is read", unknown)
			}
		}
		read[r.Unknown] = true
		branches *= r.Power
	}
	return nil
}
