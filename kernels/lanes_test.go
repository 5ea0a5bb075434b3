package kernels

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func randomVecs(random *rand.Rand, n int) []Vec {
	vecs := Aligned[Vec](n)
	for i := range vecs {
		for l := range Lanes {
			vecs[i][l] = random.NormFloat64()
		}
	}
	return vecs
}

func laneOf(a []Vec, rows, cols, lane int) *mat.Dense {
	m := mat.NewDense(rows, cols, nil)
	m.Apply(func(i, j int, _ float64) float64 { return a[i*cols+j][lane] }, m)
	return m
}

func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*(1+math.Abs(want)) || (math.IsNaN(got) && math.IsNaN(want))
}

func expectVecs(t *testing.T, got, want []Vec) {
	t.Helper()
	for i := range want {
		for l := range Lanes {
			if !near(got[i][l], want[i][l], 1e-9) {
				t.Fatalf("slot %d, lane %d = %v, want %v", i, l, got[i][l], want[i][l])
			}
		}
	}
}

func TestProgramComputesItsFormulas(t *testing.T) {
	const inputs = 12
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		want := randomVecs(random, inputs)
		want[3][5], want[4][2] = math.NaN(), math.Inf(-1)
		result := func(value func(lane int) float64) int {
			var v Vec
			for l := range v {
				v[l] = value(l)
			}
			want = append(want, v)
			return len(want) - 1
		}
		products := func(n int, like []Product) (list []Product) {
			for i := range n {
				list = append(list, Product{random.IntN(inputs), random.IntN(inputs)})
				if like != nil {
					list[i].A = like[i].A
				}
			}
			return list
		}
		total := func(list []Product, lane int, absolute bool) (sum float64) {
			for _, p := range list {
				term := want[p.A][lane] * want[p.B][lane]
				if absolute {
					term = math.Abs(term)
				}
				sum += term
			}
			return sum
		}
		var program Program
		for variant := range 160 {
			shared, absolute := variant&4 != 0, variant&8 != 0
			positive, negative := random.IntN(4), random.IntN(4)
			if absolute {
				negative = 0
			}
			var like Sum
			sums := make([]Sum, variant%Bundle+1)
			for i := range sums {
				s := Sum{Positive: products(positive, like.Positive), Negative: products(negative, like.Negative)}
				s.Result = result(func(l int) float64 { return total(s.Positive, l, absolute) - total(s.Negative, l, false) })
				if sums[i] = s; shared {
					like = s
				}
			}
			program.AddSums(sums, absolute)
		}
		for a := range inputs {
			b := (a + 7) % inputs
			for f, formula := range map[Function]func(x, y float64) float64{
				Divide:     func(x, y float64) float64 { return x / y },
				SignedRoot: func(x, y float64) float64 { return math.Copysign(math.Sqrt(x), y) },
				CopySign:   math.Copysign,
			} {
				program.AddFunction(f, []Application{{result(func(l int) float64 { return formula(want[a][l], want[b][l]) }), a, b}})
			}
			list := products(3, nil)
			program.AddLargest(result(func(l int) float64 {
				return max(total(list[:1], l, true), total(list[1:2], l, true), total(list[2:], l, true)) + 0*total(list, l, true)
			}), list)
		}
		for range 2 { // interpreted, then compiled
			got := randomVecs(random, len(want))
			copy(got, want[:inputs])
			program.Run(got)
			expectVecs(t, got, want)
			program.Compile()
		}
	})
}

// Slots are overwritten all the time here, and lie beyond the reach of the base registers too.
func TestCompiledProgramMatchesInterpreterExactly(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for _, slots := range []int{9, 40, 100, 3000} {
			var program Program
			for range 400 {
				sums, positive, negative := make([]Sum, 1+random.IntN(Bundle)), random.IntN(3), random.IntN(2)
				for i := range sums {
					products := make([]Product, positive+negative)
					for j := range products {
						products[j] = Product{random.IntN(slots), random.IntN(slots)}
					}
					sums[i] = Sum{random.IntN(slots), products[:positive], products[positive:]}
				}
				program.AddSums(sums, negative == 0 && random.IntN(2) == 0)
				program.AddFunction(Divide, []Application{{sums[0].Result, random.IntN(slots), slots}})
			}
			want := randomVecs(random, slots+1)
			got := slices.Clone(want)
			program.Run(want)
			program.Compile()
			if compiling && active.assembly != nil && program.native == nil {
				t.Skip("this system refuses executable memory")
			}
			program.Run(got)
			for i := range want {
				if !slices.EqualFunc(got[i][:], want[i][:], func(a, b float64) bool { return near(a, b, 0) }) {
					t.Fatalf("slot %d of %d = %v, want %v", i, slots, got[i], want[i])
				}
			}
		}
	})
}

