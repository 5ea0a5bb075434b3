package fast

import (
	"math"

	"rootsmith/engine/internal/plan"
	"rootsmith/kernels"
)

const mostCentreSamples = 7

// centreSamples returns how many entries at the end of the diagonal locate the eigenvalues. The
// outliers settle at its start, so the end shows where the rest cluster, and a polynomial centred
// there loses far fewer digits than one centred on zero.
func centreSamples(n int) int { return min(n/2|1, mostCentreSamples) }

// median does not branch on the samples.
func median(samples []float64) float64 {
	var sorted [mostCentreSamples + 1]float64
	for _, x := range samples {
		rank := 0
		for _, y := range samples {
			if y < x {
				rank++
			}
		}
		sorted[rank&mostCentreSamples] = x
	}
	return sorted[len(samples)/2]
}

// hessenberg lays out one instance's action matrix, then the polynomials of La Budde's recurrence,
// then three rows of work, all in one zeroed buffer.
type hessenberg struct {
	n, stride, start int
	companion        bool
}

func (b *builder) hessenberg() hessenberg {
	n := b.method.Basis
	return hessenberg{n, kernels.Stride(n + 1), len(b.chains.list[0].members), b.route == plan.Danilevsky}
}

func (s hessenberg) size() int         { return (2*s.n + 4) * s.stride }
func (s hessenberg) coefficients() int { return 2 * s.n * s.stride }

// expand leaves H - shift·I in place of the matrix, and its polynomial in rising degree.
func (s hessenberg) expand(a []float64) (shift float64) {
	n, stride := s.n, s.stride
	h, p, work := a[:n*stride], a[n*stride:], a[(2*n+1)*stride:]
	for k := s.start; k < n; k++ {
		s.pivot(h, work, k)
		s.eliminate(h, work, k)
	}
	if samples := work[:centreSamples(n)]; !s.companion {
		for i := range samples {
			samples[i] = h[(n-1-i)*(stride+1)]
		}
		shift = median(samples)
	}
	p[0] = 1
	for i := range n {
		h[i*stride+i] -= shift
		next := p[(i+1)*stride:]
		copy(next[1:], p[i*stride:][:i+1])
		kernels.SubtractProduct(next, h[i*stride:], p, stride, stride, 1, i+1, kernels.Stride(i+1))
	}
	return shift
}

// pivot renumbers the basis so that column k has the largest of row k-1's entries from there on.
func (s hessenberg) pivot(h, work []float64, k int) {
	// The position rides in the low bits of the magnitude, so the search needs no branch.
	const positions = 1<<16 - 1
	var largest uint64
	for j, entry := range h[(k-1)*s.stride:][k:s.n] {
		largest = max(largest, math.Float64bits(entry)<<1&^positions|uint64(j))
	}
	chosen := k + int(largest&positions)
	for i := (k - 1) * s.stride; i < len(h); i += s.stride {
		h[i+k], h[i+chosen] = h[i+chosen], h[i+k]
	}
	target, other := h[k*s.stride:][:s.stride], h[chosen*s.stride:][:s.stride]
	copy(work, other)
	copy(other, target)
	copy(target, work)
}

// eliminate replaces basis element k by the part of row k-1 from column k on, or by all of that
// row for a companion form.
func (s hessenberg) eliminate(h, work []float64, k int) {
	n, stride, from := s.n, s.stride, k
	if s.companion {
		from = 0
	}
	row, weights, mixed, factors := h[(k-1)*stride:][:stride], work[:stride], work[stride:2*stride], work[2*stride:]
	clear(work[:2*stride])
	for j := from; j < n; j++ {
		weights[j] = -row[j]
	}
	kernels.SubtractProduct(mixed, weights[from:], h[from*stride:], stride, stride, 1, n-from, kernels.Stride(n))
	copy(h[k*stride:], mixed)
	clear(row[from:])
	row[k] = 1

	inverse := 1 / weights[k]
	weights[k] = 0
	for i := k; i < n; i++ {
		factors[i] = h[i*stride+k] * inverse
		h[i*stride+k] = -factors[i]
	}
	from -= from % kernels.Lanes
	kernels.SubtractProduct(h[k*stride+from:], factors[k:], weights[from:], stride, 1, n-k, 1, kernels.Stride(n)-from)
}
