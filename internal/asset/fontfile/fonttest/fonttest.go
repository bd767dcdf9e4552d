// Package fonttest builds font files for tests.
package fonttest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"maps"
	"slices"
	"testing"
	"time"
)

// Tables maps the tags of a font's tables to their contents.
type Tables map[string][]byte

// SplitTables copies the tables of the first font in data.
func SplitTables(data []byte) Tables {
	var start int64
	if string(data[:4]) == "ttcf" {
		start = ReadUint32(data, 12)
	}
	out := Tables{}
	for i := range int64(binary.BigEndian.Uint16(data[start+4:])) {
		offset := start + 12 + 16*i
		out[string(data[offset:offset+4])] = bytes.Clone(data[ReadUint32(data, offset+8):][:ReadUint32(data, offset+12)])
	}
	return out
}

// Tags returns the sorted tags.
func (ft Tables) Tags() []string { return slices.Sorted(maps.Keys(ft)) }

// Encode returns the tables as an sfnt file.
func (ft Tables) Encode() []byte {
	head := AppendUint32s(nil, 0x10000, len(ft)<<16, 0)
	var body []byte
	for _, tag := range ft.Tags() {
		head = AppendUint32s(append(head, tag...), 0, 12+16*len(ft)+len(body), len(ft[tag]))
		body = append(append(body, ft[tag]...), make([]byte, -len(ft[tag])&3)...)
	}
	return append(head, body...)
}

// AppendUint32s appends big-endian 32-bit values.
func AppendUint32s(b []byte, words ...int) []byte {
	for _, w := range words {
		b = binary.BigEndian.AppendUint32(b, uint32(w))
	}
	return b
}

// GlyphCount returns the count in the maxp table.
func (ft Tables) GlyphCount() int { return int(binary.BigEndian.Uint16(ft["maxp"][4:])) }

// ReadUint32 reads a big-endian 32-bit value.
func ReadUint32(data []byte, offset int64) int64 {
	return int64(binary.BigEndian.Uint32(data[offset:]))
}

// EncodeWOFF returns the tables as a WOFF 1 file.
func EncodeWOFF(ft Tables) []byte {
	head := AppendUint32s([]byte("wOFF"), 0x10000, 0, len(ft)<<16, 0, 0, 0, 0, 0, 0, 0)
	var body []byte
	for _, tag := range ft.Tags() {
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		w.Write(ft[tag])
		w.Close()
		stored := ft[tag]
		if packed.Len() < len(stored) {
			stored = packed.Bytes()
		}
		head = AppendUint32s(append(head, tag...), 44+20*len(ft)+len(body), len(stored), len(ft[tag]), 0)
		body = append(body, stored...)
	}
	return append(head, body...)
}

// RunWithTimeout fails if work takes more than 10 s. Without the limits, the fonts under test take hours.
func RunWithTimeout(t *testing.T, name string, work func()) {
	t.Helper()
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	select {
	case <-done:
	case <-time.After(10 * time.Second):
		t.Fatalf("%s did not finish within the timeout", name)
	}
}
