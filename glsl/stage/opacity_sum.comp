// Walks one column of cells away from the lens, and keeps the running sum.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "lib/tally.glsl"
#include "stage/opacity_map.glsl"

layout(binding = 7, r32ui) restrict readonly uniform uimage2D cells;
layout(binding = 5, rgba16f) restrict writeonly uniform image2D map;

void main() {
    ivec2 column = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(column, ivec2(MAP_SIDE)))) {
        return;
    }
    float before = 0;
    for (int slice = 0; slice < MAP_SLICES; slice++) {
        ivec2 texel = slice_corner(slice) + column;
        float after = min(before + TALLY_SUM(cells, texel) / MAP_UNIT, HALF_MAX);
        imageStore(map, texel, vec4(before, after, 0, 0));
        before = after;
    }
}
