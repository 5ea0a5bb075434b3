package template

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// planted returns a problem in x whose equations are those given, less their values at a random
// point. They may use the inputs c.
func planted(unknowns int, equations string) string {
	return fmt.Sprintf(`input c(200), d(%[2]d)
unknown x(%[1]d)
equation f(x, c) - d
function y = f(x, c)
  y = [%[3]s];
end
sample
  x = randn(%[1]d, 1); c = randn(200, 1); d = f(x, c);
end
`, unknowns, strings.Count(equations, ";")+1, equations)
}

func quadrics(n int) string {
	return fmt.Sprintf(`input C(%[1]d, %[2]d)
unknown x(%[1]d)
equation C * monomials(x, 2)
sample
  x = randn(%[1]d, 1); C = randn(%[1]d, %[2]d); C(:,end) = C(:,end) - C * monomials(x, 2);
end
`, n, (n+1)*(n+2)/2)
}

func TestKindsOfSystem(t *testing.T) {
	for name, c := range map[string]struct {
		source string
		basis  int
	}{
		"linear":                {planted(3, "c(1:3)'*x; c(4:6)'*x; c(7:9)'*x"), 1},
		"univariate":            {planted(1, "x^5 + c(1:4)'*x.^(1:4)'"), 5},
		"unknowns out of basis": {planted(3, "x'*x; sum(x); x(1) - c(1)*x(2)"), 2},
		"linear with inputs":    {planted(5, "c(1:5)'*x; c(6:10)'*x; c(11:15)'*x; x'*x + x(1); c(21:41)'*monomials(x, 2)"), 4},
		"bare variables":        {planted(4, "c(1:2)'*x(1:2) + c(3)*x(3)*x(4) + x(3); c(4:5)'*x(1:2) + c(6)*x(3)*x(4); c(7)*x(1)*x(3) + x(4); c(8:11)'*x + x(3)^2"), 4},
		"sign symmetry":         {planted(2, "c(1:3)'*monomials(x, 2, 2); c(4:8)'*monomials(x, 4, 4)"), 4},
		"threefold symmetry":    {planted(2, "x(1)^3 + c(1)*x(2); c(2)*x(1)^3*x(2) + x(2)^2 + c(3)*x(2)"), 2},
		"constant equations":    {planted(3, "x(1)^2 + x(2)^2; x(3) - x(1)*x(2); c(1:10)'*monomials(x, 2)"), 8},
		"saturation": {`input a, b
unknown x, y
equation [x*(x + y - a); x*(y^2 - b)]
saturate x
sample
  x = randn; y = randn; a = x + y; b = y^2;
end
`, 2},
		"a root at zero": {`input c(2,5)
unknown x(2)
equation c * monomials(x, 1, 2)
sample
  x = randn(2,1); c = randn(2,5); c(:,5) = c(:,5) - c * monomials(x, 1, 2) / x(2);
end
`, 4},
	} {
		t.Run(name, func(t *testing.T) {
			for _, minimizeRows := range []bool{false, true} {
				settings := everything()
				settings.MinimizeRows = minimizeRows
				for _, candidate := range newFixture(t, c.source, zp.Default()).search(settings) {
					if m := candidate.Method; m.Basis < c.basis || m.Redundant != (m.Basis > c.basis) {
						t.Errorf("a basis of %d, redundant %t, for %d eigenvalues", m.Basis, m.Redundant, c.basis)
					}
				}
			}
		})
	}
}

func TestRandomSparseSystems(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 16 {
		n, next := 2+rng.IntN(2), 0
		var equations []string
		for v := range n {
			// The pure powers lead, so that there are finitely many roots.
			degree := 2 + rng.IntN(6-n-v%2)
			terms := []string{fmt.Sprintf("x(%d)^%d + c(%d)*x(%d)", v+1, degree, 200-v, (v+1)%n+1)}
			for range rng.IntN(5) {
				next++
				term := fmt.Sprintf("c(%d)", next)
				for range 1 + rng.IntN(degree-1) {
					term += fmt.Sprintf("*x(%d)", 1+rng.IntN(n))
				}
				terms = append(terms, term)
			}
			equations = append(equations, strings.Join(terms, " + "))
		}
		settings := everything()
		settings.Effort, settings.MinimizeRows = 0.01, rng.IntN(2) == 0
		t.Run(strings.Join(equations, ";"), func(t *testing.T) {
			newFixture(t, planted(n, strings.Join(equations, "; ")), zp.Default()).search(settings)
		})
	}
}

