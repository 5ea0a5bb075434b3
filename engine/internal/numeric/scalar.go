// Package numeric runs tapes in floating point, real or complex, and draws random instances.
package numeric

import (
	"math"
	"unsafe"
)

// Scalar is a real or a complex number.
type Scalar interface{ float64 | complex128 }

// Roundoff is the largest relative error of one operation.
const Roundoff = 0x1p-53

// The helpers below tell the two types apart by size, which the compiler folds to a constant.
// A type switch would be looked up at run time, in every inner loop.

// IsComplex reports whether T is complex128.
func IsComplex[T Scalar]() bool {
	var x T
	return unsafe.Sizeof(x) == 16
}

// Complex returns x as a complex number.
func Complex[T Scalar](x T) complex128 {
	if unsafe.Sizeof(x) == 16 {
		return *(*complex128)(unsafe.Pointer(&x))
	}
	return complex(*(*float64)(unsafe.Pointer(&x)), 0)
}

// From returns z, or its real part when T is real.
func From[T Scalar](z complex128) T { return *(*T)(unsafe.Pointer(&z)) }

// Real returns x as a T.
func Real[T Scalar](x float64) T { return From[T](complex(x, 0)) }

// Conj returns the conjugate of x.
func Conj[T Scalar](x T) T {
	z := Complex(x)
	return From[T](complex(real(z), -imag(z)))
}

// Scale returns factor·x.
func Scale[T Scalar](x T, factor float64) T {
	z := Complex(x)
	return From[T](complex(real(z)*factor, imag(z)*factor))
}

// Abs1 returns |re x| + |im x|, which is within √2 of |x| and cheaper.
func Abs1[T Scalar](x T) float64 {
	z := Complex(x)
	return math.Abs(real(z)) + math.Abs(imag(z))
}

// Square returns |x|².
func Square[T Scalar](x T) float64 {
	z := Complex(x)
	if unsafe.Sizeof(x) == 16 {
		return real(z)*real(z) + imag(z)*imag(z)
	}
	return real(z) * real(z)
}

// Abs returns |x|.
func Abs[T Scalar](x T) float64 {
	z := Complex(x)
	if imag(z) == 0 {
		return math.Abs(real(z))
	}
	if square := Square(z); square > 1e-280 && square < 1e280 {
		return math.Sqrt(square)
	}
	return math.Hypot(real(z), imag(z))
}

// Finite reports whether x is neither infinite nor NaN.
func Finite[T Scalar](x T) bool { return Abs1(x) <= math.MaxFloat64 }

// Sign returns x/|x|, and ±1 for ±0.
func Sign[T Scalar](x T) T {
	if z := Complex(x); imag(z) == 0 {
		return Real[T](math.Copysign(1, real(z)))
	}
	return Scale(x, 1/Abs(x))
}

// Exponent returns ⌊log₂ x⌋ for a positive normal x.
func Exponent(x float64) int { return int(math.Float64bits(x)>>52&0x7ff) - 1023 }

// PowerOfTwo returns 2^exponent, held within the normal numbers.
func PowerOfTwo(exponent int) float64 {
	return math.Float64frombits(uint64(min(max(exponent, -1022), 1023)+1023) << 52)
}

// Floats returns x itself, which must be real, under its own type.
func Floats[T Scalar](x []T) []float64 { return *(*[]float64)(unsafe.Pointer(&x)) }
