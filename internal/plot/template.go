package plot

import "fmt"

// Blocks is the pattern of an elimination template, whose columns are [excessive | reducible | basis].
type Blocks struct {
	Rows, Cols                  int
	Excessive, Reducible, Basis int
	// Triangular is the order of the upper-triangular block at the top left.
	Triangular int
	// Entries holds the row and column of each entry that is not always zero.
	Entries [][2]int
}

// Template draws a template's entries over its blocks.
func Template(title string, b Blocks) string {
	const width, margin, top, finest = 760.0, 20.0, 44.0, 720
	cell := min(24, (width-2*margin)/float64(b.Cols))
	left, height := (width-cell*float64(b.Cols))/2, cell*float64(b.Rows)
	c := newCanvas(width, top+height+50, title)
	legend := func(place int, color string, opacity float64, label string) {
		x := 50 + 170*float64(place)
		c.rect(x, top+height+20, 14, 14, color, opacity)
		c.text(x+20, top+height+32, "start", 13, label)
	}

	// A large template is drawn in squares of several entries, so that the file stays small.
	group := (b.Cols + finest - 1) / finest
	first := 0
	for place, kind := range []struct {
		name, color string
		cols        int
	}{{"excessive", grey, b.Excessive}, {"reducible", orange, b.Reducible}, {"basis", blue, b.Basis}} {
		c.rect(left+cell*float64(first), top, cell*float64(kind.cols), height, kind.color, 0.1)
		legend(place, kind.color, 1, fmt.Sprintf("%d %s", kind.cols, kind.name))
		fmt.Fprintf(c, `<path transform="translate(%.2f %.2f) scale(%.4f)" fill="%s" d="`, left, top, cell*float64(group), kind.color)
		drawn := map[[2]int]bool{}
		for _, entry := range b.Entries {
			square := [2]int{entry[0] / group, entry[1] / group}
			if first <= entry[1] && entry[1] < first+kind.cols && !drawn[square] {
				drawn[square] = true
				fmt.Fprintf(c, "M%d %dh.9v.9h-.9z", square[1], square[0])
			}
		}
		c.WriteString("\"/>\n")
		first += kind.cols
	}

	const shade = 0.3
	legend(3, green, shade, fmt.Sprintf("%d triangular", b.Triangular))
	if side := cell * float64(b.Triangular); side > 0 {
		c.rect(left, top, side, side, green, shade)
		c.line(left+side, top, left+side, top+height, ink)
		c.line(left, top+side, left+cell*float64(b.Cols), top+side, ink)
	}
	return c.finish()
}
