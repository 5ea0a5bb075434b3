package lang

import (
	"slices"

	"rootsmith/internal/text"
)

// directives start a statement, and are ordinary names elsewhere.
var directives = []string{"input", "unknown", "output", "equation", "saturate", "sample"}

type parser struct {
	lexer lexer
	token token
	// ahead is the token after the current one, if it has been read.
	ahead    *token
	maxDepth int
	program  program

	depth, argumentDepth, loopDepth, jumps int
	inMatrix                               bool
	// inside names the function or sample block being parsed, for messages.
	inside string
}

func newParser(s *source, maxDepth int) *parser {
	p := &parser{lexer: lexer{source: s}, maxDepth: maxDepth, program: program{functions: map[string]*function{}}}
	p.advance()
	return p
}

func parseProgram(s *source, maxDepth int) *program {
	p := newParser(s, maxDepth)
	p.program.body = p.block()
	if p.token.kind != endOfText {
		p.token.at.fail("this %s belongs to no block; remove it", p.token)
	}
	return &p.program
}

func parseExpression(s *source, maxDepth int) expression {
	p := newParser(s, maxDepth)
	e := p.expression()
	if p.token.kind != endOfText {
		p.token.at.fail("expected an operator, found %s", p.token)
	}
	return e
}

// advance returns the current token and moves on.
func (p *parser) advance() token {
	t := p.token
	if p.ahead != nil {
		p.token, p.ahead = *p.ahead, nil
	} else {
		p.token = p.lexer.next()
	}
	return t
}

func (p *parser) lookAhead() token {
	if p.ahead == nil {
		t := p.lexer.next()
		p.ahead = &t
	}
	return *p.ahead
}

func (p *parser) accept(symbol string) bool {
	found := p.token.is(symbol)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) name() string {
	if p.token.kind == symbol && reserved[p.token.text] {
		p.token.at.fail("%s is a reserved word; choose another name", p.token)
	}
	if p.token.kind != nameToken {
		p.token.at.fail("expected a name, found %s", p.token)
	}
	return p.advance().text
}

// nest enters a level of nesting, and returns the function that leaves it.
func (p *parser) nest() (leave func()) {
	if p.depth++; p.depth > p.maxDepth {
		p.token.at.exceed("max_nesting", p.maxDepth, "this is nested %d deep", p.depth)
	}
	return func() { p.depth-- }
}

func (p *parser) atSeparator() bool {
	return p.token.kind <= newline || p.token.is(";") || p.token.is(",")
}

// block parses statements up to a word that ends a block, or the end of the text.
func (p *parser) block() (body []statement) {
	for {
		switch t := p.token; {
		case t.kind == endOfText, t.is("end"), t.is("else"), t.is("elseif"), t.is("function") && p.depth > 0:
			return body
		case p.atSeparator():
			p.advance()
		default:
			body = append(body, p.statement()...)
			p.endStatement()
		}
	}
}

func (p *parser) endStatement() {
	switch t := p.token; {
	case p.atSeparator(), t.is("end"), t.is("function"):
	case t.is(")"), t.is("]"):
		t.at.fail("this %s closes nothing; remove it", t)
	case t.is("="):
		t.at.fail("unexpected '='; an equation is written 'equation left == right'")
	default:
		t.at.fail("an operator is missing before %s; write a product with *", t)
	}
}

// close passes the end of the block that a token opened.
func (p *parser) close(opening token) {
	if !p.accept("end") {
		opening.at.fail("this %s is not closed before %s; add 'end'", opening, p.token)
	}
}

func (p *parser) statement() []statement {
	t := p.token
	switch {
	case t.kind == nameToken && slices.Contains(directives, t.text) && !p.lookAhead().is("="):
		return p.directive()
	case t.is("function"):
		p.function()
		return nil
	case t.is("for"), t.is("while"):
		return []statement{p.loop()}
	case t.is("if"):
		return []statement{p.conditional()}
	case t.is("break"), t.is("continue"), t.is("return"):
		if t.is("return") && p.inside == "" {
			t.at.fail("'return' is outside any function")
		}
		if !t.is("return") && p.loopDepth == 0 {
			t.at.fail("%s is outside any loop", t)
		}
		p.jumps++
		return []statement{&jump{p.advance().at, t.text}}
	}
	return []statement{p.assignment()}
}

