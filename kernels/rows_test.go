package kernels

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func onEachSet(t *testing.T, test func(t *testing.T, random *rand.Rand)) {
	ForEachSet(func(name string) {
		t.Run(name, func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
	})
}

func randomDense(random *rand.Rand, rows, cols int) *mat.Dense {
	m := mat.NewDense(rows, cols, nil)
	m.Apply(func(int, int, float64) float64 { return random.NormFloat64() }, m)
	return m
}

const guard = 12345

// padded lays a matrix out for the row kernels, with guard values after it.
func padded(m mat.Matrix) []float64 {
	rows, cols := m.Dims()
	a := Aligned[float64](rows*Stride(cols) + Lanes)
	for i := range rows {
		mat.Row(a[i*Stride(cols):][:cols], i, m)
	}
	*(*Vec)(a[rows*Stride(cols):]) = Splat(guard)
	return a
}

// expectBlock compares the block of a that starts at (row, col) with want.
func expectBlock(t *testing.T, a []float64, stride, row, col int, want mat.Matrix) {
	t.Helper()
	rows, cols := want.Dims()
	scale := mat.Norm(want, math.Inf(1))
	for i := range rows {
		for j := range cols {
			if got := a[(row+i)*stride+col+j]; !(math.Abs(got-want.At(i, j)) <= 1e-10*scale) {
				t.Fatalf("%d×%d block, entry (%d,%d) = %v, want %v", rows, cols, i, j, got, want.At(i, j))
			}
		}
	}
	if Vec(a[len(a)-Lanes:]) != Splat(guard) {
		t.Fatal("the kernel wrote past the matrix")
	}
}

func TestRREFRecoversPlantedSolution(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for _, rank := range []int{1, 2, 7, 8, 9, 10, 16, 17, 31, 33, 50, 99} {
			for _, right := range []int{1, 6, 8, 15, 64} {
				rows, first := rank+random.IntN(3), random.IntN(rank)*random.IntN(2)
				a, x := randomDense(random, rows, rank), randomDense(random, rank, right)
				if random.IntN(2) == 0 { // a staircase of leading zeros
					for i := range rows {
						clear(a.RawRowView(i)[:i/3])
					}
				}
				var b, whole mat.Dense
				b.Mul(a, x)
				whole.Augment(a, &b)
				got := padded(&whole)
				smallest, largest := RREF(got, rows, rank+right, rank, first)
				expectBlock(t, got, Stride(rank+right), first, rank, x.Slice(first, rank, 0, right))
				if !(0 < smallest && smallest <= largest) {
					t.Fatalf("pivots from %v to %v", smallest, largest)
				}
				determinant := 1.0
				for k := range rank {
					determinant /= got[k*Stride(rank+right)+k]
				}
				if rows == rank && !(math.Abs(math.Abs(determinant/mat.Det(a))-1) < 1e-9) {
					t.Fatalf("the pivots multiply to %v, the determinant is %v", determinant, mat.Det(a))
				}
			}
		}
	})
}

func TestRREFReportsSingularMatrix(t *testing.T) {
	onEachSet(t, func(t *testing.T, _ *rand.Rand) {
		a := padded(mat.NewDense(3, 4, []float64{1, 2, 3, 1, 2, 4, 6, 1, 1, 2, 4, 1}))
		if smallest, _ := RREF(a, 3, 4, 3, 0); smallest != 0 {
			t.Errorf("smallest pivot = %v", smallest)
		}
	})
}

func TestSubtractProductMatchesGonum(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for range 100 {
			rows, inner, cols := 1+random.IntN(11), 1+random.IntN(9), Lanes*(1+random.IntN(19))
			a, b, c := randomDense(random, rows, inner), randomDense(random, inner, cols), randomDense(random, rows, cols)
			got := padded(c)
			SubtractProduct(got, a.RawMatrix().Data, padded(b), cols, inner, rows, inner, cols)
			var want mat.Dense
			want.Mul(a, b)
			want.Sub(c, &want)
			expectBlock(t, got, cols, 0, 0, &want)
		}
	})
}

