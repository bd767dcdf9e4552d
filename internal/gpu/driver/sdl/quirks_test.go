//go:build !js

package sdl

import (
	"bytes"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/bundle"
)

func TestQuirksMatchSDLVersions(t *testing.T) {
	oldest, never := libsdl.V(2, 10), libsdl.V(99, 0)
	for name, c := range map[string]struct {
		has          func(Quirks) bool
		backends     []string
		since, fixed libsdl.Version
	}{
		"stale size":    {func(q Quirks) bool { return q.StaleSwapchainSize }, []string{Vulkan}, oldest, libsdl.V(2, 20)},
		"clear colours": {func(q Quirks) bool { return q.SpreadClearColors }, []string{Vulkan}, oldest, libsdl.V(2, 24)},
		"texture OOM":   {func(q Quirks) bool { return q.AbortsOnTextureOOM }, []string{Vulkan}, oldest, libsdl.V(4, 20)},
		"layout cache":  {func(q Quirks) bool { return q.UnlockedLayoutCache }, []string{Vulkan}, oldest, libsdl.V(2, 12)},
		"framebuffers":  {func(q Quirks) bool { return q.ResolveThroughScratch }, []string{Vulkan}, oldest, never},
		"sampled depth": {func(q Quirks) bool { return q.SampledDepthMayFail }, []string{D3D12}, oldest, libsdl.V(2, 12)},
		"rollover":      {func(q Quirks) bool { return q.RepeatRolloverPush }, []string{D3D12}, oldest, libsdl.V(2, 20)},
		"stride":        {func(q Quirks) bool { return q.RebindForStride }, []string{D3D12}, libsdl.V(2, 16), never},
		"sampler heap":  {func(q Quirks) bool { return q.SamplerHeap == 2048 }, []string{D3D12}, oldest, never},
		"no heap":       {func(q Quirks) bool { return q.SamplerHeap == 0 }, []string{Vulkan, Metal}, oldest, never},
		"padded rows":   {func(q Quirks) bool { return q.RowAlignment == 256 }, []string{D3D12}, oldest, never},
		"tight rows":    {func(q Quirks) bool { return q.RowAlignment == 1 }, []string{Vulkan, Metal}, oldest, never},
		"clear values":  {func(q Quirks) bool { return q.ClearValues }, []string{D3D12}, oldest, never},
		"mipmaps":       {func(q Quirks) bool { return q.DrawMipmaps }, []string{D3D12}, oldest, never},
		"probes":        {func(q Quirks) bool { return q.ProbeSamples }, []string{Metal, D3D12}, oldest, never},
		"SPIR-V":        {func(q Quirks) bool { return q.ShaderFormat == libsdl.SPIRV }, []string{Vulkan}, oldest, never},
		"MSL":           {func(q Quirks) bool { return q.ShaderFormat == libsdl.MSL }, []string{Metal}, oldest, never},
		"DXBC":          {func(q Quirks) bool { return q.ShaderFormat == libsdl.DXBC }, []string{D3D12}, oldest, never},
		"sRGB window":   {func(q Quirks) bool { return q.NoResolveIntoSRGBSwapchain }, []string{D3D12}, oldest, never},
	} {
		for _, backend := range []string{Vulkan, Metal, D3D12} {
			for patch := 0; patch <= 30; patch += 2 {
				for _, version := range []libsdl.Version{max(libsdl.V(2, patch), oldest), libsdl.V(4, patch)} {
					expected := slices.Contains(c.backends, backend) && version >= c.since && version < c.fixed
					if got := c.has(QuirksOf(backend, version)); got != expected {
						t.Errorf("%s on %s %v: got %v, expected %v", name, backend, version, got, expected)
					}
				}
			}
		}
	}
}

func TestBackendOrderPerOS(t *testing.T) {
	for goos, expected := range map[string][]string{"linux": {"vulkan"}, "darwin": {"metal"}, "windows": {"vulkan", "direct3d12"}} {
		if got := listBackends(goos); !slices.Equal(got, expected) {
			t.Errorf("%s tries %v, expected %v", goos, got, expected)
		}
	}
}

