package emit

import (
	"cmp"
	"errors"
	"slices"

	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
)

// method is a plan.Method as flat tables. A "value" is a reducible or basis column, counted from
// the first reducible one.
type method struct {
	Rows, Cols, Triangular, Reducible, Basis int
	// Row i has t[Slot[k]] in Column[k], for k from Start[i] to before Start[i+1].
	Start, Column, Slot []int
	// Image[i] is the value that the action makes of basis monomial i.
	Image []int
	// Chain[k], for k from ChainStart[c] to before ChainStart[c+1], lists the basis monomials m,
	// a·m, a²·m and so on for the action a. The last chain starts with the lowest monomial.
	ChainStart, Chain []int
	Recoveries        [][]reading
	// Numerator and Denominator hold the pairs of values that the readings divide.
	Numerator, Denominator []int
}

// reading is a plan.Reading whose ratio is fitted to the pairs from First to before End. With no
// pairs, the ratio is the eigenvalue.
type reading struct {
	Unknown, Power, First, End int
	Divisor                    []int
}

func newMethod(from *plan.Method, unknowns int, known *program) (method, error) {
	m := method{
		Rows: len(from.Rows), Cols: len(from.Columns), Triangular: from.Triangular,
		Reducible: from.Reducible, Basis: from.Basis, Start: []int{0},
	}
	for _, row := range from.Rows {
		for _, entry := range row {
			m.Column, m.Slot = append(m.Column, int(entry.Column)), append(m.Slot, known.slot[entry.Coefficient])
		}
		m.Start = append(m.Start, len(m.Column))
	}
	excessive := m.Rows - m.Reducible
	for _, column := range from.Image {
		m.Image = append(m.Image, int(column)-excessive)
	}
	for _, recovery := range from.Recoveries {
		var readings []reading
		for _, r := range recovery {
			read := reading{Unknown: r.Unknown, Power: r.Power, First: len(m.Numerator), Divisor: make([]int, unknowns)}
			if r.Numerator != plan.Eigenvalue {
				m.addPairs(from.Columns[excessive:], int(r.Numerator)-excessive, int(r.Denominator)-excessive)
			}
			read.End = len(m.Numerator)
			copy(read.Divisor, r.Divisor)
			readings = append(readings, read)
		}
		m.Recoveries = append(m.Recoveries, readings)
	}
	return m, m.findChains(from)
}

// addPairs adds a pair of values, and every other pair in the basis with the same ratio. The small
// entries of an eigenvector are the least accurate, and which those are varies with the root.
func (m *method) addPairs(values []system.Monomial, numerator, denominator int) {
	m.Numerator, m.Denominator = append(m.Numerator, numerator), append(m.Denominator, denominator)
	basis := values[m.Reducible:]
	for j, below := range basis {
		above := slices.Clone(below)
		for v := range above {
			above[v] += values[numerator][v] - values[denominator][v]
		}
		i := slices.IndexFunc(basis, func(b system.Monomial) bool { return slices.Equal(b, above) })
		if i >= 0 && m.Reducible+j != denominator {
			m.Numerator, m.Denominator = append(m.Numerator, m.Reducible+i), append(m.Denominator, m.Reducible+j)
		}
	}
}

// findChains splits the basis so that an eigenvector follows from one number for each chain.
func (m *method) findChains(from *plan.Method) error {
	degree := func(i int) (sum int) {
		for _, exponent := range from.Columns[m.Rows+i] {
			sum += exponent
		}
		return sum
	}
	var heads []int
	for i := range m.Basis {
		if !slices.Contains(m.Image, m.Reducible+i) {
			heads = append(heads, i)
		}
	}
	slices.SortStableFunc(heads, func(a, b int) int { return cmp.Compare(degree(b), degree(a)) })
	m.ChainStart = []int{0}
	for _, head := range heads {
		for i := head; i >= 0 && len(m.Chain) <= m.Basis; i = m.Image[i] - m.Reducible {
			m.Chain = append(m.Chain, i)
		}
		m.ChainStart = append(m.ChainStart, len(m.Chain))
	}
	if len(m.Chain) != m.Basis || len(slices.Compact(slices.Sorted(slices.Values(m.Chain)))) != m.Basis {
		return errors.New("the solver's action is no multiplication by a monomial")
	}
	return nil
}

// Dense returns the number of rows that are left after the triangular block.
func (m method) Dense() int { return m.Rows - m.Triangular }

// Chains returns the number of chains.
func (m method) Chains() int { return len(m.ChainStart) - 1 }

// Readings returns the recoveries end to end.
func (m method) Readings() []reading { return slices.Concat(m.Recoveries...) }

// RecoveryStart returns where each recovery starts in Readings, and then their number.
func (m method) RecoveryStart() []int {
	start := []int{0}
	for i, recovery := range m.Recoveries {
		start = append(start, start[i]+len(recovery))
	}
	return start
}
