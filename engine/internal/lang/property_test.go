package lang

import (
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/zp"
	"rootsmith/internal/property"
	"rootsmith/problems"
)

// formula is an expression's text, and its exact value at a point.
type formula struct {
	text  string
	value *big.Rat
}

var point = map[string]int64{"a": 1009, "b": -5003, "x": 70001, "y": 313}

func drawFormula(t *rapid.T, depth int, earlier *[]formula) formula {
	if depth == 0 {
		return rapid.SampledFrom(*earlier).Draw(t, "leaf")
	}
	x, y := drawFormula(t, depth-1, earlier), drawFormula(t, rapid.IntRange(0, depth-1).Draw(t, "depth"), earlier)
	operator := rapid.SampledFrom([]string{"+", "-", "*", "*", "/"}).Draw(t, "operator")
	if operator == "/" && y.value.Sign() == 0 {
		operator = "+"
	}
	apply := map[string]func(z, x, y *big.Rat) *big.Rat{"+": (*big.Rat).Add, "-": (*big.Rat).Sub, "*": (*big.Rat).Mul, "/": (*big.Rat).Quo}
	f := formula{"(" + x.text + operator + y.text + ")", apply[operator](new(big.Rat), x.value, y.value)}
	if len(f.text) < 30 {
		*earlier = append(*earlier, f)
	}
	return f
}

// A random rational function is set equal to its own value at a point. The output must have that
// value, and the expanded equation must vanish there and nothing in Nonzero.
func TestRandomFormulasKeepTheirPlantedRoot(t *testing.T) {
	field := zp.Default()
	property.Check(t, func(t *rapid.T) {
		leaves := []formula{{"2", big.NewRat(2, 1)}, {"(-0.3)", big.NewRat(-3, 10)}, {"1", big.NewRat(1, 1)}}
		for _, name := range []string{"y", "b", "a", "x"} {
			leaves = append([]formula{{name, big.NewRat(point[name], 1)}}, leaves...)
		}
		f := drawFormula(t, rapid.IntRange(1, 5).Draw(t, "depth"), &leaves)
		text := fmt.Sprintf("input a, b, c; unknown x, y, z; output f; f = %s; equation f + z == c; equation x + y + z", f.text)
		s, err := Compile(t.Context(), "test.poly", text, Options{PlainCoefficients: rapid.Bool().Draw(t, "plain")})
		if err != nil {
			t.Fatal(err)
		}
		want, _ := field.FromRat(f.value)
		root := []uint32{field.FromInt(point["x"]), field.FromInt(point["y"]), 5}
		values, err := s.Tape.Eval(field, []uint32{field.FromInt(point["a"]), field.FromInt(point["b"]), field.Add(want, 5)}, root)
		if err != nil || values[s.OutputNodes[0]] != want {
			t.Fatalf("%s has the wrong value: %v", f.text, err)
		}
		for _, p := range s.Nonzero {
			if poly.Instantiate(p, values).At(field, root) == 0 {
				t.Errorf("%s: a denominator vanishes", f.text)
			}
		}
		equation := poly.Instantiate(s.Equations[0], values)
		if equation.At(field, root) != 0 || equation.At(field, []uint32{root[0], root[1], 6}) == 0 {
			t.Errorf("%s: the equation is wrong", f.text)
		}
	})
}

func FuzzCompile(f *testing.F) {
	for _, name := range problems.Names() {
		text, _ := problems.Text(name)
		f.Add(text)
	}
	for _, test := range faults {
		f.Add(declarations + strings.ReplaceAll(test.text, "§", ""))
	}
	snippets, err := os.ReadFile("testdata/like_matlab.txt")
	if err != nil {
		f.Fatal(err)
	}
	for line := range strings.Lines(string(snippets)) {
		f.Add("input a,v(3),A(3,3),B(3,4),T(2,3,4);unknown x;" + line + "equation x*y(1)")
	}
	f.Fuzz(compileAnything)
}

// compileAnything wants either a positioned error or a system whose nodes are all on its tape.
func compileAnything(t *testing.T, text string) {
	s, err := Compile(t.Context(), "fuzz.poly", text, Options{Limits: Limits{Steps: 30_000, Entries: 1000, Terms: 20_000, Digits: 100}})
	if fault := new(Error); errors.As(err, &fault) {
		if fault.Message == "" || strings.Contains(fault.Error(), "%!") && !strings.Contains(text, "%") {
			t.Fatalf("a malformed error for %q: %v", text, err)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range s.Equations {
		if len(p.Terms) == 0 {
			t.Fatalf("%s of %q is empty", p.Label, text)
		}
		for _, term := range p.Terms {
			if int(term.Coefficient) >= len(s.Tape.Steps) {
				t.Fatalf("%s of %q is off the tape", p.Label, text)
			}
		}
	}
}

// Byte fuzzing seldom reaches a function with odd arguments, so every one is given them here.
func TestFunctionsAndOperatorsTakeAnyArguments(t *testing.T) {
	odd := []string{"[]", "0", "2", "-1", "1e30", "0.5", "a", "x", "1i", "[1 2]", "v", "A", "B", "T", "zeros(0,3)", "zeros(3,0)", "ones(1,1,3)"}
	try := func(format string, arguments ...any) {
		code := fmt.Sprintf(format, arguments...)
		defer func() {
			if stop := recover(); stop != nil {
				t.Errorf("%s: %v", code, stop)
			}
		}()
		compileAnything(t, "input a,v(3),A(2,2),B(2,3),T(2,1,2);unknown x;"+code+";z = [y(:); 1]; z = sum(y) + y; z = missing")
	}
	for _, p := range odd {
		for _, q := range odd {
			for _, operator := range []string{"+", "*", "/", `\`, "^", ".^", "./", "<", "&&", ":", ",", ";"} {
				try("y = [(%s)%s(%s)]", p, operator, q)
			}
			for _, index := range []string{q, q + ",:", ":," + q, q + ",1,2", ":,:," + q} {
				try("y = %s; y = y(%s)", p, index)
				try("y = %s; y(%s) = []", p, index)
				try("y = %s; y(%s) = 1", p, index)
				try("y = %s; y(%s) = y", p, index)
				try("y(%s) = %s", index, p)
			}
		}
		try("y = 1; for y = %s, end", p)
	}
	for name, f := range builtins {
		try("y = %s()", name)
		most := strings.Count(f.usage, ",") + 1
		for _, p := range odd {
			try("y = %s(%s)", name, p)
			try("[y, w] = %s(%s)", name, p)
			for i := 0; i < len(odd) && most > 1; i++ {
				try("y = %s(%s, %s)", name, p, odd[i])
				for k := 0; k < 5 && most > 2; k++ {
					try("y = %s(%s, %s, %s)", name, p, odd[i], odd[k])
				}
			}
		}
	}
}
