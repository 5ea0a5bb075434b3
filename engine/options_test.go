package engine_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"rootsmith/engine"
)

const (
	twoConics = "input a(6), b(6)\nunknown x, y\nm = [1; x; y; x^2; x*y; y^2];\nequation a'*m\nequation b'*m\n"
	oddCubics = "input a(6), b(6)\nunknown x, y\nm = [x^3; x^2*y; x*y^2; y^3; x; y];\nequation a'*m\nequation b'*m\n"
	// The sample makes a leading coefficient vanish.
	lowerDegree = "input a(3), b(3)\nunknown x, y\nequation a'*[x^2; y; 1]\nequation b'*[y^3; y^2 + x; 1]\n" +
		"sample\na = randn(3,1); b = [0; randn(2,1)];\nend\n"
	sixthRoot = "input a, b\nunknown x, y\nequation x^6 == a\nequation y^2 + y == b\n"
)

func TestOptionsAreReadInEveryForm(t *testing.T) {
	want := engine.DefaultOptions()
	want.Name, want.Objective, want.Effort, want.RowReduce, want.OnePerOrbit = "12", "size", 2.5, false, true
	want.Weights, want.Action, want.Basis = []int{1, 2}, engine.Expressions{"E(1,2)*k", "k"}, engine.Expressions{"[0 0]", "[1 0]"}
	want.Symmetries = []engine.Symmetry{{Order: 2, Weights: []int{1, 0}}}
	set := engine.DefaultOptions()
	for _, assignment := range []string{"name=12", `objective="size"`, "effort = 2.5", "row_reduce=off", "one_per_orbit=true",
		"weights=1,2", "action=E(1,2)*k, k", "basis=[[0,0],[1,0]]", `symmetries={"order":2,"weights":[1,0]}`} {
		if err := set.Set(assignment); err != nil {
			t.Fatal(err)
		}
	}
	text, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := engine.ParseOptions(text)
	if err != nil || !reflect.DeepEqual(parsed, want) || !reflect.DeepEqual(set, want) {
		t.Errorf("%v\nparsed %+v\nset    %+v\nwant   %+v", err, parsed, set, want)
	}
}

func TestWrongOptionsAreNamed(t *testing.T) {
	for text, words := range map[string]string{
		`{"objectve": "size"}`: "the nearest is objective",
		`{"Seed": 1}`:          "the nearest is seed",
		`{"objective": "x"}`:   "speed, size",
		`{"seed": -1}`:         "option seed",
		`{"effort": "high"}`:   "not a number",
		`{"prime": 30096}`:     "not an odd prime",
		`{"threads": 1.5}`:     "not a whole number",
		`{"symmetries": [{"order": 2, "weight": [1]}]}`: "option symmetries",
		`{"seed": 1} 2`: "not JSON",
		`[1]`:           "one JSON object",

		`{"action": "z"}`:                                   "which are x, y",
		`{"action": "1"}`:                                   "same value at different roots",
		`{"basis": [[1, 0, 0]]}`:                            "for each of x, y",
		`{"basis": "1, x, y"}`:                              "3 monomials",
		`{"basis": "1, x, y, x^-1"}`:                        "exponent",
		`{"variable_order": "x, x"}`:                        "once",
		`{"weights": [1]}`:                                  "one weight for each",
		`{"real_instances": [[1]]}`:                         "takes 12",
		`{"instances": [{"inputs": [1]}]}`:                  "takes 12",
		`{"symmetries": [{"order": 2, "weights": [1]}]}`:    "1 weight",
		`{"symmetries": [{"order": 2, "weights": [1, 1]}]}`: "equation 1",
	} {
		options, err := engine.ParseOptions([]byte(text))
		if err == nil {
			_, err = engine.Generate(t.Context(), twoConics, options)
		}
		if !errors.Is(err, engine.ErrOption) || !strings.Contains(err.Error(), words) {
			t.Errorf("%s gives %v, want %q", text, err, words)
		}
	}
	if _, err := engine.Generate(t.Context(), twoConics, engine.Options{}); !errors.Is(err, engine.ErrOption) {
		t.Errorf("zero options give %v", err)
	}
}

func TestEveryOptionIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../docs/options.md")
	if err != nil {
		t.Fatal(err)
	}
	for field := range reflect.TypeFor[engine.Options]().Fields() {
		if name := field.Tag.Get("json"); name != "-" && !bytes.Contains(page, []byte("`"+name+"`")) {
			t.Errorf("%s is missing", name)
		}
	}
}

func sameWords(got []string, want string) bool {
	return slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(strings.FieldsSeq(want)))
}

func actionsOf(r *engine.Report) (actions []string) {
	for _, c := range r.Candidates {
		actions = append(actions, c.Action)
	}
	return slices.Compact(slices.Sorted(slices.Values(actions)))
}

func TestOptionsHaveTheirEffects(t *testing.T) {
	type report = *engine.Report
	const plain = "basis_search=off redundant_basis=off greedy_search=off "
	basisIs := func(want string) func(report) bool { return func(r report) bool { return sameWords(r.Basis, want) } }
	routeIs := func(want string) func(report) bool { return func(r report) bool { return r.Route == want } }
	tests := []struct {
		source, options string
		roots           int
		holds           func(report) bool
	}{
		{twoConics, "name=pair", 4, func(r report) bool { return r.Name == "pair" }},
		{twoConics, "prime=30097 instance_count=3", 4, func(r report) bool { return r.Primes[0] == 30097 }},
		{twoConics, "action=x*y", 4, func(r report) bool { return sameWords(actionsOf(r), "x*y") }},
		{twoConics, "action=[0,1]", 4, func(r report) bool { return sameWords(actionsOf(r), "y") }},
		{twoConics, "actions_from_basis=on all_templates=on", 4, func(r report) bool { return sameWords(actionsOf(r), "x y y^2") }},
		{twoConics, "basis=1,x,x^2,x^3", 4, basisIs("1 x x^2 x^3")},
		{twoConics, "extra_reducible=x^5", 4, func(r report) bool { return r.Template.Rows > 10 }},
		{twoConics, plain + "action=x", 4, basisIs("1 x y y^2")},
		{twoConics, plain + "action=x variable_order=y,x", 4, basisIs("1 x y x^2")},
		{twoConics, plain + "action=x variable_order=[2,1]", 4, basisIs("1 x y x^2")},
		{twoConics, plain + "action=y monomial_order=lex", 4, basisIs("1 y y^2 y^3")},
		{twoConics, plain + "action=x weights=1,5", 4, basisIs("1 x x^2 x^3")},
		{twoConics, "template_only=on", 4, func(r report) bool { return r.Trial == nil }},
		{twoConics, "eigen_solver=sturm linear_solver=qr", 4, routeIs("la_budde")},
		{twoConics, "charpoly=danilevsky linear_solver=pinv", 4, routeIs("danilevsky")},
		{twoConics, "eigen_solver=aberth", 4, routeIs("aberth")},
		{twoConics, "eigen_solver=qr", 4, routeIs("qr")},
		{oddCubics, "", 9, func(r report) bool { return r.ActionSize == 5 && len(r.Symmetries) == 1 }},
		{oddCubics, "find_symmetries=off", 9, func(r report) bool { return r.ActionSize >= 9 && r.Symmetries == nil }},
		{oddCubics, "use_symmetries=off", 9, func(r report) bool { return r.ActionSize >= 9 && len(r.Symmetries) == 1 }},
		{oddCubics, "action=x", 9, func(r report) bool { return r.ActionSize >= 9 && len(r.Notes) == 1 }},
		{oddCubics, `find_symmetries=off symmetries={"order":2,"weights":[1,-1]}`, 9, func(r report) bool { return r.ActionSize == 5 }},
		{oddCubics, plain + `remove_zero_root=on symmetries={"order":2,"weights":[1,1],"remainder":1}`, 8, func(r report) bool {
			return r.ActionSize == 4 && slices.Contains(r.Basis, "y")
		}},
		{oddCubics, "one_per_orbit=on", 5, func(r report) bool { return r.Roots == 9 }},
		{oddCubics, "one_per_orbit=on use_symmetries=off", 5, func(r report) bool { return r.Roots == 9 }},
		{oddCubics, "unknowns_in_reducibles=on", 9, func(r report) bool { return r.ActionSize == 5 }},
		{oddCubics, "saturate=x+y", 8, func(r report) bool { return r.Roots == 8 && len(r.Auxiliary) == 1 }},
		{oddCubics, "saturate=[1,0]", 8, func(r report) bool { return r.Roots == 8 && r.Auxiliary == nil }},
		{oddCubics, "max_action_degree=1", 9, func(r report) bool { return r.Action == "_aux1" }},
		{sixthRoot, "", 12, func(r report) bool { return r.Symmetries[0].Order == 6 && r.ActionSize == 2 }},
		{sixthRoot, "max_symmetry_order=2", 12, func(r report) bool { return r.Symmetries[0].Order == 2 && r.ActionSize == 6 }},
	}
	for _, test := range tests {
		t.Run(test.options, func(t *testing.T) {
			solver, r := generateWith(t, test.source, strings.Fields(test.options)...)
			if !test.holds(r) {
				t.Errorf("unexpected report:\n%v", r)
			}
			checkAllRoots(t, solver, 5, test.roots)
		})
	}
}

