//go:build endtoend

package tests

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"
)

// rows returns a matrix as JSON holds it.
func rows(m mat.Matrix) []any {
	count, cols := m.Dims()
	lists := make([]any, count)
	for i := range lists {
		list := make([]any, cols)
		for j := range list {
			list[j] = m.At(i, j)
		}
		lists[i] = list
	}
	return lists
}

func columns(points ...r3.Vec) *mat.Dense {
	m := mat.NewDense(3, len(points), nil)
	for j, p := range points {
		m.SetCol(j, []float64{p.X, p.Y, p.Z})
	}
	return m
}

func product(factors ...mat.Matrix) *mat.Dense {
	var m mat.Dense
	m.Product(factors...)
	return &m
}

// motion takes a point X to R·X + t.
type motion struct {
	R r3.Rotation
	t r3.Vec
}

func (m motion) move(p r3.Vec) r3.Vec { return r3.Add(m.R.Rotate(p), m.t) }

func essential(rotation mat.Matrix, t r3.Vec) *mat.Dense {
	var skew r3.Mat
	skew.Skew(t)
	return product(&skew, rotation)
}

type scenes struct{ *rand.Rand }

func newScenes() scenes { return scenes{rand.New(rand.NewPCG(1, 2))} }

func (s scenes) direction() r3.Vec {
	return r3.Unit(r3.Vec{X: s.NormFloat64(), Y: s.NormFloat64(), Z: s.NormFloat64()})
}

func (s scenes) motion() motion {
	return motion{r3.NewRotation(0.05+0.45*s.Float64(), s.direction()), s.direction()}
}

// point lies within halfWidth of the optical axis for each unit of its depth.
func (s scenes) point(halfWidth float64) r3.Vec {
	return r3.Scale(2+4*s.Float64(), r3.Vec{X: halfWidth * (2*s.Float64() - 1), Y: halfWidth * (2*s.Float64() - 1), Z: 1})
}

// rays returns the inputs x1 and x2 for some points.
func rays(m motion, count int, point func() r3.Vec) values {
	var first, second []r3.Vec
	for range count {
		p := point()
		first, second = append(first, r3.Unit(p)), append(second, r3.Unit(m.move(p)))
	}
	return values{"x1": rows(columns(first...)), "x2": rows(columns(second...))}
}

// planted is a set of instances, each with values that one of its roots must have.
type planted struct {
	instances, truths []values
	upToScale         bool
}

func (p *planted) add(instance, truth values) {
	p.instances, p.truths = append(p.instances, instance), append(p.truths, truth)
}

func (p *planted) check(t *testing.T, solver string, tolerance float64, mostMissed int) {
	throughEach(t, func(t *testing.T, through anInterface) {
		missed := 0
		for i, a := range through.solve(t, solver, "real", p.instances) {
			if _, distance := nearest(a, p.truths[i], p.upToScale); !(distance <= tolerance) {
				missed++
			}
		}
		if t.Logf("missed %d of %d", missed, len(p.instances)); missed > mostMissed {
			t.Errorf("at most %d may be missed", mostMissed)
		}
	})
}

func TestFourPointsAndAnAngle(t *testing.T) {
	s, solver := newScenes(), solverOf(t, library{}, "relpose_4pt_angle")
	var p planted
	for range 200 {
		m := s.motion()
		instance := rays(m, 4, func() r3.Vec { return s.point(0.4) })
		instance["s"] = m.R.Real
		p.add(instance, values{"R": rows(m.R.Mat())})
	}
	p.check(t, solver, 1e-8, 0)
	for i, a := range (commandLine{}).solve(t, solver, "all", p.instances) {
		if len(a.Solutions) != 20 {
			t.Errorf("instance %d has %d roots", i, len(a.Solutions))
		}
	}
}

func TestSpecialFivePointScenes(t *testing.T) {
	const count = 600
	s, solver := newScenes(), solverOf(t, commandLine{}, "relpose_5pt")
	translation := func(i int) motion {
		return motion{r3.Rotation{Real: 1}, []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}[i%3]}
	}
	onPlane := func(normal r3.Vec) func() r3.Vec {
		return func() r3.Vec {
			p := s.point(0.4)
			return r3.Scale(4/r3.Dot(normal, p), p)
		}
	}
	for _, kind := range []struct {
		name  string
		scene func(i int) (motion, func() r3.Vec)
	}{
		{"pure translation", func(i int) (motion, func() r3.Vec) {
			return translation(i), func() r3.Vec { return s.point(0.4) }
		}},
		{"pure translation within 3 degrees", func(i int) (motion, func() r3.Vec) {
			return translation(i), func() r3.Vec { return s.point(math.Tan(1.5 * math.Pi / 180)) }
		}},
		{"a slanted plane", func(int) (motion, func() r3.Vec) {
			return s.motion(), onPlane(r3.Add(r3.Vec{Z: 1}, r3.Scale(0.5, s.direction())))
		}},
		{"a facing plane", func(int) (motion, func() r3.Vec) { return s.motion(), onPlane(r3.Vec{Z: 1}) }},
	} {
		p := planted{upToScale: true}
		for i := range count {
			m, point := kind.scene(i)
			p.add(rays(m, 5, point), values{"E": rows(essential(m.R.Mat(), m.t))})
		}
		t.Run(kind.name, func(t *testing.T) { p.check(t, solver, 1e-6, count/100) })
	}
}

