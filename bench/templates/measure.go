//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"

	"rootsmith/engine"
	"rootsmith/problems"
)

// measurement is one generation, made in a process of its own so that its peak memory is its own.
type measurement struct {
	engine.Report
	wall, cpu time.Duration
	peakBytes int64
}

// childCommand generates for the problem on standard input, and prints the report.
type childCommand struct{ common }

func (c *childCommand) Run() error {
	source, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	options := engine.DefaultOptions()
	for _, assignment := range c.Set {
		if err := options.Set(assignment); err != nil {
			return err
		}
	}
	solver, err := engine.Generate(context.Background(), string(source), options)
	if err != nil {
		return err
	}
	report, err := solver.Report()
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(report)
}

// measure generates for a problem text. Where that fails, the measurement still holds the time.
func measure(source string, assignments []string) (measurement, error) {
	var m measurement
	self, err := os.Executable()
	if err != nil {
		return m, err
	}
	arguments := []string{"child"}
	for _, assignment := range assignments {
		arguments = append(arguments, "--set", assignment)
	}
	var output, complaint bytes.Buffer
	child := exec.CommandContext(context.Background(), self, arguments...)
	child.Stdin, child.Stdout, child.Stderr = strings.NewReader(source), &output, &complaint
	start := time.Now()
	err = child.Run()
	if child.ProcessState == nil {
		return m, err
	}
	m.wall, m.cpu = time.Since(start), child.ProcessState.UserTime()+child.ProcessState.SystemTime()
	if usage, ok := child.ProcessState.SysUsage().(*syscall.Rusage); ok {
		if m.peakBytes = usage.Maxrss; runtime.GOOS != "darwin" {
			m.peakBytes <<= 10
		}
	}
	if err != nil {
		return m, errors.New(strings.TrimSpace(strings.TrimPrefix(complaint.String(), "templates:")))
	}
	return m, json.Unmarshal(output.Bytes(), &m.Report)
}

// measureProblem generates for a built-in problem.
func measureProblem(name string, assignments ...string) (measurement, error) {
	source, ok := problems.Text(name)
	if !ok {
		return measurement{}, fmt.Errorf("there is no problem named %s", name)
	}
	m, err := measure(source, assignments)
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return m, err
}

func (m *measurement) cost() string {
	return fmt.Sprintf("%.1f | %.1f | %d", m.wall.Seconds(), m.cpu.Seconds(), m.peakBytes>>20)
}

func shape(size engine.Size) string {
	if size == (engine.Size{}) {
		return ""
	}
	return fmt.Sprintf("%d×%d", size.Rows, size.Cols)
}

// printHeader starts a Markdown table whose first column is text and the others numbers.
func printHeader(titles ...string) {
	fmt.Printf("| %s |\n|---|%s\n", strings.Join(titles, " | "), strings.Repeat("--:|", len(titles)-1))
}
