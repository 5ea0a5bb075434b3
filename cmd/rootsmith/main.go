// Rootsmith generates solvers for families of polynomial systems, runs them, measures them and
// prints them as source code. docs/cli.md is its manual.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/alecthomas/kong"

	"rootsmith/engine"
	_ "rootsmith/internal/ballast"
	"rootsmith/kernels"
)

// The exit statuses.
const (
	exitRefused   = 1
	exitWrongCall = 2
	exitSignal    = 128
)

type commands struct {
	Generate generateCommand `cmd:"" help:"Generate a solver from a problem."`
	Solve    solveCommand    `cmd:"" help:"Find the roots of instances given as JSON."`
	Bench    benchCommand    `cmd:"" help:"Measure time, errors and failures on sampled instances."`
	Emit     emitCommand     `cmd:"" help:"Print a solver as standalone source code."`
	Info     infoCommand     `cmd:"" help:"Describe the build and CPU, or a solver."`
	Problems problemsCommand `cmd:"" help:"List the built-in problems, or show one."`

	Version kong.VersionFlag `help:"Print the version."`
}

// console is the standard streams.
type console struct {
	in       *os.File
	out, err io.Writer
	// writing is held while a file is written, so that a signal waits for it.
	writing sync.Mutex
}

func main() {
	c := &console{in: os.Stdin, out: os.Stdout, err: os.Stderr}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		number := (<-signals).(syscall.Signal)
		signal.Stop(signals) // a second one ends even a write that is stuck
		c.writing.Lock()
		fmt.Fprintln(c.err, "\nrootsmith: interrupted")
		os.Exit(exitSignal + int(number))
	}()
	os.Exit(c.run(os.Args[1:]))
}

// run returns the exit status.
func (c *console) run(arguments []string) int {
	helped := false
	parser := kong.Must(new(commands), kong.Name("rootsmith"), kong.Writers(c.out, c.err),
		kong.Description("Generate fast solvers for families of polynomial systems."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": "rootsmith " + engine.Version},
		kong.Exit(func(int) { helped = true }))
	if len(arguments) > 0 && arguments[0] == "help" {
		arguments = append(arguments[1:], "--help")
	}
	call, err := parser.Parse(arguments)
	if helped {
		return 0
	}
	if len(arguments) == 0 {
		parser.Stdout = c.err
		_, _ = parser.Parse([]string{"--help"})
		return exitWrongCall
	}
	if err != nil {
		fmt.Fprintf(c.err, "rootsmith: %v\nRun \"rootsmith --help\" or \"rootsmith COMMAND --help\" for usage.\n", err)
		return exitWrongCall
	}
	if err = kernels.Err(); err != nil {
		err = wrongCall{err}
	} else {
		err = call.Run(c)
	}
	if err == nil {
		return 0
	}
	fmt.Fprintln(c.err, "rootsmith:", err)
	if _, wrong := errors.AsType[wrongCall](err); wrong || errors.Is(err, engine.ErrOption) || errors.Is(err, engine.ErrArgument) {
		return exitWrongCall
	}
	return exitRefused
}

// wrongCall marks a fault in the command line itself.
type wrongCall struct{ error }

func (c *console) print(text string) error {
	_, err := io.WriteString(c.out, text)
	return err
}

func (c *console) printJSON(value any) error {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