// The test models D3D12's uniform buffer before SDL 3.2.20, where the push that
// starts a new buffer does not advance the write offset.
func TestRepeatedPushesAreNeverOverwritten(t *testing.T) {
	for _, sizes := range [][]int{{16}, {256}, {272}, {4096}, {64, 4096, 1000}} {
		var cursor uniformCursor
		buffer, offset, repeats := 0, 0, 0
		push := func(size int) (address [2]int) {
			block := (size + 255) / 256 * 256
			if offset+block >= 32768 {
				buffer, offset, block = buffer+1, 0, 0
			}
			address, offset = [2]int{buffer, offset}, offset+block
			return address
		}
		drawnFrom := map[[2]int]bool{}
		for i := range 1000 {
			size := sizes[i%len(sizes)]
			address := push(size)
			if cursor.advance(size) {
				address, repeats = push(size), repeats+1
			}
			if drawnFrom[address] {
				t.Fatalf("sizes %v: push %d overwrites an earlier draw's uniforms", sizes, i)
			}
			drawnFrom[address] = true
		}
		if repeats != buffer {
			t.Errorf("sizes %v: %d pushes were repeated for %d new buffers", sizes, repeats, buffer)
		}
	}
}

// The inner loop models how SDL before 3.2.24 reads clear colors: by attachment
// index, which counts resolve attachments too.
func TestSpreadClearColors(t *testing.T) {
	for outputs := 2; outputs <= gpu.MaxOutputs; outputs++ {
		var colors []libsdl.ColorTargetInfo
		for i := range outputs {
			colors = append(colors, libsdl.ColorTargetInfo{Texture: libsdl.Texture(i + 1), ClearColor: [4]float32{float32(i + 1)}, StoreOp: libsdl.StoreOpResolve})
		}
		spread := spreadClearColors(colors)
		cleared := make([]float32, 2*outputs)
		for i := 0; i < len(cleared); i++ {
			cleared[i] = spread[i].ClearColor[0]
			if spread[i].StoreOp == libsdl.StoreOpResolve {
				i++
			}
		}
		for i, c := range colors {
			if cleared[2*i] != c.ClearColor[0] || spread[i].Texture != c.Texture || spread[i].StoreOp != c.StoreOp {
				t.Errorf("output %d of %d is cleared to %v and attached as %+v", i, outputs, cleared[2*i], spread[i])
			}
		}
	}
}

func TestShaderInfo(t *testing.T) {
	data, err := os.ReadFile("../../../../target/testdata/sample_flat.shader")
	if err != nil {
		t.Fatal(err)
	}
	p, err := bundle.DecodeProgram(data, "")
	if err != nil {
		t.Fatal(err)
	}
	for id, expected := range map[shader.StageID]libsdl.ShaderInfo{
		shader.VertexStage: {Stage: libsdl.VertexStage, Uniforms: 1}, shader.FragmentStage: {Stage: libsdl.FragmentStage, Samplers: 1, Uniforms: 1},
	} {
		for _, c := range []struct {
			format      libsdl.ShaderFormat
			entry, mark string
		}{{libsdl.SPIRV, "main", "\x03\x02\x23\x07"}, {libsdl.MSL, "main0", " main0("}, {libsdl.DXBC, "main", "DXBC"}} {
			got, err := shaderInfo(p, id, c.format)
			if c.format == libsdl.DXBC && runtime.GOOS != "windows" {
				if err == nil {
					t.Error("HLSL was compiled without Windows")
				}
				continue
			}
			if err != nil || got.Format != c.format || got.Entry != c.entry || !bytes.Contains(got.Code, []byte(c.mark)) ||
				got.Stage != expected.Stage || got.Uniforms != expected.Uniforms || got.Samplers != expected.Samplers {
				got.Code = nil
				t.Errorf("the %v stage in format %d is %+v, %v", id, c.format, got, err)
			}
		}
	}
}
