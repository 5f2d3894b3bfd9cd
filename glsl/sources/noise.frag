// Smooth colour noise: three gradient noises, one for each channel, with time as their z.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "lib/noise.glsl"
#include "sources/noise.h"

layout(constant_id = 0) const bool WRAP = true;
layout(constant_id = 1) const bool RIDGES = false;
layout(constant_id = 2) const bool MONO = false;

layout(push_constant) uniform Constants { NoiseField field; };

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

vec2 period;
uint octave_seed;

vec3 channel_terms(Lattice at, uvec3 corner) {
    uvec3 cell = at.cell + corner;
    if (WRAP) { // few devices have an instruction for the remainder of integers
        cell.xy = uvec2(ivec2(mod(vec2(ivec2(cell.xy)) + 0.5, period)));
    }
    uvec3 bits = pcg3d(cell + uvec3(octave_seed, 0, 0));
    mat3 gradients = mat3(nth_gradient(bits, 0), nth_gradient(bits, 1), nth_gradient(bits, 2));
    return corner_weight(at, corner).w * ((at.within - vec3(corner)) * gradients);
}

void main() {
    vec3 sum = vec3(0);
    float power = 0;
    uint octave = 0;
    do {
        vec2 cells = field.cells * float(1 << octave);
        period = floor(cells);
        octave_seed = hash_pair(field.seed, octave);
        // Shifted, or every octave would be zero at the same places.
        vec3 shift = unit_float(pcg3d(uvec3(octave_seed, 1, 2)));
        Lattice at = lattice_at(ivec3(0, 0, field.time_cell),
                                vec3(uv * cells, field.time_within) + shift);
        float amplitude = 1 / float(1 << octave);
        sum += amplitude * SUM_OVER_CORNERS(channel_terms, at);
        power += amplitude * amplitude;
    } while (++octave < field.octaves);
    vec3 value = sum * inversesqrt(power);

    // Pushing the channels away from their mean saturates; the sigmoid keeps them in range.
    value = MONO ? value.rrr : 1.5 * value - 0.75 * dot(value, vec3(1.0 / 3));
    value = 5 * value * inversesqrt(1 + 25 * value * value);
    color = vec4(srgb_decode(RIDGES ? 1 - abs(value) : 0.5 + 0.5 * value), 1);
}
