package template

import (
	"math/rand/v2"
	"slices"
	"testing"

	"rootsmith/engine/internal/groebner"
	"rootsmith/engine/internal/lang"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/quotient"
	"rootsmith/engine/internal/symmetry"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
	"rootsmith/problems"
)

// fixture is a problem whose sample block, as a rule, plants a root.
type fixture struct {
	*Problem
	t      *testing.T
	system *system.System
	rng    *rand.Rand
}

// everything switches every enhancement on, at a small effort.
func everything() Settings {
	return Settings{
		Seed: 1, Threads: 2, Effort: 0.03, MaxBytes: 1 << 30,
		SyzygyReduction: true, PruneEquations: true, RemoveColumns: true, RemoveRows: true, TriangularBlock: true,
		RowReduce: true, DivideOut: true, GreedySearch: true, BasisSearch: true, RedundantBasis: true,
	}
}

// plainOnly is the method of Larsson, Åström and Oskarsson.
func plainOnly() Settings {
	s := everything()
	s.MinimizeRows = true
	s.RowReduce, s.DivideOut, s.GreedySearch, s.BasisSearch, s.RedundantBasis = false, false, false, false, false
	return s
}

// newFixture takes the text or the name of a problem. It may saturate by one monomial.
func newFixture(t *testing.T, source string, field zp.Field) *fixture {
	t.Helper()
	if text, ok := problems.Text(source); ok {
		source = text
	}
	s, err := lang.Compile(t.Context(), "test.poly", source, lang.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f := &fixture{&Problem{Equations: s.Equations, Builder: tape.Extend(s.Tape)}, t, s, rand.New(rand.NewPCG(5, 6))}
	if len(s.Nonzero) > 0 {
		f.Saturate = s.Nonzero[0].Terms[0].Monomial
	}
	var ring *quotient.Ring
	for range 3 {
		var instance Instance
		instance, ring, _ = f.draw(field)
		f.Instances = append(f.Instances, instance)
	}
	variables := system.Size(s.Unknowns)
	group := symmetry.Find(t.Context(), ring, s.Equations, 0)
	reader := symmetry.NewReader(group, variables, ring.Strata(t.Context()))
	f.Recover = reader.Recover
	if group.Order() > 1 {
		f.Symmetries, f.Classes, f.Actions = group.Generators, reader.Classes(), group.Invariants(8, 0)
	}
	return f
}

// draw returns a new instance on the builder's tape, and its planted root.
func (f *fixture) draw(field zp.Field) (instance Instance, ring *quotient.Ring, root []uint32) {
	f.t.Helper()
	drawn, err := f.system.Draw(field, f.rng)
	if err != nil {
		f.t.Fatal(err)
	}
	for _, unknown := range f.system.Unknowns {
		root = append(root, drawn.Truth[unknown.Name]...)
	}
	if instance.Values, err = f.Builder.Tape().Eval(field, drawn.Inputs, nil); err != nil {
		f.t.Fatal(err)
	}
	var generators []poly.Polynomial
	for _, equation := range f.Equations {
		generators = append(generators, poly.Instantiate(equation, instance.Values))
	}
	// One more variable is the reciprocal of the saturating monomial, or else 1.
	variables := system.Size(f.system.Unknowns)
	generators = append(generators, poly.Polynomial{
		{Coefficient: 1, Monomial: append(extend(slices.Clone(f.Saturate), variables), 1)},
		{Coefficient: field.Neg(1)},
	})
	for _, generator := range generators {
		for k, term := range generator {
			generator[k].Monomial = extend(slices.Clone(term.Monomial), variables+1)
		}
	}
	ctx := f.t.Context()
	basis, err := groebner.Compute(ctx, groebner.Ring{Field: field, Variables: variables + 1}, generators, groebner.Settings{})
	if err != nil {
		f.t.Fatal(err)
	}
	ring = quotient.New(ctx, basis).Convert(ctx, variables, poly.Order{})
	instance.Field, instance.Quotient.Basis = field, ring.Basis
	for _, times := range ring.Times {
		instance.Quotient.Times = append(instance.Quotient.Times, slices.Collect(slices.Chunk(times.Data, times.Cols)))
	}
	return instance, ring, root
}

// search returns the candidates, after checking each of them at a planted root in another field.
func (f *fixture) search(settings Settings) []Candidate {
	f.t.Helper()
	result, err := Search(f.t.Context(), f.Problem, settings)
	if err != nil {
		f.t.Fatal(err)
	}
	instance, _, root := f.draw(newField(f.t, 1000000009))
	for _, c := range result.Candidates {
		if len(root) == system.Size(f.system.Unknowns) {
			f.checkAtRoot(&c.Method, instance, root)
		}
		if err := Verify(&c.Method, instance); err != nil {
			f.t.Errorf("%d×%d, %s: %v", c.Rows, c.Cols, c.Origin, err)
		}
	}
	return result.Candidates
}

func newField(t *testing.T, prime int64) zp.Field {
	t.Helper()
	field, err := zp.NewField(prime)
	if err != nil {
		t.Fatal(err)
	}
	return field
}

func valueAt(field zp.Field, m poly.Monomial, root []uint32) uint32 {
	up, down := fraction(m)
	return field.Mul(poly.Of(up).At(field, root), field.Inv(poly.Of(down).At(field, root)))
}

// checkAtRoot does what the runtime does, by dense elimination, with the root's own eigenvector.
func (f *fixture) checkAtRoot(m *plan.Method, instance Instance, root []uint32) {
	f.t.Helper()
	field, rows := instance.Field, len(m.Rows)
	matrix := zp.NewMatrix(rows, len(m.Columns))
	for i, row := range m.Rows {
		if i < m.Triangular && int(row[0].Column) != i {
			f.t.Fatalf("row %d of the triangular block starts in column %d", i, row[0].Column)
		}
		for _, entry := range row {
			matrix.Set(i, int(entry.Column), instance.Values[entry.Coefficient])
		}
	}
	if pivots, _ := field.RREF(matrix); len(pivots) != rows || rows > 0 && pivots[rows-1] != rows-1 {
		f.t.Fatalf("the %d×%d template is singular", rows, len(m.Columns))
	}
	values := make([]uint32, len(m.Columns))
	for j := rows; j < len(values); j++ {
		values[j] = valueAt(field, m.Columns[j], root)
	}
	for i := rows - m.Reducible; i < rows; i++ {
		values[i] = field.Neg(field.Dot(matrix.Row(i)[rows:], values[rows:]))
	}
	eigenvalue := valueAt(field, m.Action, root)
	for i, column := range m.Image {
		if values[column] != field.Mul(eigenvalue, values[rows+i]) {
			f.t.Fatalf("the root is no eigenvector in row %d of the action matrix", i)
		}
	}
	for _, reading := range m.Recoveries[0] {
		ratio := eigenvalue
		if reading.Numerator != plan.Eigenvalue {
			ratio = field.Mul(values[reading.Numerator], field.Inv(values[reading.Denominator]))
		}
		if ratio != field.Mul(field.Pow(root[reading.Unknown], uint64(reading.Power)), valueAt(field, reading.Divisor, root)) {
			f.t.Fatalf("unknown %d is read wrongly", reading.Unknown)
		}
	}
	if len(m.Recoveries[0]) != len(root) {
		f.t.Fatalf("%d of %d unknowns are read", len(m.Recoveries[0]), len(root))
	}
}
