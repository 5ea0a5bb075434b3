package problems

import "strings"

// Summary returns the line that sums a problem up, or "" when there is none of that name.
func Summary(name string) string {
	text, _ := Text(name)
	first, _, _ := strings.Cut(text, "\n")
	return strings.TrimLeft(first, "% ")
}
