package eigen

import (
	"math"
	"math/cmplx"

	"rootsmith/engine/internal/numeric"
)

const (
	// maxSweeps bounds the sweeps between one deflation and the next.
	maxSweeps = 120
	// Every so many fruitless sweeps an arbitrary shift breaks a cycle.
	exceptionalPeriod = 10
)

// activeStart returns where the unreduced block that ends at row last begins.
func activeStart[T numeric.Scalar](h []T, n, last int) int {
	for k := last; k > 0; k-- {
		beside := numeric.Abs1(h[(k-1)*n+k-1]) + numeric.Abs1(h[k*n+k])
		if beside == 0 && k > 1 {
			beside = numeric.Abs1(h[(k-1)*n+k-2])
		}
		if numeric.Abs1(h[k*n+k-1]) <= 2*numeric.Roundoff*beside+1e-290 {
			h[k*n+k-1] = 0
			return k
		}
	}
	return 0
}

// doubleShift finds the eigenvalues of a real Hessenberg matrix by Francis's algorithm.
func doubleShift(h []float64, values []complex128) bool {
	n := len(values)
	for last, sweeps := n-1, 0; last >= 0; {
		first := activeStart(h, n, last)
		d := h[last*n+last]
		if first == last {
			values[last] = complex(d, 0)
			last, sweeps = last-1, 0
			continue
		}
		a, product := h[(last-1)*n+last-1], h[(last-1)*n+last]*h[last*n+last-1]
		if first == last-1 {
			values[first], values[last] = pair(a, d, product)
			last, sweeps = last-2, 0
			continue
		}
		if sweeps++; sweeps > maxSweeps {
			return false
		}
		if sweeps%exceptionalPeriod == 0 {
			size := math.Abs(h[last*n+last-1]) + math.Abs(h[(last-1)*n+last-2])
			a, d, product = d+0.75*size, d+0.75*size, -0.4375*size*size
		}
		chase(h, n, first, last, a, d, product)
	}
	return true
}

// pair returns the roots of (λ-a)(λ-d) = product.
func pair(a, d, product float64) (complex128, complex128) {
	half := (a - d) / 2
	discriminant := half*half + product
	root := math.Sqrt(math.Abs(discriminant))
	if discriminant < 0 {
		return complex(d+half, root), complex(d+half, -root)
	}
	far := half + math.Copysign(root, half)
	if far == 0 {
		return complex(d, 0), complex(d, 0)
	}
	return complex(d+far, 0), complex(d-product/far, 0)
}

// chase is one sweep over the rows from first to last, whose shifts solve (λ-a)(λ-d) = product.
func chase(h []float64, n, first, last int, a, d, product float64) {
	top, below := h[first*n+first], h[(first+1)*n+first]
	x := ((top-a)*(top-d)-product)/below + h[first*n+first+1]
	y := (h[(first+1)*n+first+1] - a) + (top - d)
	z := h[(first+2)*n+first+1]
	for k := first; k < last; k++ {
		three := k+2 <= last
		if k > first {
			x, y, z = h[k*n+k-1], h[(k+1)*n+k-1], 0
			h[(k+1)*n+k-1] = 0
			if three {
				z, h[(k+2)*n+k-1] = h[(k+2)*n+k-1], 0
			}
		}
		length := math.Sqrt(x*x + y*y + z*z)
		if !(length > 1e-140 && length < 1e140) {
			if length = math.Hypot(x, math.Hypot(y, z)); length == 0 {
				continue
			}
		}
		length = math.Copysign(length, x)
		if k > first {
			h[k*n+k-1] = -length
		}
		// The reflector is I - (t0, t1, t2)ᵀ·(1, v1, v2).
		x += length
		overX, overLength := 1/x, 1/length
		v1, v2 := y*overX, z*overX
		t0, t1, t2 := x*overLength, y*overLength, z*overLength
		row0 := h[k*n+k : k*n+last+1]
		row1 := h[(k+1)*n+k:][:len(row0)]
		if !three {
			for j := range row0 {
				s := row0[j] + v1*row1[j]
				row0[j], row1[j] = row0[j]-s*t0, row1[j]-s*t1
			}
			for i := first; i <= last; i++ {
				c := h[i*n+k : i*n+k+2]
				s := c[0] + v1*c[1]
				c[0], c[1] = c[0]-s*t0, c[1]-s*t1
			}
			return
		}
		row2 := h[(k+2)*n+k:][:len(row0)]
		for j, p := range row0 {
			q, r := row1[j], row2[j]
			s := p + v1*q + v2*r
			row0[j], row1[j], row2[j] = p-s*t0, q-s*t1, r-s*t2
		}
		for at, end := first*n+k, min(k+3, last)*n+k; at <= end; at += n {
			c := h[at : at+3 : at+3]
			s := c[0] + v1*c[1] + v2*c[2]
			c[0], c[1], c[2] = c[0]-s*t0, c[1]-s*t1, c[2]-s*t2
		}
	}
}

// singleShift finds the eigenvalues of a complex Hessenberg matrix, with Wilkinson's shift.
func singleShift[T numeric.Scalar](h numeric.Matrix[T], values []complex128) bool {
	n := len(values)
	at := func(i, j int) complex128 { return numeric.Complex(h.Data[i*n+j]) }
	for last, sweeps := n-1, 0; last >= 0; {
		first := activeStart(h.Data, n, last)
		shift := at(last, last)
		if first == last {
			values[last] = shift
			last, sweeps = last-1, 0
			continue
		}
		if sweeps++; sweeps > maxSweeps {
			return false
		}
		half, product := (at(last-1, last-1)-shift)/2, at(last-1, last)*at(last, last-1)
		root := cmplx.Sqrt(half*half + product)
		if real(half*cmplx.Conj(root)) < 0 {
			root = -root
		}
		if sweeps%exceptionalPeriod == 0 {
			shift += (0.75 + 0.5i) * at(last, last-1)
		} else if half+root != 0 {
			shift -= product / (half + root)
		}
		rotate(h, first, last, numeric.From[T](shift))
	}
	return true
}

// rotate is one single-shift sweep of Givens rotations over the rows from first to last.
func rotate[T numeric.Scalar](h numeric.Matrix[T], first, last int, shift T) {
	x, y := h.Row(first)[first]-shift, h.Row(first + 1)[first]
	for k := first; k < last; k++ {
		upper, lower := h.Row(k), h.Row(k+1)
		if k > first {
			x, y = upper[k-1], lower[k-1]
		}
		length := math.Hypot(numeric.Abs(x), numeric.Abs(y))
		if length == 0 {
			continue
		}
		c, s := numeric.Scale(x, 1/length), numeric.Scale(y, 1/length)
		cBar, sBar := numeric.Conj(c), numeric.Conj(s)
		if k > first {
			upper[k-1], lower[k-1] = numeric.Real[T](length), 0
		}
		for j := k; j <= last; j++ {
			upper[j], lower[j] = cBar*upper[j]+sBar*lower[j], c*lower[j]-s*upper[j]
		}
		for i := first; i <= min(k+2, last); i++ {
			row := h.Row(i)
			row[k], row[k+1] = c*row[k]+s*row[k+1], cBar*row[k+1]-sBar*row[k]
		}
	}
}
