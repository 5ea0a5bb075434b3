package zp_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rootsmith/engine/zp"
	"rootsmith/internal/property"
)

// 2013265921 is 15·2^27 + 1, the longest way through Tonelli-Shanks.
var primes = []int64{3, 5, 17, 30097, 65537, 2013265921, zp.DefaultPrime, 1<<31 - 1}

func drawField(t *rapid.T) (zp.Field, *rand.Rand) {
	field, err := zp.NewField(rapid.SampledFrom(primes).Draw(t, "prime"))
	if err != nil {
		t.Fatal(err)
	}
	return field, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

func randomMatrix(f zp.Field, rng *rand.Rand, rows, cols int) zp.Matrix {
	return zp.Matrix{Rows: rows, Cols: cols, Data: f.RandomVector(rng, rows*cols)}
}

func isIdentity(m zp.Matrix) bool {
	identity := zp.NewMatrix(m.Rows, m.Rows)
	for i := range m.Rows {
		identity.Set(i, i, 1)
	}
	return slices.Equal(m.Data, identity.Data)
}

func TestOnlyOddPrimesMakeFields(t *testing.T) {
	for _, p := range []int64{-7, 0, 1, 2, 9, 30096, 1 << 31, 4294967311} {
		if _, err := zp.NewField(p); err == nil {
			t.Errorf("%d was accepted", p)
		}
	}
}

func TestArithmeticMatchesBigIntegers(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		f, _ := drawField(t)
		x, y := rapid.Int64().Draw(t, "x"), rapid.Int64().Draw(t, "y")
		a, b, p := f.FromInt(x), f.FromInt(y), big.NewInt(int64(f.Prime()))
		bigX, bigY := big.NewInt(x), big.NewInt(y)
		check := func(name string, got uint32, want *big.Int) {
			if want.Mod(want, p).Int64() != int64(got) {
				t.Fatalf("%s is %d, want %v", name, got, want)
			}
		}
		check("sum", f.Add(a, b), new(big.Int).Add(bigX, bigY))
		check("difference", f.Sub(a, b), new(big.Int).Sub(bigX, bigY))
		check("product", f.Mul(a, b), new(big.Int).Mul(bigX, bigY))
		check("power", f.Pow(a, uint64(b)), new(big.Int).Exp(bigX, big.NewInt(int64(b)), p))
		if a != 0 {
			check("inverse", f.Inv(a), new(big.Int).ModInverse(bigX, p))
		}
		root, ok := f.Sqrt(a)
		if ok != (big.Jacobi(bigX, p) >= 0) || ok && (f.Mul(root, root) != a || root > f.Prime()/2) {
			t.Fatalf("Sqrt(%d) = %d, %v", a, root, ok)
		}
	})
}

func TestEchelonFormAndNullSpace(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		f, rng := drawField(t)
		rows, cols, inner := rng.IntN(9), rng.IntN(40), rng.IntN(7)
		m := f.Product(randomMatrix(f, rng, rows, inner), randomMatrix(f, rng, inner, cols))
		reduced := m.Clone()
		pivots, sources := f.RREF(reduced)
		rank := len(pivots)
		if rank > inner || !slices.IsSorted(pivots) || slices.Max(append(reduced.Data[rank*cols:], 0)) != 0 {
			t.Fatalf("no echelon form: %v with pivots %v", reduced, pivots)
		}
		// Each row of m is the combination of the reduced rows that its pivot columns give.
		chosen := zp.NewMatrix(rank, rank)
		for i := range rows {
			weights := make([]uint32, rank)
			for k, pivot := range pivots {
				weights[k] = m.At(i, pivot)
			}
			if !slices.Equal(f.Combine(weights, reduced), m.Row(i)) {
				t.Fatalf("row %d is lost", i)
			}
			if k := slices.Index(sources, i); k >= 0 {
				copy(chosen.Row(k), weights)
			}
		}
		if inverse, ok := f.Inverse(chosen); !ok || !isIdentity(f.Product(chosen, inverse)) {
			t.Fatalf("the source rows %v are dependent", sources)
		}
		null := f.Null(m)
		if null.Cols != cols-rank || f.Rank(null) != null.Cols || slices.Max(append(f.Product(m, null).Data, 0)) != 0 {
			t.Fatalf("wrong null space %v", null)
		}
	})
}

func TestSingularMatrixHasNoInverse(t *testing.T) {
	if _, ok := zp.Default().Inverse(zp.Matrix{Rows: 2, Cols: 2, Data: []uint32{1, 2, 3, 6}}); ok {
		t.Error("a matrix of rank 1 was inverted")
	}
}

func TestTwoViewScenesAreExact(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		f, rng := drawField(t)
		scene := f.RandomTwoView(rng, 5)
		r := scene.Rotation
		determinant := f.Dot(r.Row(2), f.Combine(r.Row(1), f.Skew([3]uint32(r.Row(0))).Transpose()))
		if !isIdentity(f.Product(r, r.Transpose())) || determinant != 1 {
			t.Fatalf("%v is no rotation", r)
		}
		if f.Dot(scene.Translation[:], scene.Translation[:]) != 1 {
			t.Fatal("the translation is no unit vector")
		}
		epipolar := f.Product(scene.Second.Transpose(), f.Product(scene.Essential, scene.First))
		for i := range 5 {
			if epipolar.At(i, i) != 0 {
				t.Fatalf("point %d misses its epipolar line", i)
			}
		}
	})
}

func ExampleField_Sqrt() {
	f, _ := zp.NewField(13)
	fmt.Println(f.Sqrt(10))
	fmt.Println(f.Sqrt(5))
	// Output:
	// 6 true
	// 0 false
}
