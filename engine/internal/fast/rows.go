package fast

import (
	"rootsmith/engine/internal/lanes"
	"rootsmith/kernels"
)

// placement ties an entry of a stage to a position in Machine.Scratch.
type placement struct{ entry, position int32 }

// rowStage is a stage that takes each lane in turn into a matrix of plain numbers, and back.
type rowStage struct {
	entries []lanes.Value
	numbers map[lanes.Value]int
	in, out []placement
}

// entry returns where v lies among the stage's entries.
func (s *rowStage) entry(v lanes.Value) int {
	if s.numbers == nil {
		s.numbers = map[lanes.Value]int{}
	}
	if _, ok := s.numbers[v]; !ok {
		s.numbers[v] = len(s.entries)
		s.entries = append(s.entries, v)
	}
	return s.numbers[v]
}

func (s *rowStage) put(position int, row []lanes.Value) {
	for j, v := range row {
		if v != lanes.Zero {
			s.in = append(s.in, placement{int32(s.entry(v)), int32(position + j)})
		}
	}
}

// get asks for count results. A lane's results may overwrite its entries, which are spent by then.
func (s *rowStage) get(position, count int) {
	for j := range count {
		s.out = append(s.out, placement{int32(len(s.out)), int32(position + j)})
	}
}

// addRowStage returns the results in the order that they were asked for.
func (b *builder) addRowStage(s *rowStage, size int, work func(a []float64, entries []kernels.Vec, lane int)) []lanes.Value {
	for len(s.entries) < len(s.out) {
		s.entries = append(s.entries, lanes.Unset)
	}
	in, out := s.in, s.out
	return b.Stage(s.entries, size, func(entries []kernels.Vec, m *lanes.Machine) {
		a := m.Scratch[:size]
		for lane := range min(m.Active, kernels.Lanes) {
			clear(a)
			for _, p := range in {
				a[p.position] = entries[p.entry][lane]
			}
			work(a, entries, lane)
			if lane == 0 && m.Active == 1 {
				for _, p := range out {
					entries[p.entry].Fill(a[p.position])
				}
				return
			}
			for _, p := range out {
				entries[p.entry][lane] = a[p.position]
			}
		}
	})[:len(out)]
}

func (b *builder) reduceAlongRows(a matrix, scales []lanes.Value, triangular, rank, first int) (x matrix, inverses []lanes.Value) {
	rows, cols := len(a), len(a[0])-triangular
	stride, stage, schur := kernels.Stride(cols), &rowStage{}, kernels.NewSchur(cols)
	combine := func(i, from int, scale lanes.Value) {
		stage.put(i*stride, a[i][triangular:])
		var others []kernels.Multiple
		for j := from; j < triangular; j++ {
			if a[i][j] != lanes.Zero {
				others = append(others, kernels.Multiple{Row: j, Factor: stage.entry(a[i][j])})
			}
		}
		schur.Add(kernels.Multiple{Row: i, Factor: stage.entry(scale)}, others)
	}
	for i := triangular - 1; i >= 0; i-- {
		combine(i, i+1, b.Div(lanes.One, a[i][i]))
	}
	for i := triangular; i < rows; i++ {
		combine(i, 0, scales[i])
	}
	for i := triangular; i < rank; i++ {
		stage.get(i*stride+i-triangular, 1)
	}
	for i := first; i < rank; i++ {
		stage.get(i*stride+rank-triangular, len(a[0])-rank)
	}
	results := b.addRowStage(stage, rows*stride, func(a []float64, entries []kernels.Vec, lane int) {
		schur.Apply(a, entries, lane)
		kernels.RREF(a[triangular*stride:], rows-triangular, cols, rank-triangular, first-triangular)
	})
	return asMatrix(results[rank-triangular:], rank-first), results[:rank-triangular]
}
