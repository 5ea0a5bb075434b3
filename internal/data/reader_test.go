package data

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"rootsmith/engine"
	"rootsmith/internal/property"
)

var inputs = []engine.Array{
	{Name: "r", Len: 1},
	{Name: "A", Shape: []int{2, 3}, Offset: 1, Len: 6},
	{Name: "z", Shape: []int{2}, Complex: true, Offset: 7, Len: 2},
}

const (
	good = `{"r": 9, "A": [[1, 2, 3], [4, 5, 6]], "z": [[7, 8], [-1, 0]]}`
	want = "[9 1 4 2 5 3 6 7 8 -1 0]"
)

func readAll(source io.Reader, inputs []engine.Array, size int) (instances [][]float64, err error) {
	reader := NewReader(source, inputs)
	for {
		instance := make([]float64, size)
		if err := reader.Next(instance); errors.Is(err, io.EOF) {
			return instances, nil
		} else if err != nil {
			return instances, err
		}
		instances = append(instances, instance)
	}
}

func changed(from, to string) string { return strings.Replace(good, from, to, 1) }

var accepted = map[string]string{
	good:                                     want,
	good + "\n\n" + good + "\n":              want + " " + want,
	"[\n" + good + " ,\n" + good + "]":       want + " " + want,
	"[" + good + "]\n[]\n[" + good + "]":     want + " " + want,
	"[" + changed("]]}", ",],],}") + ",]":    want,
	"[ ]":                                    "",
	changed(`"r": 9`, `"\u0072":[[0.9E+1]]`): want,
	changed("[[7, 8], [-1, 0]]", "[7, 8]"):   "[9 1 4 2 5 3 6 7 0 8 0]",
	changed("[1, 2, 3], [4, 5, 6]", `[NaN, Infinity, -Infinity], [null, "-Inf", 1e999]`): "[9 NaN NaN +Inf -Inf -Inf +Inf 7 8 -1 0]",
}

func TestAccepted(t *testing.T) {
	for text, want := range accepted {
		got, err := readAll(iotest.OneByteReader(strings.NewReader(text)), inputs, 11)
		if err != nil || fmt.Sprint(got) != "["+want+"]" {
			t.Errorf("%s gives %v, %v", text, got, err)
		}
	}
}

var refused = map[string]string{
	"":                                      `line 1: expected an object such as {"r": ..., "A": ..., "z": ...}, but the data ends`,
	good + "\n\nr,A,z":                      `line 3: expected an object`,
	"[" + good + "\n" + good + "]":          `line 2: expected "," or "]", found "{"`,
	"[" + good:                              "the data ends",
	"\n" + changed("}", "\n") + good:        "line 2: in the instance that starts here",
	good + "\n" + good[:20] + "\n":          "line 2: in the instance that starts here",
	changed(`"r": 9, `, ""):                 "line 1: input r is missing",
	changed(`"r"`, `"A"`):                   "input A: it is a number and must be 2×3",
	changed(`"A"`, `"r"`):                   "input r is given twice",
	changed(`"r"`, `"R"`):                   `"R" is not an input`,
	changed(`"r"`, `'r'`):                   "in double quotes",
	changed(`"z"`, `"z`):                    "no closing quote",
	changed("9", `"9"`):                     `"9" is a string`,
	changed("9", "true"):                    `"true" is not a number`,
	changed("9", "9,5"):                     `found "5"`,
	changed("5", "\n5x"):                    `line 2: input A: "5x" is not a number (the instance starts on line 1)`,
	changed("3], [4", "3, 4"):               "input A: it is 1×6 and must be 2×3",
	changed(", 3], [4,", "], [3, 4], ["):    "input A: it is 3×2 and must be 2×3",
	changed(", 6", ""):                      "one of its rows has 3 entries and another 2",
	changed("6", ","):                       `expected a number, found ","`,
	changed("2", "[2]"):                     "mixes numbers and lists",
	changed("[-1, 0]", "1"):                 "mixes numbers and lists",
	changed("9", "[]"):                      "it is a list of 0 and must be a number",
	changed("9", strings.Repeat("[", 99)):   "nested past the limit",
	changed("9", strings.Repeat("9", 5000)): "past the limit of 4096",
}

func TestRefused(t *testing.T) {
	for text, want := range refused {
		if _, err := readAll(strings.NewReader(text), inputs, 11); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200s gives %v, want %s", text, err, want)
		}
	}
}

func TestReadErrorIsNotTakenForTheEnd(t *testing.T) {
	source := io.MultiReader(strings.NewReader(good), iotest.ErrReader(iotest.ErrTimeout))
	if got, err := readAll(source, inputs, 11); len(got) != 1 || !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestPrintedArraysReadBack(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		array := engine.Array{Name: "x", Shape: rapid.SliceOfN(rapid.IntRange(1, 3), 0, 4).Draw(t, "shape"), Len: 1}
		for _, size := range array.Shape {
			array.Len *= size
		}
		printer := Printer{json: true, parts: rapid.IntRange(1, 2).Draw(t, "parts")}
		array.Complex = printer.parts == 2
		size := printer.parts * array.Len
		values := rapid.SliceOfN(rapid.Float64(), size, size).Draw(t, "values")
		text := append(printer.lists([]byte(`{"x": `), values, array.Shape, printer.parts), '}')
		got, err := readAll(strings.NewReader(string(text)), []engine.Array{array}, size)
		if err != nil || !json.Valid(text) || !slices.Equal(got[0], values) {
			t.Fatalf("%s gives %v, %v", text, got, err)
		}
	})
}

// Whatever encoding/json also reads as one instance must give the same numbers.
func FuzzReader(f *testing.F) {
	for _, texts := range []map[string]string{accepted, refused} {
		for text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := readAll(strings.NewReader(text), inputs, 11)
		if err != nil && !strings.HasPrefix(err.Error(), "line ") {
			t.Fatalf("no line in: %v", err)
		}
		var reference struct{ A [][]*float64 }
		if err != nil || json.Unmarshal([]byte(text), &reference) != nil {
			return
		}
		for i, row := range reference.A {
			for j, entry := range row {
				if entry != nil && *entry != got[0][1+i+2*j] {
					t.Fatalf("A(%d,%d) is %v in %v", i+1, j+1, *entry, got[0])
				}
			}
		}
	})
}
