package readfile

import (
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// EncodingHint is the suggested fix for an error that a file's encoding may have caused.
const EncodingHint = "save the file as UTF-8"

// DecodeText returns the contents of a text file without its byte order mark.
// UTF-16 with a byte order mark is converted to UTF-8. Other bytes are unchanged,
// so names that differ only in invalid UTF-8 stay distinct.
func DecodeText(data []byte) string {
	// The decoders replace invalid input instead of returning an error.
	decoded, _, _ := transform.String(unicode.BOMOverride(transform.Nop), string(data))
	return decoded
}
