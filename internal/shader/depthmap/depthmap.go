// Package depthmap adapts a user's compiled shader to the depth convention of a
// render pass. The shader keeps its own convention, in which depth grows with
// distance, whether the attachment stores that or reversed-Z.
//
// No portable pipeline state does this: WebGPU forbids an inverted viewport depth
// range, and no back end has OpenGL's clip volume.
package depthmap

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler/lower"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// Apply returns a copy of p that follows mapping in every language, or p itself for the zero mapping.
func Apply(p *shader.Program, mapping gpu.DepthMapping) (*shader.Program, error) {
	if mapping == 0 {
		return p, nil
	}
	mapped := p.Clone()
	if zScale, wScale := mapping.GetClipScales(); wScale != 0 {
		if err := mapClipDepth(&mapped.Vertex, zScale, wScale); err != nil {
			return nil, err
		}
	}
	if mapping&gpu.InvertFragmentDepth != 0 {
		if err := invertFragmentDepth(&mapped.Fragment); err != nil {
			return nil, err
		}
	}
	return mapped, nil
}

// The anchors are in the entry points that SPIRV-Cross and naga generate, which contain no user code in HLSL and WGSL.
const (
	hlslVertexCall   = "\n    vert_main();\n"
	hlslFragmentCall = "\n    frag_main();\n"
	wgslCall         = "\n    main_1();\n"
	mslReturn        = "return out;"
)

func mapClipDepth(stage *shader.Stage, zScale, wScale float32) error {
	assignZ := func(position string) string {
		return fmt.Sprintf("%[1]s.z = %[1]s.z * %.1[2]f + %[1]s.w * %.1[3]f;", position, zScale, wScale)
	}
	if strings.Contains(stage.HLSL, "static float4 gl_Position;") {
		stage.HLSL = insertAfter(stage.HLSL, hlslVertexCall, assignZ("gl_Position"))
	}
	if strings.Contains(stage.MSL, "gl_Position [[position") {
		stage.MSL = insertBeforeMSLReturns(stage.MSL, assignZ("out.gl_Position"))
	}
	// The last read of gl_Position copies it to the variable that the entry point returns.
	if copies := regexp.MustCompile(`\.gl_Position;\s+(\w+) = `).FindAllStringSubmatch(stage.WGSL, -1); copies != nil {
		stage.WGSL = insertAfter(stage.WGSL, wgslCall, assignZ(copies[len(copies)-1][1]))
	}
	return editSPIRV(stage, func(m *spirv.Module) { lower.MapClipDepth(m, zScale, wScale) })
}

func invertFragmentDepth(stage *shader.Stage) error {
	invert := func(variable string) string { return fmt.Sprintf("%[1]s = 1.0 - %[1]s;", variable) }

	if strings.Contains(stage.HLSL, "static float4 gl_FragCoord;") {
		stage.HLSL = insertBefore(stage.HLSL, hlslFragmentCall, invert("gl_FragCoord.z"))
	}
	if strings.Contains(stage.HLSL, "static float gl_FragDepth;") {
		stage.HLSL = insertAfter(stage.HLSL, hlslFragmentCall, invert("gl_FragDepth"))
	}

	if prologue := regexp.MustCompile(`\nfragment .* gl_FragCoord \[\[position\]\].*\n\{\n`).FindString(stage.MSL); prologue != "" {
		stage.MSL = insertAfter(stage.MSL, prologue, invert("gl_FragCoord.z"))
	}
	if strings.Contains(stage.MSL, "gl_FragDepth [[depth(") {
		stage.MSL = insertBeforeMSLReturns(stage.MSL, invert("out.gl_FragDepth"))
	}

	if coord := findWGSLPrivate(stage.WGSL, "gl_FragCoord"); coord != "" {
		stage.WGSL = insertBefore(stage.WGSL, wgslCall, invert(coord+".z"))
	}
	if depth := findWGSLPrivate(stage.WGSL, "gl_FragDepth"); depth != "" {
		stage.WGSL = insertAfter(stage.WGSL, wgslCall, invert(depth))
	}
	return editSPIRV(stage, lower.InvertFragmentDepth)
}

// findWGSLPrivate returns the name that naga gave to a built-in variable, or "".
func findWGSLPrivate(code, builtIn string) string {
	const declaration = "var<private> "
	found := regexp.MustCompile(declaration + builtIn + `\w*`).FindString(code)
	return strings.TrimPrefix(found, declaration)
}

func insertBefore(code, anchor, statement string) string {
	return strings.Replace(code, anchor, "\n    "+statement+anchor, 1)
}

func insertAfter(code, anchor, statement string) string {
	return strings.Replace(code, anchor, anchor+"    "+statement+"\n", 1)
}

// insertBeforeMSLReturns handles early returns too, since MSL's entry point contains the user's main.
func insertBeforeMSLReturns(code, statement string) string {
	return strings.ReplaceAll(code, mslReturn, statement+" "+mslReturn)
}

func editSPIRV(stage *shader.Stage, edit func(*spirv.Module)) error {
	if stage.SPIRV == nil {
		return nil
	}
	module, err := spirv.Parse(stage.SPIRV)
	if err != nil {
		return err
	}
	edit(module)
	stage.SPIRV = module.Bytes()
	return nil
}
