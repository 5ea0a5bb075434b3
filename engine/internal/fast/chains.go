package fast

import (
	"slices"

	"rootsmith/engine/internal/lanes"
	"rootsmith/engine/internal/plan"
)

// chain is basis monomials m, α·m, α²·m, … for the action α, up to the first that is reducible.
type chain struct {
	members   []int // positions in the basis
	reducible int   // the row of X that holds α times the last member
}

// chains splits the basis. An eigenvector is then fixed by one value for each chain.
type chains struct {
	list []chain // the longest first
	// anchor is the chain of the monomial of lowest degree, whose value is taken as 1.
	anchor int
}

// findChains returns nil when the images loop, merge or leave the reducible and basis columns.
func findChains(m *plan.Method) *chains {
	firstBasis, c, covered := len(m.Rows), &chains{}, 0
	seen := make([]bool, m.Basis)
	for head := range m.Basis {
		if slices.Contains(m.Image, int32(firstBasis+head)) {
			continue
		}
		var next chain
		i := head
		for ; i >= 0; i = int(m.Image[i]) - firstBasis {
			if seen[i] {
				return nil
			}
			seen[i], next.members = true, append(next.members, i)
		}
		if next.reducible = i + m.Reducible; next.reducible < 0 {
			return nil
		}
		c.list, covered = append(c.list, next), covered+len(next.members)
	}
	if covered != m.Basis || covered == 0 {
		return nil
	}
	slices.SortStableFunc(c.list, func(a, b chain) int { return len(b.members) - len(a.members) })
	degree := func(i int) (total int) {
		for _, exponent := range m.Columns[firstBasis+c.list[i].members[0]] {
			total += exponent
		}
		return total
	}
	for i := range c.list {
		if degree(i) < degree(c.anchor) {
			c.anchor = i
		}
	}
	return c
}

// actionMatrix returns M with α·b = M·b, for the basis b in the order of the chains.
func (b *builder) actionMatrix(x matrix) matrix {
	c, order := b.chains, []int(nil)
	for _, chain := range c.list {
		order = append(order, chain.members...)
	}
	m, i := newMatrix(len(order), len(order)), 0
	for _, chain := range c.list {
		for range chain.members[1:] {
			m[i][i+1] = lanes.One
			i++
		}
		for j, member := range order {
			m[i][j] = b.Neg(x[chain.reducible][member])
		}
		i++
	}
	return m
}

// eigenvector solves the reducible rows alone for the first member of each chain: the other rows
// only say that each member is λ times the one before.
func (b *builder) eigenvector(x matrix, eigenvalue lanes.Value) []lanes.Value {
	c := b.chains
	list := append(slices.Delete(slices.Clone(c.list), c.anchor, c.anchor+1), c.list[c.anchor])
	a := newMatrix(len(list), len(list))
	for i, row := range list {
		for j, column := range list {
			var terms []lanes.Term
			for exponent, member := range column.members {
				terms = append(terms, lanes.Plus(x[row.reducible][member], b.power(eigenvalue, exponent)))
			}
			if i == j {
				terms = append(terms, lanes.Plus(b.power(eigenvalue, len(row.members)), lanes.One))
			}
			a[i][j] = b.Sum(terms...)
		}
	}
	negated := b.solveForLastColumn(a)
	vector := make([]lanes.Value, b.method.Basis)
	for j, chain := range list {
		head := lanes.One
		if j < len(negated) {
			head = b.Neg(negated[j])
		}
		for exponent, member := range chain.members {
			vector[member] = b.Mul(head, b.power(eigenvalue, exponent))
		}
	}
	return vector
}

// solveForLastColumn writes it in terms of the others. A complex entry becomes a real 2×2 block.
func (b *builder) solveForLastColumn(a matrix) []lanes.Value {
	n := len(a) - 1
	if !b.all {
		x, _ := b.solveOnLanes(a, n, 0)
		return x.column(0)
	}
	var blocks matrix
	for _, row := range a {
		var upper, lower []lanes.Value
		for _, entry := range row {
			re, im := b.Parts(entry)
			upper, lower = append(upper, re, b.Neg(im)), append(lower, im, re)
		}
		blocks = append(blocks, upper[:2*n+1], lower[:2*n+1])
	}
	parts, _ := b.solveOnLanes(blocks, 2*n, 0)
	x := make([]lanes.Value, n)
	for i := range x {
		x[i] = b.Complex(parts[2*i][0], parts[2*i+1][0])
	}
	return x
}
