package gltf

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
	"github.com/onepass/onepass/internal/asset/readfile"
)

// IsGLB reports whether data starts with the signature of binary glTF.
func IsGLB(data []byte) bool { return bytes.HasPrefix(data, []byte("glTF")) }

// ReadGLB reads a binary glTF file into the loader's model.
func ReadGLB(l *modelfile.Loader, data []byte) error {
	document, buffer, err := splitGLB(data)
	if err != nil {
		return err
	}
	// Some exporters pad the chunk with NULs instead of spaces.
	return Read(l, textscan.TrimPadding(readfile.DecodeText(document)), buffer)
}

// splitGLB returns the JSON chunk, and the binary chunk if there is one.
func splitGLB(data []byte) (document, buffer []byte, err error) {
	const headerSize, chunkHeaderSize = 12, 8
	if len(data) < headerSize {
		return nil, nil, errors.New("GLB header: the file is truncated")
	}
	if version := binary.LittleEndian.Uint32(data[4:]); version != 2 {
		return nil, nil, fmt.Errorf("GLB header: version %d is not supported, only 2", version)
	}
	length := int64(binary.LittleEndian.Uint32(data[8:]))
	if length > int64(len(data)) {
		return nil, nil, fmt.Errorf("GLB header: the file is truncated to %d of its %d bytes", len(data), length)
	}
	for offset := int64(headerSize); offset+chunkHeaderSize <= length; {
		start := offset + chunkHeaderSize
		end := start + int64(binary.LittleEndian.Uint32(data[offset:]))
		if end > length {
			return nil, nil, fmt.Errorf("GLB chunk at byte %d: it is truncated to %d of its %d bytes", offset, length-start, end-start)
		}
		switch kind := string(data[offset+4 : start]); {
		case kind == "JSON" && document == nil:
			document = data[start:end]
		case kind == "BIN\x00" && buffer == nil:
			buffer = data[start:end]
		}
		offset = end
	}
	if document == nil {
		return nil, nil, errors.New("the GLB has no JSON chunk")
	}
	return document, buffer, nil
}

func isDataURI(uri string) bool { return len(uri) >= 5 && strings.EqualFold(uri[:5], "data:") }

var toStandardBase64 = strings.NewReplacer("-", "+", "_", "/", "=", "", " ", "", "\t", "")

func decodeDataURI(uri string) ([]byte, error) {
	header, payload, ok := strings.Cut(uri, ",")
	if !ok {
		return nil, errors.New("the data URI has no comma")
	}
	if decoded, err := url.PathUnescape(payload); err == nil {
		payload = decoded
	}
	if !strings.HasSuffix(strings.ToLower(header), ";base64") {
		return []byte(payload), nil
	}
	data, err := base64.RawStdEncoding.DecodeString(toStandardBase64.Replace(payload))
	if err != nil {
		return nil, fmt.Errorf("data URI: %w", err)
	}
	return data, nil
}

type bufferJSON struct {
	URI        string `json:"uri"`
	ByteLength integer
	Extensions extensionsJSON
}

func (g *reader) readBuffers() error {
	byFile := map[string][]byte{}
	return forEachObject(&g.Budget, "buffers", g.doc.Buffers, bufferJSON{ByteLength: absent}, func(b *bufferJSON) error {
		if g.isPlaceholder(b) {
			g.buffers = append(g.buffers, nil)
			return nil
		}
		data, err := g.loadBuffer(b.URI, byFile)
		if err == nil && len(data) < int(b.ByteLength) {
			err = fmt.Errorf("it is truncated to %d of its %d bytes", len(data), b.ByteLength)
		}
		switch {
		case err != nil && b.URI != "" && !isDataURI(b.URI):
			return fmt.Errorf("%.200q: %w", b.URI, err)
		case err != nil:
			return err
		case b.ByteLength != absent:
			data = data[:b.ByteLength]
		}
		g.buffers = append(g.buffers, data)
		return nil
	})
}

func (g *reader) loadBuffer(uri string, byFile map[string][]byte) ([]byte, error) {
	switch {
	case isDataURI(uri):
		return decodeDataURI(uri)
	case uri == "" && len(g.buffers) == 0 && g.binary != nil:
		return g.binary, nil
	case uri == "":
		return nil, errors.New("it has no uri, and is not a GLB's binary chunk")
	}
	name, err := g.Resolver.ResolveURI(uri, g.Directory)
	if err == nil && byFile[name] == nil {
		byFile[name], err = g.ReadFile(name)
	}
	return byFile[name], err
}

type bufferViewJSON struct {
	Buffer, ByteOffset, ByteLength, ByteStride integer
	Extensions                                 extensionsJSON
}

type bufferView struct {
	data   []byte
	stride int // 0 if tightly packed
}

func (g *reader) readViews() error {
	return forEachObject(&g.Budget, "bufferViews", g.doc.BufferViews, bufferViewJSON{Buffer: absent}, func(v *bufferViewJSON) error {
		data, err := g.loadView(v)
		g.views = append(g.views, bufferView{data, int(v.ByteStride)})
		return err
	})
}

func (g *reader) loadView(v *bufferViewJSON) ([]byte, error) {
	uncompressed, err := g.sliceBuffer(v.Buffer, v.ByteOffset, v.ByteLength)
	if err == nil {
		return uncompressed, nil
	}
	// A compressed view refers to a placeholder buffer, unless it has an uncompressed fallback.
	for _, name := range []string{extMeshoptKHR, extMeshopt} {
		if raw, compressed := v.Extensions[name]; compressed {
			data, err := g.decompress(raw, int(v.ByteLength))
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			return data, nil
		}
	}
	return nil, err
}

func (g *reader) sliceBuffer(buffer, offset, length integer) ([]byte, error) {
	if err := checkRequired("buffer", buffer, len(g.buffers)); err != nil {
		return nil, err
	}
	data := g.buffers[buffer]
	end := int64(offset) + int64(length)
	if end > int64(len(data)) {
		return nil, fmt.Errorf("bytes %d to %d are out of range (buffer %d has %d)", offset, end, buffer, len(data))
	}
	return data[offset:end], nil
}
