package depthmap_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/depthmap"
	"github.com/onepass/onepass/shaders"
)

// The pixel tests of package draw run SPIR-V, HLSL and WGSL. This also covers MSL.
func TestApplyConvertsEveryLanguage(t *testing.T) {
	loaded, err := shaders.Load(os.DirFS("../../../draw/testdata"), "depth_raw.shader")
	if err != nil {
		t.Fatal(err)
	}
	original := (*shader.Shader)(loaded).Current()
	mapped, err := depthmap.Apply(original, gpu.SignedClipDepth|gpu.InvertClipDepth|gpu.InvertFragmentDepth)
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ code, statement string }{
		{mapped.Vertex.HLSL, "vert_main();\n    gl_Position.z = gl_Position.z * -0.5 + gl_Position.w * 0.5;"},
		{mapped.Vertex.MSL, "out.gl_Position.z = out.gl_Position.z * -0.5 + out.gl_Position.w * 0.5; return out;"},
		{mapped.Vertex.WGSL, "main_1();\n    position_2.z = position_2.z * -0.5 + position_2.w * 0.5;"},
		{mapped.Fragment.HLSL, "gl_FragCoord.z = 1.0 - gl_FragCoord.z;\n    frag_main();\n    gl_FragDepth = 1.0 - gl_FragDepth;"},
		{mapped.Fragment.MSL, "{\n    gl_FragCoord.z = 1.0 - gl_FragCoord.z;"},
		{mapped.Fragment.MSL, "out.gl_FragDepth = 1.0 - out.gl_FragDepth; return out;"},
		{mapped.Fragment.WGSL, ".z;\n    main_1();\n    gl_FragDepth = 1.0 - gl_FragDepth;"},
	} {
		if !strings.Contains(test.code, test.statement) {
			t.Errorf("expected %q in:\n%s", test.statement, test.code)
		}
	}
	if bytes.Equal(mapped.Vertex.SPIRV, original.Vertex.SPIRV) || bytes.Equal(mapped.Fragment.SPIRV, original.Fragment.SPIRV) {
		t.Error("a stage's SPIR-V is unchanged")
	}
	if unmapped, _ := depthmap.Apply(original, 0); unmapped != original {
		t.Error("the zero mapping copied the program")
	}
}
