package lang

// expression is one of the types below that embed a position.
type expression interface{ where() position }

type (
	number struct {
		position
		text string
	}
	// word is a quoted string, which only a function's argument can be.
	word struct {
		position
		text string
	}
	// reference is a variable or a function, with or without arguments.
	reference struct {
		position
		name      string
		arguments []expression
		applied   bool
	}
	// subscript indexes the value of an expression other than a name.
	subscript struct {
		position
		operand   expression
		arguments []expression
	}
	// unary is a sign, a negation or a transpose.
	unary struct {
		position
		operator string
		operand  expression
	}
	// chain is operands joined from left to right by operators of one precedence. It is flat, so
	// that a long sum is not a deep tree.
	chain struct {
		position
		first expression
		links []link
	}
	span struct {
		position
		first, step, last expression
	}
	matrix struct {
		position
		rows [][]expression
	}
	// colon is a whole dimension, and lastIndex the word end, in an index.
	colon     struct{ position }
	lastIndex struct{ position }
)

type link struct {
	at       position
	operator string
	operand  expression
}

// statement is one of the types below that embed a position.
type statement interface{ where() position }

type (
	// assignment has a target for each result. One named ~ discards its result.
	assignment struct {
		position
		targets []*reference
		value   expression
	}
	// declaration declares one input, unknown or output. The reference's arguments are its sizes.
	declaration struct {
		*reference
		role    string
		complex bool
	}
	// constraint is an equation or a saturate statement.
	constraint struct {
		position
		saturate bool
		value    expression
	}
	forLoop struct {
		position
		variable *reference
		values   expression
		body     []statement
		// mayJump is set when the body holds a jump, so that its rounds cannot be foreseen.
		mayJump bool
	}
	whileLoop struct {
		position
		branch
	}
	// conditional runs the first branch whose condition holds or is nil.
	conditional struct {
		position
		branches []branch
	}
	// jump is break, continue or return.
	jump struct {
		position
		keyword string
	}
)

type branch struct {
	condition expression
	body      []statement
}

type function struct {
	position
	parameters, results []string
	body                []statement
}

type program struct {
	body      []statement
	functions map[string]*function
	// sample is the sample block, or nil.
	sample *function
}
