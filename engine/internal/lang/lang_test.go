package lang

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/zp"
	"rootsmith/problems"
)

func TestEquationsAndWhatMustNotVanish(t *testing.T) {
	for _, test := range []struct{ name, text, equations, nonzero string }{
		{"one an entry", "equation [x; y] == [a; x*y]", "x 1; x*y y", ""},
		{"cancelled terms", "equation (x + a)^2 - (x - a)^2 + y", "x y", ""},
		{"exact decimals", "equation (0.1 + 0.2 - 0.3)*x^2 + x + y", "x y", ""},
		{"multiple of the default prime", "equation 2147483629*x^2 + y/2147483629", "x^2 y", ""},
		{"right angle", "equation cos(pi/2)*x^2 + x + y", "x y", ""},
		{"repeated and trivial", "equation [x - y; x - y; 0; a - a]", "x y", ""},
		{"trivial by null", "equation [a b] * null([a b]) * x; equation x - y", "x y", ""},
		{"true on the sample", "equation a - 2*b; equation x - y; sample; a = 2*b; end", "x y", ""},
		{"in a loop", "for k = 1:2, if k > 1, equation x^k, else, equation y, end, end", "y; x^2", ""},
		{"division", "equation 1/x + y == a", "x*y x 1", "x"},
		{"cancelled divisor", "equation x^2/x + y", "x y", "x"},
		{"negative power", "equation x^-2 + y/x", "x*y 1", "x"},
		{"shared denominator", "d = x*y + a; equation x/d + y/d - 1/d^2", "x^2*y x*y^2 x y 1", "x*y 1"},
		{"product denominator", "equation y/(a*x*(y + 1)) + 1/(y + 1)", "x y", "x; y 1"},
		{"hidden common factor", "equation 1/(x - a) + y/(x^2 - a^2)", "x y 1", "x 1; x^2 1"},
		{"scaled denominator", "equation y/(2*x + 2) + x/(x + 1)", "x y", "x 1"},
		{"factor by its last term", "equation y/(a*x + 1) + x/(2*a*x + 2)", "x y", "x 1; x 1"},
		{"nested fractions", "equation 1/(1 + 1/x) == y", "x*y x y", "x; x 1"},
		{"unit rotation", "r = cayley([x; 0; 0])/(1 + x^2) * [0; a; b]; equation r'*r*y == x", "x y", "x^2 1"},
		{"output only", "output z; z = 1/x; equation x + y", "x y", ""},
		{"saturate", "equation x + y; saturate [a*x^2*(y - 1); x; a]", "x y", "x; y 1"},
		{"saturate a fraction", "equation x + y; saturate (x - 1)/y", "x y", "x 1; y"},
		{"imaginary", "equation (x + 1i*y)*(x - 1i*y)", "x^2 y^2", ""},
		{"monomials", "equation [1 0 0 1 0 1] * monomials([x y], 2); equation [0 1 0 0] * monomials([x y], 3, 3)", "x^2 x 1; x^2*y", ""},
		{"directives as names", "input = x; sample = y; equation input - sample", "x y", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := mustCompile(t, "input a, b\nunknown x, y\n"+test.text)
			if got := supports(s, s.Equations); got != test.equations {
				t.Errorf("equations on %q, want %q", got, test.equations)
			}
			if got := supports(s, s.Nonzero); got != test.nonzero {
				t.Errorf("nonzero on %q, want %q", got, test.nonzero)
			}
		})
	}
}

// These functions are not MATLAB's, or are only its toolbox's. Each case is zero by their definition.
func TestIdentities(t *testing.T) {
	for _, zero := range []string{
		"skew(x) * v - cross(x, v)",
		"adj(A) * A - det(A) * eye(3)",
		"minors(A, 2) - vec(flipud(fliplr(adj(A)')) .* [1 -1 1; -1 1 -1; 1 -1 1])",
		"minors([A, v]) - [det(A); det([A(:,1:2), v]); det([A(:,[1 3]), v]); det([A(:,2:3), v])]",
		"cayley(x) - ((1 - x'*x)*eye(3) + 2*x*x' + 2*skew(x))",
		"quat2rot([a; x]) - ((a^2 - x'*x)*eye(3) + 2*x*x' + 2*a*skew(x))",
		"jacobian(A*x, x) - A",
		"gradient(x'*A*x, x) - (A + A')*x",
		"diff(x'*A*x, x') - x'*(A + A')",
		"hessian(x'*A*x, x) - (A + A')",
		"diff([x(1)^4, a/x(1)], x(1), 2) - [12*x(1)^2, 2*a/x(1)^3]",
		"diff([sin(a^2), cos(a), exp(2*a), log(a), sqrt(a), abs(-a)], a) - [2*a*cos(a^2), -sin(a), 2*exp(2*a), 1/a, 0.5/sqrt(a), 1]",
		"diff(inv(A)*x*a, a) - inv(A)*x",
		"subs(x'*A*x, x, v) - v'*A*v",
		"subs([x(1) - x(2), sin(a)], [x(1:2); a], [x([2 1]); v(1)]) - [x(2) - x(1), sin(v(1))]",
		"subs(inv(A), A, A') - inv(A)'",
		"normc(A) - A ./ sqrt(sum(A.^2))",
		"sum(A, 'all') - sum(A(:))",
		"(v*1i)' - 1i*v'",
	} {
		s := mustCompile(t, "input a, v(3), A(3,3); unknown x(3); output y; equation x; y = "+zero)
		inputs := make([]complex128, 13)
		for i := range inputs {
			inputs[i] = complex(1.5+math.Sin(float64(i*i)), 0)
		}
		for _, value := range outputs(s, inputs, []complex128{0.3, -2, 1i}) {
			if !(cmplx.Abs(value) < 1e-11) {
				t.Errorf("%s has the entry %v", zero, value)
			}
		}
	}
}

