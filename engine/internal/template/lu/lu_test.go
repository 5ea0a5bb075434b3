package lu

import (
	"math/rand/v2"
	"slices"
	"testing"

	"rootsmith/engine/internal/echelon"
	"rootsmith/engine/zp"
)

// randomRows returns sparse rows of which about a third depend on earlier ones.
func randomRows(field zp.Field, rng *rand.Rand, rows, cols int) zp.Matrix {
	m := zp.NewMatrix(rows, cols)
	for i := range rows {
		if i > 1 && rng.IntN(3) == 0 {
			field.AddMul(m.Row(i), m.Row(rng.IntN(i)), field.Random(rng))
			field.AddMul(m.Row(i), m.Row(rng.IntN(i)), field.Random(rng))
			continue
		}
		for range 1 + rng.IntN(4) {
			m.Set(i, rng.IntN(cols), field.Random(rng))
		}
	}
	return m
}

func TestKeepsTheFirstIndependentRowsAndExpressesTheirSums(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	small, err := zp.NewField(7)
	if err != nil {
		t.Fatal(err)
	}
	for _, field := range []zp.Field{zp.Default(), small} {
		for _, size := range [][2]int{{1, 1}, {5, 9}, {40, 12}, {groupRows + 150, 600}} {
			m := randomRows(field, rng, size[0], size[1])
			var rows []echelon.Row
			for i := range m.Rows {
				rows = append(rows, Sparse(m.Row(i)))
			}
			factors := New(field, m.Cols)
			factors.Threads = 2
			kept, err := factors.Add(t.Context(), rows)
			if err != nil {
				t.Fatal(err)
			}
			if want, _ := field.RREF(m.Transpose()); !slices.Equal(kept, want) {
				t.Fatalf("%v: kept rows %v, want %v", size, kept, want)
			}

			weights, sum := field.RandomVector(rng, len(kept)), make([]uint32, m.Cols)
			for k, i := range kept {
				field.AddMul(sum, m.Row(i), weights[k])
			}
			// A new column in front moves every other, and no row has it.
			factors.Widen(1)
			if got, ok := factors.Express(append([]uint32{0}, sum...)); !ok || !slices.Equal(got, weights) {
				t.Errorf("%v: weights %v, %t, want %v", size, got, ok, weights)
			}
			if _, ok := factors.Express(append([]uint32{1}, sum...)); ok {
				t.Errorf("%v: a vector outside the span was expressed", size)
			}
		}
	}
}

func TestAddLeadingTakesEachColumnOnce(t *testing.T) {
	factors := New(zp.Default(), 3)
	for _, c := range []struct {
		row  []uint32
		want bool
	}{{[]uint32{0, 2, 1}, true}, {[]uint32{0, 5, 0}, false}, {[]uint32{3, 1, 0}, true}, {[]uint32{0, 0, 0}, false}} {
		if got := factors.AddLeading(Sparse(c.row)); got != c.want {
			t.Errorf("AddLeading(%v) = %t", c.row, got)
		}
	}
	if got, ok := factors.Express([]uint32{6, 10, 4}); !ok || !slices.Equal(got, []uint32{4, 2}) {
		t.Errorf("weights %v, %t, want [4 2]", got, ok)
	}
}
