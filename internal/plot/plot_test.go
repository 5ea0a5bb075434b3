package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
)

type drawing struct {
	Texts []string `xml:"text"`
	Paths []struct {
		D string `xml:"d,attr"`
	} `xml:"path"`
}

func parse(t *testing.T, svg string) (d drawing) {
	t.Helper()
	if err := xml.Unmarshal([]byte(svg), &d); err != nil || strings.Contains(svg, "NaN") {
		t.Fatalf("%v in %s", err, svg)
	}
	return d
}

func TestBinsLoseNothing(t *testing.T) {
	bins := Bins([]float64{0, 1e-300, 3e-16, 5e-16, 2, math.Inf(1), math.NaN()}, 1)
	if bins[0] != 2 || bins[2] != 2 || bins[len(bins)-1] != 3 {
		t.Errorf("got %v", bins)
	}
}

func TestErrors(t *testing.T) {
	d := parse(t, Errors("a < b", "error", 1e-6, Series{"x&y", []float64{1e-15, math.NaN(), 2e-12, 1e-16}}, Series{Name: "empty"}))
	for _, want := range []string{"a < b", "x&y", "empty", "median 2.0e-12", "25.00% above 1e-06"} {
		if !slices.Contains(d.Texts, want) {
			t.Errorf("%q is not among %q", want, d.Texts)
		}
	}
}

func TestTemplateDrawsEachEntryInItsBlock(t *testing.T) {
	d := parse(t, Template("", Blocks{Rows: 2, Cols: 4, Excessive: 1, Reducible: 1, Basis: 2, Triangular: 1, Entries: [][2]int{{0, 0}, {0, 2}, {1, 3}}}))
	for block, want := range []int{1, 0, 2} {
		if got := strings.Count(d.Paths[block].D, "M"); got != want {
			t.Errorf("block %d has %d entries, want %d", block, got, want)
		}
	}
}
