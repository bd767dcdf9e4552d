// Draws a column for each instance in the top half of the target. Its groups
// and bindings are not onepass's, and its names are awkward in GLSL.

struct Look {
    turn: mat2x2f,
    gain1: vec3f,
    output: i32,
}

@group(0) @binding(7) var<uniform> look: Look;
@group(0) @binding(0) var<uniform> width: f32;
@group(0) @binding(1) var<uniform> unread: f32;
@group(1) @binding(0) var nearest: sampler;
@group(1) @binding(3) var palette: texture_2d<f32>;

struct Instance {
    @builtin(instance_index) index: u32,
    @location(4) input: i32,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(2) @interpolate(flat) entry: i32,
}

@vertex
fn place(@location(0) corner: vec2f, instance: Instance) -> Varyings {
    let at = look.turn * corner;
    let x = (at.x + f32(instance.index)) * width - 1.0;
    return Varyings(vec4f(x, at.y, 0.5, 1.0), instance.input);
}

fn lookUp(colors: texture_2d<f32>, filtering: sampler, entry: i32) -> vec3f {
    return textureSample(colors, filtering, vec2f((f32(entry) + 0.5) / 4.0, 0.5)).rgb;
}

@fragment
fn paint(v: Varyings) -> @location(0) vec4f {
    // In WGSL a remainder has the sign of the dividend.
    let entry = -(v.entry % look.output);
    return vec4f(lookUp(palette, nearest, entry) * look.gain1, 1.0);
}
