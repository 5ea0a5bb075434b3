package plan

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// validator knows a valid tape.
type validator struct {
	inputs, unknowns int
	// varying says for each step checked so far whether it depends on an unknown.
	varying []bool
}

func (v *validator) exists(n tape.Node) bool { return within(int(n), 0, len(v.varying)-1) }
func (v *validator) known(n tape.Node) bool  { return v.exists(n) && !v.varying[n] }

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func validateSystem(s *system.System) (*validator, error) {
	if err := validateArrays(s); err != nil {
		return nil, err
	}
	v := &validator{inputs: system.Size(s.Inputs), unknowns: system.Size(s.Unknowns)}
	if !within(v.unknowns, 1, maxUnknowns) {
		return nil, fmt.Errorf("%d unknowns, where 1 to %d are possible", v.unknowns, maxUnknowns)
	}
	if len(s.Equations) == 0 {
		return nil, errors.New("no equations")
	}
	if err := v.tape(s.Tape); err != nil {
		return nil, err
	}
	if err := v.polynomials(slices.Concat(s.Equations, s.Nonzero)); err != nil {
		return nil, err
	}
	if len(s.OutputNodes) != system.Size(s.Outputs) || !all(s.OutputNodes, v.exists) {
		return nil, errors.New("the outputs do not match the tape")
	}
	if s.Sample != nil {
		if err := validateSample(s); err != nil {
			return nil, fmt.Errorf("sample: %w", err)
		}
	}
	return v, nil
}

func (v *validator) polynomials(polynomials []system.Polynomial) error {
	room := maxExpansion
	for i, p := range polynomials {
		for _, term := range p.Terms {
			if !v.known(term.Coefficient) || !validMonomial(term.Monomial, v.unknowns, 0) {
				return fmt.Errorf("polynomial %d has a wrong coefficient, or a degree above %d", i, maxDegree)
			}
			factors := degree(term.Monomial)
			if room -= factors * min(factors, v.unknowns) * v.unknowns; room < 0 {
				return fmt.Errorf("%w: the equations have too many terms of too high a degree", ErrTooLarge)
			}
		}
	}
	return nil
}

var identifier = regexp.MustCompile(`^[\pL_][\pL\pM\pN_]*$`)

func validateArrays(s *system.System) error {
	declared := map[string]bool{}
	room := maxNumbers
	for i, a := range slices.Concat(s.Inputs, s.Unknowns, s.Outputs) {
		if !identifier.MatchString(a.Name) || declared[a.Name] {
			return fmt.Errorf("the name of array %d is taken or is no identifier", i)
		}
		if len(a.Shape) > maxDimensions || a.Complex && i >= len(s.Inputs) {
			return fmt.Errorf("%s has too many dimensions, or is complex and no input", a.Name)
		}
		declared[a.Name] = true
		entries := 1
		for _, size := range a.Shape {
			if size < 1 {
				return fmt.Errorf("%s is empty", a.Name)
			}
			if size > room/entries {
				return fmt.Errorf("%w: with %s the arrays pass the fixed limit of %d entries", ErrTooLarge, a.Name, maxNumbers)
			}
			entries *= size
		}
		room -= entries
	}
	return nil
}

func validateSample(s *system.System) error {
	v := new(validator)
	for _, draw := range s.Sample.Draws {
		if draw.Kind > system.Unit || !within(draw.Size, 1, maxNumbers-v.inputs) {
			return errors.New("a draw has a wrong kind or size")
		}
		v.inputs += draw.Size
	}
	if err := v.tape(s.Sample.Tape); err != nil {
		return err
	}
	if len(s.Sample.Inputs) != system.Size(s.Inputs) || !all(s.Sample.Inputs, v.exists) {
		return errors.New("it does not give every input")
	}
	assigned := 0
	for _, a := range slices.Concat(s.Unknowns, s.Outputs) {
		if nodes, ok := s.Sample.Truth[a.Name]; ok && len(nodes) == a.Len() && all(nodes, v.exists) {
			assigned++
		}
	}
	if assigned != len(s.Sample.Truth) {
		return errors.New("its truth does not match the unknowns and outputs")
	}
	return nil
}

func (v *validator) tape(t *tape.Tape) error {
	isConstant := func(n tape.Node) bool {
		step := &t.Steps[n]
		return step.Op == tape.Constant && step.Value != nil && step.Value.Cmp(big.NewRat(int64(n), 1)) == 0
	}
	if t == nil || len(t.Steps) < 2 || !isConstant(tape.Zero) || !isConstant(tape.One) {
		return errors.New("the tape does not start with 0 and 1")
	}
	v.varying = make([]bool, 0, len(t.Steps))
	used := make([]bool, len(t.Blocks))
	for at := 0; at < len(t.Steps); at = len(v.varying) {
		step := &t.Steps[at]
		if step.Op != tape.Result {
			varying, ok := v.step(step)
			if !ok {
				return fmt.Errorf("step %d of the tape is unknown, or reads what it cannot", at)
			}
			v.varying = append(v.varying, varying)
			continue
		}
		if !within(int(step.Block), 0, len(t.Blocks)-1) || used[step.Block] || !v.block(t, at) {
			return fmt.Errorf("step %d of the tape does not start a whole matrix operation", at)
		}
		used[step.Block] = true
		v.varying = append(v.varying, make([]bool, t.Blocks[step.Block].Results())...)
	}
	if unused := slices.Index(used, false); unused >= 0 {
		return fmt.Errorf("matrix operation %d has no results on the tape", unused)
	}
	return nil
}

func (v *validator) step(s *tape.Step) (varying, ok bool) {
	switch s.Op {
	case tape.Constant:
		return false, s.Value != nil && max(s.Value.Num().BitLen(), s.Value.Denom().BitLen()) <= 8*maxNumberBytes
	case tape.Input:
		return false, within(int(s.Index), 0, v.inputs-1)
	case tape.Unknown:
		return true, within(int(s.Index), 0, v.unknowns-1)
	case tape.Sum:
		for _, term := range s.Terms {
			if !v.exists(term.A) || !v.exists(term.B) {
				return false, false
			}
			varying = varying || v.varying[term.A] || v.varying[term.B]
		}
		return varying, len(s.Terms) > 0
	case tape.Inverse:
		return !v.known(s.Argument), v.exists(s.Argument)
	case tape.Imaginary:
		return false, true
	default:
		return false, s.Op <= tape.Abs && v.known(s.Argument)
	}
}

// block checks the matrix operation whose results start at a step.
func (v *validator) block(t *tape.Tape, at int) bool {
	index := t.Steps[at].Block
	b := &t.Blocks[index]
	if b.Kind > tape.Null || b.Rows < 1 || b.Cols < 1 || !within(b.Rank, 0, min(b.Rows, b.Cols)) ||
		int64(b.Rows)*int64(b.Cols) != int64(len(b.Entries)) || !all(b.Entries, v.known) ||
		!within(b.Results(), 1, len(t.Steps)-at) {
		return false
	}
	for i, step := range t.Steps[at : at+b.Results()] {
		if step.Op != tape.Result || step.Block != index || int(step.Index) != i {
			return false
		}
	}
	return true
}
