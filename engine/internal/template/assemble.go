package template

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/tape"
	"rootsmith/engine/internal/template/lu"
)

// assembled is a candidate whose entries number its own list of coefficients, and not tape nodes.
type assembled struct {
	Candidate
	draft        *draft
	coefficients []*coefficient
	// instance is the one on which its columns were chosen.
	instance int
}

var (
	errUnreadable = errors.New("the unknowns cannot be read from the basis")
	errFalseRoots = errors.New("the basis does not tell the roots apart")
)

// assemble makes a pick into a candidate, and verifies it. Unless the pick asks for an unusually deep
// block, it takes a shallower one where that costs little more, since each level costs accuracy.
func (s *search) assemble(ctx context.Context, p pick, threads int) (*assembled, error) {
	const slack = 1.12
	a, err := s.arrange(ctx, p.draft, p.depth, threads)
	if err != nil {
		return nil, err
	}
	bound := slack * float64(a.Operations)
	for depth := p.depth; depth > 0 && depth <= s.blockDepth(a.Rows) && a.Rows <= largeRows; {
		depth /= 2
		shallower, err := s.arrange(ctx, p.draft, depth, threads)
		if err != nil || float64(shallower.Operations) > bound {
			break
		}
		a = shallower
	}
	return a, s.check(ctx, a, threads)
}

// arrange orders a draft's rows and columns.
func (s *search) arrange(ctx context.Context, d *draft, depth int32, threads int) (*assembled, error) {
	shifts := newShifts(s.problem, d.form)
	rows := shifts.addAll(d.rows)
	reducibles, basis := shifts.numberAll(d.reducibles()), shifts.numberAll(d.basis)
	var l layout
	var used int
	err := ErrSingular
	for k := 0; k < len(s.residues) && errors.Is(err, ErrSingular); k++ {
		l.reset(shifts, rows, reducibles, basis)
		l.split(depth)
		l.findFill()
		l.staircase()
		used, err = k, l.dropDependent(ctx, k, threads)
	}
	if err != nil {
		return nil, err
	}
	l.staircase()
	a := &assembled{draft: d, instance: used}
	a.fill(&l, basis)
	if err := s.finishMethod(&a.Method, d); err != nil {
		return nil, err
	}
	a.Origin, a.Rows, a.Cols = d.origin, len(rows), len(l.present)
	a.Steps = slices.Clone(d.steps)
	if s.settings.RemoveColumns {
		a.Cols = len(a.Method.Columns)
		a.Steps = append(a.Steps, Step{"dependent columns removed", a.Rows, a.Cols})
	}
	a.DenseRows, a.DenseCols = a.Rows-a.Method.Triangular, a.Cols-a.Method.Triangular
	if a.Method.Triangular > 0 {
		a.Steps = append(a.Steps, Step{"triangular block taken out", a.DenseRows, a.DenseCols})
	}
	a.Operations = tapeCost(shifts, rows) + l.sparseCost() + l.staircaseCost() + s.rootCost(len(basis), len(reducibles), d.redundant() || !d.goal.separates())
	return a, nil
}

// dropDependent drops each excessive column that depends on those before it, on an instance.
func (l *layout) dropDependent(ctx context.Context, instance, threads int) error {
	columns := make([]echelon.Row, len(l.present))
	order := slices.Concat(l.pivotRows, l.rest)
	slices.Reverse(order[:len(l.pivotRows)])
	for position, i := range order {
		r := l.row(i)
		for k, m := range r.monomials {
			if column, value := &columns[l.slots[m]], r.coefficients[k].values[instance]; value != 0 {
				column.Columns, column.Values = append(column.Columns, int32(position)), append(column.Values, value)
			}
		}
	}
	factors := lu.New(l.shifts.problem.Instances[instance].Field, len(order))
	factors.Threads = threads
	for _, m := range l.pivotColumns {
		factors.AddLeading(columns[l.slots[m]])
	}
	dense := make([]echelon.Row, len(l.denseColumns))
	for k, m := range l.denseColumns {
		dense[k] = columns[l.slots[m]]
	}
	kept, err := factors.Add(ctx, dense)
	if err != nil {
		return err
	}
	for k, m := range l.denseColumns {
		if _, independent := slices.BinarySearch(kept, k); !independent {
			if l.roles[m] == reducible {
				return ErrSingular
			}
			l.roles[m] = dropped
		}
	}
	if len(kept) != len(l.rest) {
		return ErrSingular
	}
	return nil
}

