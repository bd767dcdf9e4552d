// The declarations that mesh, line and sky shaders share. abi/mesh.go defines the same
// layouts in Go. These macros select features:
//   LIT           lighting
//   BASE_MAP      the base colour map
//   MAPS          the other four material maps
//   SHADOW        a single directional shadow map
//   SHADOW_ATLAS  with SHADOW, an atlas of cascades and punctual lights' tiles instead
//   EXTENSIONS    glTF's specular, IOR, clearcoat and sheen; needs MAPS and SHADOW_ATLAS
//   CUTOUT        alpha tests and clip masks, whose discard disables early depth tests
//   ENVIRONMENT   image-based lighting
//   SAMPLE_MASK   per-sample alpha tests; needs CUTOUT
//   POSED         skinning and morph targets
//   DEPTH_ONLY    no colour output, for shadow maps and depth targets
//   USER_SHADER   the wrapper around a user's vertex and fragment functions

#include <color.glsl>

#ifdef VERTEX
#define VARYING out
#else
#define VARYING in
#endif

// Vertex is in object space. custom is interpolated into Surface.
struct Vertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
    vec4 color;
    vec4 custom;
};

// Surface is a point of a mesh in world space, with its material sampled.
// Colours are linear, with straight alpha. view points at the camera.
struct Surface {
    vec3 position;
    vec3 normal;
    vec3 view;
    vec2 uv;
    vec4 color;
    float metallic;
    float roughness;
    float occlusion;
    vec3 emissive;
    vec4 custom;
};

// With MSAA a pixel's center may lie outside the triangle, so these use centroid sampling.
// lavapipe applies the center's perspective correction to centroids; dividing by
// opCentroidOne removes that error.
centroid VARYING float opCentroidOne;
centroid VARYING vec4 opColor;
flat VARYING float opDrawAlpha; // the alpha of the draw's colour and tint, which applies in every alpha mode
#ifndef DEPTH_ONLY
VARYING vec3 opPosition; // in view space: relative to opView.origin
#endif
#ifdef LIT
VARYING vec3 opNormal;
#endif
#ifdef BASE_MAP
VARYING vec4 opUVs; // sampled at the center, since derivatives of centroids are inaccurate
centroid VARYING vec4 opCentroidUVs;
flat VARYING vec4 opUVBounds; // the UV range of a face that spans the entire map
#endif
#ifdef MAPS
VARYING vec4 opTangent;
#endif
#ifdef USER_SHADER
VARYING vec4 opCustom;
#endif

#ifdef VERTEX
layout(location = 0) in vec3 opInPosition;
layout(location = 1) in vec3 opInNormal;
layout(location = 2) in vec4 opInTangent;
layout(location = 3) in vec4 opInUVs;
layout(location = 4) in vec4 opInColor;
layout(location = 5) in vec4 opRow0;
layout(location = 6) in vec4 opRow1;
layout(location = 7) in vec4 opRow2;
layout(location = 8) in vec4 opTint;
layout(location = 9) in vec4 opPart;

uniform OnepassView {
    mat4 toClip;    // view space to the pass's clip space: the camera's, or a light's
    vec2 pixelSize; // in that clip space
    bool reversed;  // toClip gives reversed-Z
    bool shadowPass;
    vec3 origin;    // the world position of view space's origin
#if defined(USER_SHADER) || defined(LINE)
    // The camera, which determines the geometry in shadow passes too.
    mat4 cameraToClip;
    mat4 cameraFromClip;
    mat4 cameraWorldToClip; // never reversed
    vec2 cameraPixelSize;
    bool cameraReversed;
#endif
} opView;

vec3 opTransformPoint(vec4 p) { return vec3(dot(opRow0, p), dot(opRow1, p), dot(opRow2, p)); }

// opRemoveScale normalizes a matrix, since the fourth power of its scale may overflow.
mat3 opRemoveScale(vec3 x, vec3 y, vec3 z) {
    vec3 largest = max(max(abs(x), abs(y)), abs(z));
    return mat3(x, y, z) / max(max(largest.x, largest.y), max(largest.z, 1e-37));
}

// opTransformNormal multiplies by the cofactor matrix: the inverse transpose times the determinant.
vec3 opTransformNormal(mat3 rows, vec3 normal, out float handedness) {
    vec3 a = cross(rows[1], rows[2]), b = cross(rows[2], rows[0]), c = cross(rows[0], rows[1]);
    handedness = dot(rows[0], a) < 0.0 ? -1.0 : 1.0;
    normal = vec3(dot(a, normal), dot(b, normal), dot(c, normal));
    return normal * (handedness * inversesqrt(max(dot(normal, normal), 1e-36)));
}

#ifdef USER_SHADER
#include <mesh_projection.glsl>
#endif
#endif

#ifdef FRAGMENT
#include <mesh_blocks.glsl>
#include <mesh_lighting.glsl>
#include <mesh_look.glsl>
#elif defined(POSED)
#include <mesh_pose.glsl>
#endif
