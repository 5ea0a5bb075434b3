package numeric

import (
	"math"
	"math/big"

	"rootsmith/engine/internal/tape"
)

// Wide is a complex number in about twice the working precision: the sum of two.
type Wide struct{ High, Low complex128 }

// Round returns the nearest ordinary number.
func (w Wide) Round() complex128 { return w.High + w.Low }

// Scaled returns w times a power of two of either sign.
func (w Wide) Scaled(factor float64) Wide { return Wide{Scale(w.High, factor), Scale(w.Low, factor)} }

// AddProduct adds a·b to w.
func (w *Wide) AddProduct(a, b Wide) {
	re, lowRe := addProduct(real(w.High), real(a.High), real(b.High))
	im, lowIm := imag(w.High), 0.0
	if imag(a.High) != 0 || imag(b.High) != 0 {
		var second, third float64
		re, second = addProduct(re, -imag(a.High), imag(b.High))
		im, lowIm = addProduct(im, real(a.High), imag(b.High))
		im, third = addProduct(im, imag(a.High), real(b.High))
		lowRe, lowIm = lowRe+second, lowIm+third
	}
	w.High = complex(re, im)
	w.Low += complex(lowRe, lowIm) + a.High*b.Low + a.Low*(b.High+b.Low)
}

// addProduct returns sum + a·b as it is rounded, and what the rounding lost.
func addProduct(sum, a, b float64) (rounded, lost float64) {
	// The conversion keeps the compiler from fusing the product into the sum.
	product := float64(a * b)
	rounded = sum + product
	part := rounded - sum
	return rounded, (sum - (rounded - part)) + (product - part) + math.FMA(a, b, -product)
}

// lowPart returns what a constant loses in rounding.
func lowPart(exact *big.Rat, rounded float64) float64 {
	if !Finite(rounded) {
		return 0
	}
	lost, _ := new(big.Rat).Sub(exact, new(big.Rat).SetFloat64(rounded)).Float64()
	return lost
}

// Widen computes again in twice the precision the values that p has just computed. Inputs, functions
// and the results of blocks are taken as they are, each changed by up to a share jitter of itself.
// The seed chooses those changes.
func (e *Evaluator[T]) Widen(p *Program, wide []Wide, jitter float64, seed uint64) {
	first := int32(0)
	for _, s := range p.steps {
		switch s.op {
		case tape.Sum:
			var sum Wide
			for _, term := range p.terms[first:s.operand] {
				sum.AddProduct(wide[term.A].Scaled(term.sign), wide[term.B])
			}
			wide[s.node], first = sum, s.operand
		case tape.Constant:
			wide[s.node] = Wide{complex(s.constant, 0), complex(s.constantLow, 0)}
		case tape.Imaginary:
			wide[s.node] = Wide{High: 1i}
		case tape.Inverse:
			inverse, miss := 1/wide[s.operand].Round(), Wide{High: 1}
			miss.AddProduct(wide[s.operand], Wide{High: -inverse})
			wide[s.node] = Wide{inverse, inverse * miss.Round()}
		default:
			for k := range p.results(s) {
				seed = seed*6364136223846793005 + 1442695040888963407
				value := Complex(e.Values[int(s.node)+k])
				wide[int(s.node)+k] = Wide{value, Scale(value, jitter*float64(int64(seed))*0x1p-63)}
			}
		}
	}
}
