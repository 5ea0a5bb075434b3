package engine

import (
	"encoding/json"
	"fmt"

	"rootsmith/engine/internal/plan"
	"rootsmith/internal/files"
)

// Load reads a solver file, and validates all of it.
func Load(path string) (*Solver, error) {
	data, err := files.Read(path)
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
	if err := json.Unmarshal(p.Report, new(Report)); err != nil {
		return nil, failure(ErrFormat, fmt.Errorf("the solver file is damaged: its report: %w", err))
	}
	return newSolver(p)
}

// Bytes returns the contents of the solver's file.
func (s *Solver) Bytes() []byte { return plan.Encode(s.plan) }

// Save writes the solver's file. A failure leaves an earlier file at that path whole.
func (s *Solver) Save(path string) error { return files.Write(path, s.Bytes()) }
