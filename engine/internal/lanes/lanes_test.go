package lanes

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"rootsmith/kernels"
)

// formula is a value of a graph beside its meaning, as a function of the inputs of both phases.
type formula struct {
	value Value
	at    func(known map[Value]float64) float64
}

func randomFormulas(random *rand.Rand, g *Graph, pool []Value) (formulas []formula) {
	pick := func() Value { return pool[len(pool)-1-random.IntN(min(len(pool), 1<<random.IntN(9)))] }
	define := func(v Value, at func(map[Value]float64) float64) {
		pool, formulas = append(pool, v), append(formulas, formula{v, at})
	}
	for range 150 {
		terms := make([]Term, random.IntN(4))
		for i := range terms {
			terms[i] = Term{pick(), []Value{pick(), pool[random.IntN(5)]}[random.IntN(2)], random.IntN(2) == 0}
		}
		fold := func(step func(total, term float64) float64) func(map[Value]float64) float64 {
			return func(known map[Value]float64) (total float64) {
				for _, t := range terms {
					total = step(total, known[t.A]*known[t.B]*float64(1-2*t.sign()))
				}
				return total
			}
		}
		a, b := pick(), pick()
		switch random.IntN(8) {
		case 0:
			define(g.Magnitude(terms...), fold(func(s, t float64) float64 { return s + math.Abs(t) }))
		case 1:
			define(g.Largest(terms...), fold(func(s, t float64) float64 { return max(s, math.Abs(t)) }))
		case 2:
			below := g.Magnitude(Plus(One, One), Plus(b, One))
			define(g.Div(a, below), func(k map[Value]float64) float64 { return k[a] / (1 + math.Abs(k[b])) })
		case 3:
			swapped := g.Stage([]Value{a, Unset, b}, 0, func(e []kernels.Vec, _ *Machine) { e[1], e[0], e[2] = e[0], e[2], kernels.Vec{} })
			define(swapped[0], func(k map[Value]float64) float64 { return k[b] })
			define(swapped[1], func(k map[Value]float64) float64 { return k[a] })
		default:
			define(g.Sum(terms...), fold(func(s, t float64) float64 { return s + t }))
		}
	}
	return formulas
}

func TestComplexValues(t *testing.T) {
	const a, b = 3 - 4i, -1 + 2i
	g := NewGraph()
	constant := func(z complex128) Value { return g.Complex(g.Constant(real(z)), g.Constant(imag(z))) }
	x, y, two := constant(a), constant(b), constant(2)
	want := map[Value]complex128{
		g.Sum(Plus(x, y), Minus(two, x)):           a*b - 2*a,
		g.Div(x, y):                                a / b,
		g.Div(x, two):                              a / 2,
		g.Inner([]Value{x, y}, []Value{y, y}):      (3+4i)*b + 5,
		g.Magnitude(Plus(x, two), Minus(two, One)): 12,
		g.Largest(Plus(x, x), Plus(y, One)):        25,
	}
	var kept []Value
	for v := range want {
		re, im := g.Parts(v)
		kept = append(kept, re, im)
	}
	m := g.Compile(1, kept).NewMachine()
	m.Run(0)
	for v, z := range want {
		re, im := g.Parts(v)
		if got := complex(m.At(re)[0], m.At(im)[0]); cmplx.Abs(got-z) > 1e-14 {
			t.Errorf("got %v, want %v", got, z)
		}
	}
}

func TestCompiledGraphKeepsItsMeaningWhenPhasesRepeat(t *testing.T) {
	kernels.ForEachSet(func(name string) {
		for seed := range uint64(200) {
			random, g := rand.New(rand.NewPCG(seed, 0)), NewGraph()
			inputs := [][]Value{g.Inputs(0, 6), g.Inputs(1, 1)}
			formulas := randomFormulas(random, g, slices.Concat([]Value{Zero, One}, inputs[0], inputs[1], inputs[0]))
			var kept []Value
			for range 12 {
				kept = append(kept, formulas[random.IntN(len(formulas))].value)
			}
			m, known := g.Compile(2, kept).NewMachine(), map[Value]float64{One: 1}
			for _, phase := range []Phase{0, 1, 1, 0, 1} {
				for _, v := range inputs[phase] {
					known[v] = random.Float64() - 0.5
					*m.At(v) = kernels.Splat(known[v])
				}
				if m.Run(phase); phase == 0 {
					continue
				}
				for _, f := range formulas {
					known[f.value] = f.at(known)
				}
				for _, v := range kept {
					if got, want := m.At(v)[3], known[v]; math.Abs(want) < 1e30 && !(math.Abs(got-want) <= 1e-7*(1+math.Abs(want))) {
						t.Fatalf("%s, seed %d: value %d = %v, want %v", name, seed, v, got, want)
					}
				}
			}
		}
	})
}
