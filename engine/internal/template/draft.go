package template

import (
	"math/bits"
	"slices"

	"rootsmith/engine/internal/poly"
)

// A draft is a template before its rows and columns are put in order. It is never changed.
type draft struct {
	form *form
	goal *goal
	// The rows are independent, and reduce the action's multiples of the basis and the extra monomials.
	rows         []shift
	basis, extra []poly.Monomial
	// The unknowns can be read where each link is the ratio of two known monomials.
	links []poly.Monomial
	// anchored drafts know the monomials of low degree from which the plain method reads the
	// unknowns, and so keep roots at which unknowns are small or zero.
	anchored bool
	// standard drafts have the first basis of their form, which is as a rule the most accurate.
	standard   bool
	origin     string
	steps      []Step
	operations int64
}

func (d *draft) redundant() bool { return len(d.basis) > d.goal.size }

// unshifted reports whether the rows are just equations.
func (d *draft) unshifted() bool {
	return !slices.ContainsFunc(d.rows, func(sh shift) bool { return poly.Degree(sh.multiplier) > 0 })
}

// reducibles returns the monomials that the template must reduce.
func (d *draft) reducibles() []poly.Monomial {
	return missingFrom(d.basis, slices.Concat(multiples(d.basis, d.goal.action), d.extra))
}

// blockDepth returns the depth at which a triangular block gains most of what it can, and costs
// little accuracy.
func (s *search) blockDepth(rows int) int32 {
	if !s.settings.TriangularBlock {
		return 0
	}
	return int32(max(4, bits.Len(uint(rows))-5))
}
