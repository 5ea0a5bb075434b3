package careful

import (
	"math"
	"slices"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful/action"
	"rootsmith/engine/internal/numeric"
)

// effort says how guesses are treated.
type effort struct {
	patience int
	// trusting takes a guess unrefined where its residual is fair and the request has no use for better.
	trusting bool
	request  answer.Request
	// complexStart lets a real guess reach a complex root.
	complexStart bool
}

var thorough = effort{patience: 8, complexStart: true}

const (
	// fairResidual is that of a guess that is surely near a root.
	fairResidual = 1e-8
	// trustedRadius is the relative error assumed of such a guess.
	trustedRadius = 1e-5
)

// harvest offers a pool the points of each eigenvector of the eigenproblem just solved.
func (l *ladder[T]) harvest(p *pool, method, eigenvalues int, e effort) {
	m := l.solver.methods[method]
	for _, recovery := range m.Recoveries {
		if len(recovery) == 0 {
			clear(l.guess)
			p.offer(l.guess, 0)
		}
	}
	for i := 0; i < eigenvalues && !p.complete(); i++ {
		if !l.eigen.Select(i) {
			continue
		}
		for _, recovery := range m.Recoveries {
			before, branches, fair := len(p.members), recovery.Branches(), false
			for branch := 0; branch < branches && len(recovery) > 0 && l.eigen.Read(recovery, branch, l.guess); branch++ {
				if len(m.Recoveries) > 1 || m.Redundant {
					residual := p.equations.Residual(l.guess)
					fair = residual <= fairResidual
					// Most eigenvectors of a redundant basis that miss so widely belong to no root.
					if m.Redundant && !e.complexStart && residual > 1e-2 && !hasSmall(l.guess) {
						break
					}
				}
				// The other branches are usually images of this one, which the pool adds itself.
				if at := l.consider(p, e); at >= before && p.orbitSize(at) >= branches {
					break
				}
			}
			if fair && len(p.members) > before {
				break
			}
		}
	}
}

// hasSmall reports whether an unknown may be zero, which makes a good guess's residual large.
func hasSmall(x []complex128) bool {
	return slices.ContainsFunc(x, func(z complex128) bool { return numeric.Abs1(z) < 1e-6 })
}

func (p *pool) orbitSize(at int) (size int) {
	for at+size < len(p.members) && p.members[at+size].orbit == at {
		size++
	}
	return size
}

// consider offers l.guess, and returns what pool.offer does.
func (l *ladder[T]) consider(p *pool, e effort) int {
	if e.trusting {
		if root := &p.polisher.Root; l.trusted(p, e.request) {
			return p.add(root)
		}
	}
	if at := p.find(l.guess, nil); at >= 0 {
		return at
	}
	before := len(p.members)
	at := p.offer(l.guess, e.patience)
	if at >= before || at == excluded || !e.complexStart {
		return at
	}
	// Rounding turns two close real roots into a complex pair, and the reverse.
	wasReal := isReal(l.guess)
	if at >= 0 && wasReal {
		return at
	}
	for v, z := range l.guess {
		if wasReal {
			l.guess[v] = z * complex(1, 1e-3*float64(1+v%3))
		} else if at == missed || !isReal(p.members[at].X) {
			return at
		} else {
			l.guess[v] = 2*complex(real(z), 0) - p.members[at].X[v]
		}
	}
	return p.offer(l.guess, e.patience)
}

// trusted reports whether l.guess can stand unrefined, and if so makes it the polisher's root.
// A request for real roots needs the others only to be counted.
func (l *ladder[T]) trusted(p *pool, request answer.Request) bool {
	root, imaginary := &p.polisher.Root, 0.0
	for v, z := range l.guess {
		size := max(numeric.Abs1(z), 1)
		root.X[v], root.Radius[v] = z, trustedRadius*size
		imaginary = max(imaginary, math.Abs(imag(z))/size)
	}
	plainlyComplex := imaginary > 0.03
	switch {
	case request.SkipPolish && (plainlyComplex || imaginary == 0):
	case !request.All && plainlyComplex && len(l.solver.symmetries) == 0:
	default:
		return false
	}
	root.Residual, root.Multiplicity, root.AtLeast = p.equations.Residual(l.guess), 1, false
	return root.Residual <= fairResidual
}

func (l *ladder[T]) unaided(input []float64) float64 {
	if l.load(input) != answer.OK {
		return 1
	}
	s, m := l.solver, l.solver.methods[0]
	l.given.Run(s.templates[0], l.input, nil)
	count, _ := l.eigen.Direct(m, l.given.Values, l.scale)
	l.residuals = l.residuals[:0]
	for i := range count {
		if !l.eigen.Select(i) {
			continue
		}
		// A root at zero has no error to measure, and would excuse every eigenvector.
		best := 1.0
		for _, recovery := range m.Recoveries {
			if len(recovery) > 0 && l.eigen.Read(recovery, 0, l.guess) {
				if residual := l.roots.equations.Residual(l.guess); residual < best {
					best = residual
				}
			}
		}
		l.residuals = append(l.residuals, best)
		if l.eigen.Paired(i) {
			l.residuals = append(l.residuals, best)
		}
	}
	wanted := s.expectedEigenvectors()
	if len(l.residuals) < wanted {
		return 1
	}
	slices.Sort(l.residuals)
	return l.residuals[wanted-1]
}

// expectedEigenvectors returns how many of the first method's eigenvectors surely belong to nonzero roots.
func (s *Solver) expectedEigenvectors() int {
	m := s.methods[0]
	count := m.Basis
	if m.Redundant {
		count = min(count, s.plan.Distinct/m.Recoveries[0].Branches())
	}
	if slices.ContainsFunc(m.Recoveries, func(r action.Recovery) bool { return len(r) == 0 }) {
		count--
	}
	return max(count, 1)
}
