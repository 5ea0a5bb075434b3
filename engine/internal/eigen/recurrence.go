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
	// imaginary part of the first one's vector. A further row holds the misses of the first row,
	// and those after it minus the probes.
	vectors numeric.Matrix[float64]
	memory  []float64
}

func newRecurrence(n, probes int) recurrence {
	return recurrence{memory: kernels.Aligned[float64]((n + 1 + probes) * kernels.Stride(n))}
}

func (r *recurrence) run(h numeric.Matrix[float64], values []complex128) {
	n, stride := h.Cols, h.Stride
	x := numeric.Padded(r.memory, h.Rows+1, n)
	r.vectors = x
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
		kernels.SubtractProduct(x.Data[target*stride:], h.Row(i)[i:], x.Data[i*stride:], stride, 0, 1, n-i, stride)
		if i > 0 {
			numeric.ScaleAll(next, 1/h.Row(i)[i-1])
		}
	}
	kernels.SubtractProduct(x.Data[(n+1)*stride:], h.Data[n*stride:], x.Data, stride, stride, h.Rows-n, n, stride)
}

// probe gives the probes of eigenvector i, if its residual is as small as the matrix's norm allows.
func (r *recurrence) probe(i int, value complex128, norm float64, out []complex128) bool {
	x, n := r.vectors, r.vectors.Cols
	entry := func(row int) complex128 {
		at := row*x.Stride + i
		switch {
		case imag(value) > 0:
			return complex(x.Data[at], x.Data[at+1])
		case imag(value) < 0:
			return complex(x.Data[at-1], -x.Data[at])
		}
		return complex(x.Data[at], 0)
	}
	length := 0.0
	for row := range n {
		length += numeric.Abs1(entry(row))
	}
	if miss := numeric.Abs1(entry(n)); !(miss <= 64*numeric.Roundoff*norm*length && length < math.MaxFloat32*math.MaxFloat32) {
		return false
	}
	for row := n + 1; row < x.Rows; row++ {
		out[row-n-1] = entry(row)
	}
	return true
}
