// Package text reads text as editors save it and as people paste it.
package text

import (
	"bytes"
	"errors"
	"io"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// NewReader returns r as clean UTF-8. It reads UTF-8, UTF-16 and UTF-32, with or without a
// byte-order mark, and takes bytes that are not UTF-8 as Windows-1252. Every line ends in LF,
// special spaces become plain ones, invisible characters go, and typographic minus signs, quotes
// and multiplication signs become their ASCII forms. It passes on what r has without waiting for more.
func NewReader(r io.Reader) io.Reader { return &reader{source: r} }

// Decode returns what NewReader makes of s.
func Decode(s string) string {
	// The transformers replace what they cannot read, and so never fail.
	clean, _, _ := transform.String(decoder([]byte(s[:min(len(s), 4)]), !utf8.ValidString(s)), s)
	return clean
}

// reader puts off the choice of encoding until the first read.
type reader struct {
	source, decoded io.Reader
}

func (r *reader) Read(p []byte) (int, error) {
	if r.decoded == nil {
		head := make([]byte, 4)
		n, err := io.ReadAtLeast(r.source, head, 2)
		if err == nil && n < len(head) && (head[0] == 0 || head[0] == 0xff || head[1] == 0) {
			var more int
			more, err = io.ReadFull(r.source, head[n:])
			n += more
		}
		if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return 0, err
		}
		r.decoded = transform.NewReader(io.MultiReader(bytes.NewReader(head[:n]), r.source), decoder(head[:n], false))
	}
	return r.decoded.Read(p)
}

// decoder picks the encoding from the first bytes: a byte-order mark, or the zeros in an ASCII character.
func decoder(head []byte, legacy bool) transform.Transformer {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var wide transform.Transformer
	switch {
	case len(head) < 2:
		return &cleaner{}
	case starts("\xff\xfe\x00\x00"), string(head[1:]) == "\x00\x00\x00":
		wide = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder()
	case starts("\x00\x00"):
		wide = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder()
	case starts("\xff\xfe"), head[1] == 0:
		wide = utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM).NewDecoder()
	case starts("\xfe\xff"), head[0] == 0:
		wide = utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM).NewDecoder()
	default:
		return &cleaner{legacy: legacy}
	}
	return transform.Chain(wide, &cleaner{})
}

// cleaner turns UTF-8 or Windows-1252 into clean UTF-8.
type cleaner struct {
	afterCR bool
	// legacy is set once the text is known not to be all UTF-8. Then the byte of × is that, although
	// with a no-break space, quote or dash after it, it would pass for a Hebrew letter.
	legacy bool
}

func (c *cleaner) Reset() { c.afterCR = false }

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		r, size := rune(src[read]), 1
		if r >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			if r, size = utf8.DecodeRune(src[read:]); size == 1 || c.legacy && src[read] == '×' {
				r, size, c.legacy = charmap.Windows1252.DecodeByte(src[read]), 1, true
			}
		}
		read += size
		endsCRLF := c.afterCR && r == '\n'
		c.afterCR = r == '\r'
		switch {
		case endsCRLF:
		case r >= ' ' && r < utf8.RuneSelf:
			dst[written] = byte(r)
			written++
		default:
			written += copy(dst[written:], plain(r))
		}
	}
	return written, read, nil
}

// plain returns what stands for r in clean text.
func plain(r rune) string {
	switch r {
	case '\r', '\u0085', '\u2028', '\u2029':
		return "\n"
	case '−', '‐', '‑', '‒', '–', '—', '－':
		return "-"
	case '‘', '’', '′', '´', 'ʼ':
		return "'"
	case '“', '”', '„':
		return `"`
	case '×', '·', '⋅', '∗', '∙':
		return "*"
	case '÷', '∕', '⁄':
		return "/"
	case '…':
		return "..."
	case '\x1a': // the end-of-file mark of DOS editors
		return ""
	}
	switch {
	case unicode.Is(unicode.Zs, r):
		return " "
	case unicode.Is(unicode.Cf, r):
		return ""
	}
	return string(r)
}
