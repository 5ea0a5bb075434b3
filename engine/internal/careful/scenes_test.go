package careful_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"rootsmith/engine"
	"rootsmith/engine/internal/lang"
	"rootsmith/engine/internal/numeric"
	"rootsmith/engine/internal/system"
	"rootsmith/problems"
)

// scene is a special kind of instance of a problem, written as a sample block.
type scene struct {
	name, problem, sample string
	// truth names the array that must be among the real roots, to this tolerance, or is empty.
	truth     string
	tolerance float64
	// statuses are those allowed, and misses the share of scenes that may break either rule.
	statuses []engine.Status
	misses   float64
}

const (
	turned   = "half = rand/4; R = quat2rot([cos(half); sin(half)*rand_unit(3)]);\n"
	halfTurn = "axis = rand_unit(3); R = 2*axis*axis' - eye(3);\n"
	twoViews = "x1 = normc(X); x2 = normc(R*X + t); E = skew(t)*R;\n"
	rigs     = "X = [2*rand(2,6) - 1; 2 + 4*rand(1,6)]; p = randn(3,6)/2; q = randn(3,6)/2; d = normc(X - p); e = normc(R*X + t - q);\n"
	// A field of view of 3°.
	narrow  = "X = [0.0262*(2*rand(2,5) - 1); ones(1,5)] * diag(2 + 4*rand(1,5));\n"
	wide    = "X = [2*rand(2,5) - 1; 2 + 4*rand(1,5)];\n"
	fixHere = "x = 6371000*rand_unit(3); b = %s;\nfor i = 1:4\n s(:,i) = %s; range(i) = norm(x - s(:,i)) + b;\nend\n"

	positioning = `input s(3,4), range(4)
unknown x(3), b
for i = 1:4
  equation sum((x - s(:,i)).^2) == (range(i) - b)^2
end`
	cayley = `input a(3,3), b(3,3), c(3)
unknown v(3)
equation dot(b, cayley(v)*a)' == c*(1 + v'*v)`
	pixels = `K = [3000 0 2000; 0 3000 1500; 0 0 1];
X = [2*rand(2,1) - 1; 2 + 4*rand]; H = K*X/X(3);
for view = 2:3
  ` + turned + `t = rand_unit(3); X = R*X + t; H(:,view) = K*X/X(3);
  G = inv(K)' * (skew(t)*R + %s) * inv(K);
  G(3,3) = G(3,3) - H(:,view)'*G*H(:,view - 1);
  F(:,:,view - 1) = G;
end
F12 = F(:,:,1); F23 = F(:,:,2); x = H(1:2,:); lambda = 3000*randn(2,1);
normals = lambda(1)*[F12'*H(:,2), F12*H(:,1), zeros(3,1)] + lambda(2)*[zeros(3,1), F23'*H(:,3), F23*H(:,2)];
u = x + normals(1:2,:);
`
)

func scenes() []scene {
	ok, incomplete := []engine.Status{engine.StatusOK}, []engine.Status{engine.StatusIncomplete}
	degenerate, solved := []engine.Status{engine.StatusDegenerate}, slices.Concat(ok, incomplete)
	list := []scene{
		{"plane", "relpose_5pt", turned + "t = rand_unit(3); P = 2*rand(2,5) - 1; X = [P; 4 + randn(1,2)*P/2];" + twoViews, "E", 1e-6, solved, 0.01},
		{"plane ahead", "relpose_5pt", "R = eye(3); t = [1; 0; 0]; X = [2*rand(2,5) - 1; 4*ones(1,5)];" + twoViews, "E", 1e-6, solved, 0.01},
		{"pure rotation", "relpose_5pt", turned + wide + "x1 = normc(X); x2 = normc(R*X);", "", 0, degenerate, 0},
		{"five-point in pixels", "relpose_5pt", turned + wide + "t = rand_unit(3);" + twoViews + "x1 = 1e4*x1; x2 = 1e-3*x2;", "E", 1e-6, ok, 0},
		{"focal length in pixels", "relpose_6pt_focal", turned + `t = rand_unit(3); X = [2*rand(2,6) - 1; 2 + 4*rand(1,6)]; K = diag([3000 3000 1]);
x1 = K*X; x2 = K*(R*X + t); k = 1/3000^2;`, "k", 1e-3, solved, 0.02},
		{"triangulation in pixels", "triangulation_3view", fmt.Sprintf(pixels, "randn(3)/4"), "x", 1e-9, ok, 0.02},
		{"triangulation in pixels with rank 2", "triangulation_3view", fmt.Sprintf(pixels, "0"), "x", 1e-9, incomplete, 0.02},
		{"satellites", positioning, fmt.Sprintf(fixHere, "100*randn", "26560000*rand_unit(3)"), "x", 1e-9, ok, 0},
		{"beacons on the Earth", spheres, "x = 6371000*rand_unit(3); D = 1000*randn(3,3); p = x + D; r = vecnorm(D)';", "x", 1e-9, ok, 0.02},
		{"half a turn", cayley, halfTurn + "c = dot(b, R*a)';", "", 0, incomplete, 0},
		{"half a turn of a platform", "stewart_platform", halfTurn + "T = randn(3,1); lengths = vecnorm([T, R*b + T - a])';", "", 0, incomplete, 0},
		{"half a turn of a rig", "gen_relpose_6pt", halfTurn + "t = rand_unit(3);" + rigs, "", 0, incomplete, 0},
		{"a rig that does not turn", "gen_relpose_6pt", "R = eye(3); t = rand_unit(3);" + rigs, "R", 1e-6, ok, 0},
	}
	for axis, t := range []string{"[1; 0; 0]", "[0; 1; 0]", "[0; 0; 1]"} {
		for view, points := range []string{wide, narrow} {
			name := fmt.Sprintf("translation along %c, %s", 'x'+axis, []string{"wide", "narrow"}[view])
			list = append(list, scene{name, "relpose_5pt", "R = eye(3); t = " + t + ";" + points + twoViews, "E", 1e-6, solved, 0.01})
		}
	}
	return list
}

