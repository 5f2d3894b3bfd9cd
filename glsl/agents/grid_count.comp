// Counts the agents in each cell, or in each bucket.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/grid.glsl"
#include "lib/dispatch.glsl"

layout(constant_id = 0) const bool BUCKETS = false;

void main() {
    uint index = invocation_index();
    if (index < world.count && positions[index].w == ALIVE) {
        uint range = BUCKETS ? own_bucket(index) : cell_index(cell_of(positions[index].xy));
        atomicAdd(ranges[range].count, 1);
    }
}
