// Package textscan splits line-based model formats into lines, fields and numbers.
package textscan

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/mathx"
)

// A Statement is one logical line of an OBJ or MTL file.
type Statement struct {
	Line           int
	Keyword        string // in lower case
	Rest           string
	IsUnterminated bool // the file ends in it, without a line terminator
}

// IterateStatements skips blank lines and comments, and joins continued lines.
func IterateStatements(text string) iter.Seq[Statement] {
	return func(yield func(Statement) bool) {
		for lines := (LineReader{Rest: text}); lines.Rest != ""; {
			s := Statement{Line: lines.LineNumber + 1}
			line := lines.ReadLine()
			if line == "" || line[0] == '#' {
				continue
			}
			if isContinued(line) {
				var joined strings.Builder
				for ; isContinued(line); line = lines.ReadLine() {
					joined.WriteString(line[:len(line)-1] + " ")
				}
				line = TrimBlanks(joined.String() + line)
			}
			s.Keyword, s.Rest = CutField(line)
			s.Keyword, s.IsUnterminated = strings.ToLower(s.Keyword), !lines.ended
			if !yield(s) {
				return
			}
		}
	}
}

func isContinued(line string) bool { return strings.HasSuffix(line, `\`) }

// A LineReader splits text at LF, CRLF and CR.
type LineReader struct {
	Rest       string
	LineNumber int
	ended      bool
}

// ReadLine returns the next line, trimmed.
func (r *LineReader) ReadLine() string {
	end := 0
	for end < len(r.Rest) && r.Rest[end] != '\n' && r.Rest[end] != '\r' {
		end++
	}
	line, rest := r.Rest[:end], r.Rest[end:]
	r.Rest, r.ended = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n"), rest != ""
	r.LineNumber++
	// Concatenated files have a byte order mark at the start of each.
	return TrimBlanks(strings.TrimPrefix(line, "\ufeff"))
}

func isBlank(c byte) bool { return c <= ' ' }

// TrimBlanks removes leading and trailing spaces and control characters.
func TrimBlanks(s string) string {
	for s != "" && isBlank(s[0]) {
		s = s[1:]
	}
	for s != "" && isBlank(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

// CutField splits trimmed text after its first field.
func CutField(s string) (field, rest string) {
	end := 0
	for end < len(s) && !isBlank(s[end]) {
		end++
	}
	return s[:end], TrimBlanks(s[end:])
}

// StripComment removes everything from the first "#". It is not for names, which may contain one.
func StripComment(s string) string {
	before, _, _ := strings.Cut(s, "#")
	return TrimBlanks(before)
}

// StripTrailingComment returns the alternative interpretation of a name: "red # the body"
// becomes "red", but "Material #2" is unchanged.
func StripTrailingComment(name string) string {
	for i := 1; i+1 < len(name); i++ {
		if name[i] == '#' && isBlank(name[i-1]) && (name[i+1] < '0' || name[i+1] > '9') {
			return TrimBlanks(name[:i])
		}
	}
	return name
}

// ErrNotFinite is wrapped by the error for NaN or infinity.
var ErrNotFinite = errors.New("is not a finite number")

// ParseNumber also accepts the decimal comma that locale-dependent exporters write.
func ParseNumber(field string) (float32, error) {
	v, err := strconv.ParseFloat(field, 32)
	if err != nil {
		v, err = strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 32)
	}
	switch {
	case err == nil && mathx.IsFinite(float32(v)):
		return float32(v), nil
	case err == nil, errors.Is(err, strconv.ErrRange), IsWindowsNaN(field):
		return 0, fmt.Errorf("%.40q %w", field, ErrNotFinite)
	}
	return 0, fmt.Errorf("%.40q is not a number", field)
}

// IsWindowsNaN recognizes the C runtime's "-1.#IND00" and "-nan(ind)".
func IsWindowsNaN(field string) bool {
	field = strings.TrimLeft(field, "+-")
	return strings.HasPrefix(field, "1.#") || strings.HasPrefix(field, "1,#") || strings.EqualFold(field[:min(len(field), 3)], "nan")
}

// A NonFinitePolicy specifies how ParseNumbers handles NaN and infinity.
type NonFinitePolicy uint8

// The policies.
const (
	RejectNonFinite NonFinitePolicy = iota
	ZeroNonFinite
)

// ParseNumbers fills out with at least needed numbers, and ignores those beyond its length.
func ParseNumbers(text string, out []float32, needed int, nonFinite NonFinitePolicy) (count int, err error) {
	for ; count < len(out) && text != "" && text[0] != '#'; count++ {
		var field string
		if field, text = CutField(text); !IsWindowsNaN(field) && strings.Contains(field, "#") {
			field, text = StripComment(field), ""
		}
		if out[count], err = ParseNumber(field); err != nil && (nonFinite == RejectNonFinite || !errors.Is(err, ErrNotFinite)) {
			return count, err
		}
	}
	if count < needed {
		return count, fmt.Errorf("it has %d of the %d numbers it needs", count, needed)
	}
	return count, nil
}

// StartsWithWord reports whether the first field of text is word, in any letter case.
func StartsWithWord(text, word string) bool {
	first, _ := CutField(TrimBlanks(text))
	return strings.EqualFold(first, word)
}

// TrimPadding removes the NUL and end-of-file (Ctrl-Z) bytes that some programs append to text.
func TrimPadding(text string) string { return strings.TrimRight(text, "\x00\x1a") }
