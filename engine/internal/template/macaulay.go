package template

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/template/lu"
)

// macaulay is the factored matrix of all shifts of a form up to a degree, on one instance.
//
// Its rows are sorted by a module order, and the first independent ones are kept. A member of the
// ideal is then one combination of the kept rows: its multipliers reduced by the syzygies.
type macaulay struct {
	shifts   *shifts
	instance int
	maxBytes int64
	// unordered takes the rows of each degree in random order, which gives arbitrary multipliers.
	unordered bool

	degree  int
	factors *lu.Factors
	// age[m] is 0, or counts from the last column to that of monomial m.
	age     []int32
	columns int
	// kept holds the independent rows, and all counts the dependent ones too.
	kept []int32
	all  int
	// multipliers[j] holds the multipliers of equation j that gave kept rows in the last degree,
	// and syzygies[j] those that were found to give dependent ones.
	multipliers, syzygies [][]poly.Monomial
	// bytes holds the memory in use after each degree.
	bytes []int64
}

func newMacaulay(s *search, shifts *shifts, instance, threads int) *macaulay {
	equations := len(shifts.form.equations)
	m := &macaulay{
		shifts: shifts, instance: instance, maxBytes: s.settings.MaxBytes, unordered: !s.settings.SyzygyReduction,
		degree: -1, factors: lu.New(s.problem.Instances[instance].Field, 0),
		multipliers: make([][]poly.Monomial, equations), syzygies: make([][]poly.Monomial, equations),
	}
	m.factors.Threads = threads
	return m
}

// reach adds the shifts up to a degree.
func (m *macaulay) reach(ctx context.Context, degree int) error {
	for m.degree < degree {
		if err := cmp.Or(ctx.Err(), m.forecast(degree)); err != nil {
			return err
		}
		m.degree++
		if err := m.add(ctx, m.nextRows()); err != nil {
			return err
		}
	}
	return nil
}

// forecast refuses a degree whose matrix will not fit. It takes the memory to go on growing with
// the same power of the number of monomials as it has in the last step.
func (m *macaulay) forecast(degree int) error {
	const trusted = 4 << 20
	steps := len(m.bytes)
	if steps < 2 || m.maxBytes <= 0 || m.bytes[steps-1] < min(trusted, m.maxBytes) {
		return nil
	}
	variables := float64(m.shifts.variables)
	lastGrowth := 1 + variables/float64(m.degree)
	growth := 1.0
	for d := m.degree + 1; d <= degree; d++ {
		growth *= 1 + variables/float64(d)
	}
	power := math.Log(float64(m.bytes[steps-1])/float64(m.bytes[steps-2])) / math.Log(lastGrowth)
	bytes := min(float64(m.bytes[steps-1])*math.Pow(growth, max(1, min(power, 2))), 1<<62)
	if bytes <= float64(m.maxBytes) {
		return nil
	}
	cols := min(float64(m.columns)*growth, math.MaxInt32)
	rows := cols * float64(len(m.kept)) / float64(max(m.columns, 1))
	return &MemoryError{Rows: int(rows), Cols: int(cols), Bytes: int64(bytes), Limit: m.maxBytes}
}

// nextRows returns the shifts of the present degree, in order. It skips multiples of a shift that
// depended on those before it, since the same syzygy removes them.
func (m *macaulay) nextRows() []int32 {
	s := m.shifts
	var rows []int32
	for j, equation := range s.form.equations {
		var multipliers []poly.Monomial
		if poly.Degree(equation[0].monomial) == m.degree {
			multipliers = append(multipliers, make(poly.Monomial, s.variables))
		}
		for v := range s.variables {
			multipliers = append(multipliers, multiples(m.multipliers[j], poly.Variable(s.variables, v))...)
		}
		m.multipliers[j] = slices.DeleteFunc(missingFrom(nil, multipliers), func(multiplier poly.Monomial) bool {
			return s.form.dividing(multiplier) >= 0 ||
				slices.ContainsFunc(m.syzygies[j], func(z poly.Monomial) bool { return poly.Divides(z, multiplier) })
		})
		for _, multiplier := range m.multipliers[j] {
			rows = append(rows, s.add(shift{j, multiplier}))
		}
	}
	rows = slices.DeleteFunc(rows, func(r int32) bool { return len(s.rows[r].monomials) == 0 })
	if m.unordered {
		rand.New(rand.NewPCG(0, uint64(m.degree))).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	} else {
		slices.SortStableFunc(rows, func(a, b int32) int { return m.compare(s.rows[a].monomials[0], s.rows[b].monomials[0]) })
	}
	return rows
}

