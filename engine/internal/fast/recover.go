package fast

import (
	"math"
	"slices"

	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
)

// A ratio this many times smaller than the others has no trustworthy sign.
const faintRatio = 1e7

// recovery reads a real root off an eigenvector. Each even power doubles its branches.
type recovery struct {
	branches int
	estimate []lanes.Value
	// imaginary is zero where the branch is real.
	imaginary lanes.Value
	// faint is below 1 where that can be trusted. Elsewhere some unknowns may be zero.
	faint lanes.Value
}

func evenPowers(readings plan.Recovery) (count int) {
	for _, reading := range readings {
		count += 1 - reading.Power%2
	}
	return count
}

func (b *builder) recover(readings plan.Recovery, x matrix, vector []lanes.Value, eigenvalue lanes.Value, signs []lanes.Value) recovery {
	value := func(column int32) lanes.Value {
		i := int(column) - len(b.method.Rows)
		if i >= 0 {
			return vector[i]
		}
		return b.less(lanes.Zero, x[len(x)+i], vector)
	}
	r := recovery{branches: 1 << evenPowers(readings), estimate: make([]lanes.Value, b.unknowns())}
	var ratios, negatives []lanes.Value
	for _, reading := range readings {
		ratio := eigenvalue
		if reading.Numerator != plan.Eigenvalue {
			var above, below []lanes.Value
			for _, pair := range b.pairsLike(reading) {
				above, below = append(above, value(pair[0])), append(below, value(pair[1]))
			}
			ratio = b.Div(b.Inner(below, above), b.Inner(below, below))
		}
		ratios = append(ratios, ratio)
		power := b.Div(ratio, b.monomial(r.estimate, reading.Divisor))
		sign := power
		if reading.Power%2 == 0 {
			negatives = append(negatives, b.less(lanes.One, []lanes.Value{lanes.One}, []lanes.Value{b.CopySign(lanes.One, power)}))
			sign, signs = signs[0], signs[1:]
		}
		r.estimate[reading.Unknown] = b.root(power, reading.Power, sign)
	}
	r.estimate, r.imaginary = b.numbers(r.estimate), b.Sum(lanes.Linear(negatives...)...)
	if r.branches > 1 || len(b.method.Recoveries) > 1 {
		scale := b.Mul(b.Magnitude(lanes.Linear(append(ratios, lanes.One)...)...), b.Constant(1/faintRatio))
		for i, ratio := range ratios {
			ratios[i] = b.Div(scale, ratio)
		}
		r.faint = b.Magnitude(lanes.Linear(ratios...)...)
	}
	return r
}

// pairsLike returns the reading's columns, and all other basis columns that have the same ratio. A
// least-squares fit to them all leans on an eigenvector's largest entries, which are its best.
func (b *builder) pairsLike(reading plan.Reading) [][2]int32 {
	columns, pairs := b.method.Columns, [][2]int32{{reading.Numerator, reading.Denominator}}
	firstBasis := len(b.method.Rows)
	for below := firstBasis; below < len(columns); below++ {
		wanted := slices.Clone(columns[below])
		for v := range wanted {
			wanted[v] += columns[reading.Numerator][v] - columns[reading.Denominator][v]
		}
		above := slices.IndexFunc(columns[firstBasis:], func(m system.Monomial) bool { return slices.Equal(m, wanted) })
		if above >= 0 && below != int(reading.Denominator) {
			pairs = append(pairs, [2]int32{int32(firstBasis + above), int32(below)})
		}
	}
	return pairs
}

// root returns |x| to the power 1/n with the given sign, or x itself for n = 1.
func (b *builder) root(x lanes.Value, n int, sign lanes.Value) lanes.Value {
	switch n {
	case 1:
		return x
	case 2:
		return b.SignedRoot(b.CopySign(x, lanes.One), sign)
	}
	return b.CopySign(b.eachLane(x, func(x float64) float64 { return math.Pow(math.Abs(x), 1/float64(n)) }), sign)
}
