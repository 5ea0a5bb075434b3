package kernels

// AddMulMod sets dst[i] = dst[i] + factor·src[i] modulo p, for an odd p below 2^31 and values
// below p. dst must be at least as long as src.
//
// It is Shoup's product: with quotient = ⌊factor·2³²/p⌋, factor·x - ⌊quotient·x/2³²⌋·p is below 2p.
func AddMulMod(dst, src []uint32, factor, p uint32) {
	const perVec, twice = vecBytes / 4, 1<<32 + 1
	require(len(dst) >= len(src))
	quotient := uint64(factor) << 32 / uint64(p)
	if vecs := len(src) / perVec; vecs > 0 && active.assembly != nil {
		active.assembly.addMulMod(&dst[0], &src[0], vecs, uint64(factor)*twice, quotient*twice, uint64(p)*twice)
		dst, src = dst[vecs*perVec:], src[vecs*perVec:]
	}
	dst = dst[:len(src)]
	for i, x := range src {
		r := x*factor - uint32(uint64(x)*quotient>>32)*p
		r = min(r, r-p) + dst[i]
		dst[i] = min(r, r-p)
	}
}
