package system

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"rootsmith/engine/internal/tape"
	"rootsmith/engine/zp"
)

// Drawn afresh at each failure, 120 square roots would take 2^120 tries.
func TestDrawCopesWithManySquareRoots(t *testing.T) {
	const points = 60
	b := tape.NewBuilder()
	sample := &Sample{Draws: []Draw{{Unit, 2}, {Normal, 2 * points}}, Tape: b.Tape()}
	for i := range points {
		x, y := b.Input(2+2*i), b.Input(3+2*i)
		for _, ray := range [][2]tape.Node{{x, y}, {b.Add(x, b.Input(0)), b.Add(y, b.Input(1))}} {
			length := b.Apply(tape.Sqrt, b.Add(b.Pow(ray[0], 2), b.Pow(ray[1], 2)))
			sample.Inputs = append(sample.Inputs, b.Div(ray[0], length), b.Div(ray[1], length))
		}
	}
	s := &System{Inputs: []Array{{Shape: []int{4 * points}}}, Tape: tape.NewBuilder().Tape(), Sample: sample}
	f := zp.Default()
	for seed := range uint64(5) {
		instance, err := s.Draw(f, rand.New(rand.NewPCG(seed, 0)))
		if err != nil {
			t.Fatal(err)
		}
		for ray := range slices.Chunk(instance.Inputs, 2) {
			if f.Dot(ray, ray) != 1 {
				t.Fatalf("%v is no unit vector", ray)
			}
		}
	}
}

func TestDrawMeetsTheSquareRootsOfTheProblem(t *testing.T) {
	const inputs = 50
	f, b := zp.Default(), tape.NewBuilder()
	for i := range inputs {
		b.Apply(tape.Sqrt, b.Input(i))
	}
	instance, err := (&System{Inputs: []Array{{Shape: []int{inputs}}}, Tape: b.Tape()}).Draw(f, rand.New(rand.NewPCG(1, 0)))
	if err != nil {
		t.Fatal(err)
	}
	if slices.ContainsFunc(instance.Inputs, func(x uint32) bool { return !f.IsSquare(x) }) {
		t.Errorf("not all of %v are squares", instance.Inputs)
	}
}

func TestDrawGivesUp(t *testing.T) {
	b := tape.NewBuilder()
	b.Inverse(b.Sub(b.Add(b.Pow(b.Input(0), 2), b.Pow(b.Input(1), 2)), tape.One))
	sample := Independent(2)
	sample.Draws[0].Kind = Unit
	_, err := (&System{Tape: b.Tape(), Sample: sample}).Draw(zp.Default(), rand.New(rand.NewPCG(1, 0)))
	if failure := new(tape.ExactError); !errors.As(err, &failure) || failure.Cause != tape.ZeroDivisor || failure.BadPrime {
		t.Errorf("got %v", err)
	}
}

func TestEntryNames(t *testing.T) {
	got := EntryNames([]Array{{Name: "k"}, {Name: "r", Shape: []int{1, 2}}, {Name: "E", Shape: []int{2, 2}}})
	if want := []string{"k", "r(1)", "r(2)", "E(1,1)", "E(2,1)", "E(1,2)", "E(2,2)"}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