// The matrices are true fundamental ones, and the measurements lie about a pixel off their constraints.
func TestTriangulationInPixels(t *testing.T) {
	s, solver := newScenes(), solverOf(t, commandLine{}, "triangulation_3view")
	camera := mat.NewDense(3, 3, []float64{3000, 0, 2000, 0, 3000, 1500, 0, 0, 1})
	var inverse mat.Dense
	if err := inverse.Inverse(camera); err != nil {
		t.Fatal(err)
	}
	pixel := func(p r3.Vec) *mat.Dense { return product(camera, columns(r3.Scale(1/p.Z, p))) }
	var p planted
	for range 100 {
		point, instance := s.point(0.4), values{}
		x, offsets := mat.NewDense(3, 3, nil), mat.NewDense(3, 3, nil)
		x.SetCol(0, pixel(point).RawMatrix().Data)
		for view, name := range []string{"F12", "F23"} {
			m := s.motion()
			m.t.Z = math.Abs(m.t.Z) // keeps the point in front
			F, before := product(inverse.T(), essential(m.R.Mat(), m.t), &inverse), pixel(point)
			point, instance[name] = m.move(point), rows(F)
			x.SetCol(view+1, pixel(point).RawMatrix().Data)
			multiplier := 3000 * s.NormFloat64()
			for k, normal := range []*mat.Dense{product(F.T(), pixel(point)), product(F, before)} {
				column := offsets.ColView(view + k).(*mat.VecDense)
				column.AddScaledVec(column, multiplier, normal.ColView(0))
			}
		}
		offsets.Add(offsets, x)
		instance["u"] = rows(offsets)[:2]
		p.add(instance, values{"x": rows(x)[:2]})
	}
	p.check(t, solver, 1e-9, 0)
}

func dense(lists [][]float64) *mat.Dense {
	return mat.NewDense(len(lists), len(lists[0]), slices.Concat(lists...))
}

func medianSampsonError(E mat.Matrix, x1, x2 *mat.Dense) float64 {
	lines2, lines1 := product(E, x1), product(E.T(), x2)
	errors := make([]float64, x1.RawMatrix().Cols)
	for j := range errors {
		gradient := math.Hypot(math.Hypot(lines1.At(0, j), lines1.At(1, j)), math.Hypot(lines2.At(0, j), lines2.At(1, j)))
		errors[j] = math.Abs(mat.Dot(x2.ColView(j), lines2.ColView(j))) / gradient
	}
	slices.Sort(errors)
	return (errors[len(errors)/2] + errors[(len(errors)-1)/2]) / 2
}

// On real tracks, the best of 200 samples must fit nearly as well as the bundle-adjusted pose.
func TestFilmTracks(t *testing.T) {
	text, err := os.ReadFile("../../shared/data/film_tracks.json")
	if err != nil {
		t.Skip(err)
	}
	film := decode[struct {
		Pairs []struct {
			R, X1, X2 [][]float64
			T         [3]float64
		}
	}](t, string(text))
	if len(film.Pairs) != 13 {
		t.Fatalf("%d pairs", len(film.Pairs))
	}
	throughEach(t, func(t *testing.T, through anInterface) {
		s, solver := newScenes(), solverOf(t, through, "relpose_5pt")
		for i, pair := range film.Pairs {
			x1, x2 := dense(pair.X1), dense(pair.X2)
			samples := make([]values, 200)
			for k := range samples {
				first, second := mat.NewDense(3, 5, nil), mat.NewDense(3, 5, nil)
				for j, track := range s.Perm(len(pair.X1[0]))[:5] {
					first.SetCol(j, mat.Col(nil, track, x1))
					second.SetCol(j, mat.Col(nil, track, x2))
				}
				samples[k] = values{"x1": rows(first), "x2": rows(second)}
			}
			best := math.Inf(1)
			for _, a := range through.solve(t, solver, "real", samples) {
				for _, root := range a.Solutions {
					best = min(best, medianSampsonError(mat.NewDense(3, 3, flatten(root.Values["E"])).T(), x1, x2))
				}
			}
			adjusted := medianSampsonError(essential(dense(pair.R), r3.Vec{X: pair.T[0], Y: pair.T[1], Z: pair.T[2]}), x1, x2)
			if t.Logf("pair %d: %.2f times the error of the adjusted pose", i, best/adjusted); !(best <= 1.25*adjusted) {
				t.Errorf("pair %d does not fit", i)
			}
		}
	})
}