func (p *parser) directive() (statements []statement) {
	t := p.advance()
	if p.inside != "" {
		t.at.fail("%s cannot stand in %s; move it out, or close that with 'end'", t, p.inside)
	}
	if t.text == "equation" || t.text == "saturate" {
		return []statement{&constraint{t.at, t.text == "saturate", p.expression()}}
	}
	if p.depth > 0 {
		t.at.fail("%s cannot stand in a loop or an if; move it out, or close that with 'end'", t)
	}
	if t.text == "sample" {
		if p.program.sample != nil {
			t.at.fail("there is a sample block already, in line %d; join the two", p.program.sample.line())
		}
		p.program.sample = &function{position: t.at, body: p.body("the sample block")}
		p.close(t)
		return nil
	}
	isComplex := false
	for more := true; more; more = p.accept(",") || p.token.kind == nameToken {
		if t.text == "input" && p.token.text == "complex" && p.lookAhead().kind == nameToken {
			isComplex = true
			p.advance()
		}
		statements = append(statements, &declaration{p.reference(), t.text, isComplex})
	}
	if p.token.is("[") || p.token.is("=") {
		p.token.at.fail("a declaration gives only names and sizes, as in '%s a, b(3), C(3,4)'", t.text)
	}
	return statements
}

func (p *parser) body(inside string) []statement {
	defer p.nest()()
	p.inside = inside
	body := p.block()
	p.inside = ""
	return body
}

func (p *parser) names(closing string) (names []string) {
	for !p.accept(closing) {
		if p.accept("~") {
			names = append(names, "~")
		} else {
			names = append(names, p.name())
		}
		p.accept(",")
	}
	return names
}

func (p *parser) function() {
	keyword := p.advance()
	f := &function{}
	if p.accept("[") {
		f.results = p.names("]")
	} else {
		f.results = []string{p.name()}
	}
	if !p.accept("=") {
		p.token.at.fail("a function is written 'function y = name(x)' or 'function [y, z] = name(x)'")
	}
	f.position = p.token.at
	name := p.name()
	if earlier := p.program.functions[name]; earlier != nil {
		f.fail("the function %s is defined already, in line %d", quote(name), earlier.line())
	}
	if p.accept("(") {
		f.parameters = p.names(")")
	}
	f.body = p.body("the function " + quote(name))
	if p.token.kind != endOfText && !p.token.is("function") {
		p.close(keyword)
	}
	p.program.functions[name] = f
}

func (p *parser) loop() statement {
	defer p.nest()()
	keyword := p.advance()
	body := func() []statement {
		p.loopDepth++
		body := p.block()
		p.loopDepth--
		p.close(keyword)
		return body
	}
	if keyword.is("while") {
		return &whileLoop{keyword.at, branch{p.expression(), body()}}
	}
	parenthesized := p.accept("(")
	variable := p.bareName()
	if !p.accept("=") {
		p.token.at.fail("a loop is written 'for %s = first:last'", variable.name)
	}
	values := p.expression()
	if parenthesized && !p.accept(")") {
		p.token.at.fail("expected ')', found %s", p.token)
	}
	jumps := p.jumps
	s := &forLoop{position: keyword.at, variable: variable, values: values, body: body()}
	s.mayJump = p.jumps > jumps
	return s
}

func (p *parser) conditional() statement {
	defer p.nest()()
	keyword := p.advance()
	s := &conditional{position: keyword.at}
	for more := true; more; more = p.accept("elseif") {
		s.branches = append(s.branches, branch{p.expression(), p.block()})
	}
	if p.accept("else") {
		s.branches = append(s.branches, branch{nil, p.block()})
	}
	p.close(keyword)
	return s
}

func (p *parser) assignment() statement {
	first := p.token
	left := p.expression()
	if !p.accept("=") {
		if _, isName := left.(*reference); isName {
			if near := text.Nearest(first.text, append([]string{"end", "for", "function"}, directives...)); near != "" {
				first.at.fail("%s starts no statement; did you mean %s?", first, quote(near))
			}
			if p.token.kind == nameToken {
				first.at.fail("%s starts no statement; declare names with 'input', 'unknown' or 'output'", first)
			}
		}
		p.endStatement()
		first.at.fail("this value is not used; assign it to a name, or put 'equation' before it")
	}
	targets := []expression{left}
	if list, isList := left.(*matrix); isList && len(list.rows) == 1 {
		targets = list.rows[0]
	}
	s := &assignment{position: first.at}
	for _, target := range targets {
		r, isReference := target.(*reference)
		if !isReference {
			target.where().fail("only a name can be assigned to; an equation is written 'equation left == right'")
		}
		s.targets = append(s.targets, r)
	}
	s.value = p.expression()
	return s
}
