// The trail, from deposits that were added by blending.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/trail.glsl"
#include "lib/color.glsl"

layout(binding = 1) uniform sampler2D deposits;

vec3 deposited_steps(ivec2 pixel) {
    // A sum may have overflowed, which some devices store as NaN.
    vec3 steps = texelFetch(deposits, pixel, 0).rgb;
    return mix(vec3(HALF_MAX), steps, is_within(steps, HALF_MAX));
}
