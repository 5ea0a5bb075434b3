package lang

import (
	"encoding/json"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const localFunctions = `
function y = twice(x)
  x(1) = 2 * x(1);
  y = x;
end
function [s, p] = both(a, b)
  s = a + 1;
  p = a * b;
end
function f = fib(n)
  f = n;
  if n < 2, return, end
  f = fib(n - 1) + fib(n - 2);
end
`

// Each line of the file sets y, from the inputs a, v, A, B and T and the unknown x.
func TestValuesAndShapesAreOctaves(t *testing.T) {
	if _, err := exec.LookPath("octave"); err != nil {
		t.Skip("Octave is not installed")
	}
	file, err := os.ReadFile("testdata/like_matlab.txt")
	if err != nil {
		t.Fatal(err)
	}
	cases := strings.Split(strings.TrimSpace(string(file)), "\n")
	rng := rand.New(rand.NewPCG(1, 2))
	numbers, inputs := make([]float64, 49), make([]complex128, 49)
	for i := range numbers {
		numbers[i] = 0.1 + rng.Float64()
		inputs[i] = complex(numbers[i], 0)
	}
	script := fmt.Sprintf("1;%s n = %v; x = 0.75; a = n(1); v = n(2:4)'; A = reshape(n(5:13), 3, 3);"+
		"B = reshape(n(14:25), 3, 4); T = reshape(n(26:49), 2, 3, 4);\n", localFunctions, numbers)
	for i := range cases {
		cases[i] = strings.ReplaceAll(cases[i], `\n`, "\n")
		script += "clear y\n" + cases[i] + ";\n" +
			`printf('[[%s0], [%s0]]\n', sprintf('%d,', size(y)), sprintf('%.17g,', [real(y(:)), imag(y(:))]'));` + "\n"
	}
	path := filepath.Join(t.TempDir(), "cases.m")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	printed, err := exec.CommandContext(t.Context(), "octave", "--norc", "--quiet", path).Output()
	answers := strings.Split(strings.TrimSpace(string(printed)), "\n")
	if err != nil || len(answers) != len(cases) {
		t.Fatalf("Octave answered %d of %d cases: %v", len(answers), len(cases), err)
	}
	for i, code := range cases {
		t.Run(code, func(t *testing.T) {
			var answer [2][]float64
			if err := json.Unmarshal([]byte(answers[i]), &answer); err != nil {
				t.Fatal(err)
			}
			s := mustCompile(t, "input a, v(3), A(3,3), B(3,4), T(2,3,4); unknown x; output y; equation x == a\n"+code+localFunctions)
			var want shape
			for _, size := range answer[0][:len(answer[0])-1] {
				want = append(want, int(size))
			}
			if got := newShape(s.Outputs[0].Shape...); !slices.Equal(got, want) {
				t.Fatalf("got %s, want %s", got, want)
			}
			for k, got := range outputs(s, inputs, []complex128{0.75}) {
				if want := complex(answer[1][2*k], answer[1][2*k+1]); !(cmplx.Abs(got-want) < 1e-10*(1+cmplx.Abs(want))) {
					t.Errorf("entry %d is %v, want %v", k+1, got, want)
				}
			}
		})
	}
}
