package fast

import (
	"cmp"
	"math"
	"slices"

	"rootsmith/kernels"
)

const (
	// The polynomial is cheap to evaluate and brings most eigenvalues close; Hyman's method ends the job.
	polynomialSweeps = 24
	hymanSweeps      = 40
	// An eigenvalue is left once its step is this small a part of the distance to its neighbours.
	roughly = 3e-2
	closely = 1e-3
	// Eigenvalues this near to each other, on the scale of 1 + |λ|, may be one multiple eigenvalue.
	// The bound is wider for a conjugate pair whose roots will not be polished and compared.
	nearlyDouble = 1e-6
	nearlyReal   = 1e-4
	// safety allows for complex eigenvalues being less accurate than the real ones that are checked.
	safety = 100
)

// aberth finds all eigenvalues of one instance's action matrix at once, a few to a vector.
type aberth struct {
	hessenberg
	buffer   []float64
	roots    []complex128
	crowding []float64
	moving   []int
	wanted   []complex128
	heights  []float64
	points   []kernels.Points
	work     []kernels.ComplexVec
}

func newAberth(shape hessenberg) *aberth {
	n := shape.n
	return &aberth{
		hessenberg: shape, buffer: kernels.Aligned[float64](shape.size()), roots: make([]complex128, n),
		crowding: make([]float64, n), moving: make([]int, n), wanted: make([]complex128, n), heights: make([]float64, n+1),
		points: kernels.Aligned[kernels.Points](2), work: kernels.Aligned[kernels.ComplexVec](2 * (n + 1)),
	}
}

// eigenvalues returns the real ones in rising order, and with all those above the axis too, unless
// it is unsure which they are. A relative error of ε moves a close pair by about √ε, so errors below
// harmless cannot have hidden one. With all, none can: every root is then polished and counted.
func (a *aberth) eigenvalues(matrix []kernels.Vec, lane int, all bool) (eigenvalues []complex128, harmless float64, ok bool) {
	clear(a.buffer)
	for i := range a.n {
		row, entries := a.buffer[i*a.stride:][:a.n], matrix[i*a.n:][:a.n]
		for j := range row {
			row[j] = entries[j][lane]
		}
	}
	shift := a.expand(a.buffer)
	a.spread()
	a.converge(polynomialSweeps, roughly, false)
	if !a.converge(hymanSweeps, closely, true) {
		return nil, 0, false
	}
	eigenvalues, harmless = a.wanted[:0], 1
	unpaired := 0
	for i, z := range a.roots {
		x, crowding := real(z)+shift, a.crowding[i]
		gap, height := nearlyDouble*(1+math.Abs(x)), math.Abs(imag(z))
		// A conjugate alone makes this 1/4, and a real eigenvalue about closely⁴.
		offAxis := imag(z) * imag(z) * crowding
		switch {
		case offAxis > 0.2 && height > gap && (all || height > gap*nearlyReal/nearlyDouble):
			harmless = min(harmless, imag(z)*imag(z)/(x*x+imag(z)*imag(z)))
			if unpaired += int(math.Copysign(1, imag(z))); all && imag(z) > 0 {
				eigenvalues = append(eigenvalues, complex(x, imag(z)))
			}
		case offAxis < closely*closely && crowding*gap*gap < 1:
			eigenvalues = append(eigenvalues, complex(x, 0))
		default:
			return nil, 0, false
		}
	}
	slices.SortFunc(eigenvalues, func(y, z complex128) int { return cmp.Compare(real(y), real(z)) })
	if all {
		harmless = math.Inf(1)
	}
	return eigenvalues, harmless / safety, unpaired == 0
}

// spread starts each root at the radius that the Newton polygon of the coefficients gives it.
func (a *aberth) spread() {
	for d, coefficient := range a.buffer[a.coefficients():][:a.n+1] {
		a.heights[d] = math.Log(math.Abs(coefficient) + 1e-300)
	}
	// Turning by the golden angle never repeats, and keeps no symmetry about the real axis.
	const turn = -0.7373688780783199 + 0.6754902942615238i
	direction := complex128(turn)
	for d := 0; d < a.n; {
		next, slope := d+1, math.Inf(-1)
		for e := d + 1; e <= a.n; e++ {
			if s := (a.heights[e] - a.heights[d]) / float64(e-d); s >= slope {
				next, slope = e, s
			}
		}
		for radius := complex(math.Exp(-slope), 0); d < next; d++ {
			a.roots[d], direction = radius*direction, direction*turn
		}
	}
}

// converge reports whether every root came to rest.
func (a *aberth) converge(sweeps int, tolerance float64, byHyman bool) bool {
	moving := a.moving[:a.n]
	for i := range moving {
		moving[i] = i
	}
	for ; sweeps > 0 && len(moving) > 0; sweeps-- {
		left := 0
		for first := 0; first < len(moving); first += len(a.points) * kernels.Lanes {
			group := moving[first:min(first+len(a.points)*kernels.Lanes, len(moving))]
			a.step(group, byHyman)
			for k, i := range group {
				p := &a.points[k/kernels.Lanes]
				step, crowding := p.Value.At(k%kernels.Lanes), p.Crowding[k%kernels.Lanes]
				size := (real(step)*real(step) + imag(step)*imag(step)) * crowding
				if !(size < math.MaxFloat64) {
					return false
				}
				a.roots[i], a.crowding[i], moving[left] = a.roots[i]-step, crowding, i
				if size > tolerance*tolerance {
					left++
				}
			}
		}
		moving = moving[:left]
	}
	return len(moving) == 0
}

func (a *aberth) step(group []int, byHyman bool) {
	points := a.points[:kernels.Stride(len(group))/kernels.Lanes]
	for k := range len(points) * kernels.Lanes {
		points[k/kernels.Lanes].X.Set(k%kernels.Lanes, a.roots[group[min(k, len(group)-1)]])
	}
	if byHyman {
		kernels.Hyman(points, a.buffer, a.stride, a.n, a.work)
	} else {
		kernels.Horner(points, a.buffer[a.coefficients():][:a.n])
	}
	kernels.AberthStep(points, a.roots)
}
