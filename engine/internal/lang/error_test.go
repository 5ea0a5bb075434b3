package lang

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"

	"rootsmith/problems"
)

const declarations = "input a, A(3,4), speed\nunknown x, y\n"

// In each text § marks the place that the error must point at.
var faults = []struct{ text, message string }{
	{"equation x + §sped", "'sped' is not defined; did you mean 'speed'?"},
	{"equation §Det(x)", "did you mean 'det'?"},
	{"equation x + §b\ninput b", "before its declaration in line 4"},
	{"equation x + §i", "written 1i"},
	{"equation §qqq", "declare it with 'input' or 'unknown'"},
	{"§equations x", "did you mean 'equation'?"},
	{"§syms p q", "declare names with"},
	{"§x^2 + y", "put 'equation' before it"},
	{"equation x + y §= a", "'equation left == right'"},
	{"§x + y = a", "'equation left == right'"},
	{"equation x §< a", "one '=='"},
	{"saturate x §~= y", "saturate x - y"},
	{"equation [x y] §== [a; a]", "1x2 and 2x1"},
	{"equation §sin(x) + y", "'sin' of an unknown is not polynomial; use two unknowns"},
	{"equation y + §sqrt(x)", "'sqrt' of an unknown is not polynomial"},
	{"equation §norm([x y])", "not polynomial"},
	{"equation x§^0.5", "not polynomial"},
	{"equation 2§^x", "not polynomial"},
	{"equation §null([x y])", "not polynomial"},
	{"equation §subs(sin(a), a, x)", "not polynomial"},
	{"z = §acos(a)", "sine and cosine"},
	{"unknown §z(3)\nequation x + y + z(2)", "'z(1), z(3)' is in no equation"},
	{"unknown §sped\nequation x + y + speed", "'sped' is in no equation; use it in one, or do not declare it (the nearest other name is 'speed')"},
	{"unknown §z\nequation x + y + z - z", "'z' is in no equation"},
	{"equation x + y\n§equation a - 1", "equation 2, line 4 has no solutions"},
	{"equation y\n§equation 1/x", "no solutions at which every denominator is nonzero"},
	{"equation 1/x == y\n§equation x", "no solutions at which every denominator is nonzero"},
	{"equation x + y\n§saturate x - x", "every root would be dropped"},
	{"output §Rot\nrot = 1\nequation x + y", "never assigned; did you mean 'rot'?"},
	{"output §R(2,2)\nR = A\nequation x + y", "declared 2x2, but its value is 3x4"},
	{"input §x", "declared already, as an unknown in line 2"},
	{"input b§[3]", "b(3)"},
	{"input b(§0)", "at least 1"},
	{"input §for", "reserved word"},
	{"§x = 1", "is an unknown and cannot be assigned"},
	{"z = A §* A", "cannot multiply 3x4 by 3x4"},
	{"z = A §+ A'", "3x4 and 4x3"},
	{"z = A§^2", "use .^"},
	{"z = 1 §/ A", "use ./"},
	{"z = §[A; 1 2]", "3x4 and 1x2"},
	{"z = A(§4, 1)", "'A' is 3x4, so it can be at most 3"},
	{"z = A(§0)", "start at 1"},
	{"z = A(§1.5)", "must be an integer"},
	{"z = A(§a)", "depends on an input"},
	{"§A(1,:) = [1 2]", "cannot assign 1x2 to a part of 'A' that is 1x4"},
	{"§A(20) = 1", "cannot grow"},
	{"A(1,§2) = []", "every index but one"},
	{"z = §det(A)", "square matrix, not 3x4"},
	{"z = §reshape(A, 5, 2)", "12 entries"},
	{"z = §cross(a)", "cross(a, b[, dimension])"},
	{"z = §skew(A)", "vector of 3 entries"},
	{"z = x §/ (a - a)", "division by zero"},
	{"z = §inv(A'*A)", "singular: its rank is 3 for independent inputs"},
	{"z = §null(A')", "is empty for independent inputs; if the inputs depend on each other, say how in a sample block"},
	{"z = §diff(x, x + y)", "plain unknowns"},
	{"z = §diff(inv(A*A'), A(1))", "cannot differentiate"},
	{"z = §randn(3)", "only in the sample block"},
	{"if a §> 0, end", "depends on an input"},
	{"[p, q] = §det(a)", "gives 1 result, not 2"},
	{"z = §(a + 1", "'(' is not closed"},
	{"z = §[a 1\nw = 2", "'[' is not closed"},
	{"z = a§)", "closes nothing"},
	{"z = a +§\n1", "end this one with ..."},
	{"z = 2§x", "put *"},
	{"z = 2§(x + 1)", "write a product with *"},
	{"z = a §x", "write a product with *"},
	{"z = x§**2", "with ^"},
	{"z = x§²", "^2"},
	{"§θ = 1", "letters A to Z"},
	{"z = 1.2§.3", "decimal point"},
	{"§for k = 1:2\nz = 1", "add 'end'"},
	{"§end", "belongs to no block"},
	{"§break", "outside any loop"},
	{"§%{\nz = 1", "never closed"},
	{"for k = 1:2, §input b, end", "cannot stand in a loop"},
	{"z = f(1)\nfunction r = f(p)\n r = §a\nend", "a function sees only its arguments"},
	{"z = f(1)\nfunction r = §f(p)\nend", "does not assign its result 'r'"},
	{"z = §f(1, 2)\nfunction r = f(p)\nend", "takes 1 argument, not 2"},
	{"sample\n§equation x\nend", "cannot stand in the sample block"},
	{"equation x + y\n§sample\nA = randn(4,3)\nend", "makes 'A' 4x3, but line 1 declares it 3x4"},
	{"equation x + y\nsample\na = §x\nend", "the sample sees only"},
	{"equation x + y\n§sample\na = 1i\nend", "input complex"},
	{"output z\nz = A\nequation x + y\n§sample\nz = 1\nend", "gives 'z' 1 entry, but that output is 3x4"},
	{"z = §inv([a 1; 0 speed])\nequation x + y\nsample\na = 0\nend", "its rank is 1 on the sample"},
}

