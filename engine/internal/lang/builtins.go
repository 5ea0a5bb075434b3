package lang

import (
	"math/big"
	"strings"

	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// invocation is a call of a built-in function.
type invocation struct {
	*compiler
	name      string
	arguments []*array
	// results counts the results that are asked for.
	results int
	// more holds the results after the first.
	more []*array
}

type builtin struct {
	// usage shows the arguments. Optional ones are in brackets, and ... is any number more.
	usage string
	run   func(*invocation) *array
}

var builtins map[string]builtin

// The table is filled here, because its functions refer back to it.
func init() {
	builtins = map[string]builtin{
		"zeros":    {"[sizes, ...]", func(f *invocation) *array { return f.zeros(f.sizes(0)...) }},
		"ones":     {"[sizes, ...]", func(f *invocation) *array { return f.tile(scalar(tape.One), f.sizes(0)) }},
		"eye":      {"[rows, columns]", eye},
		"true":     {"[sizes, ...]", func(f *invocation) *array { return f.tile(truth(true), f.sizes(0)) }},
		"false":    {"[sizes, ...]", func(f *invocation) *array { return f.tile(truth(false), f.sizes(0)) }},
		"pi":       {"", func(f *invocation) *array { return scalar(f.Constant(pi)) }},
		"linspace": {"first, last, n", linspace},

		"size":    {"A[, dimension]", size},
		"numel":   {"A", func(f *invocation) *array { return scalar(f.int(len(f.arguments[0].entries))) }},
		"length":  {"A", length},
		"ndims":   {"A", func(f *invocation) *array { return scalar(f.int(len(f.arguments[0].shape))) }},
		"isempty": {"A", func(f *invocation) *array { return truth(len(f.arguments[0].entries) == 0) }},

		"reshape":   {"A, sizes[, ...]", reshape},
		"permute":   {"A, order", permute},
		"squeeze":   {"A", squeeze},
		"vec":       {"A", func(f *invocation) *array { return column(f.arguments[0].entries) }},
		"transpose": {"A", func(f *invocation) *array { return f.transpose(f.arguments[0]) }},
		"repmat":    {"A, counts[, ...]", repmat},
		"vertcat":   {"[A, ...]", func(f *invocation) *array { return f.concatenate(0, f.arguments) }},
		"horzcat":   {"[A, ...]", func(f *invocation) *array { return f.concatenate(1, f.arguments) }},
		"cat":       {"dimension[, A, ...]", func(f *invocation) *array { return f.concatenate(f.dimension(0), f.arguments[1:]) }},
		"blkdiag":   {"A[, ...]", blkdiag},
		"diag":      {"A[, k]", diag},
		"triu":      {"A[, k]", triangle},
		"tril":      {"A[, k]", triangle},
		"flip":      {"A[, dimension]", func(f *invocation) *array { return f.flip(f.dimension(1)) }},
		"flipud":    {"A", func(f *invocation) *array { return f.flip(0) }},
		"fliplr":    {"A", func(f *invocation) *array { return f.flip(1) }},
		"circshift": {"A, k[, dimension]", circshift},
		"deal":      {"A[, ...]", deal},

		"sum":     {"A[, dimension]", func(f *invocation) *array { return f.reduce(1, f.total) }},
		"prod":    {"A[, dimension]", func(f *invocation) *array { return f.reduce(1, f.product) }},
		"mean":    {"A[, dimension]", mean},
		"cumsum":  {"A[, dimension]", cumsum},
		"dot":     {"a, b[, dimension]", dot},
		"cross":   {"a, b[, dimension]", cross},
		"norm":    {"a[, 2]", norm},
		"vecnorm": {"A", func(f *invocation) *array { return f.reduce(1, f.length) }},
		"normc":   {"A", normc},

		"trace":    {"A", func(f *invocation) *array { return scalar(f.total(f.diagonal(f.square(0), 0))) }},
		"det":      {"A", func(f *invocation) *array { return scalar(f.determinant(f.square(0))) }},
		"adj":      {"A", func(f *invocation) *array { return f.adjugate(f.square(0)) }},
		"minors":   {"A[, k]", minors},
		"kron":     {"A, B", kron},
		"skew":     {"v", func(f *invocation) *array { return f.skew(f.vector(0, 3)) }},
		"quat2rot": {"q", func(f *invocation) *array { return f.rotation(f.vector(0, 4)) }},
		"cayley":   {"v", func(f *invocation) *array { return f.rotation(append([]tape.Node{tape.One}, f.vector(0, 3)...)) }},
		"inv":      {"A", func(f *invocation) *array { return f.invert(f.square(0)) }},
		"pinv":     {"A", pinv},
		"null":     {"A", null},
		"rref":     {"A", rref},
		"rank":     {"A", func(f *invocation) *array { return scalar(f.int(len(f.pivots(f.known(0))))) }},

		"monomials": {"x, [lowest, ]degree", monomials},
		"polyval":   {"p, x", polyval},
		"conv":      {"p, q", conv},
		"diff":      {"f[, x, n]", diff},
		"jacobian":  {"f, x", func(f *invocation) *array { return f.jacobian(f.arguments[0], f.arguments[1]) }},
		"gradient":  {"f, x", func(f *invocation) *array { return f.transpose(f.jacobian(f.arguments[0], f.arguments[1])) }},
		"hessian":   {"f, x", hessian},
		"subs":      {"f, x, value", subs},

		"sqrt": ofKnown(func(c *compiler, x tape.Node) tape.Node { return c.Apply(tape.Sqrt, x) }),
		"exp":  ofKnown(func(c *compiler, x tape.Node) tape.Node { return c.Apply(tape.Exp, x) }),
		"log":  ofKnown((*compiler).logarithm),
		"sin":  ofKnown((*compiler).sine),
		"cos":  ofKnown((*compiler).cosine),
		"tan":  ofKnown(func(c *compiler, x tape.Node) tape.Node { return c.div(c.sine(x), c.cosine(x)) }),
		"abs":  ofKnown((*compiler).magnitude),
		"sign": ofKnown((*compiler).sign),
		"conj": ofKnown((*compiler).conjugate),
		"real": ofKnown((*compiler).realPart),
		"imag": ofKnown((*compiler).imaginaryPart),
		"deg2rad": {"x", func(f *invocation) *array {
			return f.multiply(f.arguments[0], scalar(f.div(f.Constant(pi), f.int(180))))
		}},

		"floor":     ofConstant(floor),
		"ceil":      ofConstant(func(x *big.Rat) *big.Rat { return negated(floor(negated(x))) }),
		"fix":       ofConstant(fix),
		"round":     ofConstant(func(x *big.Rat) *big.Rat { return fix(new(big.Rat).Add(x, big.NewRat(int64(x.Sign()), 2))) }),
		"mod":       {"a, b", func(f *invocation) *array { return f.remainder(floor) }},
		"rem":       {"a, b", func(f *invocation) *array { return f.remainder(fix) }},
		"min":       {"a[, b]", func(f *invocation) *array { return f.extreme(-1) }},
		"max":       {"a[, b]", func(f *invocation) *array { return f.extreme(1) }},
		"any":       {"A[, dimension]", quantify},
		"all":       {"A[, dimension]", quantify},
		"find":      {"A", func(f *invocation) *array { return f.find(f.arguments[0]) }},
		"setdiff":   {"a, b", setdiff},
		"factorial": {"n", factorial},
		"nchoosek":  {"v, k", nchoosek},

		"randn":         {"[sizes, ...]", func(f *invocation) *array { return f.draw(system.Normal, f.sizes(0)...) }},
		"rand":          {"[sizes, ...]", func(f *invocation) *array { return f.draw(system.Uniform, f.sizes(0)...) }},
		"rand_unit":     {"n", func(f *invocation) *array { return f.draw(system.Unit, f.natural(f.arguments[0], 1, "the length"), 1) }},
		"rand_rotation": {"", func(f *invocation) *array { return f.rotation(f.draw(system.Unit, 4).entries) }},
	}
}

const (
	notAlgebraic = "it has no exact form; compute it before solving, and pass the result as an input"
	notNeeded    = "equations are expanded and simplified anyway; leave it out"
	noAngles     = "it has no exact form; work with the sine and cosine of the angle"
)

// unsupported holds advice on functions of MATLAB that cannot exist here.
var unsupported = map[string]string{
	"svd": notAlgebraic + ", or use null", "eig": notAlgebraic, "qr": notAlgebraic, "chol": notAlgebraic,
	"orth": notAlgebraic, "expm": notAlgebraic, "sort": notAlgebraic, "roots": notAlgebraic,
	"asin": noAngles, "acos": noAngles, "atan": noAngles, "atan2": noAngles,
	"sym":    "declare symbols with 'input' and 'unknown'",
	"expand": notNeeded, "simplify": notNeeded, "collect": notNeeded,
	"randi": "use rand or randn",
}

func (c *compiler) callBuiltin(r *reference, b builtin, results int) []*array {
	arguments := r.arguments
	if len(arguments) == 2 {
		// norm(A, 'fro') and sum(A, 'all') are the function of all entries.
		if w, isWord := arguments[1].(*word); isWord && (w.text == "fro" && r.name == "norm" || w.text == "all" && b.usage == "A[, dimension]") {
			arguments = []expression{&subscript{w.position, arguments[0], []expression{&colon{w.position}}}}
		}
	}
	before, rest, _ := strings.Cut(b.usage, "[")
	optional, after, _ := strings.Cut(rest, "]")
	count := func(list string) int { return len(strings.Fields(strings.ReplaceAll(list, ",", " "))) }
	least := count(before) + count(after)
	if n := len(arguments); n < least || n > least+count(optional) && !strings.HasSuffix(optional, "...") {
		r.fail("%s is given %s; call it as %s(%s)", quote(r.name), counted(n, "argument", "arguments"), r.name, b.usage)
	}
	f := &invocation{compiler: c, name: r.name, arguments: c.evaluateAll(arguments), results: results}
	c.at = r.position
	first := b.run(f)
	return append([]*array{first}, f.more...)
}

// sizes reads the arguments from one on as sizes: none is a scalar, and a single n is n by n.
func (f *invocation) sizes(from int) []int {
	var sizes []int
	for _, a := range f.arguments[from:] {
		sizes = append(sizes, f.integers(a, "a size")...)
	}
	for i, size := range sizes {
		sizes[i] = max(size, 0)
	}
	if len(sizes) == 1 {
		sizes = append(sizes, sizes[0])
	}
	return newShape(sizes...)
}

// dimension reads an optional argument as a dimension of the first, and counts it from 0.
func (f *invocation) dimension(i int) int {
	if i >= len(f.arguments) {
		return f.arguments[0].shape.leading()
	}
	dimension := f.natural(f.arguments[i], 1, "a dimension")
	if dimension > maxDimensions {
		f.fail("an array has at most %d dimensions, not %d", maxDimensions, dimension)
	}
	return dimension - 1
}

// offset reads an optional argument as an integer.
func (f *invocation) offset(i int) int {
	if i >= len(f.arguments) {
		return 0
	}
	return f.integer(f.single(f.arguments[i], "k"), "k")
}

func (f *invocation) flat(i int) *array {
	a := f.arguments[i]
	if len(a.shape) > 2 {
		f.fail("%s takes a matrix, not %s", quote(f.name), a.shape)
	}
	return a
}

func (f *invocation) square(i int) *array {
	a := f.flat(i)
	if a.rows() != a.cols() {
		f.fail("%s takes a square matrix, not %s", quote(f.name), a.shape)
	}
	return a
}

func (f *invocation) vector(i, length int) []tape.Node {
	a := f.arguments[i]
	if len(a.entries) != length || len(a.shape.squeezed()) > 1 {
		f.fail("%s takes a vector of %d entries, not %s", quote(f.name), length, a.shape)
	}
	return a.entries
}

func (f *invocation) known(i int) *array {
	a := f.flat(i)
	if f.hasUnknown(a) {
		f.fail("%s of a matrix that holds unknowns is not polynomial; state its rank with det or minors", quote(f.name))
	}
	return a
}
