// Package problems holds ready problems in the problem language.
package problems

import (
	"embed"
	"io/fs"
	"strings"
)

const extension = ".poly"

//go:embed *.poly
var files embed.FS

// Names returns the names of the problems in alphabetical order.
func Names() []string {
	names, _ := fs.Glob(files, "*"+extension) // only a malformed pattern fails
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, extension)
	}
	return names
}

// Text returns the text of a problem, whose first line is a comment that sums it up; ok is false
// when there is none of that name.
func Text(name string) (text string, ok bool) {
	content, err := files.ReadFile(name + extension)
	return string(content), err == nil
}

// Title returns the sentence that sums up a problem, or "" when there is none of that name.
func Title(name string) string {
	text, _ := Text(name)
	first, _, _ := strings.Cut(text, "\n")
	return strings.TrimPrefix(first, "% ")
}
