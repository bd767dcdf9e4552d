// The fragment stage's uniform blocks, and the clip test.

struct OpLight {
    vec4 position;  // w is 1 / range, or 0 for no limit
    vec4 direction; // towards the light; w is 1 for a light with a position
    vec4 color;
    vec4 cone;      // scale and offset of the cosine from the axis
};

#ifdef SHADOW_ATLAS
struct OpShadow {
    mat4 toTile;
    vec2 corner; // the origin of the first tile, in texels
    float side;
    int tiles;   // the tile count; 6 is a cube map
    float texel; // the size of a texel in world units; for a punctual light, at a distance of 1
    float edge;  // the slope of the fade at the edge of a tile
    vec2 padding;
};
#endif

uniform OnepassScene {
    vec4 eye; // w is 0 for an orthographic camera, whose eye is a direction
    vec4 sky; // w brightens the reflection of the low sky
    vec4 ground;
    mat4 toShadow;
    OpLight lights[8];
    ivec2 maskOrigin;
    int lightCount;
    int shadowLight;
    float shadowTexel; // in world units
    bool masked;
    bool linearTarget;
    ivec2 firstPixel; // the scissor origin, for drivers whose scissor is inexact under MSAA
    vec2 surfaceOrigin;
    vec3 origin;      // the world position of view space's origin
    vec4 fog;         // w is the density
    float fogStart;
    float exposure;   // in stops
    int tone;
    bool smoothCutouts;
    bool smoothHighlights;
    vec4 distance;    // the plane equation of view depth
    vec4 environment; // w is 1 if there is one
#ifdef SHADOW_ATLAS
    vec4 cascades[4]; // each cascade's UV offset and scale, relative to the first
    OpShadow shadows[8];
#endif
} opScene;

#ifdef CUTOUT
uniform sampler2D onepassMask;

bool opIsClipped() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    return any(lessThan(pixel, opScene.firstPixel)) || opScene.masked && texelFetch(onepassMask, pixel - opScene.maskOrigin, 0).r < 0.5;
}
#endif

uniform OnepassMaterial {
    vec4 color;
    vec4 emissive;
    vec4 uvRows[10]; // two rows per map; their w are its UV set and, for a region, its mip level count
    float metallic;
    float roughness;
    float normalScale;
    float occlusionStrength;
    float cutoff;
    bool blended;
    bool unlit;
    bool premultipliedBase;
    bool encodedBase;
    bool encodedEmissive;
    bool skipsOpaque;
    bool preservesCoverage;
    float maxAnisotropy;
    int uvLayout; // 0 unknown, 1 seamless, 2 whole faces
    float depthThreshold; // the minimum blended alpha that a depth-only pass keeps; -1 dithers
    bool overWhite;       // composite over white, for a minimum blend
    bool clampsToPart;    // filter the base map only inside the instance's part
} opMaterial;
