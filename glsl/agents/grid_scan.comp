// A prefix sum that turns counts of agents into ranges. Each invocation sums a run of entries, and
// claims room for them with one atomic. The runs may land in any order: nothing depends on it.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/grid.glsl"
#include "lib/dispatch.glsl"

layout(constant_id = 0) const bool BUCKETS = false; // or the cells

uint room_for(uint agents) {
    return BUCKETS ? agents : (agents + grid.bucket_size - 1) / grid.bucket_size;
}

void main() {
    uint cell_count = grid.cells.x * grid.cells.y;
    uint first = (BUCKETS ? cell_count : 0) + invocation_index() * SCAN_RUN;
    uint end = min(first + SCAN_RUN, cell_count + (BUCKETS ? totals.buckets : 0));
    uint sum = 0;
    for (uint i = first; i < end; i++) {
        sum += room_for(ranges[i].count);
    }
    if (sum == 0) {
        return;
    }
    uint next = BUCKETS ? atomicAdd(totals.agents, sum)
                        : cell_count + atomicAdd(totals.buckets, sum);
    for (uint i = first; i < end; i++) {
        uint room = room_for(ranges[i].count);
        ranges[i] = Range(next, BUCKETS ? 0 : room); // a bucket fills as the agents are scattered
        next += room;
    }
}
