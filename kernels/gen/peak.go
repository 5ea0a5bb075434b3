package main

// saturate does 12 Vecs of independent multiply-adds a round, in registers alone. It measures the
// core's peak, which the benchmarks of the other kernels are shares of.
var saturate = description{"saturate", "rounds int", func(k *kernel) {
	one, totals := k.constant(1), make([]*register, 12)
	for i := range totals {
		totals[i] = k.constant(0)
	}
	k.times(k.arg("rounds"), func() {
		for range k.parts() {
			for _, total := range totals {
				k.fuse(total, multiplyAdd, one, one)
			}
		}
	})
}}
