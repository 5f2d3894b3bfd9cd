// The trail, from the sums that segments.comp made.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/segments.h"
#include "agents/trail.glsl"

layout(binding = 1, r32ui) restrict readonly uniform uimage2D red;
layout(binding = 2, r32ui) restrict readonly uniform uimage2D green;
layout(binding = 3, r32ui) restrict readonly uniform uimage2D blue;

vec3 deposited_steps(ivec2 pixel) {
    ivec3 sums =
        ivec3(imageLoad(red, pixel).x, imageLoad(green, pixel).x, imageLoad(blue, pixel).x);
    return vec3(sums) / FINE_STEPS;
}
