// Copies an agent that may be examined to its sorted place, so that all see the state as it was.
// An agent in a crowd reads its sum from the mesh.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/mesh.glsl"
#include "lib/dispatch.glsl"

layout(binding = 6, rgba32f) restrict writeonly uniform image2D sorted; // position and `shown`
layout(binding = 7, r32ui) restrict writeonly uniform uimage2D indices;
layout(binding = 10) uniform sampler2D felt;
layout(binding = 11) restrict writeonly buffer Sums { vec4 sums[]; };

vec4 sum_from_mesh(vec2 position, vec2 shown) {
    Footprint footprint = footprint_at(position);
    vec4 sum = vec4(0);
    [[unroll]] for (int y = 0; y < 3; y++) {
        [[unroll]] for (int x = 0; x < 3; x++) {
            ivec2 texel = node_texel(footprint.first + ivec2(x, y), type_shown(shown));
            sum += footprint.across[x] * footprint.down[y] * texelFetch(felt, texel, 0);
        }
    }
    sum.zw = SENSE == SENSE_FLOCK ? sum.zw - pace_shown(shown) : vec2(0);
    // The push down a slope of density goes with the cube of the radius.
    float narrowing = sense.radius / mesh.radius;
    return sum * narrowing * narrowing * narrowing;
}

void main() {
    uint index = invocation_index();
    if (index >= world.count) {
        return;
    }
    vec4 position = positions[index];
    if (position.w != ALIVE) {
        return;
    }
    vec2 shown = shown_by(index);
    uint cell = cell_index(cell_of(position.xy));
    uint count = cells[cell].count;
    if (is_sorted(count)) {
        // The halves of a split tally fill the cell from its two ends.
        uint placed = imageAtomicAdd(amounts, own_texel(count_texel(cell, PLACED)), 1);
        uint slot = cells[cell].first + (is_in_second_half() ? count - 1 - placed : placed);
        imageStore(sorted, texel_of(slot), vec4(position.xy, shown));
        imageStore(indices, texel_of(slot), uvec4(index));
    }
    if (HAS_MESH && cells[cell].is_crowded != 0) {
        sums[index] = sum_from_mesh(position.xy, shown);
    }
}
