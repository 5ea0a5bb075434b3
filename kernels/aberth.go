package kernels

import "math"

// ComplexVec is a complex number in each lane.
type ComplexVec struct{ Re, Im Vec }

// At returns the number in a lane.
func (v *ComplexVec) At(lane int) complex128 { return complex(v.Re[lane], v.Im[lane]) }

// Set puts z in a lane.
func (v *ComplexVec) Set(lane int, z complex128) { v.Re[lane], v.Im[lane] = real(z), imag(z) }

// Points holds approximations to roots of one polynomial, one to a lane.
type Points struct {
	X        ComplexVec
	Crowding Vec
	// Value and Slope are the polynomial and its derivative at X.
	Value, Slope ComplexVec
}

// Horner sets Value and Slope for the monic polynomial whose other coefficients are given in
// rising degree.
func Horner(points []Points, coefficients []float64) {
	n := len(coefficients)
	if len(points) > 0 && n > 0 && active.assembly != nil {
		active.assembly.horner(&points[0], len(points), &coefficients[n-1], n)
		return
	}
	for i := range points {
		for lane := range Lanes {
			x, value, slope := points[i].X.At(lane), 1+0i, 0i
			for d := n - 1; d >= 0; d-- {
				value, slope = value*x+complex(coefficients[d], 0), slope*x+value
			}
			points[i].Value.Set(lane, value)
			points[i].Slope.Set(lane, slope)
		}
	}
}

// Hyman sets Value and Slope for the characteristic polynomial of a matrix with ones just above
// its diagonal and zeros beyond, by p₀ = 1, pᵢ₊₁ = x·pᵢ - Σ hᵢⱼ·pⱼ over j ≤ i. Unlike the polynomial's
// coefficients, this loses no accuracy to clustered roots. work holds 2·(n+1) values.
func Hyman(points []Points, h []float64, stride, n int, work []ComplexVec) {
	require(n > 0 && stride >= n && len(h) >= (n-1)*stride+n && len(work) >= 2*(n+1))
	if len(points) > 0 && active.assembly != nil {
		active.assembly.hyman(&points[0], len(points), &h[0], stride*floatBytes, n, &work[0].Re)
		return
	}
	for k := range points {
		work[0], work[1] = ComplexVec{Re: Splat(1)}, ComplexVec{}
		for i := range n {
			value, slope := &work[2*i+2], &work[2*i+3]
			for lane := range Lanes {
				x := points[k].X.At(lane)
				value.Set(lane, x*work[2*i].At(lane))
				slope.Set(lane, x*work[2*i+1].At(lane)+work[2*i].At(lane))
			}
			for j, factor := range h[i*stride:][:i+1] {
				value.subtractMultiple(&work[2*j], factor)
				slope.subtractMultiple(&work[2*j+1], factor)
			}
		}
		points[k].Value, points[k].Slope = work[2*n], work[2*n+1]
	}
}

func (v *ComplexVec) subtractMultiple(w *ComplexVec, factor float64) {
	subtractMultiple(v.Re[:], w.Re[:], factor)
	subtractMultiple(v.Im[:], w.Im[:], factor)
}

// AberthStep replaces Value by what Aberth's method subtracts from X: Value/(Slope - Value·Σ 1/(X - r)),
// over the approximate roots r other than X itself. It sets Crowding to Σ 1/|X - r|².
func AberthStep(points []Points, roots []complex128) {
	if len(points) > 0 && len(roots) > 0 && active.assembly != nil {
		active.assembly.aberthStep(&points[0], len(points), &roots[0], len(roots))
		return
	}
	for i := range points {
		p := &points[i]
		for lane := range Lanes {
			pull, crowding := 0i, 0.0
			for _, root := range roots {
				if gap := p.X.At(lane) - root; gap != 0 {
					inverse := 1 / (real(gap)*real(gap) + imag(gap)*imag(gap))
					pull, crowding = pull+complex(real(gap)*inverse, -imag(gap)*inverse), crowding+inverse
				}
			}
			scale := complex(1/(math.Abs(p.Slope.Re[lane])+math.Abs(p.Slope.Im[lane])), 0)
			value := p.Value.At(lane) * scale
			p.Value.Set(lane, value/(p.Slope.At(lane)*scale-value*pull))
			p.Crowding[lane] = crowding
		}
	}
}
