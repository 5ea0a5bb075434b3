package numeric

import (
	"math"

	"rootsmith/kernels"
)

// AddMul sets dst[i] += factor·src[i]. dst must be at least as long as src.
func AddMul[T Scalar](dst, src []T, factor T) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] += factor * x
	}
}

// Dot returns Σ a[i]·b[i], with no conjugate. b must be at least as long as a.
func Dot[T Scalar](a, b []T) T {
	// Four sums, so that no addition waits for the one before.
	var s0, s1, s2, s3 T
	b = b[:len(a)]
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for i, x := range a {
		s0 += x * b[i]
	}
	return (s0 + s1) + (s2 + s3)
}

// MixedDot is Dot where a may be real and x complex.
func MixedDot[T, V Scalar](a []T, x []V) (sum V) {
	x = x[:len(a)]
	for i, entry := range a {
		if z := Complex(entry); IsComplex[T]() {
			sum += x[i] * From[V](z)
		} else {
			sum += Scale(x[i], real(z))
		}
	}
	return sum
}

// Norm returns the Euclidean length of x.
func Norm[T Scalar](x []T) float64 {
	sum := 0.0
	for _, entry := range x {
		sum += Square(entry)
	}
	return math.Sqrt(sum)
}

// Largest returns the largest Abs1 of an entry of x, ignoring NaN.
func Largest[T Scalar](x []T) (largest float64) {
	for _, entry := range x {
		if size := Abs1(entry); size > largest {
			largest = size
		}
	}
	return largest
}

// ScaleAll multiplies x by factor.
func ScaleAll[T Scalar](x []T, factor float64) {
	for i := range x {
		x[i] = Scale(x[i], factor)
	}
}

// Matrix is a row-major view of memory that its maker owns.
type Matrix[T Scalar] struct {
	Data               []T
	Rows, Cols, Stride int
}

// Dense views the start of data as a matrix with no gap between its rows.
func Dense[T Scalar](data []T, rows, cols int) Matrix[T] {
	return Matrix[T]{data[:rows*cols], rows, cols, cols}
}

// Padded views the start of data as a matrix whose rows lie kernels.Stride(cols) apart.
func Padded[T Scalar](data []T, rows, cols int) Matrix[T] {
	stride := kernels.Stride(cols)
	return Matrix[T]{data[:rows*stride], rows, cols, stride}
}

// Alloc returns n zeros, aligned for the kernels if they are real.
func Alloc[T Scalar](n int) []T {
	if aligned, ok := any(kernels.Aligned[float64]).(func(int) []T); ok {
		return aligned(n)
	}
	return make([]T, n)
}

// SubtractProduct is kernels.SubtractProduct for either kind of number.
func SubtractProduct[T Scalar](c, a, b []T, stride, aStride, rows, inner, cols int) {
	if !IsComplex[T]() {
		kernels.SubtractProduct(Floats(c), Floats(a), Floats(b), stride, aStride, rows, inner, cols)
		return
	}
	for i := range rows {
		for k := range inner {
			if factor := a[i*aStride+k]; factor != 0 {
				AddMul(c[i*stride:], b[k*stride:][:cols], -factor)
			}
		}
	}
}

// Row returns row i.
func (m *Matrix[T]) Row(i int) []T { return m.Data[i*m.Stride:][:m.Cols] }

// Corner returns the part from row and column k on.
func (m *Matrix[T]) Corner(k int) Matrix[T] {
	return Matrix[T]{m.Data[min(k*m.Stride+k, len(m.Data)):], m.Rows - k, m.Cols - k, m.Stride}
}

// SwapRows exchanges two rows.
func (m *Matrix[T]) SwapRows(i, j int) {
	if i == j {
		return
	}
	a, b := m.Row(i), m.Row(j)
	for k := range a {
		a[k], b[k] = b[k], a[k]
	}
}

// SwapColumns exchanges two columns.
func (m *Matrix[T]) SwapColumns(i, j int) {
	for k := range m.Rows {
		row := m.Row(k)
		row[i], row[j] = row[j], row[i]
	}
}

