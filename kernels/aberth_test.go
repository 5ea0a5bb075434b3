package kernels

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// expectEigenvalues runs Aberth's method from random points, and compares with gonum.
func expectEigenvalues(t *testing.T, random *rand.Rand, m *mat.Dense, evaluate func([]Points)) {
	t.Helper()
	n, _ := m.Dims()
	roots, points := make([]complex128, n), Aligned[Points](Stride(n)/Lanes)
	for i := range roots {
		roots[i] = complex(random.NormFloat64(), random.NormFloat64())
	}
	for range 40 {
		for i := range Stride(n) {
			points[i/Lanes].X.Set(i%Lanes, roots[i%n])
		}
		evaluate(points)
		AberthStep(points, roots)
		for i := range roots {
			roots[i] -= points[i/Lanes].Value.At(i % Lanes)
		}
	}
	var eigen mat.Eigen
	eigen.Factorize(m, mat.EigenNone)
	crowding := 0.0
	for _, want := range eigen.Values(nil) {
		if !slices.ContainsFunc(roots, func(got complex128) bool { return cmplx.Abs(got-want) < 1e-9 }) {
			t.Fatalf("%v is not among %v", want, roots)
		}
		if gap := cmplx.Abs(want - roots[0]); gap > 1e-9 {
			crowding += 1 / (gap * gap)
		}
	}
	if !near(points[0].Crowding[0], crowding, 1e-6) {
		t.Fatalf("crowding = %v, want %v", points[0].Crowding[0], crowding)
	}
}

func TestAberthFindsEigenvalues(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range []int{1, 2, 3, 7, 8, 9, 18} {
			h, companion := randomDense(random, n, n), mat.NewDense(n, n, nil)
			coefficients := slices.Clone(h.RawRowView(0))
			for i := range n {
				companion.Set(n-1, i, -coefficients[i])
				if clear(h.RawRowView(i)[i+1:]); i+1 < n {
					h.Set(i, i+1, 1)
					companion.Set(i, i+1, 1)
				}
			}
			work := Aligned[ComplexVec](2 * (n + 1))
			expectEigenvalues(t, random, companion, func(points []Points) { Horner(points, coefficients) })
			expectEigenvalues(t, random, h, func(points []Points) { Hyman(points, h.RawMatrix().Data, n, n, work) })
		}
	})
}
