package tape

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rootsmith/engine/zp"
	"rootsmith/internal/property"
)

func inputs(b *Builder, n int) []Node {
	nodes := make([]Node, n)
	for i := range nodes {
		nodes[i] = b.Input(i)
	}
	return nodes
}

func TestBuilderMergesEqualValues(t *testing.T) {
	b := NewBuilder()
	x, y, i := b.Input(0), b.Input(1), b.Imaginary()
	for name, pair := range map[string][2]Node{
		"difference of squares": {b.Mul(b.Add(x, y), b.Sub(x, y)), b.Sub(b.Pow(x, 2), b.Pow(y, 2))},
		"zero":                  {Zero, b.Sub(b.Mul(x, b.Add(y, One)), b.Add(b.Mul(y, x), x))},
		"opposite":              {b.Sub(x, y), b.Neg(b.Sub(y, x))},
		"quotient":              {y, b.Div(b.Mul(x, y), x)},
		"constants":             {b.Constant(big.NewRat(-1, 6)), b.Sub(b.Inverse(b.Int(3)), b.Pow(b.Int(2), -1))},
		"imaginary":             {b.Int(-1), b.Mul(i, i)},
		"square root":           {x, b.Pow(b.Apply(Sqrt, x), 2)},
		"related square roots":  {b.Apply(Sqrt, b.Constant(big.NewRat(3, 8))), b.Div(b.Mul(b.Apply(Sqrt, b.Int(2)), b.Apply(Sqrt, b.Int(3))), b.Int(4))},
		"exact square root":     {b.Constant(big.NewRat(3, 2)), b.Apply(Sqrt, b.Constant(big.NewRat(9, 4)))},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: nodes %d and %d", name, pair[0], pair[1])
		}
	}
}

func TestBuilderKeepsApartWhatDiffers(t *testing.T) {
	b := NewBuilder()
	x, y, z, u := b.Input(0), b.Input(1), b.Input(2), b.Unknown(0)
	if b.Mul(x, b.Int(zp.DefaultPrime)) == Zero {
		t.Error("a multiple of the default prime is zero")
	}
	if b.Apply(Sqrt, b.Mul(x, x)) == x {
		t.Error("sqrt(x²) is x")
	}
	if detour := b.Div(b.Mul(b.Mul(x, z), y), z); b.Mul(x, y) == detour {
		t.Error("x·y divides by z")
	}
	if b.Sub(b.Add(b.Add(u, y), z), u); b.HasUnknown(b.Add(y, z)) {
		t.Error("y + z depends on an unknown")
	}
}

func TestExtendKeepsNumbersAndTheOriginal(t *testing.T) {
	b := NewBuilder()
	x := inputs(b, 2)
	block := Block{Kind: Null, Rows: 1, Cols: 2, Rank: 1, Entries: x}
	product, basis, steps := b.Mul(x[0], x[1]), b.Block(block), len(b.Tape().Steps)
	e := Extend(b.Tape())
	if e.Mul(x[1], x[0]) != product || !slices.Equal(e.Block(block), basis) {
		t.Error("the nodes of the original are built again")
	}
	if e.Add(product, One); len(b.Tape().Steps) != steps {
		t.Error("the original has grown")
	}
}

func TestExactBlocksAndFunctions(t *testing.T) {
	f, b := zp.Default(), NewBuilder()
	x := inputs(b, 8)
	solved := b.Block(Block{Kind: Solve, Rows: 2, Cols: 4, Rank: 2, Entries: x})
	basis := b.Block(Block{Kind: Null, Rows: 2, Cols: 4, Rank: 2, Entries: x})
	e := Exact{Field: f, Inputs: f.RandomVector(rand.New(rand.NewPCG(1, 1)), 8)}
	if err := e.Update(b.Tape()); err != nil {
		t.Fatal(err)
	}
	a, right := e.Matrix(2, 2, []Node{x[0], x[1], x[4], x[5]}), e.Matrix(2, 2, []Node{x[2], x[3], x[6], x[7]})
	if !reflect.DeepEqual(f.Product(a, e.Matrix(2, 2, solved)), right) {
		t.Error("A·X is not B")
	}
	if null := e.Matrix(4, 2, basis); f.Rank(null) != 2 || f.Rank(f.Product(e.Matrix(2, 4, x), null)) != 0 || slices.Contains(null.Data, 0) {
		t.Errorf("%v is no dense null basis", null)
	}
	sin, cos := b.Apply(Sin, x[0]), b.Apply(Cos, x[0])
	zeros := []Node{
		b.Sum(Term{A: sin, B: sin}, Term{A: cos, B: cos}, Term{One, One, true}),
		b.Add(sin, b.Apply(Sin, b.Neg(x[0]))),
		b.Sub(cos, b.Apply(Cos, b.Neg(x[0]))),
		b.Sub(b.Apply(Abs, x[0]), b.Apply(Abs, b.Neg(x[0]))),
	}
	if err := e.Update(b.Tape()); err != nil {
		t.Fatal(err)
	}
	if got := e.Matrix(1, len(zeros), zeros); f.Rank(got) != 0 {
		t.Errorf("the identities give %v", got.Data)
	}
}