// sampler draws the scene's instances.
func (s scene) sampler(t testing.TB) (*system.System, *numeric.Sampler) {
	t.Helper()
	text, builtIn := problems.Text(s.problem)
	if !builtIn {
		text = s.problem
	}
	text, _, _ = strings.Cut(text, "\nsample\n")
	compiled, err := lang.Compile(context.Background(), "", text+"\nsample\n"+s.sample+"\nend", lang.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return compiled, numeric.NewSampler(compiled, 1)
}

// distance returns that from the truth to the nearest root. Outputs are compared up to scale.
func (s scene) distance(solver *engine.Solver, roots []root, truth []complex128) float64 {
	arrays := slices.Concat(solver.Unknowns(), solver.Outputs())
	at, nearest := slices.IndexFunc(arrays, func(a engine.Array) bool { return a.Name == s.truth }), math.Inf(1)
	for _, r := range roots {
		got := slices.Clone(r.point[arrays[at].Offset:][:len(truth)])
		if !got.real() {
			continue
		}
		if at >= len(solver.Unknowns()) {
			nearest = min(nearest, angleBetween(got, truth))
		} else {
			numeric.AddMul(got, truth, -1)
			nearest = min(nearest, numeric.Norm(got)/numeric.Norm(truth))
		}
	}
	return nearest
}

func TestScenes(t *testing.T) {
	for _, s := range scenes() {
		t.Run(s.name, func(t *testing.T) {
			solver := generate(t, s.problem)
			_, sampler := s.sampler(t)
			input, count := make([]float64, solver.InputSize()), min(300, 40000/solver.MaxSolutions()/solver.MaxSolutions())
			var misses []string
			for i := range count {
				if err := sampler.Next(input); err != nil {
					t.Fatal(err)
				}
				for _, all := range []bool{false, true} {
					roots, status := solve(t, solver, input, all)
					distance := 0.0
					if s.truth != "" {
						distance = s.distance(solver, roots, sampler.Truth(s.truth))
					}
					// Half a turn loses one root, and no other.
					lost := all && strings.HasPrefix(s.name, "half") && len(roots) != solver.MaxSolutions()-1
					if !slices.Contains(s.statuses, status) || !(distance <= s.tolerance) || lost {
						misses = append(misses, fmt.Sprintf("scene %d, all roots %v: %v, %d roots, %.2g from the truth", i, all, status, len(roots), distance))
						break
					}
				}
			}
			if float64(len(misses)) > s.misses*float64(count) {
				t.Errorf("%d of %d scenes fail:\n%s", len(misses), count, strings.Join(misses[:min(len(misses), 5)], "\n"))
			}
		})
	}
}

// A sample that holds one measurement twice has one constraint too few.
func TestARepeatedMeasurementIsDegenerate(t *testing.T) {
	random := seeded(t)
	for _, problem := range []string{
		"relpose_5pt", "relpose_4pt_angle", "relpose_6pt_focal", "fundamental_8pt_radial", "gen_relpose_6pt", "stitching", "rolling_shutter_6pt",
	} {
		solver := generate(t, problem)
		input := make([]float64, solver.InputSize())
		for seed := range uint64(30) {
			if err := solver.Sample(1, seed, input, nil); err != nil {
				t.Fatal(err)
			}
			var columns []int
			for _, array := range solver.Inputs() {
				if len(array.Shape) < 2 {
					continue
				}
				if columns == nil {
					columns = random.Perm(array.Shape[1])
				}
				height := array.Shape[0]
				copy(input[array.Offset+height*columns[0]:], input[array.Offset+height*columns[1]:][:height])
			}
			for _, all := range []bool{false, true} {
				if roots, status := solve(t, solver, input, all); status != engine.StatusDegenerate {
					t.Errorf("%s, seed %d, all roots %v: %v, with %d roots", problem, seed, all, status, len(roots))
				}
			}
		}
	}
}
