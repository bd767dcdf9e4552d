package fontfile

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/onepass/onepass/internal/asset/readfile"
)

// IsBMFont reports whether data starts as a BMFont file does.
func IsBMFont(data []byte) bool {
	if bytes.HasPrefix(data, []byte("BMF")) {
		return true
	}
	start := strings.ToLower(strings.TrimSpace(readfile.DecodeText(data[:min(len(data), 4096)])))
	if strings.HasPrefix(start, "<") {
		return strings.Contains(start, "<font") && !strings.Contains(start, "<html") && !strings.Contains(start, "<svg")
	}
	words := strings.Fields(start)
	return len(words) > 1 && (words[0] == "info" || words[0] == "common")
}

func (f *BMFont) read(data []byte) error {
	if bytes.HasPrefix(data, []byte("BMF")) {
		return f.readBinary(data)
	}
	source := readfile.DecodeText(data)
	if strings.HasPrefix(strings.TrimSpace(source), "<") {
		return f.readXML(source)
	}
	return f.readLines(source)
}

// A bmRecord contains the attributes of a line or an XML element, by lower-case name. It records
// its first error.
type bmRecord struct {
	values map[string]string
	err    error
}

func (f *BMFont) readLines(source string) error {
	source = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source)
	r, number := bmRecord{values: map[string]string{}}, 0
	for line := range strings.Lines(source) {
		number++
		clear(r.values)
		tag, rest := cutWord(line)
		for {
			name, after, found := strings.Cut(rest, "=")
			if !found {
				break
			}
			// Some exporters write letter=""", which leaves a quote before the next name.
			name = strings.TrimSpace(name)
			name = name[strings.LastIndexAny(name, " \t\"")+1:]
			r.values[strings.ToLower(name)], rest = cutWord(after)
		}
		f.addRecord(tag, &r)
		if r.err != nil {
			return fmt.Errorf("line %d: %w", number, r.err)
		}
	}
	return nil
}

// cutWord returns the text up to the next space, or within quotes, and the rest.
func cutWord(s string) (word, rest string) {
	s = strings.TrimSpace(s)
	if quoted, ok := strings.CutPrefix(s, `"`); ok {
		word, rest, _ = strings.Cut(quoted, `"`)
		return word, rest
	}
	if end := strings.IndexFunc(s, unicode.IsSpace); end >= 0 {
		return s[:end], s[end:]
	}
	return s, ""
}

func (f *BMFont) readXML(source string) error {
	// Some exporters write each character in a letter attribute without escaping it.
	source = strings.NewReplacer(`letter="""`, "", `letter="<"`, "", `letter="&"`, "").Replace(source)
	// encoding/xml rejects invalid UTF-8, which matters only in the name of a page.
	source = strings.ToValidUTF8(source, "\ufffd")
	decoder := xml.NewDecoder(strings.NewReader(source))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	r := bmRecord{values: map[string]string{}}
	for {
		token, err := decoder.RawToken()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		element, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		clear(r.values)
		for _, attribute := range element.Attr {
			r.values[strings.ToLower(attribute.Name.Local)] = attribute.Value
		}
		f.addRecord(element.Name.Local, &r)
		if r.err != nil {
			line, _ := decoder.InputPos()
			return fmt.Errorf("line %d: %w", line, r.err)
		}
	}
}

// addRecord ignores the records and attributes that drawing does not need.
func (f *BMFont) addRecord(tag string, r *bmRecord) {
	switch strings.ToLower(tag) {
	case "info":
		f.Size = r.getOptionalInt("size")
		if r.values["unicode"] == "0" {
			f.charset = strings.ToUpper(r.values["charset"])
		}
		// Exporters other than AngelCode's write unicode=0 with a charset that means Unicode.
		if strings.HasPrefix(f.charset, "UTF") || f.charset == "UNICODE" {
			f.charset = ""
		}
	case "common":
		f.hasCommon = true
		f.LineHeight, f.Base = r.getInt("lineHeight"), r.getInt("base")
		f.Packed = r.getOptionalInt("packed") != 0
	case "page":
		name := r.values["file"]
		if name == "" {
			r.err = errors.New("a page has no file")
		}
		f.Pages[r.getOptionalInt("id")] = name
	case "distancefield":
		f.DistanceRange = max(r.getInt("distanceRange"), 0)
	case "chars":
		f.declaredChars = r.getOptionalInt("count")
	case "char":
		f.Chars = append(f.Chars, BMChar{
			ID: rune(r.getInt("id")), X: r.getInt("x"), Y: r.getInt("y"), Width: r.getInt("width"), Height: r.getInt("height"),
			XOffset: r.getOptionalInt("xoffset"), YOffset: r.getOptionalInt("yoffset"), Advance: r.getInt("xadvance"),
			Page: r.getOptionalInt("page"), Channels: r.getOptionalInt("chnl"),
		})
	case "kerning":
		f.Kernings = append(f.Kernings, BMKerning{rune(r.getInt("first")), rune(r.getInt("second")), r.getInt("amount")})
	}
}

