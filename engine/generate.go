package engine

import (
	"context"
	"encoding/json"
	"errors"

	"rootsmith/engine/internal/generate"
	"rootsmith/engine/internal/lang"
	"rootsmith/internal/text"
)

// Generate studies the problem that source states in the problem language, and returns its solver.
// The same source and options give the same solver on any number of threads.
//
// Its error is the context's, or one of the kinds [ErrSyntax], [ErrProblem], [ErrOption] and
// [ErrLimit], with a message that says what to change.
func Generate(ctx context.Context, source string, options Options) (*Solver, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if options.Progress != nil {
		options.Progress("reading the problem", 0)
	}
	system, err := lang.Compile(ctx, options.File, source, options.language())
	if err != nil {
		return nil, classify(err)
	}
	if options.Name != "" {
		system.Name = options.Name
	}
	settings, err := options.settings(system)
	if err != nil {
		return nil, err
	}
	result, err := generate.Run(ctx, system, settings)
	if err != nil {
		return nil, classify(err)
	}
	result.Plan.Source = text.Decode(source)
	if result.Plan.Report, err = json.Marshal(newReport(result)); err != nil {
		return nil, err
	}
	return newSolver(result.Plan)
}

// classify marks an error of the language or the generator with its public kind.
func classify(err error) error {
	if fault, ok := errors.AsType[*lang.Error](err); ok {
		if fault.Limit != "" {
			return failure(ErrLimit, err)
		}
		return failure(ErrSyntax, err)
	}
	refusal, ok := errors.AsType[*generate.Error](err)
	switch {
	case !ok:
		return err
	case refusal.Cause == generate.TooLarge:
		return failure(ErrLimit, err)
	case refusal.Cause == generate.BadSetting:
		return failure(ErrOption, err)
	}
	return failure(ErrProblem, err)
}
