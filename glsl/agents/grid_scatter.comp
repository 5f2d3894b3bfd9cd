// Copies each agent to its sorted place.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/grid.glsl"
#include "lib/dispatch.glsl"

layout(constant_id = 0) const bool SHOWS_VELOCITY = true; // or else its fixed random number

void main() {
    uint index = invocation_index();
    if (index < world.count && positions[index].w == ALIVE) {
        uint bucket = own_bucket(index);
        uint slot = ranges[bucket].first + atomicAdd(ranges[bucket].count, 1);
        vec2 shown = SHOWS_VELOCITY ? to_units(velocities[index].xy) : velocities[index].ww;
        sorted[slot] = SortedAgent(vec4(to_units(positions[index].xy), shown), index);
    }
}