func TestErrorsPointAtTheCause(t *testing.T) {
	for _, test := range faults {
		t.Run(test.text, func(t *testing.T) {
			before, after, _ := strings.Cut(declarations+test.text, "§")
			lines := strings.Split(before, "\n")
			place := fmt.Sprintf("test.poly:%d:%d: ", len(lines), 1+len([]rune(lines[len(lines)-1])))
			if got := mustRefuse(t, before+after, Options{}).Error(); !strings.HasPrefix(got, place) || !strings.Contains(got, test.message) {
				t.Errorf("got %s\nwant %s... %s", got, place, test.message)
			}
		})
	}
}

func TestErrorsOfTheWholeProblem(t *testing.T) {
	for text, want := range map[string]string{
		"":          "test.poly: the problem has no unknowns",
		"unknown x": "test.poly: the problem has no equations",
		"input a; unknown x; equation x/a + 1; sample; a = 0; end": "test.poly: a divisor is always zero on the sample",
	} {
		if got := mustRefuse(t, text, Options{}).Error(); !strings.HasPrefix(got, want) {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestErrorShowsTheLine(t *testing.T) {
	want := "test.poly:2:15: 'z' is not defined; declare it with 'input' or 'unknown', or assign it first\n" +
		"   equation x * z % é\n" +
		"                ^"
	if got := mustRefuse(t, "unknown x\r\n\tequation x × z % é\r\n", Options{}).Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	long := "z = " + strings.Repeat("1 + ", 1000) + "?" + strings.Repeat(" + 1", 1000)
	lines := strings.Split(mustRefuse(t, long, Options{}).Error(), "\n")
	if len(lines[1]) > 140 || lines[1][strings.Index(lines[2], "^")] != '?' {
		t.Errorf("a long line is shown as\n%s\n%s", lines[1], lines[2])
	}
}

var excesses = []struct{ text, limit string }{
	{"z = " + strings.Repeat("(", 1e5), "max_nesting"},
	{"z = " + strings.Repeat("[", 1e5), "max_nesting"},
	{"z = " + strings.Repeat("-", 1e5) + "1", "max_nesting"},
	{"z = a" + strings.Repeat("'", 1e5), "max_nesting"},
	{"z = a" + strings.Repeat("(1)", 1e5), "max_nesting"},
	{strings.Repeat("if 1\n", 1e5), "max_nesting"},
	{"z = f(1)\nfunction r = f(n)\nr = f(n + 1)\nend", "max_nesting"},
	{"for k = 1:1e15, end", "max_steps"},
	{"for j = 1:100000, for k = 1:100000, z = j + k; end, end", "max_steps"},
	{"while 1, end", "max_steps"},
	{"z = ones(1000) * ones(1000)", "max_steps"},
	{"input B(100000, 100000)", "max_entries"},
	{"z = zeros(1e30, 1e30)", "max_entries"},
	{"z = zeros(0, 1e12)", "max_entries"},
	{"z = 1:1e400", "max_entries"},
	{"z(1e12) = 1", "max_entries"},
	{"z = repmat(A, 1e15, 1e15)", "max_entries"},
	{"z = nchoosek(1:100, 50)", "max_entries"},
	{"z = monomials(A, 100)", "max_entries"},
	{"z = a; for k = 1:99, z = [z z]; end", "max_entries"},
	{"equation x^1000000000", "max_degree"},
	{"equation x^1e100", "max_degree"},
	{"z = x; for k = 1:2000, z = z*z; end; equation z", "max_degree"},
	{"z = x; for k = 1:2000, z = z*z; end; equation 1/z", "max_degree"},
	{"unknown w(8); equation (sum(w) + a)^64", "max_terms"},
	{"unknown w(1000)", "max_unknowns"},
	{"z = 1e999999999999", "max_digits"},
	{"z = 2^2^2^1e9", "max_digits"},
	{"z = 3; for k = 1:99, z = z*z; end", "max_digits"},
	{"z = factorial(1e9)", "max_digits"},
	{"z = sum(1 ./ (1:20000))", "max_digits"},
}

func TestLimits(t *testing.T) {
	for _, test := range excesses {
		t.Run(test.text[:min(len(test.text), 50)], func(t *testing.T) {
			fault := mustRefuse(t, declarations+test.text, Options{})
			if fault.Limit != test.limit || !strings.Contains(fault.Message, "the option "+test.limit+" raises it") || fault.Line == 0 {
				t.Errorf("got %v, want %s", fault, test.limit)
			}
		})
	}
}

func TestLimitsCanBeMoved(t *testing.T) {
	const text = "unknown x; equation x^300 == 1"
	if _, err := Compile(t.Context(), "test.poly", text, Options{Limits: Limits{Degree: 300}}); err != nil {
		t.Error(err)
	}
	if fault := mustRefuse(t, text, Options{Limits: Limits{FileSize: 10}}); fault.Limit != "max_file_size" {
		t.Errorf("got %v", fault)
	}
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	clean, _ := problems.Text("relpose_5pt")
	pasted := strings.NewReplacer("-", "−", "'", "’", "*", "×", "  ", "\t", " ", "\u00a0").Replace(clean)
	windows, err := charmap.Windows1252.NewEncoder().String(strings.ReplaceAll(pasted, "−", "–"))
	if err != nil {
		t.Fatal(err)
	}
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + strings.ReplaceAll(pasted, "\n", "\r\n"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := mustCompile(t, clean)
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + clean, "CR": strings.ReplaceAll(clean, "\n", "\r"), "no last newline": strings.TrimSpace(clean),
		"pasted": pasted, "Windows-1252": windows, "UTF-16": string(wide),
	} {
		if !reflect.DeepEqual(mustCompile(t, text), want) {
			t.Errorf("%s gives another system", name)
		}
	}
}
