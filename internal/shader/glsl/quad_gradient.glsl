// A gradient is its first colour plus one ramp for each further stop. A ramp that is
// narrower than a pixel is widened to one, which antialiases hard stops.

// The values of abi.GradientShape.
const int opLinearGradient = 0, opRadialGradient = 1, opConicGradient = 2;

// opGradientSample is where a pixel lies in a gradient.
struct opGradientSample {
    float offset;
    float width; // the change in offset across the pixel
    bool isPeriodic;
};

// opLocateInGradient takes a position in the gradient's unit space, and its derivatives.
opGradientSample opLocateInGradient(int shape, vec2 position, vec2 dx, vec2 dy) {
    float radius = length(position);
    vec2 direction = shape == opLinearGradient || radius == 0.0 ? vec2(1.0, 0.0) : position / radius;
    float offset = shape == opLinearGradient ? position.x : radius;
    float width = length(vec2(dot(direction, dx), dot(direction, dy)));
#ifdef PAINT
    if (shape == opConicGradient) {
        const float turn = 6.2831853;
        vec2 tangent = vec2(-direction.y, direction.x);
        offset = fract(atan(direction.y, direction.x) / turn);
        width = min(length(vec2(dot(tangent, dx), dot(tangent, dy))) / max(turn * radius, 1e-20), 1.0);
    }
    return opGradientSample(offset, opPaint.aliased ? 0.0 : width, shape == opConicGradient);
#else
    return opGradientSample(offset, width, false);
#endif
}

// opGetRampWeight returns how far a pixel is through the ramp between two stops, from 0 to 1.
float opGetRampWeight(opGradientSample pixel, float start, float end) {
    float width = max(end - start, pixel.width);
    float past = pixel.offset - (start - 0.5 * (width - (end - start)));
    float slope = 1.0 / max(width, 1e-9);
    float weight = clamp(past * slope, 0.0, 1.0);
#ifdef PAINT
    if (pixel.isPeriodic) {
        // The pixel may also overlap the same ramp in the nearer of the adjacent periods.
        weight += pixel.offset < 0.5 ? clamp((past + 1.0) * slope, 0.0, 1.0) - 1.0 : clamp((past - 1.0) * slope, 0.0, 1.0);
    }
#endif
    return weight;
}

// opGetSeam returns the hard stop from the last colour to the first, where a conic gradient wraps.
vec4 opGetSeam(opGradientSample pixel, vec4 first, vec4 last) {
    return pixel.isPeriodic && pixel.width > 0.0 ? (first - last) * opGetRampWeight(pixel, 1.0, 1.0) : vec4(0.0);
}

#if defined(PAINT) && !defined(MERGED)
// opEvaluateGradient returns the colour of the call's gradient at this pixel.
vec4 opEvaluateGradient() {
    mat3 m = opPaint.toGradient;
    vec3 projected = m * vec3(gl_FragCoord.xy, 1.0);
    vec2 position = projected.xy / projected.z;
    vec2 dx = (m[0].xy - position * m[0].z) / projected.z, dy = (m[1].xy - position * m[1].z) / projected.z;
    opGradientSample pixel = opLocateInGradient(opPaint.shape, position, dx, dy);

    vec4 color = opPaint.stopColors[0], previousColor = color;
    float previousOffset = opPaint.stopOffsets[0].x;
    for (int i = 1; i < opPaint.stopCount; i++) {
        float offset = opPaint.stopOffsets[i / 4][i % 4];
        color += (opPaint.stopColors[i] - previousColor) * opGetRampWeight(pixel, previousOffset, offset);
        previousColor = opPaint.stopColors[i];
        previousOffset = offset;
    }
    return color + opGetSeam(pixel, opPaint.stopColors[0], previousColor);
}
#endif
