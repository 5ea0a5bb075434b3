package engine

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"rootsmith/internal/text"
)

// ParseOptions returns the default options, changed by the members of a JSON object. Empty data
// changes nothing, and neither does a member that is null. Any error is an [ErrOption].
func ParseOptions(data []byte) (Options, error) {
	options := DefaultOptions()
	if len(bytes.TrimSpace(data)) == 0 {
		return options, nil
	}
	var members map[string]json.RawMessage
	if err := json.Unmarshal(data, &members); err != nil {
		var syntax *json.SyntaxError
		if errors.As(err, &syntax) {
			return options, failure(ErrOption, fmt.Errorf("the options are not JSON at byte %d: %w", syntax.Offset, err))
		}
		return options, failure(ErrOption, errors.New(`the options must be one JSON object, such as {"objective": "size"}`))
	}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		field, err := options.field(name)
		if err == nil {
			err = decodeOption(name, field, members[name])
		}
		if err != nil {
			return options, err
		}
	}
	return options, options.Validate()
}

// Set changes one option, given as "name=value". The value is JSON, in which a string needs no
// quotes, a list needs no brackets, and a switch may be on, off, 1 or 0. Any error is an
// [ErrOption], and leaves the options as they were.
func (o *Options) Set(assignment string) error {
	name, value, found := strings.Cut(assignment, "=")
	name, value = strings.TrimSpace(name), strings.TrimSpace(value)
	changed := *o
	field, err := changed.field(name)
	if err != nil {
		return err
	}
	if !found {
		return optionError(name, "give it a value, as %s=VALUE", name)
	}
	if err := decodeOption(name, field, asJSON(field, value)); err != nil {
		return err
	}
	if err := changed.Validate(); err != nil {
		return err
	}
	*o = changed
	return nil
}

var switchWords = map[string]string{"on": "true", "1": "true", "off": "false", "0": "false"}

// asJSON adds what Set lets a value leave out.
func asJSON(field reflect.Value, value string) []byte {
	_, expressions := field.Interface().(Expressions)
	isJSON := json.Valid([]byte(value))
	switch {
	case field.Kind() == reflect.Bool && switchWords[value] != "":
		value = switchWords[value]
	case isJSON && (strings.HasPrefix(value, `"`) || strings.HasPrefix(value, "[")):
	case field.Kind() == reflect.String || expressions:
		quoted, _ := json.Marshal(value) // A string always has a JSON form.
		return quoted
	case field.Kind() == reflect.Slice:
		value = "[" + value + "]"
	}
	return []byte(value)
}

// field returns the option that has this JSON name.
func (o *Options) field(name string) (reflect.Value, error) {
	var names []string
	for declared, field := range reflect.ValueOf(o).Elem().Fields() {
		if tag := declared.Tag.Get("json"); tag != "-" {
			if tag == name {
				return field, nil
			}
			names = append(names, tag)
		}
	}
	hint := "the options are " + strings.Join(names, ", ")
	if nearest := text.Nearest(name, names); nearest != "" {
		hint = "the nearest is " + nearest
	}
	return reflect.Value{}, failure(ErrOption, fmt.Errorf("unknown option %.60q; %s", name, hint))
}

func decodeOption(name string, field reflect.Value, data []byte) error {
	if string(data) == "null" {
		return nil
	}
	decoded := reflect.New(field.Type())
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if !json.Valid(data) || decoder.Decode(decoded.Interface()) != nil {
		return optionError(name, "%.60s is not %s", data, describeOption(field))
	}
	field.Set(decoded.Elem())
	return nil
}

func describeOption(field reflect.Value) string {
	switch field.Interface().(type) {
	case bool:
		return "true or false"
	case string:
		return "a string"
	case float64:
		return "a number"
	case uint64:
		return "a whole number from 0 up"
	case []int:
		return "a list of whole numbers"
	case [][]float64:
		return "a list of lists of numbers"
	case Expressions:
		return `a list such as ["x*y", "w(2)^2"] or [[1,1,0], [0,0,2]]`
	case []Symmetry:
		return `a list such as [{"order": 2, "weights": [1,1,0]}]`
	case []PrimeInstance:
		return `a list such as [{"inputs": [3,5], "unknowns": [7]}], in whole numbers`
	}
	return "a whole number"
}

// Expressions lists expressions in the unknowns, such as "x*w(2)^2". A monomial may also be
// written as the exponent of each unknown, such as "[1 0 2]".
type Expressions []string

// UnmarshalJSON reads a list of strings or of lists of exponents, one list of exponents, or one
// string in which commas part the expressions.
func (e *Expressions) UnmarshalJSON(data []byte) error {
	var joined string
	var exponents []int
	var lists [][]int
	*e = nil
	switch {
	case json.Unmarshal(data, &joined) == nil:
		*e = splitExpressions(joined)
	case json.Unmarshal(data, &lists) == nil:
		for _, list := range lists {
			*e = append(*e, fmt.Sprint(list))
		}
	case json.Unmarshal(data, &exponents) == nil:
		*e = Expressions{fmt.Sprint(exponents)}
	default:
		return json.Unmarshal(data, (*[]string)(e))
	}
	return nil
}

// splitExpressions cuts data at the commas that no bracket encloses.
func splitExpressions(data string) Expressions {
	var parts Expressions
	depth, start := 0, 0
	for i, c := range data + "," {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ',' && (depth == 0 || i == len(data)):
			if part := strings.TrimSpace(data[start:i]); part != "" {
				parts = append(parts, part)
			}
			start = i + 1
		}
	}
	return parts
}
