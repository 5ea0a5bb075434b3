package kernels

import "math"

// Multiple is a row of a matrix times the value in a slot.
type Multiple struct{ Row, Factor int }

// Schur is a list of sparse row operations on a dense matrix. Given [V; X], those of a sparse
// triangular U and a sparse W turn it into [U⁻¹·V; X - W·U⁻¹·V].
type Schur struct {
	stride, steps, rows, slots int
	code                       []uint32
}

// NewSchur returns no operations yet, for matrices of cols columns with rows Stride(cols) apart.
func NewSchur(cols int) *Schur { return &Schur{stride: Stride(cols)} }

// Add appends: row target.Row = target.Factor · (that row - Σ others).
func (s *Schur) Add(target Multiple, others []Multiple) {
	s.steps++
	s.name(target)
	s.code = append(s.code, uint32(len(others)))
	for _, other := range others {
		s.name(other)
	}
}

func (s *Schur) name(m Multiple) {
	require(uint(m.Row*s.stride) < math.MaxUint32/floatBytes && uint(m.Factor) < math.MaxUint32/vecBytes)
	s.rows, s.slots = max(s.rows, m.Row+1), max(s.slots, m.Factor+1)
	s.code = append(s.code, uint32(m.Row*s.stride*floatBytes), uint32(m.Factor*vecBytes))
}

// Apply makes the operations in order, with the factors in one lane of the slots.
func (s *Schur) Apply(a []float64, slots []Vec, lane int) {
	require(len(a) >= s.rows*s.stride && len(slots) >= s.slots)
	if s.rows*s.stride > 0 && active.assembly != nil {
		active.assembly.combineRows(&a[0], &s.code[0], &slots[0][lane], s.steps, s.stride/Lanes)
		return
	}
	code := s.code
	next := func() (row []float64, factor float64) {
		row, factor = a[code[0]/floatBytes:][:s.stride], slots[code[1]/vecBytes][lane]
		code = code[2:]
		return row, factor
	}
	for range s.steps {
		target, scale := next()
		others := code[0]
		code = code[1:]
		for range others {
			source, factor := next()
			subtractMultiple(target, source, factor)
		}
		for j := range target {
			target[j] *= scale
		}
	}
}
