// Package emit prints a plan as standalone source code.
//
// A plan is first lowered to a model: numbered slots and flat tables that no language has shaped
// yet. Each back end is a set of files in templates/, which hold its fixed routines and print the
// model. In those files § stands for the prefix of the solver's own names.
package emit

import (
	"embed"
	"fmt"
	"strings"
	"text/template"

	"rootsmith/engine/internal/plan"
)

//go:embed templates
var templates embed.FS

// Options adjust the source. They are described at engine.EmitOptions.
type Options struct {
	Name      string
	Eigen     bool
	RealRoots bool
}

// backEnd is what differs between languages, apart from their templates.
type backEnd struct {
	// main names the template of the whole file, and files matches all that it uses.
	main, files string
	// element formats an entry of an array, whose first has the index base.
	element string
	base    int
	// continuation ends a line that goes on.
	continuation string
	// straightTerms is the most products that are printed as statements; more become tables.
	straightTerms int
	// reserved holds the words that cannot name a parameter.
	reserved map[string]bool
}

var backEnds = map[string]backEnd{
	"c":      {main: "c_file.tmpl", files: "c_*", element: "t[%d]", straightTerms: 4000},
	"cpp":    {main: "cpp_file.tmpl", files: "c*", element: "t[%d]", straightTerms: 4000},
	"python": {main: "python_file.tmpl", files: "python_*", element: "t[%d]", straightTerms: 100, reserved: pythonWords},
	"matlab": {
		main: "matlab_file.tmpl", files: "matlab_*", element: "t(%d)", base: 1, continuation: " ...",
		straightTerms: 100, reserved: matlabWords,
	},
}

// Source prints the solver of a valid plan in a language: "c", "cpp", "matlab" or "python".
func Source(p *plan.Plan, language string, options Options) (string, error) {
	back, known := backEnds[language]
	switch {
	case !known:
		return "", fmt.Errorf("cannot emit %q: the languages are c, cpp, matlab and python", language)
	case options.Eigen && language != "cpp":
		return "", fmt.Errorf("overloads for Eigen need the language cpp, not %s", language)
	case options.RealRoots && language != "matlab":
		return "", fmt.Errorf("real_roots is for matlab: in %s, real roots are the default already", language)
	}
	m, err := lower(p, back, options)
	if err != nil {
		return "", err
	}
	m.Name = solverName(options.Name, p.Name, language)
	prefix := ""
	if language == "c" {
		prefix = m.Name + "_"
	}
	source, err := back.print(m)
	return strings.ReplaceAll(source, "§", prefix), err
}

func (b backEnd) print(m *model) (string, error) {
	set := template.New(b.main)
	run := func(name string, data any) (string, error) {
		var text strings.Builder
		err := set.ExecuteTemplate(&text, name, data)
		return text.String(), err
	}
	set.Funcs(template.FuncMap{
		"list":    b.list,
		"join":    strings.Join,
		"comment": comment,
		"add":     func(a, b int) int { return a + b },
		"room":    func(n int) int { return max(n, 1) },
		"include": run,
		// instantiate stands in for generics in C: NUMBER is the type, KIND the end of each name.
		"instantiate": func(name, kind string) (string, error) {
			text, err := run(name, instance{m, kind == "complex"})
			number := map[string]string{"real": "double", "complex": "§complex_t"}[kind]
			return strings.NewReplacer("NUMBER", number, "KIND", kind).Replace(text), err
		},
	})
	if _, err := set.ParseFS(templates, "templates/shared.tmpl", "templates/"+b.files); err != nil {
		return "", err
	}
	return run(b.main, m)
}

// instance is the data of a template that is printed for real and for complex numbers.
type instance struct {
	*model
	OverComplex bool
}
