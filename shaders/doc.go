// Package shaders loads custom shaders. One GLSL 450 file contains both stages and
// runs on Vulkan, Metal, Direct3D 12 and WebGPU.
//
// A generator compiles the file to a bundle, which the program embeds and
// [Load] reads, so users of the program need no tools:
//
//	//go:generate go run github.com/onepass/onepass/shaders/gen blur.glsl
//	//go:embed blur.shader
//	var files embed.FS
//
// A bundle contains its source files. If a later onepass has another shader ABI, [Load]
// fails with the command that migrates the bundle from them.
//
// In development, [Watch] compiles the GLSL itself and hot reloads it on every edit.
// The generator and Watch need glslangValidator and spirv-cross on PATH. For a bundle
// that also runs in a browser, install Node.js and run the generator once with
// -install-naga.
//
// # Source files
//
// The functions that a file defines select its kind. An effect colours the
// 2D draws of a canvas from draw.Canvas.Shaded. Its colours are premultiplied,
// and source(uv) and sourceSize() describe the image that is being drawn:
//
//	vec4 effect(vec4 color, vec2 uv) { return source(uv) * color; }
//
// A mesh shader, also for Shaded, replaces either or both of these steps. Its
// colours are linear, with straight alpha:
//
//	vec4 vertex(inout Vertex v) { return project(v); }
//	vec4 fragment(Surface s) { return shade(s); }
//
// A file that defines main is a raw shader, for target.Frame.Draw. It is compiled
// twice, with the macro VERTEX and then FRAGMENT defined. The repository's
// docs/shaders.md lists every name that each kind is given. A raw shader may also
// be a .wgsl file with one @vertex and one @fragment function.
//
// Write no set, binding or location: the generator assigns them, and links the
// stages by the names of their variables. #version is optional.
// #include "file.glsl" is relative to the including file, and includes a file once.
//
// Each stage may use 16 samplers (sampler2D, sampler2DArray, samplerCube or
// sampler3D) and 4 uniform blocks of 4096 bytes; loose uniforms together count as
// one block. A shader has at most 16 attributes, 16 vectors between its stages and
// 4 colour outputs. An effect or mesh shader shares these with the toolkit's code.
// Storage buffers, storage images and push constants are not supported.
//
// # Uniforms
//
// All uniforms and textures come from one Go struct, laid out as std140 for you:
//
//	uniform float time;        Time     float32
//	uniform vec3 light_dir;    LightDir [3]float32
//	uniform mat4 bones[8];     Joints   [8][16]float32 `glsl:"bones"`
//	uniform sampler2D noise;   Noise    *draw.Image
//
// Names match without regard to case or underscores, or exactly by a glsl tag;
// `glsl:"-"` skips a field. Scalars are float32, int32, uint32 and bool. A vector
// is an array or a struct of scalars, and a matrix is a flat array in column-major
// order; named types such as mgl32.Vec3 work. A draw.Color fills a vec3 or a vec4
// with sRGB channels from 0 to 1 and straight alpha. Arrays and structs nest.
//
// A missing field, an exported field that names no uniform and a field of the
// wrong type are errors. A uniform that the shader declares but never reads may
// have a field or not. Names that start with "onepass" belong to the toolkit.
package shaders