// fill writes the template into the method.
func (a *assembled) fill(l *layout, basis []int32) {
	columns := slices.Concat(l.pivotColumns, l.denseColumns, basis)
	position := make([]int32, len(l.roles))
	for j, m := range columns {
		position[m] = int32(j)
	}
	a.Method = plan.Method{
		Columns: l.shifts.monomials(columns), Reducible: l.reducibles, Basis: l.basis, Triangular: len(l.pivotRows),
	}
	numbers := map[*coefficient]tape.Node{}
	for _, i := range slices.Concat(l.pivotRows, l.denseRows) {
		var entries []plan.Entry
		r := l.row(i)
		for k, c := range r.coefficients {
			if l.roles[r.monomials[k]] == dropped {
				continue
			}
			if _, known := numbers[c]; !known {
				numbers[c], a.coefficients = tape.Node(len(a.coefficients)), append(a.coefficients, c)
			}
			entries = append(entries, plan.Entry{Column: position[r.monomials[k]], Coefficient: numbers[c]})
		}
		slices.SortFunc(entries, func(a, b plan.Entry) int { return cmp.Compare(a.Column, b.Column) })
		a.Method.Rows = append(a.Method.Rows, entries)
	}
}

// finishMethod takes the common factor out of the columns, and adds the action and the recoveries.
func (s *search) finishMethod(m *plan.Method, d *draft) error {
	rows := len(m.Rows)
	first := rows - m.Reducible
	factor := gcd(m.Columns[first:])
	for v, unit := range s.units {
		if !unit {
			factor[v] = 0
		}
	}
	m.Columns = multiples(m.Columns, reciprocal(factor))
	m.Action, m.Redundant = d.goal.action, d.redundant()
	known := slices.Concat(m.Columns[rows:], m.Columns[first:rows])
	table := poly.NewTable(s.variables)
	for _, monomial := range known {
		table.Add(monomial)
	}
	column := func(position int32) int32 {
		if int(position) < m.Basis {
			return position + int32(rows)
		}
		return position + int32(first-m.Basis)
	}
	for _, monomial := range m.Columns[rows:] {
		m.Image = append(m.Image, column(table.Add(poly.Mul(monomial, m.Action))))
	}
	recoveries, missing := s.problem.Recover(m.Action, known)
	if len(missing) > 0 || len(recoveries) == 0 {
		return errUnreadable
	}
	for _, recovery := range recoveries {
		recovery = slices.Clone(recovery)
		for k, reading := range recovery {
			if reading.Numerator != plan.Eigenvalue {
				recovery[k].Numerator, recovery[k].Denominator = column(reading.Numerator), column(reading.Denominator)
			}
		}
		m.Recoveries = append(m.Recoveries, recovery)
	}
	return nil
}

// check verifies a candidate on instances other than the one that chose its columns. In a small
// field it takes them all, and one that is singular by chance is excused.
func (s *search) check(ctx context.Context, a *assembled, threads int) error {
	basis := a.Method.Columns[len(a.Method.Rows):]
	if s.residues[a.instance].rank(basis) < a.draft.goal.size {
		return errFalseRoots
	}
	var err error
	passed := 0
	for step := 1; step <= max(1, len(s.residues)-1); step++ {
		k := (a.instance + step) % len(s.residues)
		if err = verify(ctx, &a.Method, a.values(k), s.residues[k], threads); err == nil {
			passed++
		} else if !errors.Is(err, ErrSingular) {
			return err
		}
		if passed >= sketches(s.residues[k].field) {
			break
		}
	}
	if passed == 0 {
		return err
	}
	if !a.Method.Redundant {
		return nil
	}
	field := s.residues[0].field
	solver, err := factorTemplate(ctx, &a.Method, a.values(0), field, threads)
	if err == nil && !keepsRootsApart(field, solver.actionMatrix(), a.draft.goal.polynomial) {
		return errFalseRoots
	}
	return err
}

func (a *assembled) values(instance int) []uint32 {
	values := make([]uint32, len(a.coefficients))
	for i, c := range a.coefficients {
		values[i] = c.values[instance]
	}
	return values
}

// record puts the candidate's coefficients on the tape, and makes its entries refer to them.
func (a *assembled) record(r *recorder) Candidate {
	for _, entries := range a.Method.Rows {
		for k, entry := range entries {
			entries[k].Coefficient = r.node(a.coefficients[entry.Coefficient])
		}
	}
	return a.Candidate
}