func TestDeclarations(t *testing.T) {
	s, err := Compile(t.Context(), "some/folder/shapes.poly", `
		n = 2
		input a, b(n), c(3,1) d(size(b))
		input complex z(2)
		unknown x(1,n), y
		output s, col, row, flat(2,2), y
		s = z(2); col = b; row = x; flat = 1:4;
		equation [x, y]`, Options{})
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(s.Name, s.Inputs, s.Unknowns, s.Outputs)
	want := "shapes[{a [] false} {b [2] false} {c [3 1] false} {d [2 1] false} {z [2] true}] [{x [1 2] false} {y [] false}] " +
		"[{s [] false} {col [2] false} {row [1 2] false} {flat [2 2] false}]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got := outputs(s, []complex128{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, make([]complex128, 3))[0]; got != 10+11i {
		t.Errorf("z(2) is %v, want the last two numbers", got)
	}
	if got := s.Equations[1].Label; got != "equation 1, entry (2), line 8" {
		t.Errorf("the label is %q", got)
	}
}

func TestSaturateOptionSeesTheProblemsNames(t *testing.T) {
	const text = "input a; unknown x, y; d = x - y; equation [x; y] * d"
	s, err := Compile(t.Context(), "test.poly", text, Options{Saturate: []string{"d", "x^2 - a"}})
	if err != nil {
		t.Fatal(err)
	}
	if got := supports(s, s.Nonzero); got != "x y; x^2 1" {
		t.Errorf("nonzero on %q", got)
	}
	if fault := mustRefuse(t, text, Options{Saturate: []string{"x + dd"}}); !strings.HasPrefix(fault.Error(), "the option saturate:1:5: 'dd'") {
		t.Errorf("got %v", fault)
	}
}

func TestRankIsThatOfTheSample(t *testing.T) {
	s := mustCompile(t, `
		input A(3,3)
		N = null(A);
		unknown w(size(N, 2))
		equation N * w == 1
		size3 = 3;
		sample
		  A = randn(size3, 1) * randn(1, size3);
		end`)
	if got := system.Size(s.Unknowns); got != 2 {
		t.Errorf("the null space has dimension %d, want 2", got)
	}
}

func TestRankIsThatOfReadyInstances(t *testing.T) {
	field, _ := zp.NewField(30097)
	ready := Ready{field, [][]int64{{1}, {1, 2, 3, 6 + 30097}}}
	const text = "input A(2,2); unknown x; equation null(A) * x == 1; equation det(A)"
	s, err := Compile(t.Context(), "test.poly", text, Options{Ready: ready})
	if err != nil || len(s.Equations) != 2 {
		t.Errorf("got %v, %v", s, err)
	}
}

func TestSampleKeepsOnlyTheDrawsThatItNeeds(t *testing.T) {
	s := mustCompile(t, `
		input a, b(2), c
		input complex z
		unknown x
		equation x == a + sum(b) + c + z
		sample
		  unused = rand_rotation();
		  u = rand_unit(3);
		  a = u(2); b(1) = rand; z = a + 2i*c;
		end`)
	want := []system.Draw{{Kind: system.Normal, Size: 2}, {Kind: system.Unit, Size: 3}, {Kind: system.Uniform, Size: 1}}
	if !reflect.DeepEqual(s.Sample.Draws, want) {
		t.Errorf("the draws are %v, want %v", s.Sample.Draws, want)
	}
	if in := mustDraw(t, s, 1).Inputs; in[4] != in[0] || in[5] != zp.Default().Add(in[3], in[3]) {
		t.Errorf("z is not a + 2i·c in %v", in)
	}
}

