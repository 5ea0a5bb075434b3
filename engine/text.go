package engine

import (
	"io"

	"rootsmith/engine/internal/text"
)

// CleanReader returns r as clean UTF-8, whatever an editor has made of it.
func CleanReader(r io.Reader) io.Reader { return text.NewReader(r) }

// CleanText returns what CleanReader makes of s.
func CleanText(s string) string { return text.Decode(s) }
