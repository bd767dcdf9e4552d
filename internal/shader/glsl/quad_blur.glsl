// The Gaussian blur of a rounded box. A round quad's negative outline width is its sigma.

// opNormalCDF is the standard normal distribution function, to within 0.0002.
float opNormalCDF(float x) {
    x = clamp(x, -6.0, 6.0);
    return 1.0 / (1.0 + exp(-x * (1.5976 + 0.070566 * x * x)));
}

// opGetBlurredBoxCoverage sums strips of the box, each of which has a closed-form blur.
float opGetBlurredBoxCoverage(vec2 position, vec2 halfSize, float radius, float sigma) {
    position = abs(position) / sigma;
    halfSize /= sigma;
    radius /= sigma;
    // The strips must be perpendicular to the nearest edge.
    if (position.y - halfSize.y > position.x - halfSize.x) {
        position = position.yx;
        halfSize = halfSize.yx;
    }
    const int stripCount = 8;
    float y = clamp(position.y - 3.2, -halfSize.y, halfSize.y);
    float height = (clamp(position.y + 3.2, -halfSize.y, halfSize.y) - y) / float(stripCount);
    float previous = opNormalCDF(y - position.y), sum = 0.0;
    for (int i = 0; i < stripCount; i++) {
        float cornerDepth = max(abs(y + 0.5 * height) - halfSize.y + radius, 0.0);
        float halfWidth = halfSize.x - radius + sqrt(max(radius * radius - cornerDepth * cornerDepth, 0.0));
        y += height;
        float next = opNormalCDF(y - position.y);
        sum += (next - previous) * (opNormalCDF(halfWidth - position.x) - opNormalCDF(-halfWidth - position.x));
        previous = next;
    }
    return sum;
}
