// Package data streams instances in from JSON, and their solutions out.
package data

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"rootsmith/engine"
	"rootsmith/internal/text"
)

// maxDepth is the most levels of lists in an input.
const maxDepth = 40

// Reader reads a JSON object, an array of them, or JSON Lines, in any encoding that package text
// reads. Its memory does not grow with the data.
type Reader struct {
	scanner
	inputs []engine.Array
	byName map[string]int
	given  []bool

	started, inArray bool
	// The value being read: its first numbers, last index fastest, and its sizes.
	numbers    []float64
	shape      []int
	dimensions int // -1 until a number has been seen
}

// NewReader returns a reader of instances with these inputs.
func NewReader(source io.Reader, inputs []engine.Array) *Reader {
	r := &Reader{
		scanner: scanner{source: text.NewReader(source), buffer: make([]byte, 1<<12), line: 1},
		inputs:  inputs, byName: map[string]int{}, given: make([]bool, len(inputs)),
	}
	for i, input := range inputs {
		r.byName[input.Name] = i
	}
	return r
}

// Next fills in the next instance. After the last it returns io.EOF. A fault in the data is
// reported with its line.
func (r *Reader) Next(instance []float64) error {
	start := 0
	err := r.seek()
	if err == nil {
		start = r.line
		err = r.object(instance)
	}
	switch {
	case err == nil:
		return nil
	case r.failed() != nil:
		return r.failed()
	case errors.Is(err, io.EOF):
		return io.EOF
	case start == 0 || start == r.line:
		return fmt.Errorf("line %d: %w", r.line, err)
	case r.peek() == '{' || r.peek() == end:
		// A line that was cut short shows only on the next one.
		return fmt.Errorf("line %d: in the instance that starts here: %w", start, err)
	}
	return fmt.Errorf("line %d: %w (the instance starts on line %d)", r.line, err, start)
}

// seek takes everything up to and including the next instance's opening brace.
func (r *Reader) seek() error {
	if r.inArray {
		if err := r.separator(']'); err != nil {
			return err
		}
		r.inArray = !r.take(']')
	}
	for !r.inArray && r.take('[') {
		r.started, r.inArray = true, !r.take(']')
	}
	if !r.inArray && r.started && r.next() == end {
		return io.EOF
	}
	if r.started = true; !r.take('{') {
		return r.unexpected("an object such as " + r.example())
	}
	return nil
}

func (r *Reader) example() string {
	var members []string
	for _, input := range r.inputs[:min(len(r.inputs), 8)] {
		members = append(members, strconv.Quote(input.Name)+": ...")
	}
	return "{" + strings.Join(members, ", ") + "}"
}

func (r *Reader) object(instance []float64) error {
	clear(r.given)
	for !r.take('}') {
		input, err := r.key()
		if err != nil {
			return err
		}
		if err := r.value(input, instance[input.Offset:]); err != nil {
			return fmt.Errorf("input %s: %w", input.Name, err)
		}
		if err := r.separator('}'); err != nil {
			return err
		}
	}
	if missing := slices.Index(r.given, false); missing >= 0 {
		return fmt.Errorf("input %s is missing", r.inputs[missing])
	}
	return nil
}

func (r *Reader) key() (*engine.Array, error) {
	if !r.take('"') {
		return nil, r.unexpected("the name of an input in double quotes")
	}
	name, err := r.quoted()
	if err != nil {
		return nil, err
	}
	i, known := r.byName[string(name)]
	switch {
	case !known:
		return nil, fmt.Errorf("%s is not an input; an instance looks like %s", excerpt(name), r.example())
	case r.given[i]:
		return nil, fmt.Errorf("input %s is given twice", name)
	case !r.take(':'):
		return nil, r.unexpected(`":"`)
	}
	r.given[i] = true
	return &r.inputs[i], nil
}

// value reads nested lists into column-major room. Sizes of 1 may be added or left out, and the
// entries of a complex input are all [re, im] or all real.
func (r *Reader) value(input *engine.Array, room []float64) error {
	r.numbers, r.shape, r.dimensions = r.numbers[:0], r.shape[:0], -1
	if err := r.nested(0, 2*input.Len); err != nil {
		return err
	}
	last := len(r.shape) - 1
	pairs := input.Complex && last >= 0 && r.shape[last] == 2 && sameSizes(r.shape[:last], input.Shape)
	if !pairs && !sameSizes(r.shape, input.Shape) {
		return fmt.Errorf("it is %s and must be %s", describe(r.shape), describe(input.Shape))
	}
	for k := range input.Len {
		at := columnMajor(k, input.Shape)
		switch {
		case pairs:
			room[2*at], room[2*at+1] = r.numbers[2*k], r.numbers[2*k+1]
		case input.Complex:
			room[2*at], room[2*at+1] = r.numbers[k], 0
		default:
			room[at] = r.numbers[k]
		}
	}
	return nil
}

var errRagged = errors.New("it mixes numbers and lists")

// nested reads a number or a list, and keeps no more than most numbers.
func (r *Reader) nested(depth, most int) error {
	if !r.take('[') {
		number, err := r.number()
		if err != nil {
			return err
		}
		if depth != len(r.shape) {
			return errRagged
		}
		if r.dimensions = depth; len(r.numbers) < most {
			r.numbers = append(r.numbers, number)
		}
		return nil
	}
	switch depth {
	case r.dimensions:
		return errRagged
	case maxDepth:
		return fmt.Errorf("its lists are nested past the limit of %d", maxDepth)
	case len(r.shape):
		r.shape = append(r.shape, -1)
	}
	size := 0
	for ; !r.take(']'); size++ {
		if err := r.nested(depth+1, most); err != nil {
			return err
		}
		if err := r.separator(']'); err != nil {
			return err
		}
	}
	if r.shape[depth] >= 0 && r.shape[depth] != size {
		return fmt.Errorf("one of its rows has %d entries and another %d", r.shape[depth], size)
	}
	r.shape[depth] = size
	return nil
}

// sameSizes reports whether two shapes differ only by sizes of 1.
func sameSizes(a, b []int) bool {
	for {
		switch {
		case len(a) > 0 && a[0] == 1:
			a = a[1:]
		case len(b) > 0 && b[0] == 1:
			b = b[1:]
		case len(a) > 0 && len(b) > 0 && a[0] == b[0]:
			a, b = a[1:], b[1:]
		default:
			return len(a)+len(b) == 0
		}
	}
}

// columnMajor turns an entry's place with the last index fastest into that with the first fastest.
func columnMajor(k int, shape []int) int {
	at := 0
	for _, size := range slices.Backward(shape) {
		at, k = at*size+k%size, k/size
	}
	return at
}

func describe(shape []int) string {
	switch len(shape) {
	case 0:
		return "a number"
	case 1:
		return fmt.Sprintf("a list of %d", shape[0])
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(shape), "[]"), " ", "×")
}
