package template

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/template/lu"
	"rootsmith/engine/zp"
)

// ErrSingular reports a template that is singular on an instance. A sound template is so by chance,
// on about one instance in as many as the field has elements.
var ErrSingular = errors.New("the template is singular on the instance")

// Verify checks that the method's template is regular on the instance, and that every relation
// it yields holds in the instance's quotient.
func Verify(method *plan.Method, instance Instance) error {
	return verify(context.Background(), method, instance.Values, newResidues(instance), 1)
}

func verify(ctx context.Context, method *plan.Method, values []uint32, residues *residues, threads int) error {
	rows := len(method.Rows)
	basis := method.Columns[rows:]
	for i, column := range method.Image {
		if !slices.Equal(method.Columns[column], poly.Mul(method.Action, basis[i])) {
			return fmt.Errorf("the image of basis monomial %d is not its multiple by the action", i)
		}
	}
	solver, err := factorTemplate(ctx, method, values, residues.field, threads)
	if err != nil {
		return err
	}
	known := method.Columns[rows-method.Reducible:]
	_, denominator := fraction(gcd(known))
	known = multiples(known, denominator)
	if !method.Redundant && residues.rank(known[method.Reducible:]) < method.Basis {
		return fmt.Errorf("%w: its basis is dependent", ErrSingular)
	}
	// A linear functional on the quotient stands for a root: a wrong relation fails on almost any.
	rng := rand.New(rand.NewPCG(uint64(rows), uint64(method.Basis)))
	for range sketches(residues.field) {
		functional := residues.field.RandomVector(rng, residues.size())
		truth := make([]uint32, len(known))
		for k, m := range known {
			truth[k] = residues.field.Dot(functional, residues.of(m))
		}
		if !slices.Equal(solver.reducibles(truth[method.Reducible:]), truth[:method.Reducible]) {
			return errors.New("the template gives a relation that the roots do not satisfy")
		}
	}
	return nil
}

// sketches returns how many random combinations it takes to make a chance zero rarer than 2⁻²⁸.
func sketches(field zp.Field) int {
	count := 1
	for odds := uint64(field.Prime()); odds < 1<<28; odds *= uint64(field.Prime()) {
		count++
	}
	return count
}

// templateSolver is a template that is factored on one instance.
type templateSolver struct {
	method *plan.Method
	field  zp.Field
	// columns holds the template's columns, with the triangular block's rows first and reversed.
	columns []echelon.Row
	factors *lu.Factors
}

func factorTemplate(ctx context.Context, method *plan.Method, values []uint32, field zp.Field, threads int) (*templateSolver, error) {
	rows := len(method.Rows)
	t := &templateSolver{method, field, make([]echelon.Row, len(method.Columns)), lu.New(field, rows)}
	t.factors.Threads = threads
	for position := range rows {
		i := position
		if position < method.Triangular {
			i = method.Triangular - 1 - position
		}
		for _, entry := range method.Rows[i] {
			if column, value := &t.columns[entry.Column], values[entry.Coefficient]; value != 0 {
				column.Columns, column.Values = append(column.Columns, int32(position)), append(column.Values, value)
			}
		}
	}
	for j, column := range t.columns[:method.Triangular] {
		if !t.factors.AddLeading(column) || int(column.Columns[0]) != method.Triangular-1-j {
			return nil, fmt.Errorf("%w: its triangular block has a zero on the diagonal", ErrSingular)
		}
	}
	if _, err := t.factors.Add(ctx, t.columns[method.Triangular:rows]); err != nil {
		return nil, err
	}
	if t.factors.Rank() < rows {
		return nil, ErrSingular
	}
	return t, nil
}

// reducibles returns the values that the template gives the reducible monomials, for values of the basis.
func (t *templateSolver) reducibles(basis []uint32) []uint32 {
	rows := len(t.method.Rows)
	right := make([]uint32, rows)
	for j, column := range t.columns[rows:] {
		for k, i := range column.Columns {
			right[i] = t.field.Sub(right[i], t.field.Mul(basis[j], column.Values[k]))
		}
	}
	solution, _ := t.factors.Express(right)
	return solution[rows-t.method.Reducible:]
}

// actionMatrix returns the matrix whose row j is the action applied to the jth unit vector.
func (t *templateSolver) actionMatrix() zp.Matrix {
	m := t.method
	matrix := zp.NewMatrix(m.Basis, m.Basis)
	for j := range m.Basis {
		unit := make([]uint32, m.Basis)
		unit[j] = 1
		known := slices.Concat(t.reducibles(unit), unit)
		for i, column := range m.Image {
			matrix.Set(j, i, known[int(column)-len(m.Rows)+m.Reducible])
		}
	}
	return matrix
}

// keepsRootsApart reports whether no false eigenvalue of the action matrix A is a zero of the true
// characteristic polynomial μ: then μ(A)² loses just the degree of μ in rank.
func keepsRootsApart(field zp.Field, action zp.Matrix, polynomial []uint32) bool {
	size := action.Rows
	value := zp.NewMatrix(size, size)
	for _, c := range slices.Backward(polynomial) {
		value = field.Product(value, action)
		for i := range size {
			value.Set(i, i, field.Add(value.At(i, i), c))
		}
	}
	return field.Rank(field.Product(value, value)) == size-(len(polynomial)-1)
}
