// Fog for 2D draws on a world plane. It matches opApplyFog in mesh_look.glsl.

// opApplyPlaneFog takes and returns a premultiplied colour in the target's colour space.
vec4 opApplyPlaneFog(vec4 color) {
    vec4 offset = opPaint.fogFromPixels * vec3(gl_FragCoord.xy, 1.0);
    float distance = opPaint.fogOrthographic ? offset.x / offset.w : length(offset.xyz / offset.w);
    float transmittance = exp(-opPaint.fog.w * max(distance - opPaint.fogStart, 0.0));
    // Additive light has colour without alpha, and fades to black.
    float weight = opDivisor(max(color.a, max(color.r, max(color.g, color.b))));
    vec3 straight = opPaint.linearTarget ? color.rgb / weight : toLinear(color.rgb / weight);
    straight = mix(opPaint.fog.rgb * (color.a / weight), straight, transmittance);
    return vec4((opPaint.linearTarget ? straight : toEncoded(straight)) * weight, color.a);
}
