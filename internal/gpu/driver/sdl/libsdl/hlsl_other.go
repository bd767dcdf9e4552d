//go:build !windows && !js

package libsdl

import "errors"

// CompileHLSL compiles HLSL with the entry point main to DXBC.
func CompileHLSL(name, source string, stage ShaderStage) ([]byte, error) {
	return nil, errors.New("HLSL can be compiled only on Windows")
}
