package shader

import (
	"encoding/binary"
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"
)

type (
	vec3    [3]float32
	rgba    struct{ R, G, B, A float32 }
	texture struct{ id int }
	light   struct {
		Power  float32
		Colour vec3
	}
	maps struct {
		Sky    *texture
		Layers any
		Volume texture
	}
	litUniforms struct {
		maps
		TIME    float32
		Sources [2]light `glsl:"lights"`
		Tint    rgba
		Note    string `glsl:"-"`
		hidden  int
	}
)

var lit = litUniforms{
	maps: maps{&texture{1}, &texture{2}, texture{3}}, hidden: 1,
	TIME: 9, Sources: [2]light{{1, vec3{2, 3, 4}}, {5, vec3{6, 7, 8}}}, Tint: rgba{1, 2, 3, 4},
}

func mustGetBinder(t testing.TB, p *Program, uniforms any) *Binder {
	t.Helper()
	b, err := p.Binder(reflect.TypeOf(uniforms))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func encodeFloats(values ...float32) (data []byte) {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint32(data, math.Float32bits(v))
	}
	return data
}

func newProgramWithMembers(members ...Member) *Program {
	return &Program{Name: "glow", Fragment: Stage{Blocks: []Block{{"B", 64, members}}}}
}

func TestAppend(t *testing.T) {
	p := loadFixture(t)
	for _, uniforms := range []any{lit, &lit} {
		b, v := mustGetBinder(t, p, uniforms), reflect.ValueOf(uniforms)
		dirty := slices.Repeat([]byte{0xff}, 256)
		got := b.Append(b.Append(dirty[:0], VertexStage, 1, v), FragmentStage, 0, v)
		expected := encodeFloats(9, 0, 0, 0, 1, 0, 0, 0, 2, 3, 4, 0, 5, 0, 0, 0, 6, 7, 8, 0, 1, 2, 3, 4, 0, 0, 0, 0)
		if !slices.Equal(got, expected) {
			t.Errorf("%T: got %v, expected %v", uniforms, got, expected)
		}
		for _, c := range []struct {
			stage    StageID
			slot     int
			expected any
		}{{FragmentStage, 1, lit.Sky}, {FragmentStage, 2, lit.Layers}, {VertexStage, 0, lit.Volume}} {
			if got := b.Texture(c.stage, c.slot, v).Interface(); got != c.expected {
				t.Errorf("%s sampler %d is %v, expected %v", c.stage, c.slot, got, c.expected)
			}
		}
		if b.Texture(FragmentStage, 0, v).IsValid() {
			t.Error("a reserved sampler has a field")
		}
	}
}

func TestNilPointerGivesZeros(t *testing.T) {
	p := loadFixture(t)
	b, v := mustGetBinder(t, p, &lit), reflect.ValueOf((*litUniforms)(nil))
	if got := b.Append(nil, FragmentStage, 0, v); !slices.Equal(got, make([]byte, 32)) || b.Texture(FragmentStage, 1, v).IsValid() {
		t.Errorf("got block %v, expected zeros and no texture", got)
	}
}

func TestUnusedUniformsMayHaveFields(t *testing.T) {
	p := loadFixture(t)
	uniforms := struct {
		litUniforms
		Spare  *texture
		Unread float32
	}{Unread: 7}
	got := mustGetBinder(t, p, uniforms).Append(nil, FragmentStage, 0, reflect.ValueOf(uniforms))
	if expected := encodeFloats(0, 0, 0, 0, 7, 0, 0, 0); !slices.Equal(got, expected) {
		t.Errorf("got %v, expected %v", got, expected)
	}
}

func TestNoUniforms(t *testing.T) {
	p := &Program{Vertex: Stage{Blocks: []Block{{"ONEPASS_view", 16, []Member{{"scale", 0, Type{Components: 4}}}}}}}
	if got := mustGetBinder(t, p, nil).Append(nil, VertexStage, 0, reflect.Value{}); !slices.Equal(got, make([]byte, 16)) {
		t.Errorf("a reserved block gave %v, expected zeros", got)
	}
}

