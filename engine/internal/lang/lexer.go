package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endOfText tokenKind = iota
	newline
	nameToken
	numberToken
	stringToken
	// symbol is an operator, a bracket, a separator or a reserved word.
	symbol
)

type token struct {
	kind                    tokenKind
	text                    string
	at                      position
	spaceBefore, spaceAfter bool
}

func (t token) is(text string) bool { return t.kind == symbol && t.text == text }

func (t token) String() string {
	switch t.kind {
	case endOfText:
		return "the end of the text"
	case newline:
		return "the end of the line"
	}
	return quote(t.text)
}

var reserved = map[string]bool{
	"for": true, "while": true, "if": true, "elseif": true, "else": true, "end": true,
	"function": true, "break": true, "continue": true, "return": true,
}

// foreign holds advice on what other languages write, longest spelling first.
var foreign = []struct{ text, advice string }{
	{"**", "write a power with ^"},
	{"!=", "write ~="},
	{"+=", "write x = x + y"},
	{"-=", "write x = x - y"},
	{"*=", "write x = x * y"},
	{"//", "a comment starts with %"},
	{"#", "a comment starts with %"},
	{"!", "write ~"},
	{"@", "multiply matrices with *, and define a function with 'function y = f(x) ... end'"},
	{"{", "there are no cell arrays; group with ( ) and build arrays with [ ]"},
	{"²", "write ^2"},
	{"³", "write ^3"},
	{"ᵀ", "write a transpose with '"},
	{"⊤", "write a transpose with '"},
}

type lexer struct {
	source   *source
	offset   int
	previous token
	// brackets holds the open brackets: inside [ ], a quote after a space starts a string.
	brackets []byte
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\f' || c == '\v' }

// peek returns the byte so far ahead, and 0 past the end.
func (l *lexer) peek(ahead int) byte {
	if i := l.offset + ahead; i < len(l.source.text) {
		return l.source.text[i]
	}
	return 0
}

func (l *lexer) rest() string { return l.source.text[l.offset:] }

func (l *lexer) here() position { return position{l.source, l.offset} }

func (l *lexer) skipWhile(accept func(byte) bool) {
	for accept(l.peek(0)) {
		l.offset++
	}
}

// skipLine moves to the line's end, and returns what it passed without spaces.
func (l *lexer) skipLine() string {
	line, _, _ := strings.Cut(l.rest(), "\n")
	l.offset += len(line)
	return strings.TrimSpace(line)
}

func (l *lexer) skipBlanks() {
	for {
		l.skipWhile(isSpace)
		switch {
		case strings.HasPrefix(l.rest(), "..."):
			l.skipLine()
			l.offset = min(l.offset+1, len(l.source.text))
		case l.peek(0) == '%':
			l.skipComment()
		default:
			return
		}
	}
}

// skipComment passes a comment, or a block of them between lines that hold only %{ and %}.
func (l *lexer) skipComment() {
	start := l.here()
	if l.skipLine() != "%{" || l.previous.kind > newline {
		return
	}
	for depth := 1; depth > 0; {
		if l.rest() == "" {
			start.fail("this comment block is never closed; add a line that holds only %%}")
		}
		l.offset++
		switch l.skipLine() {
		case "%{":
			depth++
		case "%}":
			depth--
		}
	}
}

func (l *lexer) next() token {
	before := l.offset
	l.skipBlanks()
	t := token{at: l.here(), spaceBefore: l.offset > before}
	t.kind = l.scan(t.spaceBefore)
	t.text = l.source.text[t.at.offset:l.offset]
	t.spaceAfter = isSpace(l.peek(0)) || strings.HasPrefix(l.rest(), "...")
	switch {
	case t.kind == nameToken && reserved[t.text]:
		t.kind = symbol
	case t.is("("), t.is("["):
		l.brackets = append(l.brackets, t.text[0])
	case (t.is(")") || t.is("]")) && len(l.brackets) > 0:
		l.brackets = l.brackets[:len(l.brackets)-1]
	}
	l.previous = t
	return t
}

func (l *lexer) scan(spaceBefore bool) tokenKind {
	switch c := l.peek(0); {
	case l.rest() == "":
		return endOfText
	case c == '\n':
		l.offset++
		return newline
	case isLetter(c):
		l.skipWhile(func(c byte) bool { return isLetter(c) || isDigit(c) })
		return nameToken
	case isDigit(c), c == '.' && isDigit(l.peek(1)):
		l.scanNumber()
		return numberToken
	case c == '"', c == '\'' && !l.transposes(spaceBefore):
		length := strings.IndexAny(l.rest()[1:], string(c)+"\n")
		if length < 0 || l.peek(1+length) != c {
			l.here().fail("unexpected %c; a transpose follows its operand with no space", c)
		}
		l.offset += length + 2
		return stringToken
	}
	l.scanSymbol()
	return symbol
}

func (l *lexer) transposes(spaceBefore bool) bool {
	if spaceBefore && len(l.brackets) > 0 && l.brackets[len(l.brackets)-1] == '[' {
		return false
	}
	t := l.previous
	return t.kind == nameToken || t.kind == numberToken || t.is(")") || t.is("]") || t.is("'") || t.is(".'") || t.is("end")
}

func (l *lexer) scanNumber() {
	l.skipWhile(isDigit)
	if l.peek(0) == '.' && strings.IndexByte(`*/\^'.`, l.peek(1)) < 0 {
		l.offset++
		l.skipWhile(isDigit)
	}
	if l.peek(0)|0x20 == 'e' && (isDigit(l.peek(1)) || (l.peek(1) == '+' || l.peek(1) == '-') && isDigit(l.peek(2))) {
		l.offset += 2
		l.skipWhile(isDigit)
	}
	if (l.peek(0) == 'i' || l.peek(0) == 'j') && !isLetter(l.peek(1)) && !isDigit(l.peek(1)) {
		l.offset++
	}
	if isLetter(l.peek(0)) {
		l.here().fail("a name follows a number directly; put * between them")
	}
	if l.peek(0) == '.' && isDigit(l.peek(1)) {
		l.here().fail("this number has a stray decimal point")
	}
}

func (l *lexer) scanSymbol() {
	rest := l.rest()
	for _, f := range foreign {
		if strings.HasPrefix(rest, f.text) {
			l.here().fail("unexpected %s; %s", quote(f.text), f.advice)
		}
	}
	switch rest[:min(2, len(rest))] {
	case ".*", "./", `.\`, ".^", ".'", "==", "~=", "<=", ">=", "&&", "||":
		l.offset += 2
		return
	}
	if strings.IndexByte(`+-*/\^'()[],;:=<>&|~`, rest[0]) >= 0 {
		l.offset++
		return
	}
	r, _ := utf8.DecodeRuneInString(rest)
	if unicode.IsLetter(r) {
		l.here().fail("unexpected %q; a name holds only the letters A to Z, digits and _", r)
	}
	l.here().fail("unexpected character %q; remove it, or start a comment with %%", r)
}
