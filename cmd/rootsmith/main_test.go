package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"rootsmith/kernels"
)

const circle = "input r, line(3)\nunknown x(2)\noutput M\nM = [x, [1; 2]];\nequation x'*x == r^2\nequation line(1:2)'*x + line(3)\n"

// inFolder moves to a new folder that holds these files and circle.poly.
func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	files["circle.poly"] = circle
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// expect runs a command line, and checks its status and that its streams hold the words.
func expect(t *testing.T, line string, status int, output, message string) string {
	t.Helper()
	var out, messages strings.Builder
	got := (&console{out: &out, err: &messages}).run(strings.Fields(line))
	if got != status || !strings.Contains(out.String(), output) || !strings.Contains(messages.String(), message) {
		t.Errorf("rootsmith %s: status %d\n%s%s\nwant status %d with %q and %q", line, got, &out, &messages, status, output, message)
	}
	return out.String()
}

func expectFile(t *testing.T, name, words string) {
	t.Helper()
	if content, err := os.ReadFile(name); err != nil || !strings.Contains(string(content), words) {
		t.Errorf("%s lacks %q: %v", name, words, err)
	}
}

func TestEveryCommand(t *testing.T) {
	inFolder(t, map[string]string{"data.json": `[{"r": 5, "line": [1, 0, -3]}, {"r": 3, "line": [1, 0, -5]}, {"r": NaN, "line": [1, 0, 0]}]`})
	expect(t, "generate circle.poly", 0, "Wrote circle.solver", "")

	var report struct {
		Roots           int
		ActionSize      int `json:"action_size"`
		Template, Dense struct{ Rows, Cols int }
	}
	err := json.Unmarshal([]byte(expect(t, "generate circle.poly -o ring.solver --set seed=3 --set weights=1,2 --json", 0, "", "")), &report)
	if err != nil || report.Roots != 2 || report.ActionSize < 2 || report.Template.Cols < report.Dense.Cols || report.Dense.Rows < 1 {
		t.Errorf("got %+v, %v", report, err)
	}

	expect(t, "solve ring.solver data.json", 0, "x = [3, -4]\n    M = [[3, 1],\n         [-4, 2]]\n", "")
	expect(t, "solve circle.poly data.json --roots all --threads 0 --no-polish", 0, "Instance 2: ok, 2 solutions", "")
	lines := strings.Split(expect(t, "solve ring.solver data.json --json", 0, `{"status": "ok", "solutions": [{"values": {"x": [`, ""), "\n")
	if len(lines) != 4 || !json.Valid([]byte(lines[0])) || lines[1] != `{"status": "ok", "solutions": []}` || lines[2] != `{"status": "invalid", "solutions": []}` {
		t.Errorf("got %q", lines)
	}

	expect(t, "bench ring.solver -n 50 --plot errors.svg", 0, "50 instances", "")
	expectFile(t, "errors.svg", "median")
	expect(t, "bench ring.solver -n 50 --json", 0, `"instances":50`, "")
	expect(t, "emit ring.solver --lang c -o out.c", 0, "", "")
	expectFile(t, "out.c", "int ring_solve(const double *input, double *solutions)")
	expect(t, "emit ring.solver -o meet.m", 0, "", "")
	expectFile(t, "meet.m", "meet(")
	expect(t, "info --json", 0, `"kernels":"`+kernels.Name(), "")
	expect(t, "info ring.solver --plot template.svg", 0, "r, line(3)", "")
	expectFile(t, "template.svg", "reducible")
	expect(t, "info ring.solver --json", 0, `"roots":2`, "")
	expect(t, "info ring.solver --source", 0, circle, "")
	expect(t, "info three_quadrics --json", 0, `"roots":8`, "")
	expect(t, "problems", 0, "relpose_5pt ", "")
	expect(t, "problems relpose_5pt", 0, "unknown w(3)", "")
	expect(t, "help solve", 0, "--roots", "")
	expect(t, "--version", 0, "rootsmith 0", "")
}

func TestBenchWithoutRealRoots(t *testing.T) {
	inFolder(t, map[string]string{"none.poly": "input a\nunknown x\nequation x^2 + a^2 + 1"})
	expect(t, "bench none.poly -n 20 --plot errors.svg", 0, "solutions  0.00", "")
	expect(t, "bench none.poly -n 20 --json", 0, `"errors":[],"median_error":null`, "")
}

func TestWrongCalls(t *testing.T) {
	inFolder(t, map[string]string{})
	for line, message := range map[string]string{
		"":                                    "Commands:",
		"solve data.jsonl circle.poly":        "solver comes first",
		"sovle":                               "solve",
		"generate":                            "<problem>",
		"generate circle.poly --set efort=2":  "effort",
		"generate circle.poly -o circle.poly": "destroy the input",
		"solve circle.poly - --roots some":    "--roots",
		"solve - -":                           "standard input",
		"emit circle.poly":                    "--lang",
		"emit circle.poly --lang cobol":       "--lang",
		"bench circle.poly --instances=-1":    "instances",
		"info --plot x.svg":                   "need a solver",
	} {
		expect(t, line, exitWrongCall, "", message)
	}
	expectFile(t, "circle.poly", circle)
}

func TestRefusals(t *testing.T) {
	inFolder(t, map[string]string{
		"bad.poly": "unknown x\nequation x + y", "old.solver": "old",
		"data.jsonl": "{\"r\": 5, \"line\": [1, 0, -3]}\n{\"r\": 5, \"line\": [1, 0]}\n",
	})
	expect(t, "generate bad.poly -o old.solver", exitRefused, "", "bad.poly:2:14")
	expectFile(t, "old.solver", "old")
	expect(t, "generate missing.poly", exitRefused, "", "missing.poly")
	expect(t, "generate relpose_5", exitRefused, "", "relpose_5pt")
	expect(t, "generate circle.poly -o missing/x.solver", exitRefused, "", "cannot write missing/x.solver")
	expect(t, "info old.solver", exitRefused, "", "old.solver: not a solver file")
	expect(t, "solve circle.poly data.jsonl", exitRefused, "Instance 1: ok", "data.jsonl: line 2: input line: it is a list of 2 and must be a list of 3")
}
