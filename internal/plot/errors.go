package plot

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// Series is a named set of errors.
type Series struct {
	Name   string
	Errors []float64
}

// A histogram of errors spans these decades.
const (
	LowestDecade  = -18
	HighestDecade = 0
)

// Bins counts errors by their logarithm. The first and last bins also take what lies beyond them,
// and the last takes NaN.
func Bins(errors []float64, perDecade int) []int {
	bins := make([]int, (HighestDecade-LowestDecade)*perDecade)
	for _, e := range errors {
		bins[min(int(position(e)*float64(len(bins))), len(bins)-1)]++
	}
	return bins
}

// position maps an error to the axis, from 0 to 1.
func position(e float64) float64 {
	share := (math.Log10(e) - LowestDecade) / (HighestDecade - LowestDecade)
	if math.IsNaN(share) {
		return 1
	}
	return min(max(share, 0), 1)
}

// Errors draws a histogram of log₁₀ for each series, one above the other on a shared axis. Errors
// past the threshold are set off, and counted beside the median.
func Errors(title, axis string, threshold float64, series ...Series) string {
	const top, plotWidth, notes, perDecade = 44.0, 540.0, 150.0, 4
	left, rowHeight := 24.0, max(36, 260/float64(max(len(series), 1)))
	for _, s := range series {
		left = max(left, 24+7*float64(len(s.Name)))
	}
	bottom := top + rowHeight*float64(len(series))
	c := newCanvas(left+plotWidth+notes, bottom+50, title)
	for decade := LowestDecade; decade <= HighestDecade; decade += 2 {
		x := left + plotWidth*position(math.Pow10(decade))
		c.line(x, top, x, bottom+4, faint)
		c.text(x, bottom+18, "middle", 12, strconv.Itoa(decade))
	}
	c.text(left+plotWidth/2, bottom+40, "middle", 13, "log₁₀ "+axis)

	for i, s := range series {
		base, room := top+rowHeight*float64(i+1), rowHeight-6
		bins := Bins(s.Errors, perDecade)
		width, fullest := plotWidth/float64(len(bins)), float64(slices.Max(bins))
		for b, count := range bins {
			color := blue
			if (float64(b)+0.5)/float64(len(bins)) > position(threshold) {
				color = orange
			}
			if count > 0 { // a lone outlier must stay visible
				height := max(room*float64(count)/fullest, 2)
				c.rect(left+width*float64(b), base-height, width-0.7, height, color, 1)
			}
		}
		c.line(left, base, left+plotWidth, base, grey)
		c.text(left-10, base-room/2+4, "end", 12, s.Name)
		if len(s.Errors) > 0 {
			median, beyond := summarize(s.Errors, threshold)
			x := left + plotWidth*position(median)
			c.line(x, base-room, x, base, ink)
			c.text(left+plotWidth+12, base-room/2-2, "start", 11, fmt.Sprintf("median %.1e", median))
			c.text(left+plotWidth+12, base-room/2+11, "start", 11, fmt.Sprintf("%.2f%% above %g", 100*beyond, threshold))
		}
	}
	return c.finish()
}

func summarize(errors []float64, threshold float64) (median, beyond float64) {
	sorted := make([]float64, len(errors))
	for i, e := range errors {
		if sorted[i] = e; math.IsNaN(e) {
			sorted[i] = math.Inf(1)
		}
		if sorted[i] > threshold {
			beyond++
		}
	}
	slices.Sort(sorted)
	return sorted[len(sorted)/2], beyond / float64(len(sorted))
}
