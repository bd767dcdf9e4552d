package shader

import (
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// loadFixture returns the program of shaders/testdata/lit.glsl.
func loadFixture(t testing.TB) *Program {
	t.Helper()
	var code [2][]byte
	for id := range FragmentStage + 1 {
		var err error
		if code[id], err = os.ReadFile("testdata/lit_" + id.String() + ".spv"); err != nil {
			t.Fatal(err)
		}
	}
	p, err := Reflect(code[VertexStage], code[FragmentStage])
	if err != nil {
		t.Fatal(err)
	}
	p.Name, p.Unused = "lit", []string{"spare", "unread"}
	return p
}

func expectError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, expected one with %q", err, part)
		}
	}
}

func TestReflect(t *testing.T) {
	p := loadFixture(t)
	loose := Block{LooseBlock, 80, []Member{
		{"time", 0, Type{Components: 1}},
		{"lights", 16, Type{Arrays: []Array{{2, 32}}, Members: []Member{{"power", 0, Type{Components: 1}}, {"colour", 16, Type{Components: 3}}}}},
	}}
	view := Block{"OnepassView", 64, []Member{{"viewProjection", 0, Type{Components: 4, Columns: 4, MatrixStride: 16}}}}
	material := Block{"Material", 32, []Member{{"tint", 0, Type{Components: 4}}, {"unread", 16, Type{Components: 1}}}}
	for _, c := range []struct{ got, expected any }{
		{p.Outputs, 2},
		{p.Inputs, []Input{{"position", 0, Float, 3, 0}, {"turn", 1, Float, 2, 0}, {"turn", 2, Float, 2, 1}, {"ids", 3, Uint, 2, 0}}},
		{p.Vertex.Samplers, []Sampler{{"volume", Dim3D}}},
		{p.Fragment.Samplers, []Sampler{{"onepassTexture", Dim2D}, {"sky", DimCube}, {"layers", DimArray}}},
		{p.Vertex.Blocks, []Block{view, loose}},
		{p.Fragment.Blocks, []Block{material, loose}},
	} {
		if !reflect.DeepEqual(c.got, c.expected) {
			t.Errorf("got %+v, expected %+v", c.got, c.expected)
		}
	}
}

func TestReflectEnforcesLimitsOnCorruptSPIRV(t *testing.T) {
	p := loadFixture(t)
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		code := [2][]byte{slices.Clone(p.Vertex.SPIRV), slices.Clone(p.Fragment.SPIRV)}
		victim := code[random.IntN(2)]
		for range 1 + random.IntN(4) {
			victim[random.IntN(len(victim))&^(3*random.IntN(2))] = byte(random.IntN(128))
		}
		got, err := Reflect(code[0], code[1])
		if err != nil {
			continue
		}
		for _, block := range slices.Concat(got.Vertex.Blocks, got.Fragment.Blocks) {
			if block.Size < 0 || block.Size > MaxBlockSize {
				t.Fatalf("accepted a block of %d bytes", block.Size)
			}
		}
		if got.Outputs > MaxOutputs || len(got.Inputs) > MaxInputs {
			t.Fatalf("accepted %d inputs and %d outputs", len(got.Inputs), got.Outputs)
		}
	}
}
