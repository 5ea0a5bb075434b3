package numeric

import "rootsmith/engine/internal/tape"

// block computes the results of b, which start at node, and returns its health.
func (e *Evaluator[T]) block(b *tape.Block, node tape.Node) (health float64) {
	a := Dense(e.matrix, b.Rows, b.Cols)
	for i, entry := range b.Entries {
		a.Data[i] = e.Values[entry]
	}
	free := b.Cols - b.Rank
	results := e.Values[node:][:b.Results()]
	if b.Kind == tape.Solve {
		health = a.Solve(b.Rank)
		for i := range b.Rank {
			copy(results[i*free:], a.Row(i)[b.Rank:])
		}
		return health
	}

	// Each row holds a basis vector, after room for its products with the anchor's.
	basis := Dense(e.matrix[len(a.Data):], free, free+b.Cols)
	health = e.triangulate(a, b.Rank)
	for j := range free {
		vector := basis.Row(j)[free:]
		clear(vector)
		vector[b.Rank+j] = 1
		for k := b.Rank - 1; k >= 0; k-- {
			Reflect(vector[k:], a.Row(k)[k:], e.scalars[k])
		}
		for i, x := range vector {
			vector[i] = Conj(x)
		}
	}
	if e.Anchor != nil {
		align(basis, Dense(e.Anchor[node:], b.Cols, free))
	}
	for j := range free {
		for i, x := range basis.Row(j)[free:] {
			results[i*free+j] = x
		}
	}
	return health
}

// triangulate leaves a Householder reflector in each of the first rank rows, and its factor in
// e.scalars. It returns the smallest share of a row that lies outside the span of those before.
func (e *Evaluator[T]) triangulate(a Matrix[T], rank int) (health float64) {
	health = 1
	for k := range rank {
		if rank < a.Rows {
			best, longest := k, 0.0
			for i := k; i < a.Rows; i++ {
				if length := Norm(a.Row(i)[k:]); length > longest {
					best, longest = i, length
				}
			}
			a.SwapRows(k, best)
		}
		whole, v := Norm(a.Row(k)), a.Row(k)[k:]
		factor, image := Reflector(v)
		if image == 0 {
			health = 0
		} else {
			health = min(health, Abs(image)/whole)
		}
		e.scalars[k] = factor
		for i := k + 1; i < a.Rows; i++ {
			Reflect(a.Row(i)[k:], v, factor)
		}
	}
	return health
}

// align replaces the basis N, held as the right part of [· Nᵀ], by N·(Aᴴ·N)⁻¹.
func align[T Scalar](basis, anchor Matrix[T]) {
	free := basis.Rows
	for j := range free {
		row := basis.Row(j)
		clear(row[:free])
		for i, x := range row[free:] {
			for k, along := range anchor.Row(i) {
				row[k] += Conj(along) * x
			}
		}
	}
	basis.Solve(free)
}
