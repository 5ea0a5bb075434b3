package zp

import (
	"slices"

	"rootsmith/kernels"
)

// Matrix is a dense row-major matrix of field elements. Copies of a Matrix share its Data.
type Matrix struct {
	Rows, Cols int
	Data       []uint32
}

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, cols int) Matrix { return Matrix{rows, cols, make([]uint32, rows*cols)} }

// Row returns row i, not a copy of it.
func (m Matrix) Row(i int) []uint32 { return m.Data[i*m.Cols : (i+1)*m.Cols : (i+1)*m.Cols] }

// At returns the entry in row i and column j.
func (m Matrix) At(i, j int) uint32 { return m.Row(i)[j] }

// Set overwrites the entry in row i and column j.
func (m Matrix) Set(i, j int, value uint32) { m.Row(i)[j] = value }

// Clone returns a copy that shares nothing with m.
func (m Matrix) Clone() Matrix { return Matrix{m.Rows, m.Cols, slices.Clone(m.Data)} }

// Transpose returns a new matrix whose rows are the columns of m.
func (m Matrix) Transpose() Matrix {
	t := NewMatrix(m.Cols, m.Rows)
	for i := range m.Rows {
		for j, value := range m.Row(i) {
			t.Data[j*m.Rows+i] = value
		}
	}
	return t
}

// AddMul adds factor·src to the first len(src) entries of dst.
func (f Field) AddMul(dst, src []uint32, factor uint32) {
	if factor != 0 {
		kernels.AddMulMod(dst, src, factor, f.p)
	}
}

// Scale multiplies v by factor in place.
func (f Field) Scale(v []uint32, factor uint32) { f.AddMul(v, v, f.Sub(factor, 1)) }

// Dot returns Σ a[i]·b[i]. b must be at least as long as a.
func (f Field) Dot(a, b []uint32) uint32 {
	square := uint64(f.p) * uint64(f.p)
	var sum uint64
	for i, x := range a {
		sum += uint64(x) * uint64(b[i])
		sum = min(sum, sum-square)
	}
	return uint32(sum % uint64(f.p))
}

// Combine returns the row vector weights·m.
func (f Field) Combine(weights []uint32, m Matrix) []uint32 {
	sum := make([]uint32, m.Cols)
	for i, weight := range weights {
		f.AddMul(sum, m.Row(i), weight)
	}
	return sum
}

// Product returns a·b. It needs a.Cols == b.Rows.
func (f Field) Product(a, b Matrix) Matrix {
	product := NewMatrix(a.Rows, b.Cols)
	for i := range a.Rows {
		copy(product.Row(i), f.Combine(a.Row(i), b))
	}
	return product
}

// RREF overwrites m with its reduced row echelon form. Row k of that form has its leading one in
// column pivots[k], and came from row sources[k] of m; the rows after them are zero.
func (f Field) RREF(m Matrix) (pivots, sources []int) {
	sources = make([]int, m.Rows)
	for i := range sources {
		sources[i] = i
	}
	for j := 0; j < m.Cols && len(pivots) < m.Rows; j++ {
		k := len(pivots)
		found := k
		for found < m.Rows && m.At(found, j) == 0 {
			found++
		}
		if found == m.Rows {
			continue
		}
		pivotRow, foundRow := m.Row(k)[j:], m.Row(found)[j:]
		for c := range pivotRow {
			pivotRow[c], foundRow[c] = foundRow[c], pivotRow[c]
		}
		sources[k], sources[found] = sources[found], sources[k]
		f.Scale(pivotRow, f.Inv(pivotRow[0]))
		for i := range m.Rows {
			if row := m.Row(i)[j:]; i != k {
				f.AddMul(row, pivotRow, f.Neg(row[0]))
			}
		}
		pivots = append(pivots, j)
	}
	return pivots, sources[:len(pivots)]
}

// Rank returns the rank of m, and leaves m as it is.
func (f Field) Rank(m Matrix) int {
	pivots, _ := f.RREF(m.Clone())
	return len(pivots)
}

// Null returns a matrix whose columns are a basis of the solutions of m·x = 0: each is 1 in one
// column of m that has no pivot, and 0 in the other such columns. It leaves m as it is.
func (f Field) Null(m Matrix) Matrix {
	reduced := m.Clone()
	pivots, _ := f.RREF(reduced)
	basis := NewMatrix(m.Cols, m.Cols-len(pivots))
	passed := 0
	for j := range m.Cols {
		if passed < len(pivots) && pivots[passed] == j {
			passed++
			continue
		}
		basis.Set(j, j-passed, 1)
		for k, pivot := range pivots {
			basis.Set(pivot, j-passed, f.Neg(reduced.At(k, j)))
		}
	}
	return basis
}

// Inverse returns the inverse of m; ok is false unless m is square and regular.
func (f Field) Inverse(m Matrix) (inverse Matrix, ok bool) {
	n := m.Rows
	if m.Cols != n {
		return Matrix{}, false
	}
	both := NewMatrix(n, 2*n)
	for i := range n {
		copy(both.Row(i), m.Row(i))
		both.Set(i, n+i, 1)
	}
	if pivots, _ := f.RREF(both); n > 0 && pivots[n-1] >= n {
		return Matrix{}, false
	}
	inverse = NewMatrix(n, n)
	for i := range n {
		copy(inverse.Row(i), both.Row(i)[n:])
	}
	return inverse, true
}