// schurOf returns the operations and their factors for [U V; W X], U being the first n×n entries.
func schurOf(m *mat.Dense, n, lane int) (*Schur, []Vec) {
	rows, cols := m.Dims()
	schur, slots := NewSchur(cols-n), []Vec(nil)
	multiple := func(row int, factor float64) Multiple {
		slots = append(slots, Vec{})
		slots[len(slots)-1][lane] = factor
		return Multiple{row, len(slots) - 1}
	}
	for step := range rows {
		i, from, scale := step, 0, 1.0
		if step < n {
			i = n - 1 - step
			from, scale = i+1, 1/m.At(i, i)
		}
		var others []Multiple
		for j := from; j < n; j++ {
			if m.At(i, j) != 0 {
				others = append(others, multiple(j, m.At(i, j)))
			}
		}
		schur.Add(multiple(i, scale), others)
	}
	return schur, slots
}

func TestSchurMatchesGonum(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for range 50 {
			n, lane := 1+random.IntN(12), random.IntN(Lanes)
			rows, cols := n+1+random.IntN(9), n+1+random.IntN(130)
			m := randomDense(random, rows, cols)
			for i := range rows {
				for j := range n {
					if i == j {
						m.Set(i, j, 1+random.Float64())
					} else if (j < i && i < n) || random.IntN(2) == 0 {
						m.Set(i, j, 0)
					}
				}
			}
			var solved, want mat.Dense
			if err := solved.Solve(m.Slice(0, n, 0, n), m.Slice(0, n, n, cols)); err != nil {
				t.Fatal(err)
			}
			want.Mul(m.Slice(n, rows, 0, n), &solved)
			want.Sub(m.Slice(n, rows, n, cols), &want)
			schur, slots := schurOf(m, n, lane)
			got := padded(m.Slice(0, rows, n, cols))
			schur.Apply(got, slots, lane)
			expectBlock(t, got, Stride(cols-n), n, 0, &want)
		}
	})
}

func TestAddMulModMatchesWideArithmetic(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for _, p := range []uint32{3, 30097, 1<<31 - 1} {
			element := func() uint32 { return []uint32{0, p - 1, random.Uint32N(p), random.Uint32N(p)}[random.IntN(4)] }
			for n := range 70 {
				dst, src, factor := make([]uint32, n+1), make([]uint32, n), element()
				want := slices.Clone(dst)
				for i := range src {
					dst[i], src[i] = element(), element()
					want[i] = uint32((uint64(dst[i]) + uint64(factor)*uint64(src[i])) % uint64(p))
				}
				if AddMulMod(dst, src, factor, p); !slices.Equal(dst, want) {
					t.Fatalf("modulo %d: got %v, want %v", p, dst, want)
				}
			}
		}
	})
}

func TestChoice(t *testing.T) {
	for _, s := range sets() {
		if got, err := choose(s.name); err != nil || got != s {
			t.Errorf("choose(%q) = %v, %v", s.name, got.name, err)
		}
	}
	if got, err := choose("sse9"); err == nil || got != sets()[0] {
		t.Errorf("an unknown name gave %v, %v", got.name, err)
	}
}

func TestShortBufferNeverReachesAssembly(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	RREF(make([]float64, 3*Stride(5)-1), 3, 5, 3, 0)
}

func BenchmarkRREF(b *testing.B) {
	for _, size := range [][2]int{{10, 20}, {31, 46}, {99, 163}} {
		rows, cols := size[0], size[1]
		m := randomDense(rand.New(rand.NewPCG(1, 2)), rows, cols)
		b.Run(fmt.Sprintf("%dx%d/gonum", rows, cols), func(b *testing.B) {
			var lu mat.LU
			left, right, x := m.Slice(0, rows, 0, rows), m.Slice(0, rows, rows, cols), mat.NewDense(rows, cols-rows, nil)
			for b.Loop() {
				lu.Factorize(left)
				if err := lu.SolveTo(x, false, right); err != nil {
					b.Fatal(err)
				}
			}
		})
		source, work := padded(m), padded(m)
		ForEachSet(func(name string) {
			b.Run(fmt.Sprintf("%dx%d/%s", rows, cols, name), func(b *testing.B) {
				for b.Loop() {
					copy(work, source)
					RREF(work, rows, cols, rows, 0)
				}
			})
		})
	}
}
