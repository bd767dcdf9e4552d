package compiler

import (
	"errors"
	"strings"

	"github.com/onepass/onepass/internal/asset/readfile"
)

var newlines = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// decodeText returns a source file as UTF-8, with LF line endings and no trailing newline.
// Bytes of a legacy code page, which only a comment can contain, become U+FFFD.
func decodeText(data []byte) (string, error) {
	text := strings.ToValidUTF8(readfile.DecodeText(data), "\uFFFD")
	if strings.Contains(text, "\x00") {
		return "", errors.New("the file contains NUL bytes: save it as UTF-8")
	}
	return strings.TrimRight(newlines.Replace(text), "\n\x1a"), nil
}

// stripComments replaces comments with spaces, and preserves line numbers. unclosed is the
// line of an unterminated block comment, or 0.
func stripComments(text string) (code string, unclosed int) {
	out := []byte(text)
	for i := 0; i < len(text); {
		rest, n := text[i:], 0
		switch {
		case rest[0] == '"':
			// The path in an #include may contain two slashes.
			i += 2 + strings.IndexAny(rest[1:]+"\n", "\"\n")
			continue
		case strings.HasPrefix(rest, "//"):
			for n < len(rest) && (rest[n] != '\n' || rest[n-1] == '\\') {
				n++
			}
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				return "", 1 + strings.Count(text[:i], "\n")
			}
			n = end + 4
		}
		blankText(out[i : i+n])
		i += max(n, 1)
	}
	// Code pasted from a web page often has no-break spaces.
	return strings.ReplaceAll(string(out), "\u00a0", " "), 0
}

func blankText(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}
