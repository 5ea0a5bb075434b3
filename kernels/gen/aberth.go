package main

// The fields of a kernels.Points; each complex one is two Vecs.
const (
	fieldPoint    = 0
	fieldCrowding = 2 * vecBytes
	fieldValue    = 3 * vecBytes
	fieldSlope    = 5 * vecBytes
	pointsBytes   = 7 * vecBytes
)

// complexVector is a real and an imaginary part.
type complexVector [2]*register

func (k *kernel) loadComplex(from address) complexVector {
	return complexVector(k.loadRun(from, 2, vecBytes))
}

// fuseComplex takes multiplyAdd or multiplySubtract, for d ± a·b.
func (k *kernel) fuseComplex(d complexVector, op vectorOp, a, b complexVector) {
	k.fuse(d[0], op, a[0], b[0])
	k.fuse(d[1], op, a[0], b[1])
	k.fuse(d[0], multiplyAdd+multiplySubtract-op, a[1], b[1])
	k.fuse(d[1], op, a[1], b[0])
}

// jet is a complex value, then its derivative.
type jet []*register

func (j jet) value() complexVector { return complexVector(j[:2]) }
func (j jet) slope() complexVector { return complexVector(j[2:]) }

func (k *kernel) constantJet(value *register) jet {
	return jet{value, k.constant(0), k.constant(0), k.constant(0)}
}

// addTimesX adds x·p to sum.
func (k *kernel) addTimesX(sum jet, x complexVector, p jet) {
	for i, part := range p.value() {
		k.update(sum.slope()[i], add, part)
	}
	k.fuseComplex(sum.slope(), multiplyAdd, x, p.slope())
	k.fuseComplex(sum.value(), multiplyAdd, x, p.value())
}

func (k *kernel) eachPoints(body func(points address)) {
	points := k.arg("points")
	k.times(k.arg("count"), func() {
		k.eachPart(k.sum(0), func() { body(at(points)); k.advance(points, k.isa.vectorBytes()) })
		k.advance(points, pointsBytes-vecBytes)
	})
}

// horner is kernels.Horner. coefficients points at the one after the leading 1.
var horner = description{"horner", "points *Points, count int, coefficients *float64, degree int", func(k *kernel) {
	k.eachPoints(func(points address) {
		x, p := k.loadComplex(points.plus(fieldPoint)), k.constantJet(k.constant(1))
		coefficient := k.arg("coefficients")
		k.times(k.arg("degree"), func() {
			next := k.constantJet(k.broadcast(at(coefficient)))
			k.addTimesX(next, x, p)
			for i := range p {
				k.set(p[i], next[i])
			}
			k.retreat(coefficient, floatBytes)
		})
		k.storeRun(points.plus(fieldValue), p, vecBytes)
	})
}}

// hyman is kernels.Hyman. It takes rows in pairs, which halves the loads of the earlier jets.
var hyman = description{"hyman", "points *Points, count int, h *float64, stride, n int, jets *Vec", func(k *kernel) {
	const jetBytes = 4 * vecBytes
	stride := k.arg("stride")
	k.eachPoints(func(points address) {
		row, last := k.arg("h"), k.arg("jets")
		k.storeRun(at(last), k.constantJet(k.constant(1)), vecBytes)
		k.tiles(k.arg("n"), 2, func(height int) {
			sums := make([]jet, height)
			for i := range sums {
				sums[i] = k.constantJet(k.constant(0))
			}
			entry, earlier := k.sum(row), k.arg("jets")
			k.while(last, notLess, earlier, func() {
				factors := []*register{k.broadcast(at(entry))}
				if height == 2 {
					factors = append(factors, k.broadcast(k.indexed(entry, stride)))
				}
				for part := range 4 {
					p := k.load(at(earlier).plus(part * vecBytes))
					for i, factor := range factors {
						k.fuse(sums[i][part], multiplySubtract, factor, p)
					}
				}
				k.advance(entry, floatBytes)
				k.advance(earlier, jetBytes)
			})
			x, p := k.loadComplex(points.plus(fieldPoint)), jet(k.loadRun(at(last), 4, vecBytes))
			for i, sum := range sums {
				if i == 1 {
					diagonal := k.broadcast(k.indexed(entry, stride))
					for part := range sum {
						k.fuse(sum[part], multiplySubtract, diagonal, p[part])
					}
				}
				k.addTimesX(sum, x, p)
				k.advance(last, jetBytes)
				k.storeRun(at(last), sum, vecBytes)
				k.advance(row, stride)
				p = sum
			}
		})
		k.storeRun(points.plus(fieldValue), k.loadRun(at(last), 4, vecBytes), vecBytes)
	})
}}

// aberthStep is kernels.AberthStep.
var aberthStep = description{"aberthStep", "points *Points, count int, roots *complex128, n int", func(k *kernel) {
	tiny, one := k.constant(1e-300), k.constant(1)
	// invert returns the conjugate of 1/z, and 0 for 0.
	invert := func(z complexVector) complexVector {
		norm := k.load(tiny)
		k.fuse(norm, multiplyAdd, z[0], z[0])
		k.fuse(norm, multiplyAdd, z[1], z[1])
		inverse := k.op(one, divide, norm)
		return complexVector{k.op(z[0], multiply, inverse), k.op(z[1], multiply, inverse)}
	}
	k.eachPoints(func(points address) {
		x, root := k.loadComplex(points.plus(fieldPoint)), k.arg("roots")
		pull, crowding := complexVector{k.constant(0), k.constant(0)}, k.constant(0)
		k.times(k.arg("n"), func() {
			term := invert(complexVector{k.op(x[0], subtract, k.broadcast(at(root))), k.op(x[1], subtract, k.broadcast(at(root).plus(floatBytes)))})
			k.update(pull[0], add, term[0])
			k.update(pull[1], subtract, term[1])
			k.fuse(crowding, multiplyAdd, term[0], term[0])
			k.fuse(crowding, multiplyAdd, term[1], term[1])
			k.advance(root, 2*floatBytes)
		})
		k.store(points.plus(fieldCrowding), crowding)

		p, magnitude := jet(k.loadRun(points.plus(fieldValue), 4, vecBytes)), k.magnitudeMask()
		scale := k.op(one, divide, k.op(k.op(p[2], and, magnitude), add, k.op(p[3], and, magnitude)))
		for _, part := range p {
			k.update(part, multiply, scale)
		}
		k.fuseComplex(p.slope(), multiplySubtract, p.value(), pull)
		inverse, step := invert(p.slope()), complexVector{k.constant(0), k.constant(0)}
		inverse[1] = k.op(k.constant(0), subtract, inverse[1])
		k.fuseComplex(step, multiplyAdd, p.value(), inverse)
		k.storeRun(points.plus(fieldValue), step[:], vecBytes)
	})
}}
