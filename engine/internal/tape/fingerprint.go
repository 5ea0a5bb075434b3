package tape

import (
	"math/big"
	"math/bits"
)

// fingerprint is a node's value at one pseudo-random point, modulo two primes. Sums, inverses and
// the imaginary unit are exact, and every other step is an opaque hash of its operands, so nodes
// with equal fingerprints are equal as rational functions of those steps. The primes are far from
// any power of two or ten, which a problem might hold a multiple of.
type fingerprint [2]uint64

var (
	moduli         = fingerprint{0x3b5d1e7a94c2f615, 0x2f97c4a1d8e35b35}
	rootOfMinusOne = fingerprint{0x2115c04a3681a22c, 0x5345ca4ed33a285}
)

// mix is the SplitMix64 finalizer, applied to a running hash and one more word.
func mix(hash, word uint64) uint64 {
	z := hash*0x9e3779b97f4a7c15 + word + 0x632be59bd9b4e019
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// opaque returns a fingerprint unrelated to any other, determined by f and the tag.
func (f fingerprint) opaque(tag uint64) fingerprint {
	for k, p := range moduli {
		f[k] = mix(mix(p, tag), f[k]) % p
	}
	return f
}

func (f fingerprint) add(g fingerprint) fingerprint {
	for k, p := range moduli {
		f[k] = min(f[k]+g[k], f[k]+g[k]-p)
	}
	return f
}

func (f fingerprint) neg() fingerprint {
	for k, p := range moduli {
		if f[k] != 0 {
			f[k] = p - f[k]
		}
	}
	return f
}

func mulMod(a, b, p uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, remainder := bits.Div64(high, low, p)
	return remainder
}

func (f fingerprint) mul(g fingerprint) fingerprint {
	for k, p := range moduli {
		f[k] = mulMod(f[k], g[k], p)
	}
	return f
}

func (f fingerprint) inverse() fingerprint {
	for k, p := range moduli {
		r, nextR := p, f[k]
		var t, nextT int64 = 0, 1
		for nextR != 0 {
			q := r / nextR
			r, nextR = nextR, r-q*nextR
			t, nextT = nextT, t-int64(q)*nextT
		}
		f[k] = uint64(t+int64(p)) % p
	}
	return f
}

func integerFingerprint(n *big.Int) (f fingerprint) {
	for k, p := range moduli {
		if n.IsInt64() {
			f[k] = uint64(n.Int64()%int64(p)+int64(p)) % p
		} else {
			f[k] = new(big.Int).Mod(n, new(big.Int).SetUint64(p)).Uint64()
		}
	}
	return f
}

func rationalFingerprint(r *big.Rat) fingerprint {
	f := integerFingerprint(r.Num())
	if r.IsInt() {
		return f
	}
	return f.mul(integerFingerprint(r.Denom()).inverse())
}

// traits are what a node needs beyond constants. A node may stand in for an equal one only if it
// needs no more, so that a·b never becomes a·b·c/c.
type traits uint8

const (
	varies traits = 1 << iota
	hasInput
	hasUnknown
	imaginary
	divides
	divisorHasUnknown
)

// identity is what the builder knows of a node.
type identity struct {
	value  fingerprint
	traits traits
}

// key keeps x²/x apart from x, since a division by an unknown also excludes roots.
func (id identity) key() identity { return identity{id.value, id.traits & divisorHasUnknown} }

// identify derives a step's identity from those of the nodes that it reads.
func (b *Builder) identify(s *Step) identity {
	switch s.Op {
	case Constant:
		return identity{value: rationalFingerprint(s.Value)}
	case Input:
		return identity{fingerprint{}.opaque(uint64(s.Index)<<8 | uint64(Input)), varies | hasInput}
	case Unknown:
		return identity{fingerprint{}.opaque(uint64(s.Index)<<8 | uint64(Unknown)), varies | hasUnknown}
	case Imaginary:
		return identity{rootOfMinusOne, varies | imaginary}
	case Sum:
		return b.identifySum(s.Terms)
	case Result:
		block := b.blocks[s.Block]
		return identity{block.value.opaque(uint64(s.Index)), block.traits}
	}
	argument := b.identities[s.Argument]
	if s.Op != Inverse {
		return identity{argument.value.opaque(uint64(s.Op)), argument.traits | varies}
	}
	if argument.traits&hasUnknown != 0 {
		argument.traits |= divisorHasUnknown
	}
	return identity{argument.value.inverse(), argument.traits | varies | divides}
}

func (b *Builder) identifySum(terms []Term) identity {
	sum := identity{traits: varies}
	for _, t := range terms {
		x, y := &b.identities[t.A], &b.identities[t.B]
		product := x.value.mul(y.value)
		if t.Negative {
			product = product.neg()
		}
		sum.value = sum.value.add(product)
		sum.traits |= x.traits | y.traits
	}
	return sum
}

func (b *Builder) identifyBlock(block *Block) identity {
	id := identity{fingerprint{}.opaque(uint64(block.Kind)).opaque(uint64(block.Cols)).opaque(uint64(block.Rank)), varies | divides}
	for _, entry := range block.Entries {
		id.value = id.value.add(b.identities[entry].value).opaque(uint64(Result))
		id.traits |= b.identities[entry].traits
	}
	return id
}
