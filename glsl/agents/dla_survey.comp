// Works out the closeness of a whole crystal, after it has been resampled.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla_closeness.glsl"
#include "lib/dispatch.glsl"

layout(binding = 9) uniform usampler2D lattice;

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(cell, rule.size)) && texelFetch(lattice, cell, 0).x != 0) {
        list_as_solid(cell);
        mark_surroundings(cell, 0, 1);
    }
}
