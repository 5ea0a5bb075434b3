//go:build endtoend

// Package tests drives the built command and C library as a user would. `make test-end-to-end` runs it.
package tests

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine"
	"rootsmith/problems"
)

var (
	build   = cmp.Or(os.Getenv("ROOTSMITH_BUILD"), "../build")
	command = filepath.Join(build, "rootsmith")
	driver  = filepath.Join(build, "c", "driver")
)

// values maps names to numbers or nested lists, as in JSON.
type values map[string]any

type answer struct {
	Status    string
	Solutions []solution
}

type solution struct {
	Values       values
	Residual     float64
	Multiplicity int
}

// flatten returns a number or nested lists column-major. Strings stand for what is not finite.
func flatten(value any) []float64 {
	switch v := value.(type) {
	case []float64:
		return v
	case []any:
		var rows [][]float64
		for _, row := range v {
			rows = append(rows, flatten(row))
		}
		var numbers []float64
		for j := range rows[0] {
			for _, row := range rows {
				numbers = append(numbers, row[j])
			}
		}
		return numbers
	}
	var number float64
	if _, err := fmt.Sscan(fmt.Sprint(value), &number); err != nil {
		panic(err)
	}
	return []float64{number}
}

type outcome struct {
	status         int
	output, errors string
}

func run(t *testing.T, input string, program string, arguments ...string) outcome {
	t.Helper()
	var output, messages bytes.Buffer
	process := exec.CommandContext(t.Context(), program, arguments...)
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(input), &output, &messages
	if err := process.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return outcome{process.ProcessState.ExitCode(), output.String(), messages.String()}
}

func (o outcome) succeeded(t *testing.T) string {
	t.Helper()
	if o.status != 0 {
		t.Fatalf("exit status %d: %s", o.status, o.errors)
	}
	return o.output
}

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// anInterface is a way to the product.
type anInterface interface {
	// generate writes a solver file, or fails with one of the statuses for a kind of error.
	generate(t *testing.T, problem, solver string) outcome
	status(kind string) int
	solve(t *testing.T, solver, roots string, instances []values) []answer
}

func throughEach(t *testing.T, test func(*testing.T, anInterface)) {
	t.Run("command", func(t *testing.T) { test(t, commandLine{}) })
	t.Run("C", func(t *testing.T) { test(t, library{}) })
}

// solverOf generates from a problem's text or built-in name, and returns the solver's path.
func solverOf(t *testing.T, through anInterface, problem string) string {
	t.Helper()
	if text, ok := problems.Text(problem); ok {
		problem = text
	}
	path := writeFile(t, "problem.poly", problem)
	through.generate(t, path, path+".solver").succeeded(t)
	return path + ".solver"
}

type commandLine struct{}

func (commandLine) generate(t *testing.T, problem, solver string) outcome {
	return run(t, "", command, "generate", problem, "-o", solver)
}

func (commandLine) status(string) int { return 1 }

func (commandLine) solve(t *testing.T, solver, roots string, instances []values) []answer {
	t.Helper()
	data, err := json.Marshal(instances)
	if err != nil {
		t.Fatal(err)
	}
	var answers []answer
	for line := range strings.Lines(run(t, string(data), command, "solve", solver, "-", "--json", "--roots", roots).succeeded(t)) {
		answers = append(answers, decode[answer](t, line))
	}
	if len(answers) != len(instances) {
		t.Fatalf("%d answers to %d instances", len(answers), len(instances))
	}
	return answers
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %.200s", err, text)
	}
	return value
}

type library struct{}

func (library) generate(t *testing.T, problem, solver string) outcome {
	return run(t, "", driver, "generate", problem, solver)
}

func (library) status(kind string) int {
	return map[string]int{"syntax": 2, "problem": 3, "limit": 5}[kind]
}

func (library) solve(t *testing.T, solver, roots string, instances []values) []answer {
	t.Helper()
	layout, err := engine.Load(solver)
	if err != nil {
		t.Fatal(err)
	}
	var input strings.Builder
	for _, instance := range instances {
		for _, array := range layout.Inputs() {
			fmt.Fprintln(&input, strings.Trim(fmt.Sprint(flatten(instance[array.Name])), "[]"))
		}
	}
	output := strings.NewReader(run(t, input.String(), driver, roots, solver).succeeded(t))
	scan := func(targets ...any) {
		if _, err := fmt.Fscan(output, targets...); err != nil {
			t.Fatal(err)
		}
	}
	parts := map[string]int{"real": 1, "all": 2}[roots]
	answers := make([]answer, len(instances))
	for i := range answers {
		var status engine.Status
		var count int
		scan(&status, &count)
		answers[i].Status = status.String()
		for range count {
			s := solution{Values: values{}}
			scan(&s.Residual, &s.Multiplicity)
			for _, array := range slices.Concat(layout.Unknowns(), layout.Outputs()) {
				numbers := make([]float64, parts*array.Len)
				for k := range numbers {
					scan(&numbers[k])
				}
				s.Values[array.Name] = numbers
			}
			answers[i].Solutions = append(answers[i].Solutions, s)
		}
	}
	return answers
}
