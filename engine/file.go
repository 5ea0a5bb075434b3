package engine

import (
	"fmt"
	"io"
	"os"

	"rootsmith/engine/internal/plan"
	"rootsmith/internal/atomicfile"
)

// Load reads a solver file, and validates all of it.
func Load(path string) (*Solver, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, plan.MaxFileSize+1))
	if err != nil {
		return nil, err
	}
	s, err := FromBytes(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// FromBytes loads the contents of a solver file, and keeps no reference to them.
func FromBytes(data []byte) (*Solver, error) {
	p, err := plan.Decode(data)
	if err != nil {
		return nil, failure(ErrFormat, err)
	}
	return newSolver(p)
}

// Bytes returns the contents of the solver's file.
func (s *Solver) Bytes() []byte { return plan.Encode(s.plan) }

// Save writes the solver's file. A failure leaves an earlier file at that path whole.
func (s *Solver) Save(path string) error { return atomicfile.Write(path, s.Bytes()) }
