// Sums one sense exactly, for each agent that has few neighbours.
#version 460
#extension GL_GOOGLE_include_directive : require

#define GRID_ACCESS readonly
#include "agents/senses.glsl"
#include "lib/dispatch.glsl"

layout(binding = 6, rgba32f) restrict readonly uniform image2D sorted;
layout(binding = 7, r32ui) restrict readonly uniform uimage2D indices;
layout(binding = 11) restrict buffer Sums { vec4 sums[]; };

// The order within a cell comes from atomics, and varies. Integer sums do not depend on it.
vec4 sum_over_cell(vec4 agent, uint first, uint count) {
    float scale = float(1 << min(29 - findMSB(count), 22));
    vec2 to_radii = world.extent / sense.radius;
    ivec4 sum = ivec4(0);
    for (uint slot = first; slot < first + count; slot++) {
        vec4 other = imageLoad(sorted, texel_of(slot));
        vec2 offset = other.xy - agent.xy;
        offset = (WRAPS ? offset - roundEven(offset) : offset) * to_radii;
        float distance = length(offset);
        if (distance < 1 && slot != invocation_index()) {
            float weight = liking(type_shown(agent.zw), type_shown(other.zw));
            sum += ivec4(vec4(weight * pull_at(offset, distance), pace_shown(other.zw)) * scale);
        }
    }
    return sum / scale;
}

// In sorted order, so that a workgroup's agents share their neighbours.
void main() {
    if (invocation_index() >= front_count) {
        return;
    }
    vec4 agent = imageLoad(sorted, texel_of(invocation_index()));
    ivec4 around = cells_around(cell_of(agent.xy));
    vec4 sum = vec4(0);
    for (int y = around.y; y <= around.w; y++) {
        for (int x = around.x; x <= around.z; x++) {
            uint cell = cell_index(ivec2(x, y));
            sum += sum_over_cell(agent, cells[cell].first, cells[cell].count);
        }
    }
    sums[imageLoad(indices, texel_of(invocation_index())).x] = sum;
}
