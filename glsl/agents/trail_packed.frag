// The trail, from deposits that were added by atomics.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/deposit.glsl"
#include "agents/trail.glsl"

layout(binding = 1, r32ui) restrict readonly uniform uimage2D deposits;

vec3 deposited_steps(ivec2 pixel) {
    return vec3(ivec3(unpack_steps(imageLoad(deposits, pixel).x)));
}
