package text

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"rootsmith/internal/property"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	saved := strings.Repeat("a = –b’\u00a0×\u00a0c; % é “q”\r\n\td…\rz\n", 500)
	want := strings.Repeat("a = -b' * c; % é \"q\"\n\td...\nz\n", 500)
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":             unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":             unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE with a mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":             utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		encoded, err := e.NewEncoder().String(saved)
		if err != nil {
			t.Fatal(err)
		}
		if got := Decode(encoded); got != want {
			t.Errorf("%s decodes to %.80q", name, got)
		}
		if got, err := io.ReadAll(NewReader(iotest.OneByteReader(strings.NewReader(encoded)))); err != nil || string(got) != want {
			t.Errorf("%s streams as %.80q, %v", name, got, err)
		}
	}
}

func TestPastedCharacters(t *testing.T) {
	if got := Decode("x′ − 2·y\u200b ÷ 3\u2009\u2028\x1a"); got != "x' - 2*y / 3 \n" {
		t.Errorf("got %q", got)
	}
}

func TestReaderDoesNotWaitForMoreThanALine(t *testing.T) {
	wouldWait := errors.New("read past the line")
	r := NewReader(io.MultiReader(strings.NewReader("{}\r"), iotest.ErrReader(wouldWait)))
	line := make([]byte, 3)
	if _, err := io.ReadFull(r, line); err != nil || string(line) != "{}\n" {
		t.Errorf("got %q, %v", line, err)
	}
	if _, err := r.Read(line); !errors.Is(err, wouldWait) {
		t.Errorf("the source's error became %v", err)
	}
}

func TestAnyBytesBecomeUTF8WithoutCR(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		bytes := string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes"))
		streamed, err := io.ReadAll(NewReader(strings.NewReader(bytes)))
		for _, got := range []string{Decode(bytes), string(streamed)} {
			if err != nil || !utf8.ValidString(got) || strings.Contains(got, "\r") {
				t.Errorf("got %q, %v", got, err)
			}
		}
	})
}

func TestNearest(t *testing.T) {
	candidates := []string{"x", "x1", "R", "trace", "transpose", "max_steps"}
	for name, want := range map[string]string{
		"trcae": "trace", "transpos": "transpose", "TRACE": "trace", "r": "R", "x2": "x", "maxsteps": "max_steps",
		"y": "", "solve": "", "": "",
	} {
		if got := Nearest(name, candidates); got != want {
			t.Errorf("the nearest to %q is %q, want %q", name, got, want)
		}
	}
}
