package engine

import "rootsmith/engine/internal/emit"

// EmitOptions adjust the source that [Solver.Emit] prints.
type EmitOptions struct {
	// Name is the prefix of the C functions and of the C++ namespace, and the name of the MATLAB
	// function. It defaults to the solver's name, and is turned into a safe identifier.
	Name string `json:"name"`
	// Eigen adds overloads for Eigen types to C++.
	Eigen bool `json:"eigen"`
	// RealRoots makes the MATLAB function return only real roots unless it is told otherwise.
	RealRoots bool `json:"real_roots"`
}

// Emit prints a standalone solver in a language: "c", "cpp", "matlab" or "python".
func (s *Solver) Emit(language string, options EmitOptions) (string, error) {
	source, err := emit.Source(s.plan, language, emit.Options(options))
	if err != nil {
		return "", failure(ErrOption, err)
	}
	return source, nil
}
