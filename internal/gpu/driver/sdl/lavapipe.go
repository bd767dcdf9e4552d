//go:build !js

package sdl

import (
	"strings"

	"github.com/onepass/onepass/internal/shader/compiler/lower"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// inlinesUniforms reports whether a Vulkan driver may be lavapipe, which in Mesa 22.3
// recompiles and leaks some shaders at each draw. A host's device has no name before SDL 3.4.
func inlinesUniforms(gpuName string) bool {
	return gpuName == "" || strings.Contains(gpuName, "llvmpipe")
}

// hideUniformBranches is the workaround for inlinesUniforms.
func hideUniformBranches(code []byte) ([]byte, error) {
	module, err := spirv.Parse(code)
	if err != nil {
		return nil, err
	}
	lower.HideUniformBranches(module)
	return module.Bytes(), nil
}
