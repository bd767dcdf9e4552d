// The 2D shader. quad_head.glsl lists the macros that select its features.
#include <quad_head.glsl>
#include <quad_tail.glsl>
