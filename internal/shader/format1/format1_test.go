package format1_test

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/bundle"
)

// Every fixture stands for a file that a user has stored. Never regenerate one.
const frozenDirectory = "../../../draw/testdata/frozen/"

func loadFixture(t *testing.T, path string) *shader.Program {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	p, err := bundle.DecodeProgram(data, path)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestRawBundleLoadsCompletely(t *testing.T) {
	p := loadFixture(t, "testdata/format1.shader")
	getBlockNames := func(stage shader.Stage) (names []string) {
		for _, block := range stage.Blocks {
			names = append(names, block.Name)
		}
		return names
	}
	for _, c := range []struct{ actual, expected any }{
		{p.Name, "lit"}, {p.Kind, shader.Raw}, {len(p.SourceHash), 64}, {p.Outputs, 2}, {len(p.Inputs), 4},
		{p.Unused, []string{"spare", "unread"}},
		{p.Vertex.Samplers, []shader.Sampler{{Name: "volume", Dim: shader.Dim3D}}},
		{getBlockNames(p.Vertex), []string{"OnepassView", shader.LooseBlock}},
		{getBlockNames(p.Fragment), []string{"Material", shader.LooseBlock}},
		{strings.Contains(p.Vertex.MSL, "vertex main0_out main0("), true},
		{strings.Contains(p.Fragment.HLSL, "frag_main();"), true},
		{p.Adapter, nil},
	} {
		if !reflect.DeepEqual(c.actual, c.expected) {
			t.Errorf("got %+v, expected %+v", c.actual, c.expected)
		}
	}
}

func TestWGSLIsOptional(t *testing.T) {
	if err := loadFixture(t, "testdata/format1.shader").CheckWGSL(); err == nil || !strings.Contains(err.Error(), shader.InstallNaga) {
		t.Errorf("got error %v, expected the command that installs naga", err)
	}
	p := loadFixture(t, "testdata/format1_wgsl.shader")
	if !strings.Contains(p.Vertex.WGSL, "@vertex") || !strings.Contains(p.Fragment.WGSL, "@fragment") {
		t.Error("a stage has no WGSL entry point")
	}
}

func TestLoadingAppliesFixups(t *testing.T) {
	const path = frozenDirectory + "format1_uncured.shader"
	stored, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	// Microsoft's compiler rejects this bundle's write to a vector by a variable index.
	for line := range strings.SplitSeq(loadFixture(t, path).Fragment.HLSL, "\n") {
		if !strings.Contains(string(stored), line) {
			return
		}
	}
	t.Error("the HLSL is as it was stored")
}

// TestCurrentABIFeedsFormat1 covers what the adapters pass through unconverted.
func TestCurrentABIFeedsFormat1(t *testing.T) {
	for name, current := range map[string]struct {
		layout *gpu.Layout
		names  []string
	}{
		"format1_effect":           {abi.QuadLayout, abi.EffectNames},
		"format1_aecc418_effect":   {abi.QuadLayout, abi.EffectNames},
		"format1_mesh":             {abi.MeshLayout, abi.MeshNames},
		"format1_aecc418_fragment": {abi.MeshLayout, abi.MeshNames},
	} {
		p := loadFixture(t, frozenDirectory+name+".shader")
		for _, input := range p.Inputs {
			if attribute, found := current.layout.Find(input.Name, 0); !found || int(attribute.Format.Components) != input.Components {
				t.Errorf("%s reads %+v, and the layout has %+v", name, input, attribute)
			}
		}
		for _, sampler := range slices.Concat(p.Vertex.Samplers, p.Fragment.Samplers) {
			if shader.Reserved(sampler.Name) && !slices.Contains(current.names, sampler.Name) {
				t.Errorf("%s samples %s, which the renderer no longer binds", name, sampler.Name)
			}
		}
	}
	kinds := []abi.QuadKind{abi.KindTextured, abi.KindRound, abi.KindTile, abi.KindTriangle, abi.KindInPixels, abi.KindNearest, abi.KindSnapped}
	if expected := []abi.QuadKind{1, 2, 4, 8, 16, 32, 64}; !slices.Equal(kinds, expected) {
		t.Errorf("the quad kinds are %v, expected %v", kinds, expected)
	}
}

type heapArena struct{}

func (heapArena) CopyBytes(data []byte) []byte { return slices.Clone(data) }

func adaptMeshCall(t *testing.T, name string, view abi.ViewBlock, scene abi.SceneBlock) (original *shader.Program, adapted shader.CallData) {
	p := loadFixture(t, frozenDirectory+name+".shader")
	call := shader.CallData{Program: p}
	call.Uniforms[shader.VertexStage][0] = gpu.BytesOf(&view)
	call.Uniforms[shader.FragmentStage][0] = gpu.BytesOf(&scene)
	adapted, err := p.Adapter.Adapt(call, heapArena{})
	if err != nil {
		t.Fatal(err)
	}
	return p, adapted
}

func TestOnlyVertexFunctionsThatUseClipSpaceLoseReversedDepth(t *testing.T) {
	for name, expected := range map[string]gpu.DepthMapping{
		"format1_aecc418_fragment": 0,
		"format1_aecc418_project":  0,
		"format1_aecc418_mesh":     gpu.InvertClipDepth,
	} {
		_, adapted := adaptMeshCall(t, name, abi.ViewBlock{Reversed: abi.BoolOf(true)}, abi.SceneBlock{})
		if adapted.DepthMapping != expected {
			t.Errorf("%s has depth mapping %v, expected %v", name, adapted.DepthMapping, expected)
		}
	}
}

// The pixel tests of package draw cannot run MSL.
func TestShadowTilePatchAppliesToEveryLanguage(t *testing.T) {
	scene := abi.SceneBlock{LightCount: 1}
	scene.Shadows.Cascades[1] = [4]float32{2: 0.5}
	scene.Shadows.OfLight[0] = abi.Shadow{Origin: [2]float32{1000, 3000}, TileSize: 256, TileCount: 2}
	for _, name := range []string{"format1_mesh", "format1_mesh_wgsl"} {
		original, adapted := adaptMeshCall(t, name, abi.ViewBlock{}, scene)
		before, after := original.Fragment, adapted.Program.Fragment
		for language, code := range map[string][2]string{"MSL": {before.MSL, after.MSL}, "HLSL": {before.HLSL, after.HLSL}, "WGSL": {before.WGSL, after.WGSL}} {
			offsetCount := strings.Count(code[1], "(1256.0, 3000.0)")
			inversionCount := strings.Count(code[1], "1.0 - onepassShadow") + strings.Count(code[1], "1.0 - textureGather")
			if code[0] != "" && (offsetCount != 1 || inversionCount != 1) {
				t.Errorf("%s: the %s has %d tile offsets and %d depth inversions, expected 1 of each", name, language, offsetCount, inversionCount)
			}
		}
	}
}
