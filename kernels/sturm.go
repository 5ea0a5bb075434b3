package kernels

import "math"

// These agree with the constants of the same names in kernels/gen.
const (
	bisections    = 50
	newtonSteps   = 40
	narrowness    = 32   // a bracket is bisected to this fraction of its distance from ±1
	newtonSettled = 1e-7 // after a relative step this small, the error is about its square
)

// Search is the hunt for one real root in each lane.
type Search struct {
	// Index says which root is wanted, counting up from 0 at the lowest.
	Index Vec
	// Root is the result: 0 where there is no such root, and maybe not finite after an overflow.
	Root Vec

	_ [5]Vec // where the assembly keeps its bracket and last step
}

// RealRoots finds real roots of a monic polynomial in each lane. polynomial holds the coefficients
// after the leading 1, in falling degree n-1 to 0. With s₀ the polynomial, s₁ a positive multiple of
// its derivative and sᵢ₋₁ = (αᵢ·x + βᵢ)·sᵢ - sᵢ₊₁, sturm holds the number of real roots, the number of
// sign changes at -∞, then αₙ, βₙ down to α₁, β₁.
//
// The line is mapped to (-1, 1) by x = t/(1-|t|), so no bound on the roots is needed. Each root is
// isolated there by bisection, then found by Newton's method inside its bracket.
func RealRoots(sturm, polynomial []Vec, searches []Search) {
	require(len(polynomial) > 0 && len(sturm) == 2+2*len(polynomial))
	if len(searches) > 0 && active.assembly != nil {
		active.assembly.realRoots(&sturm[0], &polynomial[0], len(polynomial), &searches[0], len(searches))
		return
	}
	for i := range searches {
		for lane, index := range searches[i].Index {
			root, count := 0.0, sturm[0][lane]
			if index < count {
				low, high := isolate(sturm, lane, index)
				root = refine(polynomial, lane, low, high, int(count-index)%2 == 1)
			}
			searches[i].Root[lane] = root
		}
	}
}

func isolate(sturm []Vec, lane int, index float64) (low, high float64) {
	low, high = -1, 1
	atLow, atHigh := 0.0, sturm[0][lane]
	for range bisections {
		if atHigh-atLow <= 1 && (high-low)*narrowness <= 1-max(math.Abs(low), math.Abs(high)) {
			break
		}
		t := (low + high) / 2
		if below := rootsBelow(sturm, lane, t); index < below {
			high, atHigh = t, below
		} else {
			low, atLow = t, below
		}
	}
	return low / (1 - math.Abs(low)), high / (1 - math.Abs(high))
}

// rootsBelow evaluates the sequence at x = u/v in homogeneous form, which cannot overflow with x.
func rootsBelow(sturm []Vec, lane int, u float64) float64 {
	v, below := 1-math.Abs(u), sturm[1][lane]
	value, previous := 1.0, 0.0
	for i := 2; i < len(sturm); i += 2 {
		value, previous = (sturm[i][lane]*u+sturm[i+1][lane]*v)*value-v*v*previous, value
		if math.Signbit(value) != math.Signbit(previous) {
			below--
		}
	}
	return below
}

func refine(polynomial []Vec, lane int, low, high float64, rising bool) float64 {
	x, move := (low+high)/2, math.Abs(low)+math.Abs(high)
	for step := 0; step < newtonSteps && move > newtonSettled*math.Abs(x); step++ {
		value, slope := 1.0, 0.0
		for i := range polynomial {
			value, slope = value*x+polynomial[i][lane], slope*x+value
		}
		if (value > 0) == rising {
			high = x
		} else {
			low = x
		}
		next := x - value/slope
		if next < low || next > high {
			next = (low + high) / 2
		}
		x, move = next, math.Abs(next-x)
	}
	return x
}
