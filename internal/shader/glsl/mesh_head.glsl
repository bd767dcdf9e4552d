// All of the toolkit's code precedes the user's, so the user's macros and names cannot affect it.

#define LIT
#define BASE_MAP
#define MAPS
#define SHADOW
#define SHADOW_ATLAS
#define CUTOUT
#define SAMPLE_MASK
// Each of these uses two samplers, and is omitted if the user's code needs them.
#ifndef ONEPASS_NO_ENVIRONMENT
#define ENVIRONMENT
#endif
#ifndef ONEPASS_NO_POSES
#define POSED
#endif
#define USER_SHADER
#include <mesh_declarations.glsl>

vec4 onepassVertex(inout Vertex v);
vec4 onepassFragment(Surface s);

#define vertex onepassVertex
#define fragment onepassFragment
#include <mesh_main.glsl>

#ifdef FRAGMENT
// In user code gl_FragCoord is a pixel of the root target, even inside a group.
vec4 onepassFragCoord() { return gl_FragCoord + vec4(opScene.surfaceOrigin, 0.0, 0.0); }
#define gl_FragCoord onepassFragCoord()
#endif
