package template

// scanWork is the work of looking at one entry of a column, in vectorized multiply-adds.
const scanWork = 12

// standing says what a set of shifts makes of a monomial.
type standing uint8

const (
	// unknown monomials are excessive.
	unknown standing = iota
	// known monomials reduce to a combination of the solving set.
	known
	// solving monomials are known, and so are their multiples by the action.
	solving
)

// peeler removes shifts from a tableau for as long as they hold a template.
//
// It fixes no basis. It keeps the solving set: the largest set of monomials whose multiples by the
// action reduce to it. Any basis of that set gives an action matrix, and the columns of solving
// monomials are always one. Removing shifts can only shrink the set.
type peeler struct {
	tableau
	rules     *rules
	standings []standing
	// rank counts the solving columns and those that wait for eviction, and size the solving set.
	rank, size int
	// waiting holds the columns whose owners have left the solving set.
	waiting, stubborn []int
	lost              bool
	log               []change
}

// rules say which solving sets will do.
type rules struct {
	// action relates each monomial to its multiple by the action, and links to those by the links.
	action *neighbors
	links  []*neighbors
	// required[m] marks monomials that must stay known.
	required []bool
	// roots is the least possible rank.
	roots int
	// heights rank the monomials: low ones are preferred in the basis.
	heights []float64
}

// change is an entry of the undo log: a former standing, or an exchange.
type change struct {
	monomial int32
	standing standing
	row, col int32
}

// mark is a state to which a peeler can return.
type mark struct{ changes, rank, size int }

func (p *peeler) mark() mark { return mark{len(p.log), p.rank, p.size} }

func (p *peeler) undo(to mark) {
	for k := len(p.log) - 1; k >= to.changes; k-- {
		if c := p.log[k]; c.monomial >= 0 {
			p.standings[c.monomial] = c.standing
		} else {
			p.exchange(int(c.row), int(c.col), p.standings)
		}
	}
	p.log, p.rank, p.size = p.log[:to.changes], to.rank, to.size
	p.waiting, p.stubborn, p.lost = p.waiting[:0], p.stubborn[:0], false
}

// commit forgets the log, and the rows that no longer matter.
func (p *peeler) commit() {
	p.log = p.log[:0]
	for i := len(p.rows) - 1; i >= 0; i-- {
		if o := p.rows[i]; o < 0 || p.standings[o] == unknown {
			p.removeRow(i)
		}
	}
}

// start finds the solving set of a tableau within the monomials that are eligible, and reports
// whether it holds a template. Only eligible columns may be in the basis; where wide is false, no
// other monomial is known unless it reduces to those.
func (p *peeler) start(from *tableau, eligible func(m int32, isColumn bool) bool, wide bool) bool {
	p.copyFrom(from)
	clear(p.standings)
	p.standings = extend(p.standings, len(p.rules.required))
	p.log = p.log[:0]
	p.undo(mark{})
	for k, owners := range [][]owner{p.rows, p.cols} {
		for _, m := range owners {
			if m < 0 {
				continue
			}
			if p.standings[m] = known; p.has(p.rules.action.up[m]) && eligible(m, k == 1) {
				p.standings[m] = solving
				p.size++
			}
		}
	}
	var others []int
	for j, m := range p.cols {
		if m >= 0 {
			if p.rank++; p.standings[m] != solving {
				others = append(others, j)
			}
		}
	}
	if wide {
		p.waiting = append(p.waiting, others...)
	} else {
		for _, j := range others {
			p.discard(j)
		}
	}
	ok := p.settle()
	p.commit()
	return ok
}

func (p *peeler) set(m int32, s standing) {
	if p.standings[m] == solving {
		p.size--
	}
	p.log = append(p.log, change{monomial: m, standing: p.standings[m]})
	p.standings[m] = s
}

// forget makes a monomial unknown, so that the one whose multiple it is stops being solving.
func (p *peeler) forget(m int32) {
	p.set(m, unknown)
	if below := p.rules.action.down[m]; p.standings[below] == solving {
		p.set(below, known)
		if j := p.column(below); j >= 0 {
			p.waiting = append(p.waiting, j)
		}
	}
	p.lost = p.lost || p.rules.required[m] || p.size < p.rules.roots
	p.work += 4 * scanWork
}

