package numeric

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

func start(inputs int) *tape.Tape {
	t := &tape.Tape{Steps: []tape.Step{{Value: big.NewRat(0, 1)}, {Value: big.NewRat(1, 1)}}}
	for i := range inputs {
		t.Steps = append(t.Steps, tape.Step{Op: tape.Input, Index: int32(i)})
	}
	return t
}

func add(t *tape.Tape, step tape.Step) tape.Node {
	t.Steps = append(t.Steps, step)
	return tape.Node(len(t.Steps) - 1)
}

// runBlock applies a block to a row-major matrix.
func runBlock[T Scalar](kind tape.BlockKind, rows, cols, rank int, entries, anchor []T) (results, all []T, health float64) {
	t := start(rows * cols)
	block := tape.Block{Kind: kind, Rows: rows, Cols: cols, Rank: rank}
	for i := range rows * cols {
		block.Entries = append(block.Entries, tape.Node(2+i))
	}
	t.Blocks = []tape.Block{block}
	var last tape.Node
	for i := range block.Results() {
		last = add(t, tape.Step{Op: tape.Result, Index: int32(i)})
	}
	e := NewEvaluator[T](t)
	e.Anchor = anchor
	health = e.Run(Compile(t, []tape.Node{last}, nil), entries, nil)
	return e.Values[2+rows*cols:], e.Values, health
}

func random[T Scalar](n int, seed uint64) []T {
	source, x := rand.New(rand.NewPCG(seed, 1)), make([]T, n)
	for i := range x {
		x[i] = From[T](complex(source.NormFloat64(), source.NormFloat64()))
	}
	return x
}

func multiply[T Scalar](a, b []T, rows, inner, cols int) []T {
	c := make([]T, rows*cols)
	for i := range rows {
		for k := range inner {
			AddMul(c[i*cols:], b[k*cols:][:cols], a[i*inner+k])
		}
	}
	return c
}

func TestNullIsTheEndOfHouseholdersQ(t *testing.T) {
	a := random[float64](5*9, 1)
	got, _, health := runBlock(tape.Null, 5, 9, 5, a, nil)
	var qr mat.QR
	var q mat.Dense
	qr.Factorize(mat.NewDense(5, 9, a).T())
	qr.QTo(&q)
	if !mat.EqualApprox(mat.NewDense(9, 4, got), q.Slice(0, 9, 5, 9), 1e-13) || health < 0.01 {
		t.Errorf("the basis %v, of health %g, is not gonum's", got, health)
	}
}

func checkBlocks[T Scalar](t *testing.T) {
	t.Helper()
	low := multiply(random[T](6*3, 1), random[T](3*7, 2), 6, 3, 7)
	basis, values, _ := runBlock(tape.Null, 6, 7, 3, low, nil)
	if miss := Norm(multiply(low, basis, 6, 7, 4)); !(miss < 1e-13) || math.Abs(Norm(basis)-2) > 1e-13 {
		t.Errorf("the null space of a matrix of low rank misses by %g", miss)
	}
	if _, _, health := runBlock(tape.Null, 6, 7, 4, low, nil); health > 1e-14 {
		t.Errorf("a matrix of too low a rank has health %g", health)
	}

	// Mixed rows give other reflectors, and the same null space.
	mixed := multiply(random[T](6*6, 5), low, 6, 6, 7)
	aligned, _, _ := runBlock(tape.Null, 6, 7, 3, mixed, values)
	AddMul(aligned, basis, -1)
	if miss := Norm(aligned); !(miss < 1e-13) {
		t.Errorf("an anchored basis is %g from its anchor", miss)
	}

	// [A B] = A·[I X], with more rows than rank and rows of very different size.
	const rows, rank, free = 30, 25, 3
	a, x := random[T](rows*rank, 3), random[T](rank*free, 4)
	ScaleAll(a[:rank], 1e20)
	joined := func() (entries []T) {
		b := multiply(a, x, rows, rank, free)
		for i := range rows {
			entries = slices.Concat(entries, a[i*rank:][:rank], b[i*free:][:free])
		}
		return entries
	}
	got, _, health := runBlock(tape.Solve, rows, rank+free, rank, joined(), nil)
	if AddMul(got, x, -1); !(Norm(got) < 1e-12) || health < 1e-3 {
		t.Errorf("the solution misses by %g, with health %g", Norm(got), health)
	}
	for i := range rows {
		a[i*rank+2] = a[i*rank] + a[i*rank+1]
	}
	if _, _, health := runBlock(tape.Solve, rows, rank+free, rank, joined(), nil); health > 1e-14 {
		t.Errorf("a singular matrix has health %g", health)
	}
}

