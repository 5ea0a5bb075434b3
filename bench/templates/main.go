//go:build unix

// Command templates prints the tables of docs/templates.md: template sizes beside the published
// ones, what each enhancement gains, and how generation scales on dense quadrics.
package main

import (
	"fmt"
	"os"

	"github.com/alecthomas/kong"
)

type common struct {
	Set []string `help:"A generation option, as name=value." sep:"none"`
}

var commands struct {
	Sizes    sizesCommand    `cmd:"" help:"Compare the templates with the published ones."`
	Gains    gainsCommand    `cmd:"" help:"Switch each enhancement off in turn."`
	Quadrics quadricsCommand `cmd:"" help:"Generate for n dense quadrics in n unknowns."`
	Child    childCommand    `cmd:"" hidden:""`
}

func main() {
	if err := kong.Parse(&commands, kong.Name("templates")).Run(); err != nil {
		fmt.Fprintln(os.Stderr, "templates:", err)
		os.Exit(1)
	}
}
