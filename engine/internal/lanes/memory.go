package lanes

// memory hands out slots. It reuses the one released last, which is likeliest to be in the cache.
type memory struct {
	taken []bool
	free  []int // may list slots that a run has taken since
}

func (m *memory) take() int {
	for len(m.free) > 0 {
		slot := m.free[len(m.free)-1]
		m.free = m.free[:len(m.free)-1]
		if !m.taken[slot] {
			m.taken[slot] = true
			return slot
		}
	}
	m.taken = append(m.taken, true)
	return len(m.taken) - 1
}

// takeRun returns the first of n consecutive slots.
func (m *memory) takeRun(n int) (first int) {
	for slot := 0; slot < len(m.taken) && slot < first+n; slot++ {
		if m.taken[slot] {
			first = slot + 1
		}
	}
	m.taken = append(m.taken, make([]bool, max(0, first+n-len(m.taken)))...)
	for i := range n {
		m.taken[first+i] = true
	}
	return first
}

func (m *memory) release(slot int) {
	m.taken[slot] = false
	m.free = append(m.free, slot)
}
