// Outputs gl_FragCoord.xy in red and green.
vec4 fragment(Surface s) { return vec4(toLinear(vec3(gl_FragCoord.xy - 0.5, 0.0) / 255.0), 1.0); }
