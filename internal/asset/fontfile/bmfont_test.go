package fontfile

import (
	"encoding/binary"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func encodeSampleXML() string {
	out := `<?xml version="1.0" encoding="ISO-8859-1"?><font>`
	for line := range strings.Lines(fonttest.SampleBMFont) {
		words := strings.Fields(strings.NewReplacer("Some Face", "Face", "t page", "t_page", `"`, "").Replace(line))
		out += "<" + words[0]
		for _, pair := range words[1:] {
			out += " " + strings.NewReplacer("=", `="`, "_", " ").Replace(pair) + `"`
		}
		out += "/>\n"
	}
	return out + "</font>"
}

func encodeSampleBinary() []byte {
	out := []byte("BMF\x03")
	block := func(kind byte, parts ...any) {
		var body []byte
		for _, part := range parts {
			body, _ = binary.Append(body, binary.LittleEndian, part)
		}
		out = append(binary.LittleEndian.AppendUint32(append(out, kind), uint32(len(body))), body...)
	}
	block(1, int16(-4), []byte{0xc0, 0}, make([]byte, 10), []byte("Some Face\x00"))
	block(2, []int16{3, 2, 4, 2, 2}, make([]byte, 5))
	block(3, []byte("first page.png\x00second.png\x00"))
	block(4, int32(65), []int16{0, 0, 2, 2, 0, 0, 3}, []byte{0, 15}, int32(8364), []int16{2, 0, 2, 1, 1, 2, 4}, []byte{1, 15},
		int32(-1), []int16{3, 1, 1, 1, 0, 1, 1}, []byte{0, 15})
	block(5, []int32{65, 8364}, int16(-2))
	return out
}

func TestBMFontFormatsAreEquivalent(t *testing.T) {
	expected := &BMFont{
		Size: -4, LineHeight: 3, Base: 2, Pages: map[int]string{0: "first page.png", 1: "second.png"}, hasCommon: true,
		Chars:    []BMChar{{'A', 0, 0, 2, 2, 0, 0, 3, 0, 15}, {'€', 2, 0, 2, 1, 1, 2, 4, 1, 15}, {PlaceholderID, 3, 1, 1, 1, 0, 1, 1, 0, 15}},
		Kernings: []BMKerning{{'A', '€', -2}},
	}
	wide, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+fonttest.SampleBMFont)))
	for name, file := range map[string][]byte{
		"text": []byte(fonttest.SampleBMFont), "XML": []byte(encodeSampleXML()), "binary": encodeSampleBinary(),
		"UTF-16": wide, "BOM and CRLF": append([]byte("\ufeff"), fonttest.EditBMFont("\n", "\r\n")...), "CR and tabs": fonttest.EditBMFont("\n", "\r", " x", "\tx"),
		"ANSI":                     fonttest.EditBMFont(`charset="" unicode=1`, `charset="ANSI" unicode=0`, "8364", "128"),
		"Hiero's Unicode":          fonttest.EditBMFont("unicode=1", "unicode=0"),
		"a quoted quote":           fonttest.EditBMFont("id=65 ", `id=65 letter=""" `),
		"a quote in XML":           []byte(strings.Replace(encodeSampleXML(), `id="65"`, `id="65" letter="""`, 1)),
		"Latin-1 face name":        fonttest.EditBMFont("Some Face", "Caf\xe9"),
		"Latin-1 face name in XML": []byte(strings.Replace(encodeSampleXML(), "Face", "Caf\xe9", 1)),
		"fractions":                fonttest.EditBMFont("xadvance=3", "xadvance=2.9"),
	} {
		f, err := ParseBMFont(file, 0)
		if err != nil || !IsBMFont(file) {
			t.Errorf("%s: %v, and IsBMFont is %v", name, err, IsBMFont(file))
			continue
		}
		f.charset, f.declaredChars = "", 0
		if !reflect.DeepEqual(f, expected) {
			t.Errorf("%s: got %+v, expected %+v", name, f, expected)
		}
	}
}

func TestBMFontErrorsNameTheCause(t *testing.T) {
	for cause, file := range map[string][]byte{
		`no "common"`:                 fonttest.EditBMFont("common", "other"),
		"lineHeight 0":                fonttest.EditBMFont("lineHeight=3", "lineHeight=0"),
		`line 6: x is "one"`:          fonttest.EditBMFont("65 x=0", "65 x=one"),
		"line 7: xadvance is missing": fonttest.EditBMFont("xadvance=4", ""),
		"declares 9 characters":       fonttest.EditBMFont("count=3", "count=9"),
		"no characters":               fonttest.EditBMFont("char id", "other id"),
		"id -2 is not a code point":   fonttest.EditBMFont("id=-1", "id=-2"),
		"page 5, which has no file":   fonttest.EditBMFont("page=1", "page=5"),
		"over 1024 pixels":            fonttest.EditBMFont("xoffset=1", "xoffset=99999"),
		"export it as Unicode":        fonttest.EditBMFont(`charset="" unicode=1`, `charset="RUSSIAN" unicode=0`),
		"version 3":                   []byte("BMF\x02"),
		"ends inside block 5":         encodeSampleBinary()[:len(encodeSampleBinary())-1],
		"not a complete record":       []byte("BMF\x03\x04\x01\x00\x00\x00\x00"),
		"XML syntax error":            []byte(encodeSampleXML()[:200]),
	} {
		if _, err := ParseBMFont(file, 0); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, expected an error with %q", err, cause)
		}
	}
}

func FuzzBMFont(f *testing.F) {
	f.Add([]byte(fonttest.SampleBMFont))
	f.Add([]byte(encodeSampleXML()))
	f.Add(encodeSampleBinary())
	f.Fuzz(func(t *testing.T, data []byte) {
		IsBMFont(data)
		if font, err := ParseBMFont(data, 0); err == nil {
			if len(font.Chars) == 0 || font.LineHeight <= 0 {
				t.Errorf("accepted %+v", font)
			}
		}
	})
}
