// Package bundle reads and writes the files that contain users' compiled shaders.
// docs/shaders.md specifies the format.
package bundle

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/format1"
)

const (
	signature     = "onepass shader "
	currentFormat = 2
	regenerate    = "run go generate to rebuild it"
)

// ErrNotBundle is returned for data that lacks a bundle's signature.
var ErrNotBundle = errors.New("not a shader bundle: use the " + shader.Extension + " file that shaders/gen writes from the source")

// Bundle is the content of a bundle file.
type Bundle struct {
	Program    *shader.Program
	ABIVersion int
	// Sources has the main file first, then its includes. It is nil if the format has no sources.
	Sources []SourceFile
}

// SourceFile is one of the user's source files.
type SourceFile struct {
	// Path is slash-separated, and relative to the directory of the main file.
	Path string `json:"path"`
	// Includes maps the name in each #include "name" to that file's Path.
	Includes map[string]string `json:"includes,omitempty"`
	Lines    []string          `json:"lines"`
}

// body is the JSON that follows the two header lines.
type body struct {
	Name       string       `json:"name"`
	Kind       string       `json:"kind"`
	ABIVersion int          `json:"abi"`
	Sources    []SourceFile `json:"sources"`
	SourceHash string       `json:"hash"`
	Unused     []string     `json:"unused,omitempty"`
	Code       code         `json:"code"`
}

// Encode returns the bundle file. Equal bundles give equal bytes.
func (b *Bundle) Encode() ([]byte, error) {
	p := b.Program
	compressed, err := compressCode(p)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "\t")
	if err := encoder.Encode(body{p.Name, p.Kind.String(), b.ABIVersion, b.Sources, p.SourceHash, p.Unused, compressed}); err != nil {
		return nil, err
	}
	return fmt.Appendf(nil, "%s%d\n%s\n%s", signature, currentFormat, formatChecksum(text.Bytes()), text.Bytes()), nil
}

func formatChecksum(text []byte) string { return fmt.Sprintf("sha256 %x", sha256.Sum256(text)) }

// Decode reads a bundle file of any ABI version. It fails if the file is corrupt,
// has a newer format or exceeds a limit.
func Decode(data []byte) (*Bundle, error) {
	firstLine, rest, _ := bytes.Cut(normalizeText(data), []byte("\n"))
	number, hasSignature := strings.CutPrefix(string(firstLine), signature)
	format, err := strconv.Atoi(number)
	if !hasSignature || err != nil || format < 1 {
		return nil, ErrNotBundle
	}
	if format > currentFormat {
		return nil, fmt.Errorf("shader bundle has format %d, newer than format %d that this onepass reads: update onepass, or %s", format, currentFormat, regenerate)
	}
	b, err := decodeBody(format, rest)
	if err != nil {
		return nil, fmt.Errorf("shader bundle is damaged (%w): %s", err, regenerate)
	}
	return b, nil
}

// normalizeText undoes what editors and version control do to text: a byte-order mark,
// CRLF, trailing whitespace, blank lines and a missing final newline.
func normalizeText(data []byte) []byte {
	normalized := make([]byte, 0, len(data)+1)
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\uFEFF"))) {
		if line = bytes.TrimRight(line, " \t\r\n"); len(line) > 0 {
			normalized = append(append(normalized, line...), '\n')
		}
	}
	return normalized
}

func decodeBody(format int, data []byte) (*Bundle, error) {
	checksum, text, _ := bytes.Cut(data, []byte("\n"))
	if string(checksum) != formatChecksum(text) {
		return nil, errors.New("checksum mismatch")
	}
	if format == 1 {
		p, err := format1.Decode(text)
		if err != nil {
			return nil, err
		}
		// Its adapter converts from the current ABI.
		return &Bundle{Program: p, ABIVersion: abi.GetVersion(p.Kind)}, nil
	}
	var stored body
	if err := json.Unmarshal(text, &stored); err != nil {
		return nil, err
	}
	if len(stored.Sources) == 0 {
		return nil, errors.New("it has no sources")
	}
	vertex, fragment, err := stored.Code.decompress()
	if err != nil {
		return nil, err
	}
	p, err := shader.NewProgram(vertex, fragment)
	if err != nil {
		return nil, err
	}
	p.Name, p.SourceHash, p.Unused = stored.Name, stored.SourceHash, stored.Unused
	p.Kind, err = shader.ParseKind(stored.Kind)
	return &Bundle{p, stored.ABIVersion, stored.Sources}, err
}

// CheckABI returns an error with the migration command unless the bundle at path
// was compiled against the current ABI.
func (b *Bundle) CheckABI(path string) error {
	expected := abi.GetVersion(b.Program.Kind)
	if b.ABIVersion == expected {
		return nil
	}
	if strings.ContainsAny(path, " \t") {
		path = `"` + path + `"`
	}
	return fmt.Errorf("shader bundle has ABI version %d, and this onepass needs version %d: migrate it with: %s -migrate %s",
		b.ABIVersion, expected, shader.GenerateCommand, path)
}

// DecodeProgram returns the program in a bundle file, if the renderer can draw with
// it. path appears in the migration command of an error.
func DecodeProgram(data []byte, path string) (*shader.Program, error) {
	b, err := Decode(data)
	if err != nil {
		return nil, err
	}
	if err := b.CheckABI(path); err != nil {
		return nil, err
	}
	return b.Program, nil
}
