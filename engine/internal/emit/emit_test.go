package emit_test

import (
	"errors"
	"strings"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/emit"
	"rootsmith/engine/internal/plan"
)

func conicsSolver(t *testing.T) *engine.Solver {
	e := example{name: "conics", text: conics}
	e.generate(t)
	return e.solver
}

// A solver file can hold any name.
func TestNamesCannotEscape(t *testing.T) {
	p, err := plan.Decode(conicsSolver(t).Bytes())
	if err != nil {
		t.Fatal(err)
	}
	const attack = "*/ ESCAPED \"\"\" ESCAPED ' ESCAPED \n ESCAPED \r ESCAPED ??/ ESCAPED \\ ESCAPED § ESCAPED"
	p.Name, p.Inputs[0].Name, p.Unknowns[0].Name = attack, attack+"1", attack+"2"
	for _, language := range []string{"c", "cpp", "matlab", "python"} {
		source, err := emit.Source(p, language, emit.Options{Name: attack, Eigen: language == "cpp"})
		if err != nil {
			t.Fatal(err)
		}
		var kept []string
		for line := range strings.Lines(source) {
			// Python keeps the names themselves, as string literals.
			if language != "python" || !strings.HasPrefix(line, `    ("*/ ESCAPED \"\"\" ESCAPED ' ESCAPED \n ESCAPED \r ESCAPED ??/ ESCAPED \\ ESCAPED \u00a7`) {
				kept = append(kept, line)
			}
		}
		text := strings.Join(kept, "")
		if mentions := strings.Count(text, "ESCAPED"); mentions == 0 ||
			mentions != strings.Count(text, "_ ESCAPED")+strings.Count(text, "_ESCAPED")+strings.Count(text, "vESCAPED") {
			t.Errorf("a name reaches %s with its special characters", language)
		}
	}
}

func TestWrongRequestsAreRefused(t *testing.T) {
	solver := conicsSolver(t)
	for _, c := range []struct {
		language string
		options  engine.EmitOptions
		mention  string
	}{
		{"fortran", engine.EmitOptions{}, "c, cpp, matlab and python"},
		{"c", engine.EmitOptions{Eigen: true}, "cpp"},
		{"python", engine.EmitOptions{RealRoots: true}, "matlab"},
	} {
		if _, err := solver.Emit(c.language, c.options); !errors.Is(err, engine.ErrOption) || !strings.Contains(err.Error(), c.mention) {
			t.Errorf("%s with %+v: %v", c.language, c.options, err)
		}
	}
}
