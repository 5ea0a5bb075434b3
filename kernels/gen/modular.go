package main

// addMulMod is kernels.AddMulMod on whole Vecs. factor, quotient and prime each come twice over.
var addMulMod = description{"addMulMod", "dst *uint32, src *uint32, vecs int, factor, quotient, prime uint64", func(k *kernel) {
	dst, src := k.arg("dst"), k.arg("src")
	factor, quotient, prime := k.broadcastBits(k.arg("factor")), k.broadcastBits(k.arg("quotient")), k.broadcastBits(k.arg("prime"))
	reduce := func(x *register) *register { return k.op(x, minimum32, k.op(x, subtract32, prime)) }
	k.times(k.arg("vecs"), func() {
		for offset := 0; offset < vecBytes; offset += k.isa.vectorBytes() {
			x, multiple := k.load(at(src).plus(offset)), newVector()
			k.isa.multiplyHigh32(k, multiple, x, quotient)
			product := k.op(k.op(x, multiply32, factor), subtract32, k.op(multiple, multiply32, prime))
			k.store(at(dst).plus(offset), reduce(k.op(reduce(product), add32, at(dst).plus(offset))))
		}
		k.advance(dst, vecBytes)
		k.advance(src, vecBytes)
	})
}}
