// Package echelon is Gaussian elimination in a prime field: dense rows one at a time, and sparse
// rows by known pivots.
package echelon

import (
	"slices"

	"rootsmith/engine/zp"
)

// Span is a subspace that grows a row at a time.
//
// Rows may be longer than the span is wide. The extra entries take part in every row operation and
// never hold a pivot, so that they can record how a row was made. A row must be at least as long
// as those added before it.
type Span struct {
	field  zp.Field
	width  int
	pivots []int
	// tails[k] is row k from its pivot on. It starts with 1.
	tails [][]uint32
}

// NewSpan returns the zero subspace of the rows of this width.
func NewSpan(field zp.Field, width int) *Span { return &Span{field: field, width: width} }

// Rank returns the dimension of the span.
func (s *Span) Rank() int { return len(s.pivots) }

// Reduce subtracts from row the member of the span that clears every pivot column, and reports
// whether row was in the span.
func (s *Span) Reduce(row []uint32) (inside bool) { return s.reduce(row) < 0 }

// Add reduces row, adds a copy unless it was in the span, and reports whether the span grew.
func (s *Span) Add(row []uint32) bool {
	pivot := s.reduce(row)
	if pivot < 0 {
		return false
	}
	tail := slices.Clone(row[pivot:])
	s.field.Scale(tail, s.field.Inv(tail[0]))
	s.pivots, s.tails = append(s.pivots, pivot), append(s.tails, tail)
	return true
}

// reduce returns the first column that is left nonzero, or -1.
func (s *Span) reduce(row []uint32) int {
	for k, pivot := range s.pivots {
		s.field.AddMul(row[pivot:], s.tails[k], s.field.Neg(row[pivot]))
	}
	return slices.IndexFunc(row[:s.width], func(x uint32) bool { return x != 0 })
}
