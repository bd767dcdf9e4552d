#if defined(VERTEX) && defined(USER_VERTEX)
vec4 onepassVertex(inout Vertex onepassPoint) { return vertex(onepassPoint); }
#elif defined(FRAGMENT) && defined(USER_FRAGMENT)
vec4 onepassFragment(Surface onepassPoint) { return fragment(onepassPoint); }
#endif
