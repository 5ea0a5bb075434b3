// Package kernels holds the hot loops: a plain Go version of each, its assembly twins, and the
// choice between them. It serves the engine and is not a stable API.
package kernels

import "math"

// Name returns the kernel set in use: "avx512", "avx2", "neon" or "generic".
func Name() string { return "generic" }

// Err reports a ROOTSMITH_KERNELS value that is unknown or that this CPU cannot run.
func Err() error { return nil }

// Stride returns the distance between rows that the kernels need for this many columns.
func Stride(cols int) int { return (cols + 7) &^ 7 }

// RREF overwrites B in the row-major matrix [A B] with A⁻¹·B, by elimination with row pivoting.
// A is the first rank columns, rows >= rank, and rows lie Stride(cols) apart. Only the rows from
// first to rank-1 of the result are computed; A and the padding are destroyed. It returns the
// smallest and largest pivot in magnitude. When A is singular the result is not finite.
func RREF(a []float64, rows, cols, rank, first int) (smallest, largest float64) {
	s := Stride(cols)
	smallest = math.Inf(1)
	for k := range rank {
		best := k
		for i := k; i < rows; i++ {
			if math.Abs(a[i*s+k]) > math.Abs(a[best*s+k]) {
				best = i
			}
		}
		pivot := a[best*s+k]
		smallest, largest = min(smallest, math.Abs(pivot)), max(largest, math.Abs(pivot))
		for j := k; j < cols; j++ {
			value := a[best*s+j] / pivot
			a[best*s+j] = a[k*s+j]
			a[k*s+j] = value
		}
		for i := k + 1; i < rows; i++ {
			for j := k + 1; j < cols; j++ {
				a[i*s+j] -= a[i*s+k] * a[k*s+j]
			}
		}
	}
	for i := rank - 2; i >= first; i-- {
		for k := i + 1; k < rank; k++ {
			for j := rank; j < cols; j++ {
				a[i*s+j] -= a[i*s+k] * a[k*s+j]
			}
		}
	}
	return smallest, largest
}

// AddMulMod sets dst[i] = dst[i] + factor·src[i] modulo p, for an odd p below 2^31 and values
// below p. dst must be at least as long as src.
func AddMulMod(dst, src []uint32, factor, p uint32) {
	quotient := uint32(uint64(factor) << 32 / uint64(p))
	for i, x := range src {
		r := x*factor - uint32(uint64(x)*uint64(quotient)>>32)*p
		r = min(r, r-p) + dst[i]
		dst[i] = min(r, r-p)
	}
}

// Lanes is the number of values in a Vec, whatever the width of the CPU's registers.
const Lanes = 8
