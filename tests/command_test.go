//go:build endtoend

package tests

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// start runs the command with pipes on its input and on both of its outputs. One that hangs is killed.
func start(t *testing.T, arguments ...string) (*exec.Cmd, *os.File, *bufio.Scanner) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	process := exec.CommandContext(ctx, command, arguments...)
	reader, input, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	output, err := process.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	process.Stdin, process.Stderr = reader, process.Stdout
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	return process, input, bufio.NewScanner(output)
}

func TestEachLineOnAPipeIsAnsweredAtOnce(t *testing.T) {
	solver := solverOf(t, commandLine{}, "input a\nunknown x\nequation 2*x == a")
	process, input, output := start(t, "solve", solver, "-", "--json")
	for x := range 3 {
		fmt.Fprintf(input, "{\"a\": %d}\n", 2*x+2)
		if want := fmt.Sprintf(`{"x": %d}`, x+1); !output.Scan() || !strings.Contains(output.Text(), want) {
			t.Fatalf("got %q, want %s", output.Text(), want)
		}
	}
	input.Close()
	if err := process.Wait(); err != nil {
		t.Error(err)
	}
}

func TestInterruptLeavesTheOldFile(t *testing.T) {
	old := writeFile(t, "old.solver", "old")
	process, input, output := start(t, "generate", "-", "-o", old)
	fmt.Fprint(input, "input Q(8,45)\nunknown x(8)\nequation Q*monomials(x, 2)")
	input.Close()
	output.Scan() // the first line of progress
	if err := process.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = process.Wait()
	content, _ := os.ReadFile(old)
	entries, _ := os.ReadDir(filepath.Dir(old))
	if status := process.ProcessState.ExitCode(); status != 130 || string(content) != "old" || len(entries) != 1 {
		t.Errorf("status %d after %q; the file holds %.20q and the folder %v", status, output.Text(), content, entries)
	}
}

func TestKernelsCanBeForced(t *testing.T) {
	t.Setenv("ROOTSMITH_KERNELS", "generic")
	if got := decode[values](t, run(t, "", command, "info", "--json").succeeded(t)); got["kernels"] != "generic" {
		t.Errorf("got %v", got)
	}
	t.Setenv("ROOTSMITH_KERNELS", "mmx")
	problem := writeFile(t, "root.poly", "input a\nunknown x\nequation x^2 == a")
	throughEach(t, func(t *testing.T, through anInterface) {
		if got := through.generate(t, problem, problem+".solver"); got.status == 0 || !strings.Contains(got.errors, "mmx") {
			t.Errorf("got %+v", got)
		}
	})
}

func TestDamagedSolversAreRefused(t *testing.T) {
	file, err := os.ReadFile(solverOf(t, commandLine{}, "input a\nunknown x\nequation x^2 == a"))
	if err != nil {
		t.Fatal(err)
	}
	for cause, content := range map[string]string{"cut short": string(file[:len(file)/2]), "checksum": strings.Replace(string(file), "x^2", "x^3", 1)} {
		path := writeFile(t, "damaged.solver", content)
		for status, got := range map[int]outcome{1: run(t, `{"a": 4}`, command, "solve", path, "-"), 8: run(t, "4", driver, "real", path)} {
			if got.status != status || !strings.Contains(got.errors, cause) {
				t.Errorf("got %+v, want status %d and %q", got, status, cause)
			}
		}
	}
}
