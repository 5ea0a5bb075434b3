// Package zp is exact arithmetic in the integers modulo an odd prime below 2^31.
package zp

import (
	"fmt"
	"math/big"
)

// DefaultPrime is the largest prime below 2^31 in which -1 is a square.
const DefaultPrime = 2147483629

// Field is the integers modulo a prime. Its elements are uint32 values below the prime.
type Field struct{ p uint32 }

// NewField returns the field of p elements, or an error unless p is an odd prime below 2^31.
func NewField(p int64) (Field, error) {
	if p < 3 || p >= 1<<31 || !big.NewInt(p).ProbablyPrime(0) {
		return Field{}, fmt.Errorf("%d is not an odd prime below 2^31", p)
	}
	return Field{uint32(p)}, nil
}

// Default returns the field of DefaultPrime elements.
func Default() Field { return Field{DefaultPrime} }

// Prime returns the number of elements.
func (f Field) Prime() uint32 { return f.p }

// FromInt returns n modulo the prime.
func (f Field) FromInt(n int64) uint32 {
	p := int64(f.p)
	return uint32((n%p + p) % p)
}

// FromRat returns r as an element; ok is false when the prime divides its denominator.
func (f Field) FromRat(r *big.Rat) (element uint32, ok bool) {
	p := big.NewInt(int64(f.p))
	numerator := uint32(new(big.Int).Mod(r.Num(), p).Uint64())
	denominator := uint32(new(big.Int).Mod(r.Denom(), p).Uint64())
	return f.Mul(numerator, f.Inv(denominator)), denominator != 0
}

// Add returns a + b.
func (f Field) Add(a, b uint32) uint32 { return min(a+b, a+b-f.p) }

// Sub returns a - b.
func (f Field) Sub(a, b uint32) uint32 { return min(a-b, a-b+f.p) }

// Neg returns -a.
func (f Field) Neg(a uint32) uint32 { return f.Sub(0, a) }

// Mul returns a·b.
func (f Field) Mul(a, b uint32) uint32 { return uint32(uint64(a) * uint64(b) % uint64(f.p)) }

// Pow returns a to the power n.
func (f Field) Pow(a uint32, n uint64) uint32 {
	power := uint32(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = f.Mul(power, a)
		}
		a = f.Mul(a, a)
	}
	return power
}

// Inv returns 1/a by the extended Euclidean algorithm, and 0 for 0.
func (f Field) Inv(a uint32) uint32 {
	r, nextR := f.p, a
	var t, nextT int64 = 0, 1
	for nextR != 0 {
		q := r / nextR
		r, nextR = nextR, r-q*nextR
		t, nextT = nextT, t-int64(q)*nextT
	}
	return f.FromInt(t)
}
