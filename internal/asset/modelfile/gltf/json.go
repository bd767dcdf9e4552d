package gltf

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"unicode"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
)

// integer is an index, count or enum. glTF allows it to be written as 2.0 or 2e0.
type integer int

// absent is the default of an optional integer.
const absent = -1

func (n *integer) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	v, err := strconv.ParseFloat(string(text), 64)
	if err != nil || v < 0 || v > math.MaxInt32 || v != math.Trunc(v) {
		return &json.UnmarshalTypeError{Value: modelfile.ReplaceControls(fmt.Sprintf("%.20s", text)), Type: reflect.TypeFor[integer]()}
	}
	*n = integer(v)
	return nil
}

func toInts(list []integer) (ints []int) {
	for _, n := range list {
		ints = append(ints, int(n))
	}
	return ints
}

// objects is an undecoded array, so that each item can get its defaults, be charged to the
// budget, and be named in an error.
type objects []json.RawMessage

type headerJSON struct {
	Asset              struct{ Version, MinVersion string }
	ExtensionsUsed     []string
	ExtensionsRequired []string
}

type documentJSON struct {
	Scene                                 integer
	Buffers, BufferViews, Accessors       objects
	Images, Samplers, Textures, Materials objects
	Meshes, Nodes, Scenes                 objects
	Skins, Animations                     objects
	Cameras                               json.RawMessage
	Extensions                            extensionsJSON
}

// forEachObject decodes each item of list over a copy of defaults, and calls visit.
func forEachObject[T any](b *modelfile.Budget, listName string, list objects, defaults T, visit func(*T) error) error {
	if err := b.Charge(len(list), modelfile.ObjectBytes); err != nil {
		return fmt.Errorf("%s: %w", listName, err)
	}
	return modelfile.ForEach(listName, list, func(_ int, raw *json.RawMessage) error {
		item := defaults
		if err := unmarshal(*raw, &item); err != nil {
			return err
		}
		return visit(&item)
	})
}

// unmarshal is json.Unmarshal with errors that use glTF's names instead of Go's.
func unmarshal[T any](text []byte, into *T) error {
	err := json.Unmarshal(text, into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(string(text[:min(syntax.Offset, int64(len(text)))]), "\n")
		return fmt.Errorf("line %d, byte %d: invalid or truncated JSON: %w", line, syntax.Offset, err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s must be %s, not %.40s", describeField(mismatch.Field), describeType(mismatch.Type), mismatch.Value)
	}
	return err
}

// describeField converts a path of Go field names to glTF's spelling.
func describeField(path string) string {
	fields := strings.Split(cmp.Or(path, "it"), ".")
	for i, field := range fields {
		if len(field) > 1 && unicode.IsLower(rune(field[1])) {
			fields[i] = strings.ToLower(field[:1]) + field[1:]
		}
	}
	return modelfile.ReplaceControls(strings.Join(fields, "."))
}

func describeType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Int:
		return "an integer in the range 0 to 2147483647"
	case reflect.Float32:
		return "a 32-bit number"
	case reflect.Slice:
		return "an array"
	case reflect.Struct, reflect.Map:
		return "an object"
	}
	return "a " + t.Kind().String()
}

const maxJSONDepth = 256

func checkJSONDepth(text string) error {
	depth, inString := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			inString = !inString
		case inString:
			if c == '\\' {
				i++
			}
		case c == '[' || c == '{':
			if depth++; depth > maxJSONDepth {
				return fmt.Errorf("byte %d: %w: JSON is nested more than %d levels deep", i, modelfile.ErrLimit, maxJSONDepth)
			}
		case c == ']' || c == '}':
			depth--
		}
	}
	return nil
}

// setVector copies an optional fixed-length JSON array over its default.
func setVector(name string, into, from []float32) error {
	if len(from) != 0 && len(from) != len(into) {
		return fmt.Errorf("%s has %d numbers, not %d", name, len(from), len(into))
	}
	copy(into, from)
	return nil
}

// setUnitVector is setVector with each component clamped to [0, 1].
func setUnitVector(name string, into, from []float32) error {
	err := setVector(name, into, from)
	for i, v := range into {
		into[i] = vecmath.Saturate(v)
	}
	return err
}

// checkOptional is CheckIndex for an optional reference.
func checkOptional(kind string, index integer, count int) error {
	if index == absent {
		return nil
	}
	return modelfile.CheckIndex(kind, int(index), count)
}

// checkRequired is CheckIndex for a required reference.
func checkRequired(kind string, index integer, count int) error {
	if index == absent {
		return fmt.Errorf("the %s index is missing", kind)
	}
	return modelfile.CheckIndex(kind, int(index), count)
}
