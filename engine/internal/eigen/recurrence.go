package eigen

import (
	"math"

	"rootsmith/engine/internal/numeric"
	"rootsmith/kernels"
)

// recurrence finds all eigenvectors of a real Hessenberg matrix at once, by Hyman's method: the
// last entry is 1, and each row but the first gives the entry before its diagonal. The first row
// then shows whether the vector is good, as it nearly always is.
type recurrence struct {
	// vectors has a column for each eigenvalue. Those of a conjugate pair hold the real and the
	// imaginary part of the first one's vector. A further row holds the misses of the first row.
	vectors numeric.Matrix[float64]
	memory  []float64
}

func newRecurrence(n int) recurrence {
	return recurrence{memory: kernels.Aligned[float64]((n + 1) * kernels.Stride(n))}
}

// run finds (I - lower) times the eigenvectors of h, which is padded.
func (r *recurrence) run(h, lower []float64, values []complex128) {
	n := len(values)
	r.vectors = numeric.Padded(r.memory, n+1, n)
	x, stride := &r.vectors, r.vectors.Stride
	clear(x.Data)
	for j, value := range values {
		if imag(value) >= 0 {
			x.Row(n - 1)[j] = 1
		}
	}
	for i := n - 1; i >= 0; i-- {
		target := (i + n) % (n + 1)
		row, next := x.Row(i), x.Row(target)
		for j, value := range values {
			next[j] = real(value) * row[j]
			if imag(value) > 0 {
				next[j] -= imag(value) * row[j+1]
			} else if imag(value) < 0 {
				next[j] -= imag(value) * row[j-1]
			}
		}
		kernels.SubtractProduct(x.Data[target*stride:], h[i*stride+i:], x.Data[i*stride:], stride, 0, 1, n-i, stride)
		if i > 0 {
			numeric.ScaleAll(next, 1/h[i*stride+i-1])
		}
	}
	for i := n - 1; i > 0; i-- {
		kernels.SubtractProduct(x.Data[i*stride:], lower[i*n:], x.Data, stride, 0, 1, i, stride)
	}
}

// vector gives eigenvector i, if its residual is as small as the matrix's norm allows.
func (r *recurrence) vector(i int, value complex128, norm float64, out []complex128) bool {
	x := &r.vectors
	re, im, sign := i, i, 0.0
	if imag(value) > 0 {
		im, sign = i+1, 1
	} else if imag(value) < 0 {
		re, sign = i-1, -1
	}
	length := 0.0
	for k := range out {
		row := x.Row(k)
		out[k] = complex(row[re], sign*row[im])
		length += numeric.Abs1(out[k])
	}
	misses := x.Row(len(out))
	return math.Abs(misses[re])+math.Abs(sign*misses[im]) <= 64*numeric.Roundoff*norm*length && length < 1e100
}
