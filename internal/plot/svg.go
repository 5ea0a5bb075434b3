// Package plot draws error distributions and elimination templates as SVG.
package plot

import (
	"encoding/xml"
	"fmt"
	"strings"
)

const (
	ink    = "#1f2328"
	faint  = "#d8dee4"
	blue   = "#0072b2"
	orange = "#d55e00"
	green  = "#009e73"
	grey   = "#6e7781"
)

type canvas struct{ strings.Builder }

func newCanvas(width, height float64, title string) *canvas {
	c := new(canvas)
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="sans-serif">`+"\n", width, height)
	c.rect(0, 0, width, height, "white", 1)
	c.text(width/2, 26, "middle", 15, title)
	return c
}

func (c *canvas) rect(x, y, width, height float64, color string, opacity float64) {
	fmt.Fprintf(c, `<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" fill="%s" fill-opacity="%g"/>`+"\n", x, y, width, height, color, opacity)
}

func (c *canvas) line(x1, y1, x2, y2 float64, color string) {
	fmt.Fprintf(c, `<line x1="%.2f" y1="%.2f" x2="%.2f" y2="%.2f" stroke="%s"/>`+"\n", x1, y1, x2, y2, color)
}

func (c *canvas) text(x, y float64, anchor string, size int, text string) {
	fmt.Fprintf(c, `<text x="%.2f" y="%.2f" text-anchor="%s" font-size="%d" fill="%s">`, x, y, anchor, size, ink)
	_ = xml.EscapeText(c, []byte(text)) // a strings.Builder never fails
	c.WriteString("</text>\n")
}

func (c *canvas) finish() string { return c.String() + "</svg>\n" }
