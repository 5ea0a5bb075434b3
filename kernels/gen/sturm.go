package main

// The fields of a kernels.Search.
const (
	fieldIndex = iota * vecBytes
	fieldRoot
	fieldLow
	fieldHigh
	fieldAtLow
	fieldAtHigh
	fieldMove
	searchBytes
)

// The fields of a Sturm sequence, before its quotients.
const (
	fieldCount = iota * vecBytes
	fieldChanges
	fieldQuotients
)

// These agree with the constants of the same names in package kernels.
const (
	bisections    = 50
	newtonSteps   = 40
	narrowness    = 32
	newtonSettled = 1e-7
)

// countBase is the float64 whose low bits count in ones, so that integer sums read as floats.
const countBase = 1 << 52

// realRoots is kernels.RealRoots. Each sweep takes one step in every search, so that the CPU
// overlaps their long dependency chains.
var realRoots = description{"realRoots", "sturm *Vec, polynomial *Vec, degree int, searches *Search, count int", func(k *kernel) {
	s := rootFinder{k, k.sum(0), k.magnitudeMask(), k.constant(1)}
	k.eachPart(s.part, func() {
		s.eachSearch(s.open)
		s.sweep(bisections, s.wide, s.bisect)
		s.eachSearch(s.leaveInterval)
		s.sweep(newtonSteps, s.moving, s.newton)
	})
}}

type rootFinder struct {
	*kernel
	part, magnitude, one *register
}

func (s rootFinder) inPart(name string) *register { return s.sum(s.part, s.arg(name)) }
func (s rootFinder) abs(x operand) *register      { return s.op(s.magnitude, and, x) }

func (s rootFinder) middle(low *register, high operand) *register {
	return s.op(s.op(low, add, high), multiply, s.constant(0.5))
}

func (s rootFinder) eachSearch(body func(search address)) {
	search := s.inPart("searches")
	s.times(s.arg("count"), func() {
		body(at(search))
		s.advance(search, searchBytes)
	})
}

// sweep steps the searches with lanes still at work, until there are none or limit is reached.
func (s rootFinder) sweep(limit int, atWork func(address) *register, step func(search address, active *register)) {
	remaining := s.sum(limit)
	s.loop(func(again, done string) {
		stepped := s.sum(0)
		s.eachSearch(func(search address) {
			active := atWork(search)
			s.whenAny(active, func() {
				step(search, active)
				s.advance(stepped, 1)
			})
		})
		s.isa.jumpIf(s.kernel, stepped, equal, 0, done)
		s.isa.repeat(s.kernel, remaining, again)
	})
}

// overwrite stores value in the lanes of a field that mask selects.
func (s rootFinder) overwrite(field address, mask, value *register) {
	s.store(field, s.choose(mask, value, s.load(field)))
}

// open brackets the whole line, or nothing in lanes whose root does not exist.
func (s rootFinder) open(search address) {
	count, zero := s.load(at(s.inPart("sturm")).plus(fieldCount)), s.constant(0)
	exists := s.compare(s.load(search.plus(fieldIndex)), less, count)
	high := s.choose(exists, s.one, zero)
	s.store(search.plus(fieldHigh), high)
	s.store(search.plus(fieldLow), s.op(zero, subtract, high))
	s.store(search.plus(fieldAtLow), zero)
	s.store(search.plus(fieldAtHigh), s.choose(exists, count, zero))
}

func (s rootFinder) wide(search address) *register {
	low, high := s.load(search.plus(fieldLow)), s.load(search.plus(fieldHigh))
	room := s.op(s.one, subtract, s.op(s.abs(low), maximum, s.abs(high)))
	broad := s.compare(room, less, s.op(s.op(high, subtract, low), multiply, s.constant(narrowness)))
	held := s.op(s.load(search.plus(fieldAtHigh)), subtract, search.plus(fieldAtLow))
	return s.either(broad, s.compare(s.one, less, held))
}

