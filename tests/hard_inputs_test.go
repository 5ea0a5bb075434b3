//go:build endtoend

package tests

import (
	"cmp"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"gonum.org/v1/gonum/floats"
)

// hardInputs is testdata/hard_inputs.json, which testdata/README.md describes.
type hardInputs struct {
	Problems  map[string]string
	Instances []hardInstance
	Diagnoses []struct {
		Kind, Text       string
		Errors, Mentions []string
	}
}

type hardInstance struct {
	Kind, Problem  string
	Inputs         values
	Statuses       []string
	Roots          []values
	Multiplicities []int
	Contains       values
	UpToScale      bool `json:"up_to_scale"`
	Tolerance      float64
	ComplexRoots   int `json:"complex_roots"`
}

func readHardInputs(t *testing.T) hardInputs {
	text, err := os.ReadFile("../testdata/hard_inputs.json")
	if err != nil {
		t.Fatal(err)
	}
	return decode[hardInputs](t, string(text))
}

// nearest returns the solution that is nearest to want, and its distance.
func nearest(a answer, want values, upToScale bool) (best solution, distance float64) {
	distance = math.Inf(1)
	for _, s := range a.Solutions {
		var x, y []float64
		for name, value := range want {
			x, y = append(x, flatten(s.Values[name])...), append(y, flatten(value)...)
		}
		if upToScale {
			floats.Scale(1/floats.Norm(y, 2), y)
			floats.Scale(math.Copysign(1/floats.Norm(x, 2), floats.Dot(x, y)), x)
		}
		if d := floats.Distance(x, y, 2) / max(1, floats.Norm(y, 2)); d < distance {
			best, distance = s, d
		}
	}
	return best, distance
}

func (h hardInstance) check(t *testing.T, a answer) {
	t.Helper()
	if !slices.Contains(h.Statuses, a.Status) {
		t.Errorf("%s: status %s, want one of %v", h.Kind, a.Status, h.Statuses)
	}
	for _, s := range a.Solutions {
		if !(s.Residual < 1e-8) {
			t.Errorf("%s: false root %v", h.Kind, s)
		}
	}
	if h.Roots != nil && len(a.Solutions) != len(h.Roots) {
		t.Errorf("%s: roots %v, want %v", h.Kind, a.Solutions, h.Roots)
	}
	wanted := h.Roots
	if h.Contains != nil {
		wanted = []values{h.Contains}
	}
	for k, want := range wanted {
		s, distance := nearest(a, want, h.UpToScale)
		if !(distance <= h.Tolerance) {
			t.Errorf("%s: the nearest root is %g from %v", h.Kind, distance, want)
		} else if h.Multiplicities != nil && s.Multiplicity != h.Multiplicities[k] {
			t.Errorf("%s: %v has multiplicity %d, want %d", h.Kind, want, s.Multiplicity, h.Multiplicities[k])
		}
	}
}

// Each instance is solved alone, and in one batch with the other hard ones of its problem.
func TestHardInstances(t *testing.T) {
	hard := readHardInputs(t)
	byProblem := map[string][]hardInstance{}
	for _, h := range hard.Instances {
		byProblem[h.Problem] = append(byProblem[h.Problem], h)
	}
	throughEach(t, func(t *testing.T, through anInterface) {
		for _, problem := range slices.Sorted(maps.Keys(byProblem)) {
			t.Run(problem, func(t *testing.T) {
				solver := solverOf(t, through, cmp.Or(hard.Problems[problem], problem))
				cases := byProblem[problem]
				var batch []values
				for _, h := range slices.Repeat(cases, 9) {
					batch = append(batch, h.Inputs)
				}
				together, all := through.solve(t, solver, "real", batch), through.solve(t, solver, "all", batch)
				for i, h := range cases {
					h.check(t, through.solve(t, solver, "real", batch[i:i+1])[0])
					h.check(t, together[i])
					h.check(t, together[len(batch)-len(cases)+i])
					if got := len(all[i].Solutions); h.ComplexRoots > 0 && got != h.ComplexRoots || !slices.Contains(h.Statuses, all[i].Status) {
						t.Errorf("%s: %d complex roots with status %s", h.Kind, got, all[i].Status)
					}
				}
			})
		}
	})
}

func TestWrongProblems(t *testing.T) {
	hard := readHardInputs(t)
	throughEach(t, func(t *testing.T, through anInterface) {
		for _, d := range hard.Diagnoses {
			t.Run(d.Kind, func(t *testing.T) {
				problem := writeFile(t, "wrong.poly", d.Text)
				got := through.generate(t, problem, problem+".solver")
				if !slices.ContainsFunc(d.Errors, func(kind string) bool { return through.status(kind) == got.status }) {
					t.Errorf("exit status %d, want that of %v: %s", got.status, d.Errors, got.errors)
				}
				for _, words := range d.Mentions {
					if !strings.Contains(got.errors, words) {
						t.Errorf("%q is not in: %s", words, got.errors)
					}
				}
			})
		}
	})
}

func must(text string, err error) string {
	if err != nil {
		panic(err)
	}
	return text
}

// editors are the ways in which a clean file comes back changed.
var editors = map[string]func(string) string{
	"byte-order mark": func(s string) string { return "\ufeff" + s },
	"UTF-16LE": func(s string) string {
		return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
	},
	"UTF-16BE": func(s string) string {
		return must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(s))
	},
	"Windows-1252": func(s string) string {
		return must(charmap.Windows1252.NewEncoder().String(strings.NewReplacer("'", "’", "*", "×", " ", "\u00a0").Replace(s)))
	},
	"CRLF":   strings.NewReplacer("\n", "\r\n").Replace,
	"CR":     strings.NewReplacer("\n", "\r").Replace,
	"tabs":   strings.NewReplacer(" ", "\t").Replace,
	"pasted": strings.NewReplacer("-", "−", "'", "’", "*", "×", " ", "\u00a0").Replace,
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	const data = "{\"r\": 5, \"line\": [1, 0, -3]}\n{\"r\": 13, \"line\": [0, 1, -12]}\n"
	problem := readHardInputs(t).Problems["circle_line"]
	throughEach(t, func(t *testing.T, through anInterface) {
		solve := func(edit func(string) string) string {
			return run(t, "", command, "solve", solverOf(t, through, edit(problem)), writeFile(t, "data.jsonl", edit(data))).succeeded(t)
		}
		want := solve(strings.Clone)
		if !strings.Contains(want, "x = [3, -4]") || !strings.Contains(want, "x = [-5, 12]") {
			t.Fatalf("the clean files give\n%s", want)
		}
		for name, edit := range editors {
			if got := solve(edit); got != want {
				t.Errorf("%s gives\n%swant\n%s", name, got, want)
			}
		}
	})
}
