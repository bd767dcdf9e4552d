package target

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"
	"sync"

	"github.com/onepass/onepass/internal/gpu"
)

// maxStride is the vertex stride that every back end supports.
const maxStride = 2048

var layouts = struct {
	sync.Mutex
	known map[[2]reflect.Type]*gpu.Layout
}{known: map[[2]reflect.Type]*gpu.Layout{}}

// getLayout returns the layout of a vertex and an instance type, either of which may be
// nil.
func getLayout(vertex, instance reflect.Type) (*gpu.Layout, error) {
	key := [2]reflect.Type{vertex, instance}
	layouts.Lock()
	defer layouts.Unlock()
	if layout, ok := layouts.known[key]; ok {
		return layout, nil
	}
	layout := new(gpu.Layout)
	for i, t := range key {
		if t != nil {
			if err := addSlot(layout, t, i == 1); err != nil {
				return nil, err
			}
		}
	}
	layouts.known[key] = layout
	return layout, nil
}

func addSlot(layout *gpu.Layout, t reflect.Type, perInstance bool) error {
	if t.Kind() != reflect.Struct || t.Size() == 0 || t.Size()%4 != 0 || t.Size() > maxStride {
		return fmt.Errorf("%v cannot be a vertex or instance: use a struct whose size is a multiple of 4, up to %d", t, maxStride)
	}
	for field := range t.Fields() {
		name, option, _ := strings.Cut(field.Tag.Get("glsl"), ",")
		if field.Name == "_" || name == "-" {
			continue
		}
		format, columns := getVertexFormat(field.Type, option == "int")
		if columns == 0 || field.Offset%4 != 0 {
			return fmt.Errorf("field %s of %v is a %v at offset %d, which no vertex format matches; see target.Data", field.Name, t, field.Type, field.Offset)
		}
		for column := range columns {
			layout.Attributes = append(layout.Attributes, gpu.Attribute{
				Name: cmp.Or(name, field.Name), Column: column, Matrix: columns > 1, Format: format,
				Slot: len(layout.Slots), Offset: int(field.Offset) + column*int(field.Type.Size())/columns,
			})
		}
	}
	layout.Slots = append(layout.Slots, gpu.Slot{Stride: int(t.Size()), PerInstance: perInstance})
	return nil
}

var vertexTypes = map[reflect.Kind]gpu.VertexType{
	reflect.Float32: gpu.Float32, reflect.Int32: gpu.Int32, reflect.Uint32: gpu.Uint32,
	reflect.Int16: gpu.Int16, reflect.Uint16: gpu.Uint16, reflect.Int8: gpu.Int8, reflect.Uint8: gpu.Uint8,
}

// getVertexFormat returns 0 columns for a type that has no format.
func getVertexFormat(t reflect.Type, integer bool) (format gpu.VertexFormat, columns int) {
	element, length := t, 1
	if t.Kind() == reflect.Array {
		element, length = t.Elem(), t.Len()
	}
	kind, known := vertexTypes[element.Kind()]
	small := element.Size() < 4
	format = gpu.VertexFormat{Type: kind, Components: uint8(length), Normalized: small && !integer}
	switch {
	case !known:
	case kind == gpu.Float32 && length == 9:
		format.Components, columns = 3, 3
	case kind == gpu.Float32 && length == 16:
		format.Components, columns = 4, 4
	case length >= 1 && length <= 4 && t.Size()%4 == 0:
		columns = 1
	}
	return format, columns
}
