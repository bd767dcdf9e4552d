uniform sampler2DArray layers;
uniform sampler3D volume;

vec4 effect(vec4 color, vec2 uv) { return texture(layers, vec3(uv, 1.0)) + texture(volume, vec3(uv, 0.75)); }
