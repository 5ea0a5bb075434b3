package template

import (
	"cmp"
	"slices"

	"rootsmith/engine/internal/poly"
)

// neighbors relates monomials to their multiples and quotients by one monomial.
type neighbors struct {
	table           *poly.Table
	factor, inverse int32
	up, down        []int32
	found           []bool
}

func newNeighbors(table *poly.Table, factor poly.Monomial) *neighbors {
	return &neighbors{table: table, factor: table.Add(factor), inverse: table.Add(reciprocal(factor))}
}

// find fills in up and down for the monomials among the owners.
func (n *neighbors) find(owners []owner) {
	size := n.table.Len()
	n.up, n.down, n.found = extend(n.up, size), extend(n.down, size), extend(n.found, size)
	for _, m := range owners {
		if m >= 0 && !n.found[m] {
			n.up[m], n.down[m], n.found[m] = n.table.AddProduct(m, n.factor), n.table.AddProduct(m, n.inverse), true
		}
	}
}

// An offset leads from a shift to a shift of some equation that shares many of its monomials.
type offset struct {
	equation int
	factor   poly.Monomial
}

// findOffsets returns for each equation and divisor the offsets that bring in the fewest new monomials.
func findOffsets(f *form) [][]offset {
	var supports [][]poly.Monomial
	for _, equation := range f.equations {
		supports = append(supports, support([]polynomial{equation}, poly.Order{}))
	}
	for _, d := range f.divisors {
		supports = append(supports, append(support([]polynomial{d.tail}, poly.Order{}), d.lead))
	}
	variables := len(supports[0][0])
	offsets := make([][]offset, len(supports))
	for i, from := range supports {
		for j, to := range supports {
			if stride := len(supports)/maxNeighborEquations + 1; (j-i)%stride != 0 && j-i != 1 {
				continue
			}
			for _, factor := range commonRatios(from, to, min(variables*(variables+1)+1, maxNeighborTerms)) {
				if j != i || slices.ContainsFunc(factor, func(e int) bool { return e != 0 }) {
					offsets[i] = append(offsets[i], offset{j, factor})
				}
			}
		}
	}
	return offsets
}

const (
	// maxNeighborEquations and maxNeighborTerms bound the work of finding offsets in large systems.
	maxNeighborEquations = 24
	maxNeighborTerms     = 100
)

// commonRatios returns up to count of the most frequent ratios of a monomial in from to one in to.
func commonRatios(from, to []poly.Monomial, count int) []poly.Monomial {
	table := poly.NewTable(len(from[0]))
	var frequencies []int
	ratio := make(poly.Monomial, len(from[0]))
	for k := 0; k < len(to); k += len(to)/maxNeighborTerms + 1 {
		for _, a := range from {
			for v := range ratio {
				ratio[v] = a[v] - to[k][v]
			}
			number := table.Add(ratio)
			frequencies = extend(frequencies, table.Len())
			frequencies[number]++
		}
	}
	numbers := make([]int32, table.Len())
	for i := range numbers {
		numbers[i] = int32(i)
	}
	slices.SortStableFunc(numbers, func(a, b int32) int { return cmp.Compare(frequencies[b], frequencies[a]) })
	var ratios []poly.Monomial
	for _, number := range numbers[:min(count, len(numbers))] {
		ratios = append(ratios, slices.Clone(table.At(number)))
	}
	return ratios
}
