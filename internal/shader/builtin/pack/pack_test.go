package pack

import (
	"reflect"
	"testing"

	brotli "github.com/molecule-man/go-brrr"

	"github.com/onepass/onepass/internal/shader"
)

// fillValue gives every exported field under v a distinct non-zero value, so that a
// field that the codec omits is detected. depth limits recursive types.
func fillValue(v reflect.Value, counter *int, depth int) {
	*counter++
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(int64(*counter))
	case reflect.Uint8:
		v.SetUint(uint64(1 + *counter%255))
	case reflect.String:
		v.SetString(string(rune('a' + *counter)))
	case reflect.Slice:
		if depth > 0 {
			v.Set(reflect.MakeSlice(v.Type(), 2, 2))
			fillValue(v.Index(0), counter, depth-1)
			fillValue(v.Index(1), counter, depth-1)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				fillValue(value, counter, depth)
			}
		}
	}
}

func encodePack(t *testing.T, p *shader.Program, language Language) []byte {
	compressed, err := brotli.Compress(Serialize([]*shader.Program{p}, language), 1)
	if err != nil {
		t.Fatal(err)
	}
	return (&Pack{language, []Section{{File: "other.glsl"}, {File: "a.glsl", Compressed: compressed}}}).Encode()
}

func TestPacksPreserveEveryField(t *testing.T) {
	expected := new(shader.Program)
	fillValue(reflect.ValueOf(expected).Elem(), new(int), 3)
	expected.SourceHash = "" // only hot reloading uses it
	programs := map[string]*shader.Program{}
	for _, language := range Languages {
		if err := Load(encodePack(t, expected, language), "a.glsl", programs); err != nil {
			t.Fatal(err)
		}
	}
	if actual := programs[expected.Name]; !reflect.DeepEqual(actual, expected) {
		t.Errorf("got %+v, expected %+v", actual, expected)
	}
}

func TestTruncatedPackIsAnError(t *testing.T) {
	data := encodePack(t, &shader.Program{Name: "a"}, SPIRV)
	for length := range len(data) {
		if Load(data[:length], "a.glsl", map[string]*shader.Program{}) == nil {
			t.Errorf("accepted the first %d of %d bytes", length, len(data))
		}
	}
}
