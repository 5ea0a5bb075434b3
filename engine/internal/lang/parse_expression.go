package lang

// precedence ranks the binary operators. Signs bind between products and powers.
var precedence = map[string]int{
	"||": 1, "&&": 2, "|": 3, "&": 4,
	"==": 5, "~=": 5, "<": 5, "<=": 5, ">": 5, ">=": 5,
	":": spanLevel,
	"+": 7, "-": 7,
	"*": 8, "/": 8, `\`: 8, ".*": 8, "./": 8, `.\`: 8,
}

const spanLevel = 6

func (p *parser) expression() expression { return p.binary(1) }

// level returns the precedence of the current token as a binary operator, and 0 if it is none.
// Inside [ ], a sign with a space before it and none after it starts a new entry.
func (p *parser) level() int {
	t := p.token
	if t.kind != symbol || p.inMatrix && t.spaceBefore && !t.spaceAfter && (t.text == "+" || t.text == "-") {
		return 0
	}
	return precedence[t.text]
}

func (p *parser) binary(lowest int) expression {
	left := p.signed(p.power)
	for level := p.level(); level >= lowest; level = p.level() {
		joined := &chain{position: left.where(), first: left}
		for p.level() == level {
			operator := p.advance()
			joined.links = append(joined.links, link{operator.at, operator.text, p.binary(level + 1)})
		}
		switch links := joined.links; {
		case level != spanLevel:
			left = joined
		case len(links) == 1:
			left = &span{joined.position, left, nil, links[0].operand}
		case len(links) == 2:
			left = &span{joined.position, left, links[0].operand, links[1].operand}
		default:
			links[2].at.fail("a range is first:last or first:step:last")
		}
	}
	return left
}

func (p *parser) signed(operand func() expression) expression {
	if !p.token.is("-") && !p.token.is("+") && !p.token.is("~") {
		return operand()
	}
	defer p.nest()()
	sign := p.advance()
	return &unary{sign.at, sign.text, p.signed(operand)}
}

// power parses powers and transposes, which apply from left to right.
func (p *parser) power() expression {
	left := p.indexed()
	defer func(depth int) { p.depth = depth }(p.depth)
	for {
		switch t := p.token; {
		case t.is("'"), t.is(".'"):
			p.nest()
			left = &unary{p.advance().at, "'", left}
		case t.is("^"), t.is(".^"):
			p.nest()
			p.advance()
			left = &chain{left.where(), left, []link{{t.at, t.text, p.signed(p.indexed)}}}
		default:
			return left
		}
	}
}

func (p *parser) opensArguments() bool {
	return p.token.is("(") && (!p.inMatrix || !p.token.spaceBefore)
}

func (p *parser) indexed() expression {
	operand := p.primary()
	defer func(depth int) { p.depth = depth }(p.depth)
	for p.opensArguments() {
		switch operand.(type) {
		case *reference, *subscript, *matrix:
		default:
			p.token.at.fail("an operator is missing before '('; write a product with *")
		}
		p.nest()
		at := p.token.at
		operand = &subscript{at, operand, p.arguments()}
	}
	return operand
}

func (p *parser) primary() expression {
	switch t := p.token; {
	case t.kind == numberToken:
		return &number{p.advance().at, t.text}
	case t.kind == stringToken:
		return &word{p.advance().at, t.text[1 : len(t.text)-1]}
	case t.kind == nameToken:
		return p.reference()
	case t.is("end") && p.argumentDepth > 0:
		return &lastIndex{p.advance().at}
	case t.is("["):
		return p.matrix()
	case t.is("("):
		var inner expression
		p.bracketed(")", func() { inner = p.expression() })
		return &unary{t.at, "(", inner}
	case t.kind == newline:
		t.at.fail("a value is missing at the end of the line; to go on in the next, end this one with ...")
	}
	p.token.at.fail("expected a value, found %s", p.token)
	return nil
}

func (p *parser) bareName() *reference {
	at := p.token.at
	return &reference{position: at, name: p.name()}
}

func (p *parser) reference() *reference {
	r := p.bareName()
	if r.applied = p.opensArguments(); r.applied {
		r.arguments = p.arguments()
	}
	return r
}

// bracketed parses the current opening bracket, the content and the closing bracket.
func (p *parser) bracketed(closing string, content func()) {
	defer p.nest()()
	opening, outer := p.advance(), p.inMatrix
	p.inMatrix = closing == "]"
	content()
	p.inMatrix = outer
	switch t := p.token; {
	case t.is(closing):
		p.advance()
	case t.kind <= newline || t.is(";") || t.is("]") || t.is(")"):
		opening.at.fail("this %s is not closed before %s; add %s", opening, t, quote(closing))
	default:
		t.at.fail("expected an operator or %s, found %s", quote(closing), t)
	}
}

func (p *parser) arguments() (arguments []expression) {
	p.argumentDepth++
	p.bracketed(")", func() {
		for more := !p.token.is(")"); more; more = p.accept(",") {
			if p.token.is(":") {
				arguments = append(arguments, &colon{p.advance().at})
			} else {
				arguments = append(arguments, p.expression())
			}
		}
	})
	p.argumentDepth--
	return arguments
}

func (p *parser) matrix() *matrix {
	m := &matrix{position: p.token.at}
	p.bracketed("]", func() {
		var row []expression
		for {
			switch t := p.token; {
			case t.is("]"), t.is(";"), t.kind <= newline:
				if row != nil {
					m.rows, row = append(m.rows, row), nil
				}
				if t.is("]") || t.kind == endOfText {
					return
				}
				p.advance()
			case t.is(")"), t.is("="), t.kind == symbol && reserved[t.text] && p.argumentDepth == 0:
				m.fail("this '[' is not closed before %s in line %d; add ']'", t, t.at.line())
			case t.is("~") && (p.lookAhead().is(",") || p.lookAhead().is("]")):
				row = append(row, &reference{position: p.advance().at, name: "~"})
				p.accept(",")
			default:
				row = append(row, p.expression())
				if t = p.token; !p.accept(",") && !t.spaceBefore && (t.kind == nameToken || t.kind == numberToken) {
					t.at.fail("an operator or a comma is missing before %s", t)
				}
			}
		}
	})
	return m
}
