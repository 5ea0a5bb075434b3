package emit_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/emit"
)

// Each driver in testdata reads lines "name all input...", and prints a line of solutions for each.

var warnings = []string{"-Wall", "-Wextra", "-Wpedantic", "-Werror"}

// bench is a folder that holds the emitted examples.
type bench struct {
	*testing.T
	dir      string
	examples []*example
}

func newBench(t *testing.T, tool, language, extension string, options engine.EmitOptions) *bench {
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is not installed", tool)
	}
	b := &bench{t, t.TempDir(), generatedExamples(t)}
	if err := os.CopyFS(b.dir, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	var includes, names strings.Builder
	for _, e := range b.examples {
		t.Run("emit "+e.name, func(t *testing.T) {
			if e.large {
				emit.ForceTables(t)
			}
			if e.large && language == "cpp" {
				emit.ForbidStack(t)
			}
			source, err := e.solver.Emit(language, options)
			if err != nil {
				t.Fatal(err)
			}
			b.write(e.name+extension, source)
		})
		fmt.Fprintf(&includes, "#include %q\n", e.name+extension)
		fmt.Fprintf(&names, " X(%s)", e.name)
	}
	b.write("solvers.h", includes.String()+"#define SOLVERS(X)"+names.String()+"\n")
	return b
}

func (b *bench) write(name, text string) {
	if err := os.WriteFile(filepath.Join(b.dir, name), []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
}

func (b *bench) run(command ...string) string {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
	var complaints strings.Builder
	cmd.Dir, cmd.Stderr = b.dir, &complaints
	output, err := cmd.Output()
	if err != nil || strings.Contains(strings.ToLower(complaints.String()), "warning") {
		b.Fatalf("%v: %v\n%s", command, err, &complaints)
	}
	return string(output)
}

// check has a driver solve every instance for real and for all roots.
func (b *bench) check(driver ...string) {
	var requests strings.Builder
	var checks []func(values []float64)
	for _, e := range b.examples {
		for i, input := range e.instances {
			for all := range 2 {
				fmt.Fprintln(&requests, e.name, all, strings.Trim(fmt.Sprint(input), "[]"))
				checks = append(checks, func(values []float64) { b.compare(e, i, all == 1, values) })
			}
		}
	}
	b.write("requests.txt", requests.String())
	lines := slices.Collect(strings.Lines(b.run(driver...)))
	if len(lines) != len(checks) {
		b.Fatalf("%d answers to %d requests", len(lines), len(checks))
	}
	for i, line := range lines {
		var values []float64
		for word := range strings.FieldsSeq(line) {
			x, err := strconv.ParseFloat(word, 64)
			if err != nil {
				b.Fatal(err)
			}
			values = append(values, x)
		}
		checks[i](values)
	}
}

func (b *bench) compare(e *example, instance int, all bool, values []float64) {
	width := e.solver.SolutionSize()
	if all {
		width *= 2
	}
	var want [][]float64
	if instance < len(e.special) {
		for _, root := range e.special[instance].real {
			if all { // the special instances have no other roots
				var pairs []float64
				for _, x := range root {
					pairs = append(pairs, x, 0)
				}
				root = pairs
			}
			want = append(want, root)
		}
	} else {
		solutions, _, err := e.solver.Solve(e.instances[instance], engine.SolveOptions{AllRoots: all})
		if err != nil || all && len(solutions) == 0 {
			b.Fatalf("%s: the library gives no roots: %v", e.name, err)
		}
		for _, s := range solutions {
			want = append(want, s.Values)
		}
	}
	got := slices.Collect(slices.Chunk(values, width))
	agree := len(got) == len(want)
	for _, root := range want {
		agree = agree && slices.ContainsFunc(got, func(other []float64) bool {
			// Either root of a pair may stand for it. The output is the same for both.
			return near(root, other) || e.name == "one_per_orbit" && near(root[width*2/3:], other[width*2/3:])
		})
	}
	if !agree {
		b.Errorf("%s, instance %d, all roots %t:\n got %.9g\nwant %.9g", e.name, instance, all, got, want)
	}
}

func near(a, b []float64) bool {
	size := 1 + max(slices.Max(a), -slices.Min(a))
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) <= 1e-6*size })
}

