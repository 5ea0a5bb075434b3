package data

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// end stands for the byte after the last.
	end = -1
	// maxToken is the most bytes in a number or a string.
	maxToken = 4096
)

// scanner splits a stream into the tokens of JSON, and counts lines.
type scanner struct {
	source  io.Reader
	buffer  []byte
	pending []byte // the part of buffer not yet taken
	err     error  // what ended the source
	line    int
	token   []byte
}

func (s *scanner) peek() int {
	if len(s.pending) == 0 && s.err == nil {
		var n int
		n, s.err = io.ReadAtLeast(s.source, s.buffer, 1)
		s.pending = s.buffer[:n]
	}
	if len(s.pending) == 0 {
		return end
	}
	return int(s.pending[0])
}

// failed returns the error of a source that did not simply end.
func (s *scanner) failed() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

func (s *scanner) skip() { s.pending = s.pending[1:] }

// next passes over white space, and returns the byte after it without taking it.
func (s *scanner) next() int {
	for {
		switch c := s.peek(); c {
		case '\n':
			s.line++
			s.skip()
		case ' ', '\t', '\f':
			s.skip()
		default:
			return c
		}
	}
}

// take passes over c if it comes next.
func (s *scanner) take(c int) bool {
	found := s.next() == c
	if found {
		s.skip()
	}
	return found
}

// separator takes the comma after an item, which the last before the closing bracket may also have.
func (s *scanner) separator(closing int) error {
	if s.take(',') || s.next() == closing {
		return nil
	}
	return s.unexpected(fmt.Sprintf(`"," or "%c"`, closing))
}

var endsWord = [256]bool{' ': true, '\t': true, '\f': true, '\n': true, ',': true, ':': true, '[': true, ']': true, '{': true, '}': true, '"': true}

// word takes the bytes up to the next space or punctuation, or one more than maxToken.
func (s *scanner) word() []byte {
	s.token = s.token[:0]
	for c := s.peek(); c != end && !endsWord[c] && len(s.token) <= maxToken; c = s.peek() {
		s.token = append(s.token, byte(c))
		s.skip()
	}
	return s.token
}

// quoted takes the rest of a string whose opening quote has been taken.
func (s *scanner) quoted() ([]byte, error) {
	s.token = s.token[:0]
	escaped, plain := false, true
	for c := s.peek(); escaped || c != '"'; c = s.peek() {
		if c == end || c == '\n' || len(s.token) == maxToken {
			return nil, fmt.Errorf("the string %s has no closing quote", excerpt(s.token))
		}
		escaped = !escaped && c == '\\'
		plain = plain && !escaped
		s.token = append(s.token, byte(c))
		s.skip()
	}
	s.skip()
	if !plain {
		if unquoted, err := strconv.Unquote(`"` + string(s.token) + `"`); err == nil {
			return []byte(unquoted), nil
		}
	}
	return s.token, nil
}

// number takes a number, or one of the ways in which programs write what is none.
func (s *scanner) number() (float64, error) {
	if s.take('"') {
		text, err := s.quoted()
		if err != nil {
			return 0, err
		}
		if value, err := strconv.ParseFloat(string(text), 64); err == nil && (math.IsNaN(value) || math.IsInf(value, 0)) {
			return value, nil
		}
		return 0, fmt.Errorf("%s is a string: write a number without quotes", excerpt(text))
	}
	word := s.word()
	if len(word) == 0 {
		return 0, s.unexpected("a number")
	}
	if len(word) > maxToken {
		return 0, fmt.Errorf("a number is past the limit of %d characters", maxToken)
	}
	value, err := strconv.ParseFloat(string(word), 64)
	switch {
	case err == nil || errors.Is(err, strconv.ErrRange):
		return value, nil
	case string(word) == "null" || strings.EqualFold(string(word), "-nan"):
		return math.NaN(), nil
	}
	return 0, fmt.Errorf("%s is not a number", excerpt(word))
}

func (s *scanner) unexpected(wanted string) error {
	c := s.next()
	if c == end {
		return fmt.Errorf("expected %s, but the data ends", wanted)
	}
	found := s.word()
	if len(found) == 0 {
		found = []byte{byte(c)}
	}
	return fmt.Errorf("expected %s, found %s", wanted, excerpt(found))
}

func excerpt(text []byte) string {
	const most = 40
	if utf8.RuneCount(text) > most {
		return fmt.Sprintf("%.*q...", most, text)
	}
	return fmt.Sprintf("%q", text)
}