// The sizes are those that Macaulay2's syzygy reduction gives.
func TestPlainMethodMatchesPublishedSizes(t *testing.T) {
	for source, want := range map[string][2]int{"gen_relpose_6pt": {99, 163}, quadrics(5): {320, 352}} {
		if c := newFixture(t, source, zp.Default()).search(plainOnly())[0]; [2]int{c.Rows, c.Cols} != want {
			t.Errorf("%d×%d, want %v", c.Rows, c.Cols, want)
		}
	}
}

func TestSearchReachesPublishedSizes(t *testing.T) {
	for _, c := range []struct {
		problem   string
		redundant bool
		rows      int
	}{
		{"relpose_4pt_angle", false, 16}, {"relpose_4pt_angle", true, 12},
		{"stitching", false, 18}, {"stitching", true, 6},
		{"three_cubics", false, 87}, {"three_cubics", true, 74},
	} {
		settings := everything()
		settings.Effort, settings.MinimizeRows, settings.RedundantBasis = 0.05, true, c.redundant
		if best := newFixture(t, c.problem, zp.Default()).search(settings)[0]; best.Rows > c.rows {
			t.Errorf("%+v: %d rows", c, best.Rows)
		}
	}
}

func TestRowReductionNeverHidesTheTemplate(t *testing.T) {
	settings := everything()
	settings.MinimizeRows = true
	result, err := Search(t.Context(), newFixture(t, "relpose_5pt", zp.Default()).Problem, settings)
	if err != nil {
		t.Fatal(err)
	}
	if best := result.Candidates[0]; best.Rows != 10 || best.Cols != 20 || best.Steps[0].Name != "equations" {
		t.Errorf("the best template is %d×%d, after %v", best.Rows, best.Cols, best.Steps)
	}
}

func TestEachSwitchGains(t *testing.T) {
	rows := func(c Candidate) int { return c.Rows }
	for name, c := range map[string]struct {
		problem string
		set     func(s *Settings, on bool)
		size    func(Candidate) int
	}{
		"syzygy reduction": {"three_cubics", func(s *Settings, on bool) { s.SyzygyReduction = on }, rows},
		"remove rows":      {"three_cubics", func(s *Settings, on bool) { s.RemoveRows = on }, rows},
		"remove columns":   {"relpose_6pt_focal", func(s *Settings, on bool) { s.RemoveColumns = on }, func(c Candidate) int { return c.Cols }},
		"triangular block": {"three_cubics", func(s *Settings, on bool) { s.TriangularBlock = on }, func(c Candidate) int { return c.DenseRows }},
		"row reduce":       {"three_cubics", func(s *Settings, on bool) { s.RowReduce = on }, rows},
		"divide out":       {"relpose_4pt_angle", func(s *Settings, on bool) { s.DivideOut = on }, rows},
		"greedy search":    {"p4pfr", func(s *Settings, on bool) { s.GreedySearch = on }, rows},
		"basis search":     {"stitching", func(s *Settings, on bool) { s.BasisSearch, s.GreedySearch = on, true }, rows},
		"redundant basis":  {"three_quadrics", func(s *Settings, on bool) { s.RedundantBasis = on }, rows},
	} {
		t.Run(name, func(t *testing.T) {
			size := func(on bool) int {
				settings := plainOnly()
				c.set(&settings, on)
				return c.size(newFixture(t, c.problem, zp.Default()).search(settings)[0])
			}
			if on, off := size(true), size(false); on >= off {
				t.Errorf("%d with it and %d without", on, off)
			}
		})
	}
}

func TestGivenActionBasisAndReducibles(t *testing.T) {
	f := newFixture(t, quadrics(2), zp.Default())
	f.Actions = []poly.Monomial{{1, 1}}
	settings := everything()
	settings.MinimizeRows = true
	settings.Basis, settings.ExtraReducible = []poly.Monomial{{0, 0}, {1, 0}, {2, 0}, {3, 0}}, []poly.Monomial{{0, 5}}
	for _, c := range f.search(settings) {
		m := c.Method
		basis, reducibles := m.Columns[len(m.Rows):], m.Columns[len(m.Rows)-m.Reducible:len(m.Rows)]
		if !slices.Equal(m.Action, f.Actions[0]) || !reflect.DeepEqual(basis, settings.Basis) || missingFrom(reducibles, settings.ExtraReducible) != nil {
			t.Errorf("action %v, basis %v, reducibles %v", m.Action, basis, reducibles)
		}
	}

	settings.Basis = []poly.Monomial{{0, 0}, {1, 0}, {0, 1}}
	if _, err := Search(t.Context(), f.Problem, settings); !errors.Is(err, ErrNoTemplate) {
		t.Errorf("a basis that is too small gave %v", err)
	}
}

