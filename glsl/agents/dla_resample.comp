// Stretches the crystal over a lattice of another size. A cell is solid if any that it replaces
// was, so that no branch breaks, and has their mean colour, so that the picture is as bright.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla.glsl"
#include "lib/dispatch.glsl"

layout(binding = 6) uniform usampler2D old_lattice;
layout(binding = 7, r32ui) restrict writeonly uniform uimage2D lattice;

const int MAX_SPAN = 64; // in old cells; it bounds the work

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy), old_size = textureSize(old_lattice, 0);
    if (any(greaterThanEqual(cell, rule.size))) {
        return;
    }
    if (cell == ivec2(0)) {
        crystal.covered = crystal.radius_square = 0; // the survey counts them again
        crystal.solid = EMPTY_LIST;
    }
    ivec2 first = cell * old_size / rule.size;
    ivec2 span = clamp((cell + 1) * old_size / rule.size - first, 1, MAX_SPAN);
    uint birth = 0;
    vec3 sum = vec3(0);
    for (int y = 0; y < span.y; y++) {
        for (int x = 0; x < span.x; x++) {
            uint old = texelFetch(old_lattice, first + ivec2(x, y), 0).x;
            birth = max(birth, birth_of(old));
            sum += color_of_cell(old);
        }
    }
    imageStore(lattice, cell, uvec4(solid_cell(birth, sum / (span.x * span.y))));
}
