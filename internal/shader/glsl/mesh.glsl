// The mesh shader. mesh_declarations.glsl lists the macros that select its features.
#include <mesh_declarations.glsl>
#include <mesh_main.glsl>