func (m *macaulay) compare(a, b int32) int {
	return poly.Order{}.Compare(m.shifts.table.At(a), m.shifts.table.At(b))
}

func (m *macaulay) add(ctx context.Context, rows []int32) error {
	s := m.shifts
	m.addColumns(rows)
	m.all += len(rows)
	// A row whose leading column is new is independent of all smaller ones, and stays sparse.
	var rest []int32
	var vectors []echelon.Row
	for _, r := range rows {
		if vector := m.vector(s.rows[r]); !m.unordered && m.factors.AddLeading(vector) {
			m.kept = append(m.kept, r)
		} else {
			rest, vectors = append(rest, r), append(vectors, vector)
		}
	}
	positions, err := m.factors.Add(ctx, vectors)
	if err != nil {
		return err
	}
	for i, r := range rest {
		if key := s.keys[r]; len(positions) > 0 && positions[0] == i {
			m.kept, positions = append(m.kept, r), positions[1:]
		} else if !m.unordered && len(s.form.divisors) == 0 {
			m.syzygies[key.equation] = append(m.syzygies[key.equation], slices.Clone(s.table.At(key.multiplier)))
		}
	}
	const bytesPerEntry, bytesPerRow = 24, 256
	bytes := m.factors.Bytes()
	for _, r := range s.rows {
		bytes += bytesPerRow + bytesPerEntry*int64(len(r.monomials))
	}
	m.bytes = append(m.bytes, max(bytes, 1))
	return nil
}

// addColumns gives the rows' new monomials columns in front of the others, largest first.
func (m *macaulay) addColumns(rows []int32) {
	m.age = extend(m.age, m.shifts.table.Len())
	var fresh []int32
	for _, r := range rows {
		for _, monomial := range m.shifts.rows[r].monomials {
			if m.age[monomial] == 0 {
				m.age[monomial] = -1
				fresh = append(fresh, monomial)
			}
		}
	}
	slices.SortFunc(fresh, m.compare)
	for _, monomial := range fresh {
		m.columns++
		m.age[monomial] = int32(m.columns)
	}
	m.factors.Widen(len(fresh))
}

// extend pads values with zeros to a length.
func extend[T any](values []T, length int) []T {
	return append(values, make([]T, max(0, length-len(values)))...)
}

func (m *macaulay) vector(r row) echelon.Row {
	packed := make([]uint64, 0, len(r.monomials))
	for k, monomial := range r.monomials {
		if value := r.coefficients[k].values[m.instance]; value != 0 {
			packed = append(packed, uint64(m.columns-int(m.age[monomial]))<<32|uint64(value))
		}
	}
	slices.Sort(packed)
	vector := echelon.Row{Columns: make([]int32, len(packed)), Values: make([]uint32, len(packed))}
	for k, entry := range packed {
		vector.Columns[k], vector.Values[k] = int32(entry>>32), uint32(entry)
	}
	return vector
}

// rowsFor returns the kept rows that make up a polynomial; ok is false when they do not span it.
func (m *macaulay) rowsFor(p poly.Polynomial) (rows []int32, ok bool) {
	s, field := m.shifts, m.shifts.problem.Instances[m.instance].Field
	var sum []uint32
	for _, t := range p {
		part := s.monomialRemainder(s.table.Add(t.Monomial))
		sum = extend(sum, s.table.Len())
		for k, monomial := range part.monomials {
			sum[monomial] = field.Add(sum[monomial], field.Mul(t.Coefficient, part.coefficients[k].values[m.instance]))
		}
	}
	m.age = extend(m.age, len(sum))
	vector := make([]uint32, m.columns)
	for monomial, value := range sum {
		if m.age[monomial] > 0 {
			vector[m.columns-int(m.age[monomial])] = value
		} else if value != 0 {
			return nil, false
		}
	}
	weights, ok := m.factors.Express(vector)
	for k, weight := range weights {
		if weight != 0 {
			rows = append(rows, m.kept[k])
		}
	}
	return rows, ok
}
