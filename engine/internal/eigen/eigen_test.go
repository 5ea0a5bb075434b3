package eigen

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"rootsmith/engine/internal/numeric"
	"rootsmith/kernels"
)

func random[T numeric.Scalar](n int, seed uint64) []T {
	source := rand.New(rand.NewPCG(seed, uint64(n)))
	a := make([]T, n*n)
	for i := range a {
		a[i] = numeric.From[T](complex(source.NormFloat64(), source.NormFloat64()))
	}
	return a
}

func padded[T numeric.Scalar](a []T, n int) numeric.Matrix[T] {
	m := numeric.Padded(numeric.Alloc[T](n*kernels.Stride(n)), n, n)
	for i := range n {
		copy(m.Row(i), a[i*n:])
	}
	return m
}

// checkPairs checks A·x = λ·x and the trace, and returns the eigenvalues.
func checkPairs[T numeric.Scalar](t *testing.T, a []T, n int) []complex128 {
	t.Helper()
	work := NewWork[T](n)
	values := work.Values(padded(a, n))
	if len(values) != n {
		t.Fatalf("n = %d: %d eigenvalues", n, len(values))
	}
	x, tolerance := make([]complex128, n), 1e-12*numeric.Norm(a)
	var trace complex128
	for k, value := range values {
		trace += value - numeric.Complex(a[k*n+k])
		work.Vector(k, x)
		numeric.ScaleAll(x, 1/numeric.Largest(x))
		for i := range n {
			if miss := cmplx.Abs(numeric.MixedDot(a[i*n:][:n], x) - value*x[i]); !(miss <= tolerance) {
				t.Fatalf("n = %d, eigenvalue %v: row %d misses by %g", n, value, i, miss)
			}
		}
	}
	if cmplx.Abs(trace) > tolerance {
		t.Fatalf("n = %d: the eigenvalues miss the trace by %v", n, trace)
	}
	return values
}

func checkAgainstGonum(t *testing.T, values []complex128, a []float64) {
	t.Helper()
	var reference mat.Eigen
	if !reference.Factorize(mat.NewDense(len(values), len(values), a), mat.EigenNone) {
		t.Fatal("gonum failed")
	}
	for _, want := range reference.Values(nil) {
		if !slices.ContainsFunc(values, func(got complex128) bool { return cmplx.Abs(got-want) < 1e-10 }) {
			t.Fatalf("n = %d: eigenvalue %v is missing", len(values), want)
		}
	}
}

func TestRandomMatrices(t *testing.T) {
	for _, n := range []int{1, 2, 3, 4, 5, 7, 10, 17, 33, 64} {
		for seed := range uint64(5) {
			a := random[float64](n, seed)
			checkAgainstGonum(t, checkPairs(t, a, n), a)
			checkPairs(t, random[complex128](n, seed), n)
		}
	}
}

func TestBalancingUndoesABadScale(t *testing.T) {
	const n = 12
	a := random[float64](n, 1)
	scaled := slices.Clone(a)
	for i := range scaled {
		scaled[i] *= math.Pow(100, float64(i/n-i%n))
	}
	checkAgainstGonum(t, NewWork[float64](n).Values(padded(scaled, n)), a)
}

func TestStructuredMatrices(t *testing.T) {
	const n = 6
	for name, entry := range map[string]func(i, j int) bool{
		"zero":     func(_, _ int) bool { return false },
		"identity": func(i, j int) bool { return i == j },
		"cycle":    func(i, j int) bool { return i == (j+1)%n },
		"jordan":   func(i, j int) bool { return j == i+1 },
		"ones":     func(_, _ int) bool { return true },
	} {
		t.Run(name, func(t *testing.T) {
			a, z := make([]float64, n*n), make([]complex128, n*n)
			for i := range a {
				if entry(i/n, i%n) {
					a[i], z[i] = 1, 1i
				}
			}
			for k, values := range [][]complex128{
				NewWork[float64](n).Values(padded(a, n)), NewWork[complex128](n).Values(padded(z, n)),
			} {
				for i := range values {
					values[i] /= []complex128{1, 1i}[k]
				}
				checkAgainstGonum(t, values, a)
			}
		})
	}
}

func TestNotFinite(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1)} {
		a := random[float64](5, 1)
		a[7] = bad
		if values := NewWork[float64](5).Values(padded(a, 5)); values != nil {
			t.Errorf("%v gave %v", bad, values)
		}
	}
}

func BenchmarkEigenvectors(b *testing.B) {
	for _, n := range []int{10, 15, 64} {
		a := random[float64](n, 1)
		b.Run(fmt.Sprint("ours/", n), func(b *testing.B) {
			work, m, out := NewWork[float64](n), padded(a, n), make([]complex128, n)
			for b.Loop() {
				for i := range m.Rows {
					copy(m.Row(i), a[i*n:])
				}
				for i, value := range work.Values(m) {
					if imag(value) >= 0 {
						work.Vector(i, out)
					}
				}
			}
		})
		b.Run(fmt.Sprint("gonum/", n), func(b *testing.B) {
			var reference mat.Eigen
			for b.Loop() {
				reference.Factorize(mat.NewDense(n, n, a), mat.EigenRight)
			}
		})
	}
}