// discard gives up a column, and every monomial that depends on it.
func (p *peeler) discard(j int) {
	p.rank--
	if m := p.cols[j]; m >= 0 {
		p.forget(m)
	}
	p.work += int64(scanWork * len(p.rows))
	for i, m := range p.rows {
		if p.data[i*p.stride+j] != 0 && m >= 0 && p.standings[m] != unknown {
			if p.forget(m); p.lost {
				return
			}
		}
	}
}

// heir returns the row of the lowest solving monomial that depends on a column, or -1.
func (p *peeler) heir(j int) int {
	best := -1
	p.work += int64(scanWork * len(p.rows))
	for i, m := range p.rows {
		if m >= 0 && p.standings[m] == solving && p.data[i*p.stride+j] != 0 &&
			(best < 0 || p.rules.heights[m] < p.rules.heights[p.rows[best]]) {
			best = i
		}
	}
	return best
}

// settle evicts the waiting columns, and reports whether a template is left. A column goes to an
// heir if it has one. Those that have are put off, since most attempts fail without an exchange.
func (p *peeler) settle() bool {
	for !p.lost && min(p.rank, p.size) >= p.rules.roots {
		queue := &p.waiting
		if len(p.waiting) == 0 {
			queue = &p.stubborn
		}
		if len(*queue) == 0 {
			return p.readable()
		}
		j := (*queue)[len(*queue)-1]
		*queue = (*queue)[:len(*queue)-1]
		switch i := p.heir(j); {
		case i < 0:
			p.discard(j)
		case queue == &p.waiting:
			p.stubborn = append(p.stubborn, j)
		default:
			p.exchange(i, j, p.standings)
			p.log = append(p.log, change{monomial: -1, row: int32(i), col: int32(j)})
		}
	}
	return false
}

func (p *peeler) readable() bool {
	for _, link := range p.rules.links {
		if p.denominator(link, func(m int32) bool { return p.standings[m] != unknown }) < 0 {
			return false
		}
	}
	return true
}

// denominator returns a monomial that is good, as is its multiple by a link, or -1.
func (p *peeler) denominator(link *neighbors, good func(m int32) bool) int32 {
	for _, owners := range [][]owner{p.rows, p.cols} {
		for _, m := range owners {
			if m >= 0 && good(m) && good(link.up[m]) {
				return m
			}
		}
	}
	return -1
}

// remove takes the shift of column j out if a template is left without it. Only where wide is set
// may the basis grow, and then to the limit.
func (p *peeler) remove(j int, wide bool, limit int) bool {
	before := p.mark()
	if wide && p.heir(j) >= 0 {
		p.rank++
		p.stubborn = append(p.stubborn, j)
		if p.settle() && (p.rank <= limit || p.narrow()) {
			p.commit()
			return true
		}
		p.undo(before)
		return false
	}
	p.rank++
	if p.discard(j); !p.settle() {
		p.undo(before)
		return false
	}
	p.commit()
	return true
}

// narrow gives up one column of the basis if a template is left without it. It passes over columns
// on which most monomials depend.
func (p *peeler) narrow() bool {
	before := p.mark()
	for j, m := range p.cols {
		if m >= 0 && p.standings[m] == solving && p.rank > p.rules.roots && p.isSparse(j) {
			if p.discard(j); p.settle() {
				return true
			}
			p.undo(before)
		}
	}
	return false
}

func (p *peeler) isSparse(j int) bool {
	room := len(p.rows)/2 + 1
	p.work += int64(scanWork * room / 2)
	for i := 0; i < len(p.rows) && room >= 0; i++ {
		if p.data[i*p.stride+j] != 0 {
			room--
		}
	}
	return room >= 0
}

// lowerBasis exchanges solving monomials until the basis is the lowest.
func (p *peeler) lowerBasis() {
	heights := p.rules.heights
	for i, m := range p.rows {
		if p.standings[m] != solving {
			continue
		}
		best, height := -1, heights[m]
		for j, value := range p.row(i)[:len(p.cols)] {
			if o := p.cols[j]; value != 0 && o >= 0 && heights[o] > height {
				best, height = j, heights[o]
			}
		}
		if p.work += int64(scanWork * len(p.cols)); best >= 0 {
			p.exchange(i, best, nil)
		}
	}
}

// basis appends the monomials of the basis.
func (p *peeler) basis(monomials []int32) []int32 {
	for _, m := range p.cols {
		if m >= 0 && p.standings[m] == solving {
			monomials = append(monomials, m)
		}
	}
	return monomials
}