func TestMixingIsDenseWellConditionedAndNotOrthogonal(t *testing.T) {
	for n := 2; n <= 12; n++ {
		s := mustCompile(t, fmt.Sprintf("unknown x; output y; equation x; y = null(zeros(1, %d))", n))
		m := mat.NewDense(n, n, nil)
		for i, value := range outputs(s, nil, []complex128{0}) {
			if m.Set(i%n, i/n, real(value)); value == 0 {
				t.Errorf("size %d has a zero", n)
			}
		}
		if condition := mat.Cond(m, 2); condition < 1.01 || condition > 1.6 {
			t.Errorf("size %d has the condition number %v", n, condition)
		}
	}
}

func TestFactoringKeepsTheEquationsAndSavesTerms(t *testing.T) {
	field := zp.Default()
	for _, name := range problems.Names() {
		factored, plain := compileProblem(t, name, Options{}), compileProblem(t, name, Options{PlainCoefficients: true})
		if factored.Tape.Terms() > plain.Tape.Terms() {
			t.Errorf("%s: %d terms, but %d unfactored", name, factored.Tape.Terms(), plain.Tape.Terms())
		}
		instance := mustDraw(t, factored, 1)
		values, err := plain.Tape.Eval(field, instance.Inputs, nil)
		if err != nil {
			t.Fatal(err)
		}
		for i := range plain.Equations {
			p, q := poly.Instantiate(plain.Equations[i], values), poly.Instantiate(factored.Equations[i], instance.Values)
			ratio := field.Mul(p[0].Coefficient, field.Inv(q[0].Coefficient))
			for k := range q {
				q[k].Coefficient = field.Mul(q[k].Coefficient, ratio)
			}
			if !reflect.DeepEqual(p, q) {
				t.Errorf("%s: %s differs", name, plain.Equations[i].Label)
			}
		}
	}
}

// 2·E·Eᵀ·E − tr(E·Eᵀ)·E takes 1,080 terms as (2·E·Eᵀ − tr·I)·E, and 360 more as written.
func TestFivePointTapeIsSmallHoweverItIsWritten(t *testing.T) {
	text, _ := problems.Text("relpose_5pt")
	for _, form := range []string{"2*E*E'*E == trace(E*E')*E", "E*(E'*E) - E*trace(E'*E)/2", "sum(E(:).^2)*E - 2*(E*E')*E"} {
		s := mustCompile(t, strings.Replace(text, "2*E*E'*E == trace(E*E')*E", form, 1))
		if s.Tape.Terms() > 1900 {
			t.Errorf("%s takes %d terms", form, s.Tape.Terms())
		}
	}
}

func TestCompilingIsRepeatable(t *testing.T) {
	for _, name := range []string{"relpose_5pt", "pnp_cayley", "p4pfr"} {
		if !reflect.DeepEqual(compileProblem(t, name, Options{}), compileProblem(t, name, Options{})) {
			t.Errorf("%s compiles to two different systems", name)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compile(ctx, "test.poly", "while 1, end", Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// printedProblem is a problem as the bindings print it, one scalar operation a line.
func printedProblem(lines int) string {
	var b strings.Builder
	b.WriteString("input a(50)\nunknown x\nt0 = a(1)\nt1 = a(2)\nt2 = x\n")
	for i := 3; i < lines; i++ {
		switch i % 3 {
		case 0:
			fmt.Fprintf(&b, "t%d = t%d*a(%d) + t%d\n", i, i-3, 1+i%50, i-2)
		case 1:
			fmt.Fprintf(&b, "t%d = t%d - %d*t%d\nall(%d) = t%d\n", i, i-3, i, i-1, i, i)
		default:
			fmt.Fprintf(&b, "t%d = t%d + t%d*x^2\n", i, i-3, i-1)
		}
	}
	fmt.Fprintf(&b, "equation t%d == 1\n", lines/3*3-1)
	return b.String()
}

// Steps bound the running time, and unlike a clock they are repeatable.
func TestPrintedProblemTakesLinearSteps(t *testing.T) {
	for _, lines := range []int{3000, 30_000} {
		if _, err := Compile(t.Context(), "test.poly", printedProblem(lines), Options{Limits: Limits{Steps: 30 * lines}}); err != nil {
			t.Error(err)
		}
	}
}

func BenchmarkPrintedProblem(b *testing.B) {
	for _, lines := range []int{1000, 10_000, 100_000} {
		text := printedProblem(lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			for b.Loop() {
				mustCompile(b, text)
			}
		})
	}
}