// Each of these changes the solver in some way, and never its roots.
func TestSwitchesChangeTheSolver(t *testing.T) {
	for option, source := range map[string]string{
		"seed=2":                    twoConics,
		"optimize_coefficients=off": readyProblem(t, "relpose_5pt"),
		"generic_coefficients=on":   lowerDegree,
		"triangular_block=off":      readyProblem(t, "three_quadrics"),
		"remove_rows=off":           readyProblem(t, "three_quadrics"),
		"objective=size":            readyProblem(t, "stitching"),
	} {
		t.Run(option, func(t *testing.T) {
			usual, report := generateWith(t, source)
			changed, _ := generateWith(t, source, option)
			if bytes.Equal(usual.Bytes(), changed.Bytes()) {
				t.Error("the solver is the same")
			}
			checkAllRoots(t, changed, 3, report.Roots)
		})
	}
}

func FuzzOptions(f *testing.F) {
	for _, seed := range []string{
		``, `{"objective":"size","effort":0.01}`, `{"action":["x*y"],"basis":"1,x^2,x*y,y^2,y^4"}`, `{"prime":1009,"weights":[0,3]}`,
		`{"symmetries":[{"order":4,"weights":[2,-2],"remainder":1}],"remove_zero_root":true}`, `{"saturate":"x-y","variable_order":[2,1]}`,
		`{"instances":[{"inputs":[1,2,3,4,5,6,7,8,9,1,3,5000],"unknowns":[0,0]}],"real_instances":[[1,2,3,4,5,6,7,8,9,1,3,5]]}`,
		`extra_reducible=[2,2]`, `max_memory=1`, `monomial_order=lex`, `action=x^2,y^2`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		options, err := engine.ParseOptions([]byte(text))
		if err != nil {
			options = engine.DefaultOptions()
			err = options.Set(text)
		}
		if err == nil {
			options.Effort, options.Threads, options.MaxMemory = min(options.Effort, 0.01), 1, min(options.MaxMemory, 64)
			ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
			defer cancel()
			_, err = engine.Generate(ctx, oddCubics, options)
		}
		kinds := []error{nil, engine.ErrOption, engine.ErrProblem, engine.ErrLimit, engine.ErrSyntax, context.DeadlineExceeded}
		if !slices.ContainsFunc(kinds, func(kind error) bool { return errors.Is(err, kind) }) {
			t.Fatalf("an error of no kind: %v", err)
		}
	})
}
