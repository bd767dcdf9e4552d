// Package glsl contains the toolkit's GLSL: the sources of the built-in shaders,
// and the code that wraps a user's effect or mesh shader.
package glsl

import "embed"

// Files is the directory that #include <name.glsl> searches.
//
//go:embed *.glsl
var Files embed.FS