// Where roots have x and y nearly equal, a well-conditioned basis holds only one of them.
func TestColumnPivotingAvoidsNearlyDependentMonomials(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	samples := make([][][]complex128, 8)
	for k := range samples {
		for range 3 {
			x := complex(rng.NormFloat64(), rng.NormFloat64())
			samples[k] = append(samples[k], []complex128{x, x * complex(1+1e-5*rng.NormFloat64(), 0)})
		}
	}
	d := &draft{goal: &goal{action: poly.Monomial{1, 0}, size: 3}, basis: []poly.Monomial{{0, 0}, {0, 1}, {1, 0}}}
	chosen := newVandermonde(samples, monomialsUpTo(2, 2)).choose(d, loyal)
	for degree, m := range chosen {
		if poly.Degree(m) != degree {
			t.Errorf("the basis is %v", chosen)
		}
	}
	if len(chosen) != 3 {
		t.Errorf("the basis is %v", chosen)
	}
}

func TestConditionedBasesGiveSoundTemplates(t *testing.T) {
	f := newFixture(t, "three_cubics", zp.Default())
	f.SampleRoots = func(method plan.Method, count int) [][][]complex128 {
		// Any points will do as roots here, since they only steer the choice.
		samples := make([][][]complex128, count)
		for k := range count * method.Basis {
			draw := func() complex128 { return complex(f.rng.NormFloat64(), f.rng.NormFloat64()) }
			samples[k%count] = append(samples[k%count], []complex128{draw(), draw(), draw()})
		}
		return samples
	}
	if !slices.ContainsFunc(f.search(everything()), func(c Candidate) bool { return strings.HasPrefix(c.Origin, "column pivoting") }) {
		t.Error("no candidate has a basis from column pivoting")
	}
}

// In a small field, entries and minors vanish by chance throughout the search.
func TestSmallField(t *testing.T) {
	for _, problem := range []string{"three_quadrics", "stitching"} {
		for _, minimizeRows := range []bool{false, true} {
			settings := everything()
			settings.MinimizeRows = minimizeRows
			newFixture(t, problem, newField(t, 30097)).search(settings)
		}
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	run := func(threads int) ([]Candidate, *tape.Tape) {
		settings := everything()
		settings.MinimizeRows, settings.Threads = true, threads
		f := newFixture(t, "relpose_4pt_angle", zp.Default())
		return f.search(settings), f.Builder.Tape()
	}
	one, oneTape := run(1)
	many, manyTape := run(5)
	if !reflect.DeepEqual(one, many) || !reflect.DeepEqual(oneTape, manyTape) {
		t.Error("one thread and five differ")
	}
}

func TestVerifyRefusesAlteredMethods(t *testing.T) {
	f := newFixture(t, "three_quadrics", zp.Default())
	method := f.search(plainOnly())[0].Method
	instance, _, _ := f.draw(zp.Default())
	refused := func(what string) {
		t.Helper()
		if Verify(&method, instance) == nil {
			t.Errorf("%s was not noticed", what)
		}
	}
	for i, row := range method.Rows {
		last := &row[len(row)-1]
		coefficient := last.Coefficient
		last.Coefficient = tape.One
		refused(fmt.Sprint("a wrong entry in row ", i))
		last.Coefficient = coefficient
	}
	method.Image[0], method.Image[1] = method.Image[1], method.Image[0]
	refused("a wrong image")
	method.Image[0], method.Image[1] = method.Image[1], method.Image[0]
	method.Rows[len(method.Rows)-1] = method.Rows[len(method.Rows)-2]
	if err := Verify(&method, instance); !errors.Is(err, ErrSingular) {
		t.Errorf("a repeated row gave %v", err)
	}
}

func TestMemoryLimit(t *testing.T) {
	settings := everything()
	settings.MaxBytes = 1 << 20
	_, err := Search(t.Context(), newFixture(t, quadrics(6), zp.Default()).Problem, settings)
	// Six quadrics need the 1,716 monomials of degree 7.
	if memory, ok := errors.AsType[*MemoryError](err); !ok || memory.Bytes <= memory.Limit || memory.Cols < 1700 || memory.Cols > 1730 {
		t.Errorf("got %v", err)
	}
}

func TestCancellation(t *testing.T) {
	for _, when := range []float64{0.1, 0.3} {
		ctx, cancel := context.WithCancel(t.Context())
		settings := everything()
		settings.Progress = func(share float64) {
			if share >= when {
				cancel()
			}
		}
		if _, err := Search(ctx, newFixture(t, "three_quadrics", zp.Default()).Problem, settings); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %v: got %v", when, err)
		}
		cancel()
	}
}
