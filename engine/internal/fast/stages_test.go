package fast_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"rootsmith/engine/internal/fast"
	"rootsmith/engine/internal/system"
	"rootsmith/kernels"
)

// BenchmarkStages prints the nanoseconds that an instance spends in each stage of the fast route.
// Prefixes of the solve take turns and each keeps its best time, so noise spoils few differences.
func BenchmarkStages(b *testing.B) {
	for _, name := range []string{"relpose_5pt", "relpose_6pt_focal", "gen_relpose_6pt"} {
		b.Run(name, func(b *testing.B) {
			const instances = 512
			p := planOf(b, name)
			inputs := sample(b, p, instances)
			groups := []int{1, kernels.Lanes}
			prefixes := [][]fast.Prefix{fast.Prefixes(p, groups[0]), fast.Prefixes(p, groups[1])}
			best := slices.Repeat([][2]float64{{math.Inf(1), math.Inf(1)}}, len(prefixes[0]))
			for b.Loop() {
				for g, group := range groups {
					for stage, prefix := range prefixes[g] {
						start := time.Now()
						for part := range slices.Chunk(inputs, group*system.Size(p.Inputs)) {
							prefix.Run(part)
						}
						best[stage][g] = min(best[stage][g], float64(time.Since(start))/instances)
					}
				}
			}
			fmt.Printf("\n| %-26s | One call, ns | Batch, ns |\n|---|---|---|\n", name)
			var before [2]float64
			for stage, times := range best {
				fmt.Printf("| %-26s | %12.0f | %9.0f |\n", prefixes[0][stage].Stage, times[0]-before[0], times[1]-before[1])
				before = times
			}
			fmt.Printf("| %-26s | %12.0f | %9.0f |\n", "all", before[0], before[1])
		})
	}
}
