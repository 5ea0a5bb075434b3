package fast

import (
	"maps"
	"math"

	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/tape"
	"rootsmith/kernels"
)

// lowering holds the value of each tape node that has been asked for.
type lowering map[tape.Node]lanes.Value

var scalarFunctions = map[tape.Op]func(float64) float64{
	tape.Sin: math.Sin, tape.Cos: math.Cos, tape.Exp: math.Exp, tape.Log: math.Log,
}

// known returns a node that is free of unknowns.
func (b *builder) known(node tape.Node) lanes.Value { return b.lower(node, nil) }

// outputs returns the problem's outputs at x.
func (b *builder) outputs(x []lanes.Value) (values []lanes.Value) {
	for _, node := range b.plan.OutputNodes {
		values = append(values, b.lower(node, x))
	}
	maps.DeleteFunc(b.lowered, func(_ tape.Node, v lanes.Value) bool { return b.Phase(v) != perInstance })
	return values
}

func (b *builder) lower(node tape.Node, x []lanes.Value) lanes.Value {
	v, ok := b.lowered[node]
	if !ok {
		v = b.lowerStep(node, x)
		b.lowered[node] = v
	}
	return v
}

func (b *builder) lowerStep(node tape.Node, x []lanes.Value) lanes.Value {
	step := &b.plan.Tape.Steps[node]
	switch step.Op {
	case tape.Constant:
		number, _ := step.Value.Float64()
		return b.Constant(number)
	case tape.Input:
		return b.inputs[step.Index]
	case tape.Unknown:
		return x[step.Index]
	case tape.Sum:
		terms := make([]lanes.Term, len(step.Terms))
		for i, t := range step.Terms {
			terms[i] = lanes.Term{A: b.lower(t.A, x), B: b.lower(t.B, x), Negative: t.Negative}
		}
		return b.Sum(terms...)
	case tape.Inverse:
		return b.Div(lanes.One, b.lower(step.Argument, x))
	case tape.Result:
		for i, v := range b.block(&b.plan.Tape.Blocks[step.Block]) {
			b.lowered[node-tape.Node(step.Index)+tape.Node(i)] = v
		}
		return b.lowered[node]
	case tape.Sqrt:
		return b.SignedRoot(b.lower(step.Argument, x), lanes.One)
	case tape.Abs:
		return b.CopySign(b.lower(step.Argument, x), lanes.One)
	default:
		return b.eachLane(b.lower(step.Argument, x), scalarFunctions[step.Op])
	}
}

func (b *builder) eachLane(x lanes.Value, function func(float64) float64) lanes.Value {
	return b.Stage([]lanes.Value{x}, 0, func(entries []kernels.Vec, _ *lanes.Machine) {
		for l, argument := range entries[0] {
			entries[0][l] = function(argument)
		}
	})[0]
}

func (b *builder) block(block *tape.Block) (results []lanes.Value) {
	entries := make([]lanes.Value, len(block.Entries))
	for i, node := range block.Entries {
		entries[i] = b.known(node)
	}
	a := asMatrix(entries, block.Rows)
	if block.Kind == tape.Null {
		a = b.nullSpace(a, block.Cols, block.Rank)
	} else {
		a = b.reduce(a, 0, block.Rank, 0)
	}
	for _, row := range a {
		results = append(results, row...)
	}
	return results
}