func TestBlocks(t *testing.T) {
	t.Run("real", checkBlocks[float64])
	t.Run("complex", checkBlocks[complex128])
}

func TestProgramsRunOnlyWhatIsNeeded(t *testing.T) {
	p := start(2)
	root := add(p, tape.Step{Op: tape.Sqrt, Argument: 2})
	unused := add(p, tape.Step{Op: tape.Exp, Argument: 3})
	x := add(p, tape.Step{Op: tape.Unknown})
	sum := add(p, tape.Step{Op: tape.Sum, Terms: []tape.Term{{A: root, B: x}, {A: 3, B: tape.One, Negative: true}}})
	inverse := add(p, tape.Step{Op: tape.Inverse, Argument: sum})

	varying := Compile(p, []tape.Node{inverse}, Fixed(p))
	e := NewEvaluator[float64](p)
	e.Run(Compile(p, varying.Reads(), nil), []float64{9, 2}, nil)
	e.Run(varying, nil, []float64{2})
	if e.Values[inverse] != 0.25 || e.Values[unused] != 0 {
		t.Errorf("1/(√9·2 - 2) and an unused step gave %v", e.Values)
	}
}

func TestNoiseCoversACancellation(t *testing.T) {
	p := start(3)
	difference := add(p, tape.Step{Op: tape.Sum, Terms: []tape.Term{{A: 2, B: 3}, {A: 4, B: tape.One, Negative: true}}})
	program, e, noise := Compile(p, []tape.Node{difference}, nil), NewEvaluator[float64](p), make([]Estimate, len(p.Steps))
	e.Run(program, []float64{0.1, 3, 0.3}, nil)
	e.Estimate(program, noise)
	if bound := noise[difference].Noise * Roundoff; e.Values[difference] == 0 || e.Values[difference] > bound || bound > 1e-15 {
		t.Errorf("0.1·3 - 0.3 gave %g, with the bound %g", e.Values[difference], bound)
	}
}

func TestSamplerRedrawsUntilInputsAreReal(t *testing.T) {
	p := start(4)
	root := add(p, tape.Step{Op: tape.Sqrt, Argument: 2})
	s := &system.System{Sample: &system.Sample{
		Draws: []system.Draw{{Kind: system.Unit, Size: 3}, {Kind: system.Uniform, Size: 1}}, Tape: p,
		Inputs: []tape.Node{root, 3, 4, 5}, Truth: map[string][]tape.Node{"x": {2}},
	}}
	sampler, again := NewSampler(s, 7), NewSampler(s, 7)
	got, same := make([]float64, 4), make([]float64, 4)
	for range 50 {
		if sampler.Next(got) != nil || again.Next(same) != nil || !slices.Equal(got, same) {
			t.Fatalf("one seed gave %v and %v", got, same)
		}
		x := real(sampler.Truth("x")[0])
		if math.Abs(got[0]*got[0]-x) > 1e-15 || math.Abs(Norm([]float64{x, got[1], got[2]})-1) > 1e-15 || got[3] < 0 || got[3] > 1 {
			t.Fatalf("the inputs %v do not fit the draws or the truth %g", got, x)
		}
	}
	s.Sample.Inputs[0] = add(p, tape.Step{Op: tape.Inverse, Argument: tape.Zero})
	if err := NewSampler(s, 7).Next(got); err == nil {
		t.Error("a sample that divides by zero gave no error")
	}
}
