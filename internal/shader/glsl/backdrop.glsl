// Fills a shape with a screen-space image.
uniform sampler2D backdrop;
uniform vec4 pixelToUV; // a scale (xy) and an offset (zw)

vec4 effect(vec4 color, vec2 uv) {
    return textureLod(backdrop, gl_FragCoord.xy * pixelToUV.xy + pixelToUV.zw, 0.0) * color;
}
