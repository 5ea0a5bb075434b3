package zp

import "math/bits"

// IsSquare reports whether a has a square root, by Euler's criterion.
func (f Field) IsSquare(a uint32) bool { return f.Pow(a, uint64(f.p/2)) <= 1 }

// Sqrt returns the smaller square root of a, by the Tonelli-Shanks algorithm; ok is false when a
// has none.
func (f Field) Sqrt(a uint32) (root uint32, ok bool) {
	if a == 0 || !f.IsSquare(a) {
		return 0, a == 0
	}
	twos := bits.TrailingZeros32(f.p - 1)
	odd := uint64(f.p-1) >> twos
	nonSquare := uint32(2)
	for f.IsSquare(nonSquare) {
		nonSquare++
	}
	// root² = a·excess throughout, and each round lowers the order of excess, a power of two.
	generator, excess := f.Pow(nonSquare, odd), f.Pow(a, odd)
	root = f.Pow(a, (odd+1)/2)
	for excess != 1 {
		order := 0
		for power := excess; power != 1; power = f.Mul(power, power) {
			order++
		}
		correction := f.Pow(generator, 1<<(twos-order-1))
		twos, generator = order, f.Mul(correction, correction)
		root, excess = f.Mul(root, correction), f.Mul(excess, generator)
	}
	return min(root, f.p-root), true
}