func TestBinderErrors(t *testing.T) {
	direction := newProgramWithMembers(Member{"light_dir", 0, Type{Components: 3}})
	nested := newProgramWithMembers(Member{"light", 0, Type{Members: []Member{{"on", 0, Type{Scalar: Uint, Components: 1}}}}})
	twins := newProgramWithMembers(Member{"a_b", 0, Type{Components: 1}}, Member{"ab", 4, Type{Components: 1}})
	bones := newProgramWithMembers(Member{"bones", 0, Type{Components: 2, Columns: 2, MatrixStride: 16, Arrays: []Array{{2, 32}}}})
	sampled := &Program{Name: "glow", Fragment: Stage{Samplers: []Sampler{{"noise", Dim2D}}}}
	for _, c := range []struct {
		p        *Program
		uniforms any
		expected string
	}{
		{direction, nil, "vec3 light_dir has no value: pass a struct with the field Light_dir [3]float32"},
		{direction, 3, "must be a struct"},
		{direction, struct{}{}, "add Light_dir [3]float32"},
		{direction, struct{ LightDir [4]float32 }{}, "field LightDir of type [4]float32: make it [3]float32"},
		{direction, struct{ LightDir [3]float64 }{}, "make it [3]float32"},
		{direction, struct{ LightDir struct{ X, Y, Z int32 } }{}, "make it [3]float32"},
		{direction, struct{ LightDir, Speed vec3 }{}, "matches no uniform (the shader has light_dir)"},
		{direction, struct{ LightDir, Lightdir vec3 }{}, "both match uniform light_dir"},
		{twins, struct{ AB float32 }{}, "matches both a_b and ab"},
		{nested, struct{ Light struct{ On int } }{}, "light.on cannot come from field On"},
		{nested, struct{ Light struct{ On, Off bool } }{}, "field Off"},
		{bones, struct{ Bones [][4]float32 }{}, "mat2[2] bones cannot come from field Bones of type [][4]float32: make it [2][4]float32"},
		{bones, struct{ Bones [3][4]float32 }{}, "make it [2][4]float32"},
		{sampled, struct{}{}, "sampler2D noise has no field"},
		{sampled, struct{ Noise int }{}, "make it an image or a target"},
		{sampled, struct{ noise *texture }{noise: nil}, "export it"},
	} {
		b, err := c.p.Binder(reflect.TypeOf(c.uniforms))
		expectError(t, err, "shader glow: ", c.expected)
		if b != nil {
			t.Errorf("%T: got a Binder as well as an error", c.uniforms)
		}
	}
}

func TestBinderIsSharedBetweenGoroutines(t *testing.T) {
	p := loadFixture(t)
	var binders [8]*Binder
	var wg sync.WaitGroup
	for i := range binders {
		wg.Go(func() { binders[i], _ = p.Binder(reflect.TypeFor[litUniforms]()) })
	}
	wg.Wait()
	if got := slices.Compact(binders[:]); len(got) != 1 || got[0] == nil {
		t.Errorf("got binders %v, expected one", got)
	}
}

// bindUniforms does what a draw call does with its uniforms.
//
//go:noinline
func bindUniforms(p *Program, dst []byte, uniforms any) ([]byte, bool) {
	b, _ := p.Binder(reflect.TypeOf(uniforms))
	v := reflect.ValueOf(uniforms)
	return b.Append(dst, FragmentStage, 1, v), b.Texture(FragmentStage, 1, v).IsNil()
}

func TestBindingDoesNotAllocate(t *testing.T) {
	p := loadFixture(t)
	dst := make([]byte, 0, 256)
	allocations := testing.AllocsPerRun(100, func() {
		local := lit
		local.TIME++
		bindUniforms(p, dst, local)
		bindUniforms(p, dst, &local)
	})
	if allocations != 0 {
		t.Errorf("%v allocations, expected 0", allocations)
	}
}

func BenchmarkBindUniforms(b *testing.B) {
	p := loadFixture(b)
	dst := make([]byte, 0, 256)
	for b.Loop() {
		bindUniforms(p, dst, &lit)
	}
}
