package fast

import (
	"math"

	"rootsmith/engine/internal/answer"
	"rootsmith/kernels"
)

// Two roots that agree this closely may be one root found twice, or a multiple root that rounding split.
const coincident = 3e-4

// found writes a group's roots to the caller's buffers. Each instance's roots are in the order of
// their keys, whichever lanes and passes they came from.
type found struct {
	room, size, unknowns int
	// complex says that each value is two numbers.
	complex bool
	keys    []int

	out            answer.Roots
	counts         [kernels.Lanes]int
	doubted, rough [kernels.Lanes]bool
}

func (f *found) start(out answer.Roots) {
	f.out, f.counts, f.doubted, f.rough = out, [kernels.Lanes]int{}, [kernels.Lanes]bool{}, [kernels.Lanes]bool{}
}

func (f *found) root(position int) []float64 { return f.out.Values[position*f.size:][:f.size] }

// expect starts to fetch the room for so many roots, as the caller's buffers are seldom in the cache.
func (f *found) expect(instance, roots int) {
	kernels.Prefetch(f.out.Values[instance*f.room*f.size:][:min(roots, f.room)*f.size])
}

// add returns where it wrote the root.
func (f *found) add(instance, key int, v *verdictPlaces, lane int) []float64 {
	first := instance * f.room
	position := first + f.counts[instance]
	if f.counts[instance] == f.room {
		f.doubted[instance] = true
		return nil
	}
	f.counts[instance]++
	if f.out.Multiplicities != nil {
		f.out.Multiplicities[position] = 1
	}
	for ; position > first && f.keys[position-1] > key; position-- {
		f.keys[position] = f.keys[position-1]
		copy(f.root(position), f.root(position-1))
		if f.out.Residuals != nil {
			f.out.Residuals[position] = f.out.Residuals[position-1]
		}
	}
	f.keys[position], lane = key, lane&(kernels.Lanes-1)
	root := f.root(position)[:len(v.solution)]
	for i, place := range v.solution {
		root[i] = place[lane]
	}
	if f.out.Residuals != nil {
		f.out.Residuals[position] = v.residual[lane]
	}
	return root
}

func conjugate(root []float64) {
	for i := 1; i < len(root); i += 2 {
		root[i] = -root[i]
	}
}

func (f *found) finish(counts []int32) {
	for instance := range counts {
		counts[instance] = int32(f.counts[instance])
		if f.doubted[instance] || f.repeats(instance*f.room, f.counts[instance]) {
			counts[instance] = Doubted
		}
	}
	f.out = answer.Roots{}
}

func (f *found) repeats(first, count int) bool {
	roots := f.out.Values[first*f.size:][:count*f.size]
	for i := f.size; i < len(roots); i += f.size {
		x, margin := roots[i], f.margin(roots[i:], 0)
		for j := 0; j < i; j += f.size {
			if math.Abs(x-roots[j]) <= margin && f.same(roots[i:], roots[j:]) {
				return true
			}
		}
	}
	return false
}

func (f *found) margin(root []float64, i int) float64 {
	if f.complex {
		return coincident * (math.Abs(root[i]) + math.Abs(root[i^1]))
	}
	return coincident * math.Abs(root[i])
}

func (f *found) same(a, b []float64) bool {
	for i := range f.unknowns {
		if math.Abs(a[i]-b[i]) > f.margin(a, i) {
			return false
		}
	}
	return true
}
