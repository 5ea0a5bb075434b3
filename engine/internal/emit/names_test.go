package emit

import (
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rootsmith/engine/internal/system"
	"rootsmith/internal/property"
)

var validIdentifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]{0,62}$`)

func TestArraysGetDistinctSafeNames(t *testing.T) {
	name := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{
		"end", "end_", "x", "_x", "vx", "x y", "x_y", "residuals", strings.Repeat("a", 70), strings.Repeat("a", 71),
	}))
	property.Check(t, func(t *rapid.T) {
		var arrays []array
		for _, name := range rapid.SliceOfNDistinct(name, 1, 20, rapid.ID).Draw(t, "names") {
			arrays = append(arrays, array{Array: system.Array{Name: name}})
		}
		nameArrays(matlabWords, arrays)
		seen := map[string]bool{}
		for _, a := range arrays {
			allowed := validIdentifier.MatchString(a.Name) && len(a.Name) <= longestName && !matlabWords[a.Name]
			if !validIdentifier.MatchString(a.Identifier) || matlabWords[a.Identifier] || seen[a.Identifier] ||
				allowed && a.Identifier != a.Name {
				t.Fatalf("%q is called %q", a.Name, a.Identifier)
			}
			seen[a.Identifier] = true
		}
	})
}

func TestSolverNames(t *testing.T) {
	for _, c := range []struct{ asked, language, want string }{
		{"", "c", "problem"},
		{"circle", "c", "circle"},
		{"5pt", "c", "solver_5pt"},
		{"my solver.v2", "cpp", "my_solver_v2"},
		{"rootsmith", "c", "rootsmith_emitted"},
		{"while", "matlab", "while_solver"},
		{"eig", "matlab", "eig_solver"},
		{"circle", "matlab", "circle"},
	} {
		if got := solverName(c.asked, "problem", c.language); got != c.want {
			t.Errorf("%q in %s is called %q, want %q", c.asked, c.language, got, c.want)
		}
	}
}
