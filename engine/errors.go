package engine

import "errors"

// The kinds of error, to be tested with [errors.Is]. A cancelled call returns its context's
// error, and a file that cannot be read or written gives an [io/fs.PathError].
var (
	// ErrArgument is a short buffer, or a value that a call does not take.
	ErrArgument = errors.New("wrong argument")
	// ErrSyntax is a fault in the problem text, at a line and column.
	ErrSyntax = errors.New("fault in the problem text")
	// ErrProblem is a problem that has no solver: no roots, infinitely many, or a wrong sample.
	ErrProblem = errors.New("the problem has no solver")
	// ErrOption is an unknown option, or a value that an option does not take.
	ErrOption = errors.New("wrong option")
	// ErrLimit is a problem past a documented limit.
	ErrLimit = errors.New("limit passed")
	// ErrFormat is a damaged solver file, one of a later version, or no solver file at all.
	ErrFormat = errors.New("bad solver file")
	// ErrUnsupported is a ROOTSMITH_KERNELS value that is unknown, or that this CPU cannot run.
	ErrUnsupported = errors.ErrUnsupported
)

// failure marks cause as being of a kind, and keeps its message.
func failure(kind, cause error) error { return &kindError{kind, cause} }

type kindError struct{ kind, cause error }

func (e *kindError) Error() string   { return e.cause.Error() }
func (e *kindError) Unwrap() []error { return []error{e.kind, e.cause} }
