package careful

import (
	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/numeric"
)

// write gives the caller the roots that were asked for, unscaled and with their outputs.
func (l *ladder[T]) write(request answer.Request, out answer.Roots) (count int) {
	s := l.solver
	l.given.Run(s.constants, l.input, nil)
	for _, node := range s.outputs.Reads() {
		l.lifted.Values[node] = numeric.Complex(l.given.Values[node])
	}
	values := out.Values[:0]
	put := func(z complex128) {
		// Adding zero turns -0 into 0.
		if values = append(values, real(z)+0); request.All {
			values = append(values, imag(z)+0)
		}
	}
	for i := range l.roots.members {
		m := &l.roots.members[i]
		if !request.All && !isReal(m.X) || s.plan.OnePerOrbit && !l.roots.represents(i) {
			continue
		}
		for v, z := range m.X {
			l.guess[v] = numeric.Scale(z, numeric.PowerOfTwo(l.scale[v]))
			put(l.guess[v])
		}
		l.lifted.Run(s.outputs, nil, l.guess)
		for _, node := range s.plan.OutputNodes {
			put(l.lifted.Values[node])
		}
		if out.Residuals != nil {
			out.Residuals[count] = m.Residual
		}
		if out.Multiplicities != nil {
			out.Multiplicities[count] = int32(m.Multiplicity)
		}
		count++
	}
	return count
}

// represents reports whether a member stands for its orbit: a real one if any is, and among
// those the greatest, comparing unknowns in order.
func (p *pool) represents(at int) bool {
	first := p.members[at].orbit
	best := first
	for i := first + 1; i < first+p.orbitSize(first); i++ {
		if precedes(p.members[i].X, p.members[best].X) {
			best = i
		}
	}
	return best == at
}

func precedes(a, b []complex128) bool {
	if isReal(a) != isReal(b) {
		return isReal(a)
	}
	for v, z := range a {
		if real(z) != real(b[v]) {
			return real(z) > real(b[v])
		}
		if imag(z) != imag(b[v]) {
			return imag(z) > imag(b[v])
		}
	}
	return false
}
