// Declares its resources in another order than it uses them, and leaves some unused.
struct Light {
	float power;
	vec3 colour;
};

uniform OnepassView { mat4 viewProjection; };
uniform Material { vec4 tint; float unread; };
uniform float time;
uniform Light lights[2];

uniform sampler2D onepassTexture;
uniform sampler2D spare;
uniform samplerCube sky;
uniform sampler2DArray layers;
uniform sampler3D volume;

#ifdef VERTEX
in vec3 position;
in mat2 turn;
in uvec2 ids;
out vec3 extra;
out vec2 uv;
flat out uint layer;

void main() {
	extra = position;
	uv = turn * position.xy;
	layer = ids.x;
	gl_Position = viewProjection * vec4(position + textureLod(volume, position, 0).xyz * time, 1);
}
#else
flat in uint layer;
in vec2 uv;
out vec4 colour;
out vec4 glow;

void main() {
	glow = vec4(lights[layer].colour * lights[layer].power, gl_FragCoord.z);
	colour = texture(layers, vec3(uv, layer)) * texture(sky, uv.xyx) * texture(onepassTexture, uv) * tint;
}
#endif
