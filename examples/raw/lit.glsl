// A lit, textured mesh.

#ifdef VERTEX
uniform mat4 model;
uniform mat4 viewProjection;
in vec3 position;
in vec3 normal;
in vec2 uv;
in vec4 color;
out vec3 worldNormal;
out vec2 texCoord;
out vec4 tint;

void main() {
    gl_Position = viewProjection * model * vec4(position, 1.0);
    worldNormal = mat3(model) * normal;
    texCoord = uv;
    tint = color;
}
#endif

#ifdef FRAGMENT
uniform sampler2D baseMap;
uniform float gloss;
in vec3 worldNormal;
in vec2 texCoord;
in vec4 tint;
out vec4 result;

void main() {
    vec3 n = normalize(worldNormal), light = normalize(vec3(0.25, 0.55, 0.8));
    float specular = gloss * pow(max(reflect(-light, n).z, 0.0), 24.0);
    vec3 base = tint.rgb * texture(baseMap, texCoord).rgb;
    result = vec4(base * (0.5 + 0.55 * max(dot(n, light), 0.0)) + specular, 1.0);
}
#endif
