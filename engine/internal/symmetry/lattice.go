package symmetry

import "slices"

// lattice is a subgroup of (Z/modulus)ⁿ, held as the Hermite form of its preimage in Zⁿ: row v
// starts in column v, with a divisor of the modulus.
type lattice struct {
	modulus int
	rows    [][]int
}

// newLattice returns the zero subgroup.
func newLattice(n, modulus int) *lattice {
	l := &lattice{modulus: modulus}
	for v := range n {
		l.rows = append(l.rows, make([]int, n))
		l.rows[v][v] = modulus
	}
	return l
}

// add extends the lattice by a vector, by Euclid's algorithm in each column.
func (l *lattice) add(vector []int) {
	vector = slices.Clone(vector)
	for v := range vector {
		vector[v] = mod(vector[v], l.modulus)
	}
	for v := range vector {
		for vector[v] != 0 {
			if vector[v] < l.rows[v][v] {
				l.rows[v], vector = vector, l.rows[v]
			}
			l.subtract(vector, l.rows[v], vector[v]/l.rows[v][v])
		}
	}
}

func (l *lattice) subtract(from, vector []int, times int) {
	for v := range from {
		from[v] = mod(from[v]-times*vector[v], l.modulus)
	}
}

// dual returns independent generators of the vectors whose product with every member is a multiple
// of the modulus. It brings the rows to diagonal form, as for the Smith form, and follows the
// column operations on the unit vectors.
func (l *lattice) dual() [][]int {
	n := len(l.rows)
	// columns[j] is column j of the rows, and then the transformed unit vector.
	columns := make([][]int, n)
	for j := range n {
		columns[j] = make([]int, 2*n)
		for i := range n {
			columns[j][i] = l.rows[i][j] % l.modulus
		}
		columns[j][n+j] = 1
	}
	var generators [][]int
	for k := range n {
		for l.clearRow(columns, k); l.clearColumn(columns, k); {
			l.clearRow(columns, k)
		}
		if order := gcd(columns[k][k], l.modulus); order > 1 {
			generator := make([]int, n)
			l.subtract(generator, columns[k][n:], -l.modulus/order)
			generators = append(generators, generator)
		}
	}
	return generators
}

// clearRow zeroes row k to the right of the diagonal by column operations.
func (l *lattice) clearRow(columns [][]int, k int) {
	for j := k + 1; j < len(columns); j++ {
		for columns[j][k] != 0 {
			if columns[k][k] == 0 || columns[j][k] < columns[k][k] {
				columns[k], columns[j] = columns[j], columns[k]
			}
			l.subtract(columns[j], columns[k], columns[j][k]/columns[k][k])
		}
	}
}

// clearColumn zeroes column k below the diagonal by row operations, and reports whether that may
// have filled row k again. If so, the diagonal entry has become a smaller positive number.
func (l *lattice) clearColumn(columns [][]int, k int) (swapped bool) {
	for i := k + 1; i < len(columns); i++ {
		for columns[k][i] != 0 {
			if columns[k][k] == 0 || columns[k][i] < columns[k][k] {
				swapped = true
				for _, column := range columns {
					column[k], column[i] = column[i], column[k]
				}
			}
			times := columns[k][i] / columns[k][k]
			for _, column := range columns {
				column[i] = mod(column[i]-times*column[k], l.modulus)
			}
		}
	}
	return swapped
}

func mod(a, modulus int) int { return (a%modulus + modulus) % modulus }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func lcm(a, b int) int { return a / gcd(a, b) * b }
