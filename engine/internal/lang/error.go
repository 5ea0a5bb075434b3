package lang

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Error is a fault in a problem's text.
type Error struct {
	File string
	// Line and Column start at 1, and columns count characters. Both are 0 for a fault of the
	// whole problem.
	Line, Column int
	// Source is the text of the line.
	Source string
	// Message says what is wrong and what to change.
	Message string
	// Limit names the option that raises the limit that was passed, and is empty for other faults.
	Limit string
}

// Error returns "file:line:column: message", then the line and a mark under the column.
func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.File, e.Message)
	}
	const reach = 60
	line := []rune(strings.ReplaceAll(e.Source, "\t", " "))
	column := min(e.Column-1, len(line))
	first, last := max(0, column-reach), min(len(line), column+reach)
	before, after := "", ""
	if first > 0 {
		before = "..."
	}
	if last < len(line) {
		after = "..."
	}
	return fmt.Sprintf("%s:%d:%d: %s\n  %s%s%s\n  %s^", e.File, e.Line, e.Column, e.Message,
		before, string(line[first:last]), after, strings.Repeat(" ", len(before)+column-first))
}

// source is a text being compiled.
type source struct {
	file, text string
	// breaks holds the offsets of the line breaks, once a line number has been asked for.
	breaks []int
}

// position is a place in a source. A negative offset stands for the whole text.
type position struct {
	source *source
	offset int
}

func (p position) where() position { return p }

func (p position) line() int {
	s := p.source
	if s.breaks == nil {
		s.breaks = []int{-1}
		for i := range len(s.text) {
			if s.text[i] == '\n' {
				s.breaks = append(s.breaks, i)
			}
		}
	}
	line, _ := slices.BinarySearch(s.breaks, p.offset)
	return line
}

// abort is the panic that carries an error up to attempt.
type abort struct{ err error }

// attempt runs work and returns the error that ended it, if any.
func attempt(work func()) (err error) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case abort:
			err = stop.err
		default:
			panic(stop)
		}
	}()
	work()
	return nil
}

func (p position) errorf(format string, arguments ...any) *Error {
	e := &Error{File: p.source.file, Message: fmt.Sprintf(format, arguments...)}
	if p.offset >= 0 {
		text := p.source.text
		start := 1 + strings.LastIndexByte(text[:p.offset], '\n')
		e.Source, _, _ = strings.Cut(text[start:], "\n")
		e.Line, e.Column = p.line(), 1+utf8.RuneCountInString(text[start:p.offset])
	}
	return e
}

// fail ends the compilation with an error at p.
func (p position) fail(format string, arguments ...any) { panic(abort{p.errorf(format, arguments...)}) }

// exceed ends the compilation because what the format describes is over a limit.
func (p position) exceed(option string, limit int, format string, arguments ...any) {
	e := p.errorf("%s, over the limit of %d; the option %s raises it", fmt.Sprintf(format, arguments...), limit, option)
	e.Limit = option
	panic(abort{e})
}

func quote(name string) string {
	const longest = 60
	if runes := []rune(name); len(runes) > longest {
		name = string(runes[:longest]) + "..."
	}
	return "'" + name + "'"
}

// counted returns "1 entry" or "3 entries".
func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
