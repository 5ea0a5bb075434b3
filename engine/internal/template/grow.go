package template

import (
	"math"
	"slices"

	"rootsmith/engine/internal/poly"
)

// neighbor returns the shift that offset k leads to from shift r, or -1 where there is none.
func (w *walker) neighbor(r int32, k int) int32 {
	key := w.shifts.keys[r]
	w.adjacent = extend(w.adjacent, len(w.shifts.rows))
	if w.adjacent[r] == nil {
		w.adjacent[r] = make([]int32, len(w.near[key.equation]))
	}
	if w.adjacent[r][k] == 0 {
		o := w.near[key.equation][k]
		w.adjacent[r][k] = -1
		if number := w.allowed(shift{o.equation, poly.Mul(w.shifts.table.At(key.multiplier), o.factor)}); number >= 0 {
			w.adjacent[r][k] = 1 + number
		}
	}
	return max(w.adjacent[r][k]-1, -1)
}

// allowed returns the number of a shift, or -1 where the walk may not use it.
func (w *walker) allowed(sh shift) int32 {
	f := w.seed.form
	w.work += 100 * scanWork
	for v, e := range sh.multiplier {
		if e < 0 && !w.laurent[v] {
			return -1
		}
	}
	if sh.equation < len(f.equations) && f.dividing(sh.multiplier) >= 0 {
		return -1
	}
	if d := sh.equation - len(f.equations); d >= 0 && f.dividing(poly.Mul(sh.multiplier, f.divisors[d].lead)) != d {
		return -1
	}
	return w.shifts.add(sh)
}

const (
	// translateChance is that of a step which adds a shifted copy of the whole template.
	translateChance = 0.03
	// Other steps add from fewestSprouts shifts to as many as there are, on a logarithmic scale.
	fewestSprouts, mostDraws = 4, 12
	// meanCurvature and meanNoise are those of a side.
	meanCurvature, meanNoise = 0.3, 0.5
)

// A side ranks monomials by a random mixture of a direction and the distance from a center. Rows
// are peeled from the high side.
type side struct {
	direction, center []float64
	curvature         float64
	// byMonomial ranks a row by its highest monomial, so that all rows with an excessive monomial
	// go one after another. Otherwise a row is ranked by the mean of its monomials, with noise.
	byMonomial bool
	noise      float64
}

func (s *side) height(m poly.Monomial) float64 {
	height := 0.0
	for v, e := range m {
		distance := float64(e) - s.center[v]
		height += distance * (s.direction[v] + s.curvature*distance)
	}
	return height
}

func (w *walker) drawSide() {
	s := &w.side
	s.direction, s.center = extend(s.direction, w.variables), extend(s.center, w.variables)
	common := w.rng.NormFloat64()
	for v := range w.variables {
		s.direction[v], s.center[v] = w.rng.NormFloat64()+common, 0
		for _, m := range w.current.basis {
			s.center[v] += float64(w.shifts.table.At(m)[v]) / float64(len(w.current.basis))
		}
	}
	s.curvature = meanCurvature * w.rng.ExpFloat64()
	s.byMonomial, s.noise = w.rng.IntN(2) == 0, meanNoise*w.rng.ExpFloat64()
}

func (w *walker) priority(r int32) float64 {
	monomials := w.shifts.rows[r].monomials
	mean, highest := 0.0, math.Inf(-1)
	for _, m := range monomials {
		height := w.rules.heights[m]
		if mean += height; height > highest {
			highest = height
		}
	}
	w.work += int64(scanWork * len(monomials))
	if w.side.byMonomial {
		return highest + 1e-6*w.rng.Float64()
	}
	return mean/float64(max(len(monomials), 1)) + w.side.noise*w.rng.NormFloat64()
}

// grow adds shifts to the grown tableau, and ranks all its shifts and monomials for peeling.
func (w *walker) grow() {
	var fresh []int32
	if w.rng.Float64() < translateChance {
		fresh = w.translate()
	} else {
		fresh = w.sprout()
	}
	w.prepareMonomials()
	w.drawSide()
	for _, owners := range [][]owner{w.grown.rows, w.grown.cols} {
		for _, m := range owners {
			if m >= 0 {
				w.rules.heights[m] = w.side.height(w.shifts.table.At(m))
			}
		}
		w.work += int64(scanWork * len(owners) * (4 + w.variables))
	}
	// A head start for the old shifts forces a change wherever one is possible.
	headStart := 0.0
	if w.rng.IntN(2) == 0 {
		headStart = 1e3
	}
	w.priorities = extend(w.priorities, len(w.shifts.rows))
	for _, r := range w.current.rows {
		w.priorities[r] = w.priority(r) + headStart
	}
	for _, r := range fresh {
		w.priorities[r] = w.priority(r)
	}
	for _, r := range fresh {
		w.insert(r)
	}
}

// admit adds a shift to the fresh ones, and its monomials to the grown tableau, unless it is there.
func (w *walker) admit(fresh []int32, r int32) []int32 {
	if !w.isNew(fresh, r) {
		return fresh
	}
	for _, m := range w.shifts.rows[r].monomials {
		w.grown.addMonomial(m)
	}
	return append(fresh, r)
}

func (w *walker) isNew(fresh []int32, r int32) bool {
	_, present := slices.BinarySearch(w.current.rows, r)
	return r >= 0 && !present && !slices.Contains(fresh, r)
}

// translate returns the template's shifts times a variable, or what stands for one under symmetry.
func (w *walker) translate() []int32 {
	factor := w.seed.goal.action
	if k := w.rng.IntN(len(w.seed.links) + 1); k < len(w.seed.links) {
		factor = w.seed.links[k]
	}
	if w.rng.IntN(2) == 0 {
		factor = reciprocal(factor)
	}
	var fresh []int32
	for _, sh := range w.shifts.names(w.current.rows) {
		fresh = w.admit(fresh, w.allowed(shift{sh.equation, poly.Mul(sh.multiplier, factor)}))
	}
	return fresh
}

// sprout returns a cluster of shifts next to the template's. Each is the one with the fewest new
// monomials among a few that are drawn.
func (w *walker) sprout() []int32 {
	old := w.current.rows
	count := int(fewestSprouts * math.Pow(float64(len(old))/fewestSprouts+1, w.rng.Float64()))
	draws := 1 + w.rng.IntN(mostDraws)
	local := w.rng.Float64()
	var fresh []int32
	for range count {
		best, fewest := int32(-1), math.MaxInt
		for range draws {
			from := old[w.rng.IntN(len(old))]
			if len(fresh) > 0 && w.rng.Float64() < local {
				from = fresh[w.rng.IntN(len(fresh))]
			}
			offsets := len(w.near[w.shifts.keys[from].equation])
			if offsets == 0 {
				continue
			}
			if r := w.neighbor(from, w.rng.IntN(offsets)); w.isNew(fresh, r) {
				if strangers := w.strangers(r); strangers < fewest {
					best, fewest = r, strangers
				}
			}
		}
		w.work += int64(30 * scanWork * draws)
		fresh = w.admit(fresh, best)
	}
	return fresh
}

// strangers counts the monomials of a shift that the grown tableau lacks.
func (w *walker) strangers(r int32) int {
	count := 0
	for _, m := range w.shifts.rows[r].monomials {
		if !w.grown.has(m) {
			count++
		}
	}
	w.work += int64(scanWork * len(w.shifts.rows[r].monomials))
	return count
}
