package text

import "strings"

// Nearest returns the candidate that name is most likely a misspelling of, or "" if none is close.
// Of equally close ones it returns the first.
func Nearest(name string, candidates []string) string {
	const longest = 100
	if len(name) > longest {
		return ""
	}
	// Distances are doubled, so that a change of case can cost half an edit.
	nearest, least := "", 2*(1+len(name)/4)+1
	for _, candidate := range candidates {
		if gap := 2 * (len(candidate) - len(name)); gap >= least || -gap >= least || candidate == name {
			continue
		}
		d := 2 * distance(name, candidate)
		if strings.EqualFold(name, candidate) {
			d = 1
		}
		if d < least && d < 2*max(len(name), len(candidate)) {
			nearest, least = candidate, d
		}
	}
	return nearest
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func distance(a, b string) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range len(b) {
			replace := previous[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
