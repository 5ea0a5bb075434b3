package emit

import (
	"cmp"
	"io/fs"
	"regexp"
	"strings"
)

// C and C++ need no list of words: there, a name from the problem always has a prefix or a suffix.
var (
	pythonWords = wordSet(`False None True and as assert async await break class continue def del elif
		else except finally for from global if import in is lambda nonlocal not or pass raise return try
		while with yield roots`)
	matlabWords = wordSet(`arguments break case catch classdef continue do else elseif end end_try_catch
		end_unwind_protect endarguments endclassdef endenumeration endevents endfor endfunction endif
		endmethods endparfor endproperties endspmd endswitch endwhile enumeration events for function
		global if methods otherwise parfor persistent properties return spmd switch try until
		unwind_protect unwind_protect_cleanup while
		nargin nargout narginchk varargin varargout residuals which_roots solve_instance`)
)

// longestName leaves room below MATLAB's limit of 63 for what makes a name unique.
const longestName = 56

var (
	notInIdentifier = regexp.MustCompile(`[^A-Za-z0-9_]`)
	notInComment    = regexp.MustCompile(`[^A-Za-z0-9_ .,+=()-]`)
	call            = regexp.MustCompile(`(\w+)\(`)
)

func wordSet(text string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(text) {
		set[word] = true
	}
	return set
}

// identifier returns a name of ASCII letters, digits and underscores that starts with a letter.
func identifier(name, prefix string) string {
	name = notInIdentifier.ReplaceAllString(name, "_")
	if name == "" || name[0] == '_' || name[0] <= '9' {
		return prefix + strings.TrimLeft(name, "_")
	}
	return name
}

// harmless returns text that ends no comment, string or line in any of the languages.
func harmless(text string) string { return notInComment.ReplaceAllString(text, "_") }

// solverName returns the name of the entry point, or its prefix.
func solverName(asked, problem, language string) string {
	name := identifier(cmp.Or(asked, problem, "solver"), "solver_")
	switch {
	case language == "matlab":
		name = name[:min(len(name), 63)]
		if matlabWords[name] || calledInMatlab(name) {
			name += "_solver"
		}
	case name == "rootsmith":
		name += "_emitted" // rootsmith_solve and rootsmith_solver are the library's
	}
	return name
}

// calledInMatlab reports whether a function of this name would hide one that the solver calls.
func calledInMatlab(name string) bool {
	files, _ := fs.Glob(templates, "templates/matlab_*")
	for _, file := range files {
		text, _ := templates.ReadFile(file)
		for _, match := range call.FindAllSubmatch(text, -1) {
			if string(match[1]) == name {
				return true
			}
		}
	}
	return false
}

// nameArrays gives each array a distinct identifier: its own name wherever that is allowed.
func nameArrays(reserved map[string]bool, groups ...[]array) {
	taken := map[string]bool{}
	for _, mustChange := range []bool{false, true} {
		for _, group := range groups {
			for i := range group {
				a := &group[i]
				name := identifier(a.Name, "v")
				name = name[:min(len(name), longestName)]
				if a.Identifier != "" || !mustChange && (name != a.Name || reserved[name]) {
					continue
				}
				for taken[name] || reserved[name] {
					name += "_"
				}
				a.Identifier, taken[name] = name, true
			}
		}
	}
}
