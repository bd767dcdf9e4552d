package gltf

import (
	"encoding/json"
	"fmt"

	"github.com/onepass/onepass/internal/asset/meshopt"
)

type compressedViewJSON struct {
	Buffer, ByteOffset, ByteLength, ByteStride, Count integer
	Mode, Filter                                      string
}

// isPlaceholder reports whether a buffer only represents the output of compressed views: it has
// no data, or it is a fallback whose file is missing.
func (g *reader) isPlaceholder(b *bufferJSON) bool {
	fallback := false
	for _, name := range []string{extMeshopt, extMeshoptKHR} {
		var marks struct{ Fallback bool }
		fallback = fallback || json.Unmarshal(b.Extensions[name], &marks) == nil && marks.Fallback
	}
	if b.URI == "" {
		isBinaryChunk := len(g.buffers) == 0 && g.binary != nil
		return !isBinaryChunk && (fallback || g.required[extMeshopt] || g.required[extMeshoptKHR])
	}
	if !fallback || isDataURI(b.URI) {
		return false
	}
	_, err := g.Resolver.ResolveURI(b.URI, g.Directory)
	return err != nil
}

func (g *reader) decompress(raw json.RawMessage, length int) ([]byte, error) {
	in := compressedViewJSON{Buffer: absent}
	if err := unmarshal(raw, &in); err != nil {
		return nil, err
	}
	data, err := g.sliceBuffer(in.Buffer, in.ByteOffset, in.ByteLength)
	if err != nil {
		return nil, err
	}
	if int64(in.Count)*int64(in.ByteStride) != int64(length) {
		return nil, fmt.Errorf("%d elements of %d bytes do not fill the view's %d", in.Count, in.ByteStride, length)
	}
	if err := g.Charge(length, 1); err != nil {
		return nil, err
	}
	return meshopt.Stream{Mode: in.Mode, Filter: in.Filter, Count: int(in.Count), Stride: int(in.ByteStride)}.Decode(data)
}
