package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"rootsmith/engine"
	"rootsmith/internal/files"
	"rootsmith/internal/text"
	"rootsmith/problems"
)

// standardStream stands for standard input or output in place of a path.
const standardStream = "-"

// settings is the flag of every command that may generate.
type settings struct {
	Set []string `placeholder:"OPTION=VALUE" sep:"none" help:"Set a generation option; may be repeated. docs/options.md lists them."`
}

// source is a solver file or a problem's text.
type source struct {
	name string
	data []byte
}

// read finds a file, standard input or a built-in problem, in that order.
func (c *console) read(name string) (source, error) {
	if name == standardStream {
		data, err := files.ReadAll(c.in)
		return source{"stdin", data}, err
	}
	data, err := files.Read(name)
	if err == nil {
		return source{name, data}, nil
	}
	if builtIn, ok := problems.Text(name); ok {
		return source{name + ".poly", []byte(builtIn)}, nil
	}
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		err = fmt.Errorf("there is no file %s, and %w", name, unknownProblem(name))
	}
	return source{}, err
}

func unknownProblem(name string) error {
	if nearest := text.Nearest(name, problems.Names()); nearest != "" {
		return fmt.Errorf("no built-in problem has that name: the nearest is %s", nearest)
	}
	return errors.New(`no built-in problem has that name: "rootsmith problems" lists them`)
}

func (s source) isSolver() bool {
	return filepath.Ext(s.name) == ".solver" || bytes.HasPrefix(s.data, []byte("\x89")) // which starts no text
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// open loads a solver, or generates one.
func (c *console) open(name string, settings settings) (*engine.Solver, error) {
	s, err := c.read(name)
	if err != nil {
		return nil, err
	}
	if !s.isSolver() {
		return c.generate(s, settings)
	}
	if len(settings.Set) > 0 {
		return nil, wrongCall{fmt.Errorf("--set applies to a problem, and %s is a finished solver", name)}
	}
	solver, err := engine.FromBytes(s.data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	return solver, nil
}

func (c *console) generate(s source, settings settings) (*engine.Solver, error) {
	options := engine.DefaultOptions()
	for _, assignment := range settings.Set {
		if err := options.Set(assignment); err != nil {
			return nil, wrongCall{err}
		}
	}
	progress := newProgress(c.err)
	defer progress.clear()
	options.File, options.Progress = s.name, progress.show
	return engine.Generate(context.Background(), string(s.data), options)
}

// checkOutput refuses, before any long work, a path that cannot be written or that is the input.
func checkOutput(path, input string) error {
	if path == "" || path == standardStream {
		return nil
	}
	old, err := os.Stat(path)
	if err != nil {
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return fmt.Errorf("cannot write %s: %w", path, err)
		}
		return nil
	}
	if old.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if read, err := os.Stat(input); err == nil && os.SameFile(old, read) {
		return wrongCall{fmt.Errorf("writing %s would destroy the input: choose another name", path)}
	}
	return nil
}

// write replaces a file whole or not at all, even when a signal comes.
func (c *console) write(path string, data []byte) error {
	if path == standardStream {
		_, err := c.out.Write(data)
		return err
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	return files.Write(path, data)
}