func TestCAgreesWithTheLibrary(t *testing.T) {
	b := newBench(t, "gcc", "c", ".c", engine.EmitOptions{})
	b.run(append([]string{"gcc", "-std=c99", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "driver.c", "-lm"}, warnings...)...)
	b.check("./a.out")
	b.run(append([]string{"g++", "-fsyntax-only", "driver.c"}, "-Wall", "-Wextra", "-Werror")...)
}

// Optimizing brings warnings of its own, and shows what the file needs and keeps.
func TestOptimizedCIsSelfContained(t *testing.T) {
	b := newBench(t, "gcc", "c", ".c", engine.EmitOptions{})
	allowed := regexp.MustCompile(`^(c?(sqrt|sin|cos|exp|log|abs)|sincos|pow|hypot|atan2|ldexp|ilogb|mem(set|cpy|move)|__(mul|div)dc3|__stack_chk_fail|_GLOBAL_OFFSET_TABLE_)$`)
	for _, name := range []string{"relpose_6pt_focal", "keywords", "saturated", "sign_pairs"} {
		b.run(append([]string{"gcc", "-std=c99", "-O2", "-fPIC", "-fstack-usage", "-c", name + ".c"}, warnings...)...)
		for line := range strings.Lines(b.run("nm", "-P", name+".o")) {
			symbol, kind := strings.Fields(line)[0], strings.Fields(line)[1]
			if kind != "t" && kind != "r" && (kind != "T" || !strings.HasPrefix(symbol, name+"_")) && (kind != "U" || !allowed.MatchString(symbol)) {
				t.Errorf("%s has the symbol %s of kind %s", name, symbol, kind)
			}
		}
		// Without recursion, one entry point's frame and all the others together bound the stack.
		used := 0
		for line := range strings.Lines(b.run("cat", name+".su")) {
			if fields := strings.Fields(line); !strings.HasSuffix(fields[0], "_solve_all") {
				bytes, _ := strconv.Atoi(fields[1])
				used += bytes
			}
		}
		stated, _ := strconv.Atoi(regexp.MustCompile(`at most (\d+) KiB`).FindStringSubmatch(b.run("cat", name+".c"))[1])
		if used == 0 || used > stated<<10 {
			t.Errorf("%s takes %d bytes of stack and states %d KiB", name, used, stated)
		}
	}
}

func TestHugeWorkspaceStaysOffTheStack(t *testing.T) {
	emit.ForbidStack(t)
	b := newBench(t, "gcc", "c", ".c", engine.EmitOptions{})
	b.run(append([]string{"gcc", "-std=c99", "-Wstack-usage=2048", "-c", "relpose_5pt.c"}, warnings...)...)
	if exported := b.run("nm", "-g", "--defined-only", "-j", "relpose_5pt.o"); exported != "relpose_5pt_solve_in\nrelpose_5pt_workspace_size\n" {
		t.Errorf("the entry points are\n%s", exported)
	}
}

func TestCppAgreesWithTheLibrary(t *testing.T) {
	eigen, err := exec.Command("pkg-config", "--cflags-only-I", "eigen3").Output()
	if err != nil {
		t.Skip("Eigen is not installed")
	}
	b := newBench(t, "g++", "cpp", ".hpp", engine.EmitOptions{Eigen: true})
	b.write("second_unit.cpp", `#include "conics.hpp"`)
	include := strings.Replace(strings.TrimSpace(string(eigen)), "-I", "-isystem", 1)
	b.run(append([]string{"g++", "-std=c++11", include, "driver.cpp", "second_unit.cpp"}, warnings...)...)
	b.check("./a.out")
}

func TestPythonAgreesWithTheLibrary(t *testing.T) {
	if exec.Command("python3", "-c", "import numpy").Run() != nil {
		t.Skip("NumPy is not installed")
	}
	b := newBench(t, "python3", "python", ".py", engine.EmitOptions{})
	b.check("python3", "-W", "error", "driver.py")
}

func TestMatlabAgreesWithTheLibrary(t *testing.T) {
	b := newBench(t, "octave-cli", "matlab", ".m", engine.EmitOptions{})
	var shapes strings.Builder
	for _, e := range b.examples {
		fmt.Fprintf(&shapes, "inputs.%s = {", e.name)
		for _, a := range e.solver.Inputs() {
			fmt.Fprintf(&shapes, "%v, %t; ", append(a.Shape, 1, 1), a.Complex)
		}
		shapes.WriteString("};\n")
	}
	b.write("declare_inputs.m", shapes.String())
	b.check("octave-cli", "--norc", "--no-history", "driver.m")
}
