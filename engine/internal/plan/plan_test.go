package plan

import (
	"bytes"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// example solves a·x² = 1 and y = x/(-3/7), and uses every part of the format.
func example() *Plan {
	start := []tape.Step{{Op: tape.Constant, Value: big.NewRat(0, 1)}, {Op: tape.Constant, Value: big.NewRat(1, 1)}}
	steps := func(more ...tape.Step) []tape.Step { return append(start[:2:2], more...) }
	return &Plan{
		System: system.System{
			Name:     "example",
			Inputs:   []system.Array{{Name: "a", Complex: true}},
			Unknowns: []system.Array{{Name: "x", Shape: []int{2}}},
			Outputs:  []system.Array{{Name: "square"}},
			Tape: &tape.Tape{
				Steps: steps(
					tape.Step{Op: tape.Input, Index: 1},
					tape.Step{Op: tape.Constant, Value: big.NewRat(-3, 7)},
					tape.Step{Op: tape.Result},
					tape.Step{Op: tape.Unknown},
					tape.Step{Op: tape.Sum, Terms: []tape.Term{{A: 5, B: 5, Negative: true}}},
					tape.Step{Op: tape.Sqrt, Argument: 4},
					tape.Step{Op: tape.Imaginary},
					tape.Step{Op: tape.Result, Block: 1},
					tape.Step{Op: tape.Result, Block: 1, Index: 1},
				),
				Blocks: []tape.Block{
					{Kind: tape.Solve, Rows: 1, Cols: 2, Rank: 1, Entries: []tape.Node{3, 1}},
					{Kind: tape.Null, Rows: 1, Cols: 2, Rank: 1, Entries: []tape.Node{2, 4}},
				},
			},
			Equations:   []system.Polynomial{{Label: "equation 1", Terms: []system.Term{{Coefficient: 2, Monomial: system.Monomial{2, 0}}}}},
			Nonzero:     []system.Polynomial{{Terms: []system.Term{{Coefficient: 1, Monomial: system.Monomial{1, 0}}}}},
			OutputNodes: []tape.Node{6},
			Sample: &system.Sample{
				Draws: []system.Draw{{Kind: system.Unit, Size: 2}}, Tape: &tape.Tape{Steps: steps(tape.Step{Op: tape.Input, Index: 1})},
				Inputs: []tape.Node{2, 0}, Truth: map[string][]tape.Node{"x": {1, 2}, "square": {2}},
			},
		},
		Source: "% text", Report: []byte("{}"), Roots: 2, Distinct: 2, OnePerOrbit: true, Route: Danilevsky,
		Symmetries: []Symmetry{{Order: 2, Weights: []int{1, 1}}},
		Methods: []Method{{
			Rows:      [][]Entry{{{0, 3}, {1, 1}}, {{1, 2}, {2, 1}}},
			Columns:   []system.Monomial{{1, 1}, {2, 0}, {0, 0}},
			Reducible: 1, Basis: 1, Triangular: 1, Action: system.Monomial{2, 0}, Image: []int32{1}, Redundant: true,
			Recoveries: []Recovery{{{Unknown: 0, Power: 2, Numerator: Eigenvalue}, {1, 1, 1, 2, system.Monomial{1, 0}}}},
		}},
	}
}

func TestRoundTrip(t *testing.T) {
	file := Encode(example())
	got, err := Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, steps := range [][]tape.Step{got.Tape.Steps, got.Sample.Tape.Steps} {
		if steps[0].Value.Sign() == 0 {
			steps[0].Value = big.NewRat(0, 1) // zero has several representations
		}
	}
	if !reflect.DeepEqual(got, example()) {
		t.Errorf("got %+v\nwant %+v", got, example())
	}
	for range 20 {
		if !bytes.Equal(Encode(got), file) {
			t.Fatal("equal plans give different files")
		}
	}
}

// A field that is added to a plan must go into the example, where TestRoundTrip holds the file to it.
func TestExampleSetsEveryField(t *testing.T) {
	set := map[string]bool{}
	var walk func(reflect.Value)
	walk = func(v reflect.Value) {
		switch v = reflect.Indirect(v); {
		case v.Kind() == reflect.Slice:
			for _, item := range v.Seq2() {
				walk(item)
			}
		case v.Kind() == reflect.Struct && v.Type() != reflect.TypeFor[big.Rat]():
			for field, value := range v.Fields() {
				name := v.Type().Name() + "." + field.Name
				set[name] = set[name] || !value.IsZero()
				walk(value)
			}
		}
	}
	walk(reflect.ValueOf(example()))
	for name, isSet := range set {
		if !isSet {
			t.Errorf("the example leaves %s zero", name)
		}
	}
}

func TestEveryCutAndEveryFlippedBitIsRefused(t *testing.T) {
	file := Encode(example())
	body, _ := Unseal(file)
	for n := range file {
		if _, err := Decode(file[:n]); err == nil {
			t.Errorf("the first %d bytes were accepted", n)
		}
		if _, err := Decode(Seal(body[:min(n, len(body)-1)])); err == nil {
			t.Errorf("the first %d bytes of the body were accepted", n)
		}
		for bit := range 8 {
			altered := bytes.Clone(file)
			altered[n] ^= 1 << bit
			if _, err := Decode(altered); err == nil {
				t.Errorf("bit %d of byte %d is not checked", bit, n)
			}
		}
	}
}

func TestCausesAreNamed(t *testing.T) {
	later := Encode(example())
	later[len(Magic)]++
	body, _ := Unseal(Encode(example()))
	for cause, file := range map[string][]byte{
		"empty":                 nil,
		"not a solver file":     []byte("unknown x"),
		"copied as text":        bytes.ReplaceAll(Encode(example()), []byte("\r\n"), []byte("\n")),
		"format version 2":      later,
		"bytes follow":          Seal(append(body, 0)),
		"longer than the file":  Seal([]byte{0xfe, 0xff, 0xff, 0xff, 0x0f}),
		"short or out of range": Seal([]byte{0xff, 0xff, 0xff, 0xff, 0x7f}),
	} {
		if _, err := Decode(file); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestValidateRefuses(t *testing.T) {
	for name, damage := range map[string]func(*Plan, *Method){
		"a name that is no identifier":  func(p *Plan, _ *Method) { p.Inputs[0].Name = "a */" },
		"a name used twice":             func(p *Plan, _ *Method) { p.Inputs[0].Name = "x" },
		"a shape that overflows":        func(p *Plan, _ *Method) { p.Inputs[0].Shape = []int{1 << 30, 1 << 30, 16} },
		"a complex unknown":             func(p *Plan, _ *Method) { p.Unknowns[0].Complex = true },
		"a wrong first step":            func(p *Plan, _ *Method) { p.Tape.Steps[0].Value = big.NewRat(2, 1) },
		"an input out of range":         func(p *Plan, _ *Method) { p.Tape.Steps[2].Index = 2 },
		"a step that reads itself":      func(p *Plan, _ *Method) { p.Tape.Steps[6].Terms[0].B = 6 },
		"a root of an unknown":          func(p *Plan, _ *Method) { p.Tape.Steps[7].Argument = 6 },
		"an unknown operation":          func(p *Plan, _ *Method) { p.Tape.Steps[7].Op = 99 },
		"a block that reads ahead":      func(p *Plan, _ *Method) { p.Tape.Blocks[0].Entries[0] = 7 },
		"a block of too high a rank":    func(p *Plan, _ *Method) { p.Tape.Blocks[0].Rank = 2 },
		"a block with results missing":  func(p *Plan, _ *Method) { p.Tape.Blocks[0].Kind = tape.Null },
		"a coefficient with an unknown": func(p *Plan, _ *Method) { p.Equations[0].Terms[0].Coefficient = 6 },
		"a huge exponent":               func(p *Plan, _ *Method) { p.Nonzero[0].Terms[0].Monomial[1] = 1 << 30 },
		"terms that take minutes to load": func(p *Plan, _ *Method) {
			p.Nonzero[0].Terms = slices.Repeat([]system.Term{{Monomial: system.Monomial{2000, 2000}}}, 1<<16)
		},
		"a missing output":            func(p *Plan, _ *Method) { p.OutputNodes = nil },
		"a huge draw":                 func(p *Plan, _ *Method) { p.Sample.Draws[0].Size = 1 << 30 },
		"a truth of the wrong length": func(p *Plan, _ *Method) { p.Sample.Truth["x"] = []tape.Node{1} },
		"too many roots":              func(p *Plan, _ *Method) { p.Roots = 1 << 30 },
		"no method":                   func(p *Plan, _ *Method) { p.Methods = nil },
		"a symmetry of order 0":       func(p *Plan, _ *Method) { p.Symmetries[0].Order = 0 },
		"a column out of range":       func(_ *Plan, m *Method) { m.Rows[1][1].Column = 3 },
		"columns out of order":        func(_ *Plan, m *Method) { m.Rows[1][1].Column = 1 },
		"a missing diagonal":          func(_ *Plan, m *Method) { m.Rows[0] = m.Rows[0][1:] },
		"too large a triangle":        func(_ *Plan, m *Method) { m.Triangular = 2 },
		"an excessive image":          func(_ *Plan, m *Method) { m.Image[0] = 0 },
		"a power of 0":                func(_ *Plan, m *Method) { m.Recoveries[0][0].Power = 0 },
		"an excessive denominator":    func(_ *Plan, m *Method) { m.Recoveries[0][1].Denominator = 0 },
		"a divisor not yet read":      func(_ *Plan, m *Method) { m.Recoveries[0][1].Divisor[1] = 1 },
	} {
		p := example()
		damage(p, &p.Methods[0])
		if _, err := Decode(Encode(p)); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
