package poly

import "slices"

// Table numbers monomials from 0 in the order that they are added. Exponents may be negative.
// Goroutines may share a table as long as none of them adds to it.
type Table struct {
	variables int
	exponents []int
	hashes    []uint64
	// slots is an open-addressed hash table of numbers plus one.
	slots []int32
	// keys make the hash linear in the exponents, so that a product's is the sum of its factors'.
	keys []uint64
}

// NewTable returns an empty table of monomials in this many variables.
func NewTable(variables int) *Table {
	t := &Table{variables: variables, slots: make([]int32, 64), keys: make([]uint64, variables)}
	for v := range t.keys {
		key := uint64(v+1) * 0x9e3779b97f4a7c15 // SplitMix64
		key = (key ^ key>>30) * 0xbf58476d1ce4e5b9
		key = (key ^ key>>27) * 0x94d049bb133111eb
		t.keys[v] = key ^ key>>31
	}
	return t
}

// Len returns the number of monomials.
func (t *Table) Len() int { return len(t.hashes) }

// At returns monomial number id, which must not be changed.
func (t *Table) At(id int32) Monomial {
	start := int(id) * t.variables
	return t.exponents[start : start+t.variables : start+t.variables]
}

// Find returns the number of m; ok is false when it was never added.
func (t *Table) Find(m Monomial) (id int32, ok bool) {
	id = t.slots[t.probe(m, t.hash(m))] - 1
	return id, id >= 0
}

// Add returns the number of m, adding a copy of it when it is new.
func (t *Table) Add(m Monomial) int32 {
	t.exponents = append(t.exponents, m...)
	return t.keepLast(t.hash(m))
}

// AddProduct is Add for the product of the monomials numbered a and b.
func (t *Table) AddProduct(a, b int32) int32 {
	start := len(t.exponents)
	t.exponents = append(t.exponents, t.At(a)...)
	for v, e := range t.At(b) {
		t.exponents[start+v] += e
	}
	return t.keepLast(t.hashes[a] + t.hashes[b])
}

// keepLast numbers the monomial at the end of exponents, and drops it there if it is known.
func (t *Table) keepLast(hash uint64) int32 {
	id := int32(len(t.hashes))
	slot := t.probe(t.At(id), hash)
	if known := t.slots[slot]; known != 0 {
		t.exponents = t.exponents[:len(t.exponents)-t.variables]
		return known - 1
	}
	t.slots[slot] = id + 1
	t.hashes = append(t.hashes, hash)
	if 2*len(t.hashes) > len(t.slots) {
		t.slots = make([]int32, 2*len(t.slots))
		for old, oldHash := range t.hashes {
			t.slots[t.probe(t.At(int32(old)), oldHash)] = int32(old) + 1
		}
	}
	return id
}

func (t *Table) hash(m Monomial) uint64 {
	var hash uint64
	for v, e := range m {
		hash += uint64(e) * t.keys[v]
	}
	return hash
}

// probe returns the slot that holds m, or the empty one where it belongs.
func (t *Table) probe(m Monomial, hash uint64) int {
	mask := len(t.slots) - 1
	for slot := int(hash>>33) & mask; ; slot = (slot + 1) & mask {
		id := t.slots[slot] - 1
		if id < 0 || t.hashes[id] == hash && slices.Equal(t.At(id), m) {
			return slot
		}
	}
}
