package gltf

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/mathx"
)

const (
	typeByte   = 5120
	typeUByte  = 5121
	typeShort  = 5122
	typeUShort = 5123
	typeUInt   = 5125
	typeFloat  = 5126
)

var (
	componentSizes = map[integer]int{typeByte: 1, typeUByte: 1, typeShort: 2, typeUShort: 2, typeUInt: 4, typeFloat: 4}
	typeWidths     = map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT2": 4, "MAT3": 9, "MAT4": 16}
)

type accessorJSON struct {
	BufferView, ByteOffset, ComponentType, Count integer
	Normalized                                   bool
	Type                                         string
	Sparse                                       struct {
		Count           integer
		Indices, Values struct{ BufferView, ByteOffset, ComponentType integer }
	}
}

// An accessor has been validated against its buffer views, and is decoded on first use.
type accessor struct {
	count, width  int
	kind          string
	componentType integer
	normalized    bool
	dense         bufferView // nil data means zeros
	sparse        struct {
		count           int
		indexType       integer
		indices, values bufferView
	}

	floats    map[bool][]float32 // keyed by whether they are normalized
	integers  []uint32
	notFinite bool
}

func (g *reader) readAccessors() error {
	defaults := accessorJSON{BufferView: absent}
	defaults.Sparse.Indices.BufferView, defaults.Sparse.Values.BufferView = absent, absent
	return forEachObject(&g.Budget, "accessors", g.doc.Accessors, defaults, func(in *accessorJSON) (err error) {
		a := accessor{count: int(in.Count), width: typeWidths[in.Type], kind: in.Type, componentType: in.ComponentType, normalized: in.Normalized}
		size := a.width * componentSizes[in.ComponentType]
		if size == 0 {
			return fmt.Errorf("unknown type %.20q or componentType %d", in.Type, in.ComponentType)
		}
		if in.BufferView != absent {
			if a.dense, err = g.sliceView(in.BufferView, in.ByteOffset, a.count, size); err != nil {
				return err
			}
		}
		if in.Sparse.Count > 0 {
			if err := g.attachSparse(&a, in, size); err != nil {
				return fmt.Errorf("sparse: %w", err)
			}
		}
		g.accessors = append(g.accessors, a)
		return nil
	})
}

func (g *reader) attachSparse(a *accessor, in *accessorJSON, size int) error {
	s, indices, values := &a.sparse, in.Sparse.Indices, in.Sparse.Values
	s.count, s.indexType = int(in.Sparse.Count), indices.ComponentType
	if s.count > a.count {
		return fmt.Errorf("%d values for %d elements", s.count, a.count)
	}
	if !isUnsigned(s.indexType) {
		return fmt.Errorf("componentType %d is not an index type", s.indexType)
	}
	var indicesErr, valuesErr error
	s.indices, indicesErr = g.sliceView(indices.BufferView, indices.ByteOffset, s.count, componentSizes[s.indexType])
	s.values, valuesErr = g.sliceView(values.BufferView, values.ByteOffset, s.count, size)
	return cmp.Or(indicesErr, valuesErr)
}

// sliceView returns count elements of size bytes in a buffer view, with the stride set.
func (g *reader) sliceView(view, offset integer, count, size int) (bufferView, error) {
	if err := checkRequired("buffer view", view, len(g.views)); err != nil || count == 0 {
		return bufferView{}, err
	}
	data, stride := g.views[view].data, cmp.Or(g.views[view].stride, size)
	if stride < size {
		return bufferView{}, fmt.Errorf("buffer view %d has a stride of %d, less than an element's %d bytes", view, stride, size)
	}
	end := int64(offset) + int64(count-1)*int64(stride) + int64(size)
	if end > int64(len(data)) {
		return bufferView{}, fmt.Errorf("bytes %d to %d are out of range (buffer view %d has %d)", offset, end, view, len(data))
	}
	return bufferView{data[offset:end], stride}, nil
}

func isUnsigned(componentType integer) bool {
	return componentType == typeUByte || componentType == typeUShort || componentType == typeUInt
}

func readUnsigned(componentType integer, b []byte) uint32 {
	switch componentType {
	case typeUByte:
		return uint32(b[0])
	case typeUShort:
		return uint32(binary.LittleEndian.Uint16(b))
	}
	return binary.LittleEndian.Uint32(b)
}

