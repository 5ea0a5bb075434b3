package fast

import "rootsmith/engine/internal/lanes"

// A leading coefficient of the Sturm sequence that cancels by this factor means a root that is
// nearly double, or a sequence that has lost its digits.
const lostDigits = 1e9

// sturmSequence returns what kernels.RealRoots needs for a monic polynomial.
func (b *builder) sturmSequence(polynomial []lanes.Value) []lanes.Value {
	n := len(polynomial)
	p, q := append([]lanes.Value{lanes.One}, polynomial...), make([]lanes.Value, n+1)
	for i := range n {
		q[i] = b.Mul(b.Constant(float64(n-i)), p[i])
	}
	sequence := make([]lanes.Value, 2+2*n)
	var signs, cancellations []lanes.Term
	for degree := n; degree > 0; degree-- {
		alpha := b.Div(p[0], q[0])
		beta := b.Div(b.Sum(lanes.Plus(p[1], lanes.One), lanes.Minus(alpha, q[1])), q[0])
		sequence[2*degree], sequence[2*degree+1] = alpha, beta
		signs = append(signs, lanes.Plus(b.CopySign(lanes.One, alpha), lanes.One))
		rest := make([]lanes.Value, degree)
		for j := 2; j <= degree; j++ {
			terms := []lanes.Term{lanes.Plus(alpha, q[j]), lanes.Plus(beta, q[j-1]), lanes.Minus(p[j], lanes.One)}
			if rest[j-2] = b.Sum(terms...); j == 2 {
				cancellations = append(cancellations, lanes.Plus(b.Div(b.Magnitude(terms...), rest[0]), lanes.One))
			}
		}
		p, q = q, rest
	}
	// Neighbours in the sequence differ in sign at -∞ where α > 0, and at +∞ where α < 0.
	sequence[0] = b.Sum(signs...)
	sequence[1] = b.Sum(lanes.Plus(sequence[0], b.Constant(0.5)), lanes.Plus(b.Constant(float64(n)/2), lanes.One))
	b.distrust(cancellations, lostDigits)
	b.doubts = append(b.doubts, lanes.Plus(b.Magnitude(lanes.Linear(sequence[2:]...)...), b.Constant(1e-300)))
	return sequence
}
