// Package emit prints a plan as standalone source code.
package emit

import (
	"fmt"

	"rootsmith/engine/internal/plan"
)

// Options adjust the source. They are described at engine.EmitOptions.
type Options struct {
	Name      string
	Eigen     bool
	RealRoots bool
}

// Source prints the solver of a valid plan in a language.
func Source(_ *plan.Plan, language string, _ Options) (string, error) {
	return "", fmt.Errorf("there is no emitter for %q", language)
}
