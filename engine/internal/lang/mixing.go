package lang

import (
	"math"
	"math/rand/v2"
)

// mixingMatrix returns the columns of a fixed matrix near to an orthogonal one, with no small entry.
// Every product is rounded on its own, so that no platform fuses it and all get the same digits.
func mixingMatrix(n int) [][]float64 {
	rng := rand.New(rand.NewPCG(uint64(n), 1))
	var best [][]float64
	bestLeast := -1.0
	for range max(1, 2000/(n*n)) {
		q, least := randomOrthogonal(rng, n), 1.0
		for _, column := range q {
			for _, entry := range column {
				least = min(least, math.Abs(entry))
			}
		}
		if least > bestLeast {
			best, bestLeast = q, least
		}
	}
	for _, column := range best {
		for i := range column {
			column[i] *= 0.85 + float64(0.3*rng.Float64())
		}
	}
	return best
}

// randomOrthogonal applies Gram-Schmidt to random columns.
func randomOrthogonal(rng *rand.Rand, n int) [][]float64 {
	dot := func(a, b []float64) (sum float64) {
		for i := range a {
			sum += float64(a[i] * b[i])
		}
		return sum
	}
	q := make([][]float64, n)
	for j := range q {
		column := make([]float64, n)
		for i := range column {
			column[i] = rng.Float64() - 0.5
		}
		for _, earlier := range q[:j] {
			share := dot(earlier, column)
			for i := range column {
				column[i] -= float64(share * earlier[i])
			}
		}
		length := math.Sqrt(dot(column, column))
		for i := range column {
			column[i] /= length
		}
		q[j] = column
	}
	return q
}
