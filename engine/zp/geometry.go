package zp

import (
	"math/rand/v2"
	"slices"
)

// Random returns a uniformly distributed element.
func (f Field) Random(rng *rand.Rand) uint32 { return rng.Uint32N(f.p) }

// RandomNonzero returns a uniformly distributed element other than 0.
func (f Field) RandomNonzero(rng *rand.Rand) uint32 { return 1 + rng.Uint32N(f.p-1) }

// RandomVector returns n independent random elements.
func (f Field) RandomVector(rng *rand.Rand, n int) []uint32 {
	v := make([]uint32, n)
	for i := range v {
		v[i] = f.Random(rng)
	}
	return v
}

// Normalize returns v divided by a square root of v·v; ok is false when that is 0 or has no root.
func (f Field) Normalize(v []uint32) (unit []uint32, ok bool) {
	length, ok := f.Sqrt(f.Dot(v, v))
	if !ok || length == 0 {
		return nil, false
	}
	unit = slices.Clone(v)
	f.Scale(unit, f.Inv(length))
	return unit, true
}

// RandomUnit returns a random vector of n entries with v·v = 1, or nil when n is below 1.
func (f Field) RandomUnit(rng *rand.Rand, n int) []uint32 {
	if n < 1 {
		return nil
	}
	for { // About half of all vectors have a length.
		if unit, ok := f.Normalize(f.RandomVector(rng, n)); ok {
			return unit
		}
	}
}

// Skew returns the matrix [v]× with [v]×·w = v × w.
func (f Field) Skew(v [3]uint32) Matrix {
	return Matrix{3, 3, []uint32{0, f.Neg(v[2]), v[1], v[2], 0, f.Neg(v[0]), f.Neg(v[1]), v[0], 0}}
}

// Rotation returns (s² − uᵀu)·I + 2·u·uᵀ + 2·s·[u]× for the quaternion q = (s, u): a rotation
// matrix times q·q.
func (f Field) Rotation(q [4]uint32) Matrix {
	s, u := q[0], q[1:]
	r := f.Skew([3]uint32(u))
	f.Scale(r.Data, f.Add(s, s))
	diagonal := f.Sub(f.Mul(s, s), f.Dot(u, u))
	for i, entry := range u {
		f.AddMul(r.Row(i), u, f.Add(entry, entry))
		r.Set(i, i, f.Add(r.At(i, i), diagonal))
	}
	return r
}

// RandomRotation returns a random 3×3 matrix with R·Rᵀ = I and determinant 1.
func (f Field) RandomRotation(rng *rand.Rand) Matrix {
	return f.Rotation([4]uint32(f.RandomUnit(rng, 4)))
}

// TwoView is a scene seen by two calibrated cameras. With five points it is an instance of the
// five-point problem whose solution is known.
type TwoView struct {
	// Quaternion has length 1, its scalar part first, and gives Rotation.
	Quaternion  [4]uint32
	Rotation    Matrix
	Translation [3]uint32
	// Essential is [Translation]×·Rotation.
	Essential Matrix
	// First and Second hold a point in each column: Second = Rotation·First + Translation.
	First, Second Matrix
}

// RandomTwoView returns a random scene of the given number of points, with a unit translation.
func (f Field) RandomTwoView(rng *rand.Rand, points int) TwoView {
	scene := TwoView{
		Quaternion:  [4]uint32(f.RandomUnit(rng, 4)),
		Translation: [3]uint32(f.RandomUnit(rng, 3)),
		First:       Matrix{3, points, f.RandomVector(rng, 3*points)},
	}
	scene.Rotation = f.Rotation(scene.Quaternion)
	scene.Essential = f.Product(f.Skew(scene.Translation), scene.Rotation)
	scene.Second = f.Product(scene.Rotation, scene.First)
	for i, shift := range scene.Translation {
		for j, value := range scene.Second.Row(i) {
			scene.Second.Set(i, j, f.Add(value, shift))
		}
	}
	return scene
}
