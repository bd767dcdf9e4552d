// Conversions between sRGB-encoded values and linear light.

vec3 toLinear(vec3 c) {
    c = max(c, 0.0);
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c));
}

vec3 toEncoded(vec3 c) {
    c = max(c, 0.0);
    return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
}

// opDivisor returns the value to unpremultiply by. A purely additive colour has alpha 0.
float opDivisor(float alpha) { return alpha > 0.0 ? min(alpha, 1.0) : 1.0; }

// opGetCurveRange returns the range over which the sRGB curve applies to each channel of
// a premultiplied colour. That is 0 to alpha, but additive blending leaves channels above
// alpha, which would be divided by it: those use alpha to 1, and HDR ones 0 to 1.
// mathx.convertPremultiplied is the same on the CPU.
void opGetCurveRange(vec4 c, out vec3 start, out vec3 size) {
    float alpha = clamp(c.a, 0.0, 1.0);
    float limit = alpha + min(0.5 * alpha, 0.008); // allows for 8-bit rounding
    vec3 isAdditive = step(limit, c.rgb), isHDR = step(1.0, c.rgb);
    start = limit * isAdditive * (1.0 - isHDR);
    size = max(mix(vec3(alpha), 1.0 - start, max(isAdditive, isHDR)), 1e-6);
}

vec4 opPremultipliedToLinear(vec4 c) {
    vec3 start, size;
    opGetCurveRange(c, start, size);
    return vec4(start + toLinear((c.rgb - start) / size) * size, c.a);
}

vec4 opPremultipliedToEncoded(vec4 c) {
    vec3 start, size;
    opGetCurveRange(c, start, size);
    return vec4(start + toEncoded((c.rgb - start) / size) * size, c.a);
}
