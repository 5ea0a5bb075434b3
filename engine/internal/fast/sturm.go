package fast

import (
	"math"

	"rootsmith/engine/internal/lanes"
)

// The count of real roots is trusted when a change of this relative size in the coefficients moves
// the leading quotients of the sequence by less than steady. That fails near a double root, in a
// tight cluster, and where the sequence itself loses its digits.
const (
	shake  = 3e-14
	steady = 0.1
)

// A remainder that cancels by this factor shows a double root that larger errors than shake have split.
const vanishingRemainder = 1e7

// sturmSequence returns what kernels.RealRoots needs for a monic polynomial.
func (b *builder) sturmSequence(polynomial []lanes.Value) []lanes.Value {
	n := len(polynomial)
	quotients, cancellations := b.euclid(polynomial)
	shaken, _ := b.euclid(b.shaken(polynomial))
	b.distrust(cancellations, vanishingRemainder)
	var signs, changes []lanes.Term
	for i := 0; i < 2*n; i += 2 {
		signs = append(signs, lanes.Plus(b.CopySign(lanes.One, quotients[i]), lanes.One))
		change := b.Sum(lanes.Plus(shaken[i], lanes.One), lanes.Minus(quotients[i], lanes.One))
		changes = append(changes, lanes.Plus(b.Div(change, quotients[i]), lanes.One), lanes.Plus(quotients[i+1], b.Constant(negligible)))
	}
	b.distrust(changes, steady)
	// Neighbours in the sequence differ in sign at -∞ where α > 0, and at +∞ where α < 0.
	count := b.Sum(signs...)
	changesBelow := b.Sum(lanes.Plus(count, b.Constant(0.5)), lanes.Plus(b.Constant(float64(n)/2), lanes.One))
	return append([]lanes.Value{count, changesBelow}, quotients...)
}

// shaken also moves the constant by a part of the quadratic coefficient. Else a double root at zero,
// whose last two coefficients are rounding error, would look like a well-conditioned pair.
func (b *builder) shaken(polynomial []lanes.Value) []lanes.Value {
	n, p := len(polynomial), append([]lanes.Value{lanes.One}, polynomial...)
	shaken := make([]lanes.Value, n)
	for i, coefficient := range polynomial {
		terms := []lanes.Term{lanes.Plus(coefficient, b.Constant(1+shake*math.Cos(float64(i*i))))}
		if i == n-1 && n > 1 {
			terms = append(terms, lanes.Plus(p[n-2], b.Constant(shake)))
		}
		shaken[i] = b.Sum(terms...)
	}
	return shaken
}

// euclid returns α and β of each quotient α·x + β, the last first, in Euclid's algorithm with
// negated remainders on a monic polynomial and its derivative; and how far each remainder's lead cancels.
func (b *builder) euclid(polynomial []lanes.Value) (quotients []lanes.Value, cancellations []lanes.Term) {
	n := len(polynomial)
	p, q := append([]lanes.Value{lanes.One}, polynomial...), make([]lanes.Value, n+1)
	for i := range n {
		q[i] = b.Mul(b.Constant(float64(n-i)), p[i])
	}
	quotients = make([]lanes.Value, 2*n)
	for degree := n; degree > 0; degree-- {
		alpha := b.Div(p[0], q[0])
		beta := b.Sum(lanes.Plus(b.Div(p[1], q[0]), lanes.One), lanes.Minus(alpha, b.Div(q[1], q[0])))
		quotients[2*degree-2], quotients[2*degree-1] = alpha, beta
		rest := make([]lanes.Value, degree)
		for j := 2; j <= degree; j++ {
			terms := []lanes.Term{lanes.Plus(alpha, q[j]), lanes.Plus(beta, q[j-1]), lanes.Minus(p[j], lanes.One)}
			if rest[j-2] = b.Sum(terms...); j == 2 {
				cancellations = append(cancellations, lanes.Plus(b.Div(b.Magnitude(terms...), rest[0]), lanes.One))
			}
		}
		p, q = q, rest
	}
	return quotients, cancellations
}
