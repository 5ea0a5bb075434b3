package lang

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"rootsmith/engine/internal/system"
	"rootsmith/problems"
)

func readDoc(t *testing.T, name string) string {
	t.Helper()
	page, err := os.ReadFile("../../../docs/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func TestManualHasEveryFunctionAndItsExamplesCompile(t *testing.T) {
	page := readDoc(t, "language.md")
	for name := range builtins {
		if !strings.Contains(page, "`"+name+"`") && !strings.Contains(page, "`"+name+"(") {
			t.Errorf("%s is not in the manual", name)
		}
	}
	examples := regexp.MustCompile("(?s)```matlab\n(.*?)```").FindAllStringSubmatch(page, -1)
	for _, example := range examples {
		mustCompile(t, example[1])
	}
	misspelled := strings.Replace(examples[0][1], "radius^2", "radus^2", 1)
	if _, err := Compile(t.Context(), "circle.poly", misspelled, Options{}); !strings.Contains(page, fmt.Sprint(err)) {
		t.Errorf("the manual does not show\n%v", err)
	}
}

func TestManualListsEveryProblemAsItIsDeclared(t *testing.T) {
	page := readDoc(t, "problems.md")
	list := func(arrays []system.Array) string {
		names := make([]string, len(arrays))
		for i, a := range arrays {
			names[i] = strings.Replace(fmt.Sprintf("`%s(%s)`", a.Name, joinInts(a.Shape, ",")), "()", "", 1)
		}
		return regexp.QuoteMeta(strings.Join(names, ", "))
	}
	for _, name := range problems.Names() {
		s := compileProblem(t, name, Options{PlainCoefficients: true})
		row := fmt.Sprintf("(?m)^. `%s` .* %s . %s .* %s .$", name, list(s.Inputs), list(s.Unknowns), statedRoots(name))
		if !regexp.MustCompile(row).MatchString(page) {
			t.Errorf("no row matches %s", row)
		}
	}
}
