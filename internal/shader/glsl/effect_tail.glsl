#ifdef FRAGMENT
vec4 onepassEffect(vec4 onepassColor, vec2 onepassUV) { return effect(onepassColor, onepassUV); }
#endif