// Equilibrate scales each row by a power of two, so that the largest of its first cols entries is about 1.
func (m *Matrix[T]) Equilibrate(cols int) {
	for i := range m.Rows {
		row := m.Row(i)
		if largest := Largest(row[:cols]); largest > 0 {
			ScaleAll(row, PowerOfTwo(-Exponent(largest)))
		}
	}
}

// wholeVectors returns how many of the columns from one on are worth handing to a kernel, which
// takes whole vectors. They are the last ones.
func (m *Matrix[T]) wholeVectors(from int) int {
	if IsComplex[T]() || m.Cols-from < 2*kernels.Lanes {
		return 0
	}
	return (m.Cols - from) / kernels.Lanes * kernels.Lanes
}

// Eliminate is step k of Gaussian elimination with row pivoting. It returns the size of the
// pivot. Entries below the pivot stand for zeros, whatever they hold.
func (m *Matrix[T]) Eliminate(k int) float64 {
	best, size := k, 0.0
	for i := k; i < m.Rows; i++ {
		if s := Abs1(m.Data[i*m.Stride+k]); s > size {
			best, size = i, s
		}
	}
	if size == 0 {
		return 0
	}
	m.SwapRows(k, best)
	inverse := 1 / m.Data[k*m.Stride+k]
	whole := m.wholeVectors(k + 1)
	pivot := m.Row(k)[k+1:]
	head := pivot[:len(pivot)-whole]
	for i := k + 1; i < m.Rows; i++ {
		if row := m.Row(i)[k:]; row[0] != 0 {
			row[0] *= inverse
			AddMul(row[1:], head, -row[0])
			if whole > 0 {
				SubtractProduct(row[1+len(head):], row[:1], pivot[len(head):], 0, 0, 1, 1, whole)
			}
		}
	}
	return size
}

// Substitute overwrites B in [U B] with U⁻¹·B, in the rows from first to rank-1. U is the upper
// triangle of the first rank columns.
func (m *Matrix[T]) Substitute(rank, first int) {
	whole := m.wholeVectors(rank)
	for i := rank - 1; i >= first; i-- {
		row := m.Row(i)
		for k := i + 1; k < rank; k++ {
			if row[k] != 0 {
				AddMul(row[rank:], m.Row(k)[rank:m.Cols-whole], -row[k])
			}
		}
		if whole > 0 && i+1 < rank {
			SubtractProduct(row[m.Cols-whole:], row[i+1:], m.Data[(i+1)*m.Stride+m.Cols-whole:], m.Stride, 0, 1, rank-i-1, whole)
		}
		inverse := 1 / row[i]
		for j := rank; j < m.Cols; j++ {
			row[j] *= inverse
		}
	}
}

// Solve overwrites B in [A B] with A⁻¹·B, where A is the first rank columns. It returns the
// smallest ratio of a pivot to the entries above it, which is near Roundoff when A is singular.
func (m *Matrix[T]) Solve(rank int) (health float64) {
	m.Equilibrate(rank)
	health = 1
	for k := range rank {
		pivot := m.Eliminate(k)
		if pivot == 0 {
			health = 0
		}
		for i := range k {
			if above := Abs1(m.Data[i*m.Stride+k]); pivot < health*above {
				health = pivot / above
			}
		}
	}
	m.Substitute(rank, 0)
	return health
}

// Reflector overwrites x with the v for which I - factor·vᴴ·v, applied from the right, maps the
// row x to (image, 0, …, 0).
func Reflector[T Scalar](x []T) (factor float64, image T) {
	length := Norm(x)
	if length == 0 {
		return 0, 0
	}
	factor = 1 / (length * (length + Abs(x[0])))
	image = Scale(Sign(x[0]), -length)
	x[0] -= image
	return factor, image
}

// Reflect multiplies row from the right by I - factor·vᴴ·v.
func Reflect[T Scalar](row, v []T, factor float64) {
	var along T
	if IsComplex[T]() {
		for j, x := range v {
			along += row[j] * Conj(x)
		}
	} else {
		along = Dot(v, row)
	}
	AddMul(row, v, Scale(along, -factor))
}
