// Gives birth to agents: all at the start, and after that the dead and those lost to attrition.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/state.glsl"
#include "lib/dispatch.glsl"

layout(constant_id = 0) const int LAYOUT = LAYOUT_RANDOM;
layout(constant_id = 1) const bool ATTRITION = false;
layout(constant_id = 2) const bool MAY_HAVE_DIED = true;

layout(push_constant) uniform Constants { Spawn spawn; };

// `radius` is a share of the shorter side, so that circles are round.
vec2 around(vec2 centre, float radius, float turns) {
    float units = radius * min(world.extent.x, world.extent.y);
    return centre + from_units(units * vec2(cos(TAU * turns), sin(TAU * turns)));
}

vec2 birthplace(uint index) {
    vec3 random = random_now(index, 1);
    switch (LAYOUT) {
    case LAYOUT_GRID:
        return (vec2(index % spawn.side, index / spawn.side) + 0.5) / spawn.side;
    case LAYOUT_CENTER:
        return 0.45 + 0.1 * random.xy;
    case LAYOUT_RING:
        return around(vec2(0.5), mix(0.3, 0.4, random.x), random.y);
    case LAYOUT_CLUSTERS: {
        // One centre in each fifth of a loop, so that the five stay apart. Box-Muller around it.
        uint cluster = uint(5 * random.z);
        vec3 trait = random_trait(cluster);
        float angle = TAU * ((cluster + 0.3 * trait.x) / 5 + random_trait(5).x);
        vec2 centre = 0.5 + mix(0.24, 0.32, trait.y) * vec2(cos(angle), sin(angle));
        float square = max(-2 * log(1 - random.x), 0); // a device's log(1) may be just above 0
        return wrapped(around(centre, 0.04 * sqrt(square), random.y));
    }
    case LAYOUT_SPIRAL: {
        float along = sqrt(random.x); // spreads them evenly along the curve
        return around(vec2(0.5), 0.45 * along, 4 * along);
    }
    default:
        return random.xy;
    }
}

void give_birth(uint index) {
    vec4 old = positions[index];
    vec3 position = old.w == RESPAWN_HERE ? old.xyz : vec3(birthplace(index), 0.5);
    positions[index] = vec4(position, ALIVE);
    velocities[index] = vec4(0, 0, 0, random_trait(index).z);
    colors[index] = packUnorm4x8(input_color(position.xy));
}

// Births are rare and long, and a subgroup waits for any one of them. So an invocation first looks
// through many agents, a workgroup apart to keep the reads together, and then serves those that
// need it.
void main() {
    uint first = group_index() * gl_WorkGroupSize.x * SPAWN_RUN + gl_LocalInvocationID.x;
    uint due = 0;
    for (uint i = 0; i < SPAWN_RUN; i++) {
        uint index = first + i * gl_WorkGroupSize.x;
        if (index < world.count &&
            ((MAY_HAVE_DIED && positions[index].w != ALIVE) ||
             (ATTRITION && is_lost_to_attrition(index, world.seed, spawn.attrition)))) {
            due |= 1u << i;
        }
    }
    // Where no rule kills, only a NaN can. Looking at each agent in turn saves reading them all.
    uint turn = world.tick % SPAWN_RUN, index = first + turn * gl_WorkGroupSize.x;
    if (!MAY_HAVE_DIED && index < world.count && positions[index].w != ALIVE) {
        due |= 1u << turn;
    }
    for (; due != 0; due &= due - 1) {
        give_birth(first + findLSB(due) * gl_WorkGroupSize.x);
    }
}
