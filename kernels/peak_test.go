package kernels

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// peakRate returns the most multiply-adds that the core does in a nanosecond.
func peakRate() (rate float64) {
	const rounds = 20000
	for range 50 {
		start := time.Now()
		active.assembly.saturate(rounds)
		rate = max(rate, 12*Lanes*rounds/float64(time.Since(start)))
	}
	return rate
}

// A workload returns a function to time, and the multiply-adds that its result needs.
type workload func(random *rand.Rand) (run func(), multiplyAdds int)

func programLoad(compiled bool) workload {
	return func(random *rand.Rand) (func(), int) {
		const slotCount, bundles, terms = 400, 64, 6
		var program Program
		for range bundles {
			sums := make([]Sum, Bundle)
			for t := range terms {
				for i := range sums {
					product := Product{t, random.IntN(slotCount / 2)}
					sums[i].Result, sums[i].Positive = slotCount/2+random.IntN(slotCount/2), append(sums[i].Positive, product)
				}
			}
			program.AddSums(sums, false)
		}
		if compiled {
			program.Compile()
		}
		slots := randomVecs(random, slotCount)
		return func() { program.Run(slots) }, bundles * Bundle * terms * Lanes
	}
}

func eliminationWork(rows, cols int) (multiplyAdds int) {
	for k := 1; k <= rows; k++ {
		multiplyAdds += (rows - k + 1) * (cols - k)
	}
	return multiplyAdds
}

func pivotLoad(cols int, similar bool) workload {
	return func(random *rand.Rand) (func(), int) {
		const n = 10
		source, a, work := randomVecs(random, n*cols), Aligned[Vec](n*cols), eliminationWork(n, cols)
		if similar {
			work = eliminationWork(n-1, n) + n*n*(n-1)/2
		}
		return func() {
			copy(a, source)
			for k := range n {
				step := Pivot{Cols: cols, Row: k, Col: k, End: n}
				if similar {
					if step.Col--; k == 0 {
						continue
					}
					step.Mix(a)
				}
				step.Eliminate(a)
			}
		}, work * Lanes
	}
}

var workloads = []struct {
	name string
	make workload
}{
	{"program-interpreted", programLoad(false)},
	{"program-compiled", programLoad(true)},
	{"eliminate-lanes-10x20", pivotLoad(20, false)},
	{"hessenberg-lanes-10", pivotLoad(10, true)},
	{"rref-99x163", func(random *rand.Rand) (func(), int) {
		source := padded(randomDense(random, 99, 163))
		a := padded(randomDense(random, 99, 163))
		return func() {
			copy(a, source)
			RREF(a, 99, 163, 99, 0)
		}, eliminationWork(99, 163) + 99*98/2*64
	}},
	{"product-32x32x64", func(random *rand.Rand) (func(), int) {
		a, b, c := padded(randomDense(random, 32, 32)), padded(randomDense(random, 32, 64)), padded(randomDense(random, 32, 64))
		return func() { SubtractProduct(c, a, b, 64, 32, 32, 32, 64) }, 32 * 32 * 64
	}},
	{"schur-24+24x64", func(random *rand.Rand) (func(), int) {
		m := randomDense(random, 48, 88)
		schur, slots := schurOf(m, 24, 0)
		a := padded(m.Slice(0, 48, 24, 88))
		source := slices.Clone(a)
		return func() {
			copy(a, source)
			schur.Apply(a, slots, 0)
		}, len(slots) * 64
	}},
}

func BenchmarkShareOfPeak(b *testing.B) {
	ForEachSet(func(name string) {
		if active.assembly == nil {
			return
		}
		for _, w := range workloads {
			b.Run(name+"/"+w.name, func(b *testing.B) {
				run, multiplyAdds := w.make(rand.New(rand.NewPCG(1, 2)))
				peak := peakRate()
				for b.Loop() {
					run()
				}
				b.ReportMetric(2*peak, "peak-GFLOP/s")
				b.ReportMetric(100*float64(multiplyAdds*b.N)/float64(b.Elapsed())/peak, "%-of-peak")
			})
		}
	})
}