// getInt returns a required attribute. It rounds the fractions that some exporters write.
func (r *bmRecord) getInt(name string) int {
	value, present := r.values[strings.ToLower(name)]
	n, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	switch {
	case r.err != nil:
	case !present:
		r.err = fmt.Errorf("%s is missing", name)
	case err != nil || !(math.Abs(n) <= math.MaxInt32):
		r.err = fmt.Errorf("%s is %.20q, which is not a 32-bit number", name, value)
	default:
		return int(math.Round(n))
	}
	return 0
}

// getOptionalInt returns 0 for an absent attribute.
func (r *bmRecord) getOptionalInt(name string) int {
	if _, present := r.values[name]; !present {
		return 0
	}
	return r.getInt(name)
}

// The block types of a binary file.
const (
	bmInfoBlock = 1 + iota
	bmCommonBlock
	bmPagesBlock
	bmCharsBlock
	bmKerningBlock
)

var bmRecordBytes = map[byte]int{bmInfoBlock: 14, bmCommonBlock: 11, bmCharsBlock: 20, bmKerningBlock: 10}

func (f *BMFont) readBinary(data []byte) error {
	rest, isCurrent := bytes.CutPrefix(data, []byte("BMF\x03"))
	if !isCurrent {
		return errors.New("only version 3 of the binary form is read; export it again, or as text")
	}
	for len(rest) > 0 {
		const headerBytes = 5
		if len(rest) < headerBytes || int64(binary.LittleEndian.Uint32(rest[1:])) > int64(len(rest)-headerBytes) {
			return fmt.Errorf("the file ends inside block %d", rest[0])
		}
		kind, end := rest[0], headerBytes+int(binary.LittleEndian.Uint32(rest[1:]))
		block, record := rest[headerBytes:end], bmRecordBytes[kind]
		if isList := kind == bmCharsBlock || kind == bmKerningBlock; isList && len(block)%record != 0 || !isList && len(block) < record {
			return fmt.Errorf("block %d has %d bytes, which is not a complete record", kind, len(block))
		}
		f.addBlock(kind, block)
		rest = rest[end:]
	}
	return nil
}

func (f *BMFont) addBlock(kind byte, block []byte) {
	unsigned := func(offset int) int { return int(binary.LittleEndian.Uint16(block[offset:])) }
	signed := func(offset int) int { return int(int16(unsigned(offset))) }
	id := func(offset int) rune { return rune(binary.LittleEndian.Uint32(block[offset:])) }
	// Exporters disagree on the bit order of the flags.
	const unicodeBits, packedBits = 0x40 | 0x02, 0x80 | 0x01
	switch kind {
	case bmInfoBlock:
		f.Size = signed(0)
		if block[2]&unicodeBits == 0 {
			f.charset = "ANSI"
			if block[3] != 0 {
				f.charset = strconv.Itoa(int(block[3]))
			}
		}
	case bmCommonBlock:
		f.hasCommon = true
		f.LineHeight, f.Base = unsigned(0), unsigned(2)
		f.Packed = block[10]&packedBits != 0
	case bmPagesBlock:
		for name := range bytes.SplitSeq(bytes.TrimRight(block, "\x00"), []byte{0}) {
			if len(f.Pages) <= maxBMFontPages {
				f.Pages[len(f.Pages)] = string(name)
			}
		}
	case bmCharsBlock:
		for ; len(block) > 0; block = block[bmRecordBytes[kind]:] {
			f.Chars = append(f.Chars, BMChar{
				ID: id(0), X: unsigned(4), Y: unsigned(6), Width: unsigned(8), Height: unsigned(10),
				XOffset: signed(12), YOffset: signed(14), Advance: signed(16), Page: int(block[18]), Channels: int(block[19]),
			})
		}
	case bmKerningBlock:
		for ; len(block) > 0; block = block[bmRecordBytes[kind]:] {
			f.Kernings = append(f.Kernings, BMKerning{id(0), id(4), signed(8)})
		}
	}
}
