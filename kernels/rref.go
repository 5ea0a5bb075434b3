package kernels

import "math"

// Matrices of up to this many entries are eliminated whole rows at a time. Larger ones go a panel
// of Lanes columns at a time, so that the rest is read once for every Lanes pivots.
const unblockedEntries = 1024

// panelMasks[j] has all bits set in the entries after j.
var panelMasks = func() (masks [Lanes]Vec) {
	for j := range masks {
		for l := j + 1; l < Lanes; l++ {
			masks[j][l] = math.Float64frombits(math.MaxUint64)
		}
	}
	return masks
}()

// Stride returns the distance between rows that the row kernels need for this many columns.
func Stride(cols int) int { return (cols + Lanes - 1) / Lanes * Lanes }

// RREF overwrites B in the row-major matrix [A B] with A⁻¹·B, by elimination with row pivoting.
// A is the first rank columns, rows >= rank, and rows lie Stride(cols) apart. Only the rows from
// first to rank-1 of the result are computed. The diagonal of A gets the inverses of the pivots;
// the rest of A and the padding are destroyed. Rows at the bottom are skipped while they start
// with zeros. Rows from rank on keep the Schur complement. It returns the smallest and largest pivot in
// magnitude. When A is singular the result is not finite.
func RREF(a []float64, rows, cols, rank, first int) (smallest, largest float64) {
	stride := Stride(cols)
	require(0 <= first && 0 <= rank && rank <= min(rows, cols) && rows*stride <= len(a))
	factorize(a, stride, rows, rank)
	substitute(a, stride, rank, first)
	least, most := math.Inf(1), 0.0
	for k := range rank {
		inverse := math.Abs(a[k*stride+k])
		if inverse < least {
			least = inverse
		}
		if inverse > most || math.IsNaN(inverse) {
			most = inverse
		}
	}
	if math.IsNaN(most) {
		return 0, 1 / least
	}
	return 1 / most, 1 / least
}

// factorize leaves a unit upper triangle in the first rank rows.
func factorize(a []float64, stride, rows, rank int) {
	blocked := rows*stride > unblockedEntries
	end := 0
	for k := 0; k < rank; k += Lanes {
		pivots, length := min(Lanes, rank-k), stride-k
		end = nonzeroRows(a[k:], stride, max(end, k+pivots), rows)
		panel := a[k*stride+k:]
		if !blocked || length == Lanes {
			eliminatePanel(panel, stride, end-k, pivots, length, length)
			continue
		}
		eliminatePanel(panel, stride, end-k, pivots, length, Lanes)
		right := panel[Lanes:]
		for i := 1; i < pivots; i++ {
			SubtractProduct(right[i*stride:], panel[i*stride:], right, stride, stride, 1, i, length-Lanes)
		}
		if below := pivots * stride; end > k+pivots {
			SubtractProduct(right[below:], panel[below:], right, stride, stride, end-k-pivots, pivots, length-Lanes)
		}
	}
}

// nonzeroRows returns the number of rows, at least `least`, after which all start with a zero Vec.
func nonzeroRows(a []float64, stride, least, rows int) int {
	for ; rows > least; rows-- {
		var bits uint64
		for _, entry := range a[(rows-1)*stride:][:Lanes] {
			bits |= math.Float64bits(entry)
		}
		if bits<<1 != 0 {
			break
		}
	}
	return rows
}

func eliminatePanel(a []float64, stride, rows, pivots, length, width int) {
	if active.assembly != nil {
		active.assembly.eliminatePanel(&a[0], &panelMasks[0], stride*floatBytes, rows, pivots, length/Lanes, width/Lanes)
		return
	}
	for k := range pivots {
		chosen := k
		for i := k + 1; i < rows; i++ {
			if math.Abs(a[i*stride+k]) > math.Abs(a[chosen*stride+k]) {
				chosen = i
			}
		}
		top, other := a[k*stride:][:length], a[chosen*stride:][:length]
		inverse := 1 / other[k]
		for j := range top {
			other[j], top[j] = top[j], other[j]*inverse
		}
		for i := k + 1; i < rows; i++ {
			subtractMultiple(a[i*stride+k+1:], top[k+1:width], a[i*stride+k])
		}
		top[k] = inverse
	}
}

// substitute works on whole Vecs, so it spoils the columns of A from `spoilt` on. Rows that still
// need their entries there go one at a time; those above go four at a time.
func substitute(a []float64, stride, rank, first int) {
	const block = 4
	spoilt := rank / Lanes * Lanes
	reduce := func(row, rows, from, end int) {
		if from < end {
			SubtractProduct(a[row*stride+spoilt:], a[row*stride+from:], a[from*stride+spoilt:], stride, stride, rows, end-from, stride-spoilt)
		}
	}
	i := rank - 1
	for ; i >= max(first, spoilt); i-- {
		inverse := a[i*stride+i]
		reduce(i, 1, i+1, rank)
		a[i*stride+i] = inverse
	}
	for ; i >= first; i -= block {
		top := max(first, i+1-block)
		reduce(top, i+1-top, i+1, rank)
		for row := i - 1; row >= top; row-- {
			reduce(row, 1, row+1, i+1)
		}
	}
}
