package system

import (
	"strconv"
	"strings"
)

// EntryName returns how the problem writes column-major entry i, counted from 0: "k", "w(2)" or "E(1,3)".
func (a Array) EntryName(i int) string {
	if a.Len() == 1 {
		return a.Name
	}
	indices := make([]string, len(a.Shape))
	for d, size := range a.Shape {
		if size == a.Len() {
			return a.Name + "(" + strconv.Itoa(i+1) + ")"
		}
		indices[d], i = strconv.Itoa(i%size+1), i/size
	}
	return a.Name + "(" + strings.Join(indices, ",") + ")"
}

// EntryNames returns the names of all entries of the arrays, end to end.
func EntryNames(arrays []Array) (names []string) {
	for _, a := range arrays {
		for i := range a.Len() {
			names = append(names, a.EntryName(i))
		}
	}
	return names
}