func TestGaussJordanOnLanesMatchesGonum(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for n := 1; n < 14; n++ {
			cols := n + 1 + random.IntN(9)
			a := randomVecs(random, n*cols)
			a[0][1], a[n*cols-1][7] = 0.001, math.NaN() // the last lane must not harm the others
			original := slices.Clone(a)
			for k := range n {
				(&Pivot{Cols: cols, Row: k, Col: k, End: n, Above: true}).Eliminate(a)
			}
			for lane := range Lanes - 1 {
				m := laneOf(original, n, cols, lane)
				var want mat.Dense
				if err := want.Solve(m.Slice(0, n, 0, n), m.Slice(0, n, n, cols)); err != nil {
					t.Fatal(err)
				}
				if !mat.EqualApprox(laneOf(a, n, cols, lane).Slice(0, n, n, cols), &want, 1e-9) {
					t.Fatalf("%d×%d: lane %d differs", n, cols, lane)
				}
			}
		}
	})
}

func TestUniformEliminationChangesNoBit(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for n := 1; n < 14; n++ {
			cols := n + random.IntN(12)
			want := make([]Vec, n*cols)
			for i := range want {
				want[i].Fill(random.NormFloat64())
			}
			got := slices.Clone(want)
			for k := range n {
				(&Pivot{Cols: cols, Row: k, Col: k, End: n}).Eliminate(want)
				(&Pivot{Cols: cols, Row: k, Col: k, End: n, Uniform: true}).Eliminate(got)
				if row := k * cols; !slices.Equal(got[row+k:row+cols], want[row+k:row+cols]) {
					t.Fatalf("%d×%d: row %d differs", n, cols, k)
				}
			}
		}
	})
}

func TestMixAndEliminateKeepTheDeterminant(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for trial := range 40 {
			n := 2 + trial/2%13
			a := randomVecs(random, n*n)
			original := slices.Clone(a)
			for k := 1; k < n; k++ {
				step := Pivot{Cols: n, Row: k, Col: k - 1, End: n, Above: trial%2 == 0}
				step.Mix(a)
				step.Eliminate(a)
				for i := range n {
					if i > k || step.Above {
						a[i*n+k-1] = Vec{}
					}
				}
				a[k*n+k-1] = Splat(1)
			}
			for lane := range Lanes {
				got, want := laneOf(a, n, n, lane), laneOf(original, n, n, lane)
				if !near(mat.Det(got), mat.Det(want), 1e-7) || !near(mat.Trace(got), mat.Trace(want), 1e-9) {
					t.Fatalf("size %d, lane %d: determinant %v, want %v", n, lane, mat.Det(got), mat.Det(want))
				}
			}
		}
	})
}

// plant writes a polynomial with these real roots and complex ones up to its degree, and its sequence.
func plant(random *rand.Rand, sturm, polynomial []Vec, lane int, roots []float64) {
	n, p := len(polynomial), []float64{1}
	times := func(factor ...float64) {
		product := make([]float64, len(p)+len(factor)-1)
		for i, a := range p {
			for j, b := range factor {
				product[i+j] += a * b
			}
		}
		p = product
	}
	for _, root := range roots {
		times(1, -root)
	}
	for len(p) <= n {
		re, im := random.NormFloat64(), 0.2+random.Float64()
		times(1, -2*re, re*re+im*im)
	}
	var q []float64
	for i := range n {
		polynomial[i][lane], q = p[i+1], append(q, float64(n-i)*p[i])
	}
	sturm[0][lane], sturm[1][lane] = float64(len(roots)), float64(n+len(roots))/2
	for i := n; i > 0; i-- {
		q = append(q, 0)
		alpha := p[0] / q[0]
		beta := (p[1] - alpha*q[1]) / q[0]
		sturm[2*i][lane], sturm[2*i+1][lane] = alpha, beta
		var rest []float64
		for j := 2; j <= i; j++ {
			rest = append(rest, alpha*q[j]+beta*q[j-1]-p[j])
		}
		p, q = q[:i], rest
	}
}

func TestRealRootsFindsPlantedRoots(t *testing.T) {
	onEachSet(t, func(t *testing.T, random *rand.Rand) {
		for n := 1; n <= 11; n++ {
			sturm, polynomial, searches := Aligned[Vec](2+2*n), Aligned[Vec](n), Aligned[Search](n)
			var want [Lanes][]float64
			for lane := range want {
				for range n - 2*random.IntN(n/2+1) {
					want[lane] = append(want[lane], random.NormFloat64()*math.Pow(10, 2*random.Float64()-1))
				}
				slices.Sort(want[lane])
				plant(random, sturm, polynomial, lane, want[lane])
			}
			for i := range searches {
				searches[i].Index = Splat(float64(i))
			}
			RealRoots(sturm, polynomial, searches)
			for lane, roots := range want {
				for i, root := range append(roots, make([]float64, n-len(roots))...) {
					if got := searches[i].Root[lane]; !near(got, root, 1e-9) {
						t.Fatalf("degree %d, lane %d, root %d = %v, want %v", n, lane, i, got, root)
					}
				}
			}
		}
	})
}
