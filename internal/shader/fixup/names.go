package fixup

import (
	"iter"
	"strings"
)

// These are reserved in MSL or HLSL, and occur unescaped in some bundles of format 1.
// SPIRV-Cross emits none of them itself, so each occurrence is a user's identifier.
var (
	metalNames = newTokenSet(`
		absdiff addsat copysign cospi divide exp10 fabs fdim fmax fmax3 fmedian3 fmin fmin3 hadd ilogb
		isfinite isnormal isordered isunordered log10 mad24 madhi madsat max3 median3 min3 mul24 nextafter
		rhadd rotate signbit sincos sinpi subsat tanpi distance_squared length_squared
		address border_color compare_func filter mag_filter min_filter mip_filter
		atomic depth2d depthcube mesh ptrdiff_t
		assert INFINITY MAXFLOAT NULL`)
	hlslNames = newTokenSet(`
		asm_fragment BlendState Buffer compile_fragment CompileShader ComputeShader DepthStencilState
		DepthStencilView DomainShader fxgroup GeometryShader HullShader InputPatch LineStream OutputPatch
		pixelfragment PixelShader pixelshader PointStream RasterizerState RenderTargetView sampler_state
		stateblock stateblock_state StructuredBuffer technique10 technique11 Texture Texture1D TriangleStream
		vertexfragment VertexShader vertexshader min10float min12int min16float min16int min16uint
		min16float2 min16float3 min16float4 ConstantBuffer TextureBuffer samplerCUBE textureCUBE
		Asm ASM decl Decl DECL Pass PASS Technique TECHNIQUE String NULL`)
)

func newTokenSet(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

func isWordByte(c byte) bool {
	return c == '_' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
}

// iterateTokens yields each identifier or number in code, with its offset.
func iterateTokens(code string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for end := 0; end < len(code); end++ {
			start := end
			for end < len(code) && isWordByte(code[end]) {
				end++
			}
			if end > start && !yield(start, code[start:end]) {
				return
			}
		}
	}
}

// renameReserved prefixes each reserved identifier, except in preprocessor lines.
func renameReserved(code string, reserved map[string]bool) string {
	var b strings.Builder
	for line := range strings.Lines(code) {
		copied := 0
		for at, word := range iterateTokens(line) {
			if reserved[word] && !strings.HasPrefix(line, "#") {
				b.WriteString(line[copied:at] + "onepass_user_")
				copied = at
			}
		}
		b.WriteString(line[copied:])
	}
	return b.String()
}
