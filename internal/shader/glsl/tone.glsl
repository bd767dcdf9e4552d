// Tone curves, from scene-referred to display-referred linear light.

// opToneNeutral is Khronos's PBR Neutral.
vec3 opToneNeutral(vec3 c) {
    float darkest = min(c.r, min(c.g, c.b));
    c -= darkest < 0.08 ? darkest - 6.25 * darkest * darkest : 0.04;
    float peak = max(max(c.r, 0.76), max(c.g, c.b)), newPeak = 1.0 - 0.0576 / (peak - 0.52);
    return mix(vec3(newPeak), c * (newPeak / peak), 1.0 / (0.15 * (peak - newPeak) + 1.0));
}

// opToneFilmic is Narkowicz's fit to the ACES curve.
vec3 opToneFilmic(vec3 c) {
    c *= 0.6;
    return min(c * (2.51 * c + 0.03) / (c * (2.43 * c + 0.59) + 0.14), 1.0);
}

// opToneCompressed is invertible, for an effect that tone-maps after the MSAA resolve.
vec3 opToneCompressed(vec3 c) {
    c = min(c, 1000.0);
    return c / (1.0 + max(c.r, max(c.g, c.b)));
}