func readFloat(componentType integer, normalized bool, b []byte) float32 {
	var value, largest float32
	switch componentType {
	case typeFloat:
		return math.Float32frombits(binary.LittleEndian.Uint32(b))
	case typeByte:
		value, largest = float32(int8(b[0])), math.MaxInt8
	case typeShort:
		value, largest = float32(int16(binary.LittleEndian.Uint16(b))), math.MaxInt16
	case typeUByte:
		value, largest = float32(b[0]), math.MaxUint8
	case typeUShort:
		value, largest = float32(binary.LittleEndian.Uint16(b)), math.MaxUint16
	default:
		value, largest = float32(binary.LittleEndian.Uint32(b)), math.MaxUint32
	}
	if normalized {
		return max(value/largest, -1)
	}
	return value
}

func decodeAccessor[T float32 | uint32](b *modelfile.Budget, a *accessor, read func([]byte) T) ([]T, error) {
	if err := b.Charge(a.count, 4*a.width); err != nil {
		return nil, err
	}
	out := make([]T, a.count*a.width)
	size := componentSizes[a.componentType]
	set := func(element int, from []byte) {
		for c := range a.width {
			out[element*a.width+c] = read(from[c*size:])
		}
	}
	if a.dense.data != nil {
		for i := range a.count {
			set(i, a.dense.data[i*a.dense.stride:])
		}
	}
	s := &a.sparse
	for i := range s.count {
		element := readUnsigned(s.indexType, s.indices.data[i*s.indices.stride:])
		if int64(element) >= int64(a.count) {
			return nil, fmt.Errorf("sparse index %d is out of range (there are %d elements)", element, a.count)
		}
		set(int(element), s.values.data[i*s.values.stride:])
	}
	return out, nil
}

func (g *reader) getAccessor(index integer, kinds []string) (*accessor, error) {
	if err := checkRequired("accessor", index, len(g.accessors)); err != nil {
		return nil, err
	}
	a := &g.accessors[index]
	if !slices.Contains(kinds, a.kind) {
		return nil, fmt.Errorf("accessors[%d]: it is %s, not %s", index, a.kind, strings.Join(kinds, " or "))
	}
	return a, nil
}

// decodeFlags specify how an accessor's components are converted.
type decodeFlags uint8

const (
	// requireFinite rejects NaN and infinity. Otherwise they become 0, since exporters write
	// them in the normals, tangents and UVs of degenerate triangles.
	requireFinite decodeFlags = 1 << iota
	// forceNormalized normalizes integers even if the accessor's flag is missing.
	forceNormalized
	noFlags decodeFlags = 0
)

// accessorData contains an accessor's decoded components, shared by all its users.
type accessorData[T float32 | uint32] struct {
	values []T
	width  int
}

func (g *reader) readFloats(index integer, flags decodeFlags, kinds ...string) (accessorData[float32], error) {
	a, err := g.getAccessor(index, kinds)
	if err != nil {
		return accessorData[float32]{}, err
	}
	normalized := a.componentType != typeFloat && (a.normalized || flags&forceNormalized != 0)
	values, decoded := a.floats[normalized]
	if !decoded {
		values, err = decodeAccessor(&g.Budget, a, func(b []byte) float32 { return readFloat(a.componentType, normalized, b) })
		for i, v := range values {
			if !mathx.IsFinite(v) {
				values[i], a.notFinite = 0, true
			}
		}
		if a.floats == nil {
			a.floats = map[bool][]float32{}
		}
		a.floats[normalized] = values
	}
	if a.notFinite && flags&requireFinite != 0 {
		err = errors.New("it contains NaN or infinity")
	}
	if err != nil {
		return accessorData[float32]{}, fmt.Errorf("accessors[%d]: %w", index, err)
	}
	return accessorData[float32]{values, a.width}, nil
}

func (g *reader) readUints(index integer, kind string) (accessorData[uint32], error) {
	a, err := g.getAccessor(index, []string{kind})
	switch {
	case err != nil:
		return accessorData[uint32]{}, err
	case !isUnsigned(a.componentType):
		err = fmt.Errorf("componentType %d is not an index type", a.componentType)
	case a.integers == nil:
		a.integers, err = decodeAccessor(&g.Budget, a, func(b []byte) uint32 { return readUnsigned(a.componentType, b) })
	}
	if err != nil {
		return accessorData[uint32]{}, fmt.Errorf("accessors[%d]: %w", index, err)
	}
	return accessorData[uint32]{a.integers, a.width}, nil
}
