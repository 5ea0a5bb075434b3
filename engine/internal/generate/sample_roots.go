package generate

import (
	"context"
	"slices"

	"rootsmith/engine/internal/answer"
	"rootsmith/engine/internal/careful"
	"rootsmith/engine/internal/plan"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/internal/tape"
)

// sampleRoots is template.Problem.SampleRoots. It solves the first instances of the trial.
func (g *generator) sampleRoots(ctx context.Context, p *formulation, method plan.Method, count int) [][][]complex128 {
	// A missing or failing sample is reported where the trial starts.
	bench, _ := g.newBench(p, 0)
	if bench == nil || solvingBytes(&method) > g.settings.Search.MaxBytes {
		return nil
	}
	alone := g.assemble(p, tape.Prune, method)
	unknowns := system.Size(alone.Unknowns)
	width := 2 * (unknowns + system.Size(alone.Outputs))
	work, out := careful.New(alone).NewWork(), answer.Roots{Values: make([]float64, width*careful.MaxSolutions(alone))}
	var samples [][][]complex128
	for _, input := range bench.inputs[:min(count, len(bench.inputs))] {
		if ctx.Err() != nil {
			break
		}
		found, status := work.Solve(input, answer.Request{All: true}, out)
		if status != answer.OK || found == 0 {
			continue
		}
		var roots [][]complex128
		for values := range slices.Chunk(out.Values[:found*width], width) {
			root := make([]complex128, unknowns)
			for v := range root {
				root[v] = complex(values[2*v], values[2*v+1])
			}
			roots = append(roots, root)
		}
		samples = append(samples, roots)
	}
	return samples
}
