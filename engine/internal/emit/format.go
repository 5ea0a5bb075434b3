package emit

import (
	"fmt"
	"strconv"
	"strings"
)

const lineWidth = 100

// wrap joins words with spaces, and starts a line with indent wherever the next would not fit.
func wrap(words []string, indent, continuation string) string {
	var text strings.Builder
	width := len(indent)
	for i, word := range words {
		switch {
		case i == 0:
		case width+1+len(word)+len(continuation) > lineWidth:
			text.WriteString(continuation + "\n" + indent)
			width = len(indent)
		default:
			text.WriteByte(' ')
			width++
		}
		text.WriteString(word)
		width += len(word)
	}
	return text.String()
}

// list prints numbers with commas between them. Unless they are few, they get lines of their own.
func (b backEnd) list(indent int, numbers any) string {
	var words []string
	switch numbers := numbers.(type) {
	case []int:
		for _, n := range numbers {
			words = append(words, strconv.Itoa(n)+",")
		}
	case []float64:
		for _, x := range numbers {
			words = append(words, literal(x)+",")
		}
	}
	if short := strings.Join(words, " "); len(short) < lineWidth/2 {
		return strings.TrimSuffix(short, ",")
	}
	margin := strings.Repeat(" ", indent)
	return b.continuation + "\n" + margin + strings.TrimSuffix(wrap(words, margin, b.continuation), ",")
}

// literal prints a finite number so that every language reads it back as the same double.
func literal(x float64) string {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

// comment prints each line of text behind a marker.
func comment(marker, text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(marker+line, " ")
	}
	return strings.Join(lines, "\n")
}

// at prints a slot.
func (b backEnd) at(slot int) string { return fmt.Sprintf(b.element, slot+b.base) }