func (s rootFinder) bisect(search address, active *register) {
	u := s.middle(s.load(search.plus(fieldLow)), search.plus(fieldHigh))
	v := s.op(s.one, subtract, s.abs(u))
	minusVV := s.op(s.op(s.abs(u), subtract, s.one), multiply, v)
	value, previous, changes := s.load(s.one), s.constant(0), s.constant(countBase)
	sturm := s.inPart("sturm")
	quotient := s.sum(sturm, fieldQuotients)
	s.times(s.arg("degree"), func() {
		factor := s.op(u, multiply, at(quotient))
		s.fuse(factor, multiplyAdd, v, at(quotient).plus(vecBytes))
		next := s.op(minusVV, multiply, previous)
		s.fuse(next, multiplyAdd, factor, value)
		s.update(changes, add64, s.shifted(s.op(next, xor, value), -63))
		s.set(previous, value)
		s.set(value, next)
		s.advance(quotient, 2*vecBytes)
	})
	s.update(changes, subtract, s.constant(countBase))
	below := s.op(s.load(at(sturm).plus(fieldChanges)), subtract, changes)
	passed := s.compare(s.load(search.plus(fieldIndex)), less, below)
	s.overwrite(search.plus(fieldHigh), active, s.choose(passed, u, s.load(search.plus(fieldHigh))))
	s.overwrite(search.plus(fieldAtHigh), active, s.choose(passed, below, s.load(search.plus(fieldAtHigh))))
	s.overwrite(search.plus(fieldLow), active, s.choose(passed, search.plus(fieldLow), u))
	s.overwrite(search.plus(fieldAtLow), active, s.choose(passed, search.plus(fieldAtLow), below))
}

// leaveInterval maps a bracket from (-1, 1) to the line.
func (s rootFinder) leaveInterval(search address) {
	var ends []*register
	for _, field := range []int{fieldLow, fieldHigh} {
		t := s.load(search.plus(field))
		x := s.op(t, divide, s.op(s.one, subtract, s.abs(t)))
		s.store(search.plus(field), x)
		ends = append(ends, x)
	}
	s.store(search.plus(fieldRoot), s.middle(ends[0], ends[1]))
	s.store(search.plus(fieldMove), s.op(s.abs(ends[0]), add, s.abs(ends[1])))
}

func (s rootFinder) moving(search address) *register {
	settled := s.op(s.abs(search.plus(fieldRoot)), multiply, s.constant(newtonSettled))
	return s.compare(settled, less, search.plus(fieldMove))
}

func (s rootFinder) newton(search address, active *register) {
	x, value, slope := s.load(search.plus(fieldRoot)), s.load(s.one), s.constant(0)
	coefficient := s.inPart("polynomial")
	s.times(s.arg("degree"), func() {
		nextSlope, next := s.load(value), s.load(at(coefficient))
		s.fuse(nextSlope, multiplyAdd, slope, x)
		s.fuse(next, multiplyAdd, value, x)
		s.set(slope, nextSlope)
		s.set(value, next)
		s.advance(coefficient, vecBytes)
	})
	// Just right of root i of n real ones, a monic polynomial is negative when n - i is even.
	fromEnd := s.op(s.load(at(s.inPart("sturm")).plus(fieldCount)), subtract, search.plus(fieldIndex))
	flip := s.shifted(s.op(fromEnd, add, s.constant(countBase)), 63)
	passed := s.compare(s.op(value, xor, flip), less, s.constant(0))
	low := s.choose(passed, search.plus(fieldLow), x)
	high := s.choose(passed, x, s.load(search.plus(fieldHigh)))
	s.store(search.plus(fieldLow), low)
	s.store(search.plus(fieldHigh), high)
	next := s.op(x, subtract, s.op(value, divide, slope))
	s.replace(next, s.either(s.compare(next, less, low), s.compare(high, less, next)), s.middle(low, high))
	s.overwrite(search.plus(fieldRoot), active, next)
	s.overwrite(search.plus(fieldMove), active, s.abs(s.op(next, subtract, x)))
}