func TestExactErrors(t *testing.T) {
	f, _ := zp.NewField(7)
	for name, test := range map[string]struct {
		build    func(b *Builder, x []Node) Node
		cause    Cause
		badPrime bool
	}{
		"inverse":     {func(b *Builder, x []Node) Node { return b.Inverse(x[0]) }, ZeroDivisor, false},
		"denominator": {func(b *Builder, _ []Node) Node { return b.Constant(big.NewRat(1, 14)) }, ZeroDivisor, true},
		"root":        {func(b *Builder, x []Node) Node { return b.Apply(Sqrt, x[1]) }, NonResidue, false},
		"imaginary":   {func(b *Builder, _ []Node) Node { return b.Imaginary() }, NonResidue, true},
		"singular": {func(b *Builder, x []Node) Node {
			return b.Block(Block{Kind: Solve, Rows: 1, Cols: 2, Rank: 1, Entries: x})[0]
		}, Singular, false},
	} {
		b := NewBuilder()
		want := ExactError{test.build(b, inputs(b, 2)), test.cause, test.badPrime}
		_, err := b.Tape().Eval(f, []uint32{0, 3}, nil)
		if got := new(ExactError); !errors.As(err, &got) || *got != want {
			t.Errorf("%s: got %#v, want %#v", name, err, want)
		}
	}
}

// drawTape returns a tape made without a builder, so that it holds every kind of redundancy.
func drawTape(t *rapid.T) *Tape {
	tape := NewBuilder().Tape()
	tape.Steps = append(tape.Steps, Step{Value: big.NewRat(2, 1)}, Step{Value: big.NewRat(-1, 3)}, Step{Op: Unknown})
	for i := range int32(4) {
		tape.Steps = append(tape.Steps, Step{Op: Input, Index: i})
	}
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	operand := func() Node {
		n := len(tape.Steps)
		return Node([]int{rng.IntN(n), rng.IntN(9), n - 1 - rng.IntN(4), int(One)}[rng.IntN(4)])
	}
	for range rapid.IntRange(1, 80).Draw(t, "steps") {
		terms := make([]Term, 1+rng.IntN(1+rng.IntN(8)))
		for i := range terms {
			if terms[i] = (Term{operand(), operand(), rng.IntN(2) == 0}); i > 0 && rng.IntN(6) == 0 {
				terms[i] = terms[i-1]
			}
		}
		tape.Steps = append(tape.Steps, Step{Op: Sum, Terms: terms})
	}
	return tape
}

func TestOptimizeKeepsValuesAndAddsNoWork(t *testing.T) {
	f := zp.Default()
	property.Check(t, func(t *rapid.T) {
		tape := drawTape(t)
		last := Node(len(tape.Steps) - 1)
		roots := append(rapid.SliceOfN(rapid.Map(rapid.Int32Range(0, int32(last)), func(n int32) Node { return Node(n) }), 0, 8).Draw(t, "roots"), last)
		inputs := f.RandomVector(rand.New(rand.NewPCG(1, 1)), 4)
		optimized, renumbered := Optimize(tape, roots)
		want, _ := tape.Eval(f, inputs, nil)
		got, _ := optimized.Eval(f, inputs, nil)
		before, after := Extend(tape), Extend(optimized)
		for i, n := range roots {
			if got[renumbered[i]] != want[n] || after.HasUnknown(renumbered[i]) && !before.HasUnknown(n) {
				t.Errorf("root %d has changed", i)
			}
		}
		if pruned, _ := Prune(tape, roots); optimized.Terms() > pruned.Terms() {
			t.Errorf("%d terms became %d", pruned.Terms(), optimized.Terms())
		}
	})
}

func TestOptimizeFindsTheShortForm(t *testing.T) {
	for name, test := range map[string]struct {
		build func(b *Builder, x []Node) []Node
		terms int
	}{
		"chain of additions": {func(b *Builder, x []Node) []Node {
			return []Node{b.Neg(b.Sub(b.Add(b.Mul(x[0], x[1]), b.Mul(x[2], x[3])), b.Mul(x[4], x[5])))}
		}, 3},
		"common factor": {func(b *Builder, x []Node) []Node {
			return []Node{b.Sum(Term{A: b.Mul(x[0], x[1]), B: x[2]}, Term{A: b.Mul(x[0], x[3]), B: x[4]}, Term{A: b.Mul(x[5], x[6]), B: x[0]})}
		}, 4},
		"shared difference": {func(b *Builder, x []Node) (roots []Node) {
			for _, scale := range x[2:] {
				roots = append(roots, b.Sub(b.Mul(scale, x[0]), b.Mul(scale, x[1])))
			}
			return roots
		}, 2 + 6},
		"shared terms": {func(b *Builder, x []Node) []Node {
			shared := []Term{{A: x[0], B: x[1]}, {A: x[2], B: x[3]}, {A: x[4], B: x[5]}, {A: x[6], B: x[7]}}
			return []Node{b.Sum(append(shared, Term{A: x[0], B: x[2]})...), b.Sum(append(shared, Term{A: x[4], B: x[6]})...)}
		}, 4 + 2 + 2},
		"known work stays known": {func(b *Builder, x []Node) []Node {
			return []Node{b.Add(b.Unknown(0), b.Sum(Term{A: x[0], B: x[1]}, Term{A: x[2], B: x[3]}))}
		}, 2 + 2},
	} {
		b := NewBuilder()
		if optimized, _ := Optimize(b.Tape(), test.build(b, inputs(b, 8))); optimized.Terms() != test.terms {
			t.Errorf("%s takes %d terms, want %d", name, optimized.Terms(), test.terms)
		}
	}
}
