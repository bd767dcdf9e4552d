package shaders

import (
	"fmt"
	"io/fs"

	"github.com/onepass/onepass/internal/asset/readfile"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/bundle"
)

// Shader is a compiled shader program: a vertex and a fragment stage. It needs no device,
// and its pipelines are created on first use. Its methods are safe for concurrent use.
type Shader opaque

// opaque hides the internal type from the documentation.
type opaque = shader.Shader

const maxBundleBytes = 256 << 20

// Load reads a bundle that the generator wrote, such as "blur.shader". It needs no tools.
// It fails if the bundle is missing, damaged, over 256 MiB or of a newer format. It also
// fails if the bundle was compiled for another ABI version of onepass; the error then has
// the command that migrates it.
func Load(fsys fs.FS, name string) (*Shader, error) {
	data, err := readfile.Read(fsys, name, maxBundleBytes)
	if err != nil {
		return nil, fmt.Errorf("shaders: %s: %w", name, err)
	}
	p, err := bundle.DecodeProgram(data, name)
	if err != nil {
		return nil, fmt.Errorf("shaders: %s: %w", name, err)
	}
	return (*Shader)(shader.NewShader(p)), nil
}

// Err returns the error of a watched shader's latest reload, in the form "file.glsl:12:
// message". It is nil again after a valid edit, and always nil for a shader from [Load].
func (s *Shader) Err() error { return (*shader.Shader)(s).Err() }

// Release stops watching the source and frees the shader. Draws already recorded are
// unaffected; a later draw with it is an error. Releasing twice does nothing. An
// unreachable Shader is also freed by the garbage collector.
func (s *Shader) Release() { (*shader.Shader)(s).Release() }
