package lang

import (
	"fmt"
	"strings"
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
