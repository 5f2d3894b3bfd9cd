// Slime mould (Jeff Jones, 2010): sense, turn towards the strongest scent, move, and deposit.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/behavior.glsl"
#include "agents/rules.h"
#include "lib/tally.glsl"

layout(binding = 5, r32f) restrict readonly uniform image2D pheromone;
layout(binding = 6, r32ui) restrict uniform uimage2D visits;
layout(push_constant) uniform Constants { Physarum rule; };

ivec2 cell_at(vec2 position) {
    ivec2 size = imageSize(pheromone);
    return min(ivec2(fract(position) * size), size - 1);
}

vec2 turned(vec2 heading, vec2 by) {
    return by.x * heading + by.y * vec2(-heading.y, heading.x);
}

float scent(Agent agent, vec2 heading) {
    vec2 sensor = agent.position.xy + from_units(rule.sensor_distance * heading);
    return min(imageLoad(pheromone, cell_at(sensor)).r, rule.saturation);
}

void behave(inout Agent agent) {
    vec3 random = random_now(agent.index, 0);
    vec2 velocity = to_units(agent.velocity.xy);
    vec2 heading = with_length(velocity == vec2(0) ? direction(TAU * random.x) : velocity, 1);

    float ahead = scent(agent, heading);
    float left = scent(agent, turned(heading, rule.sensor_turn * vec2(1, -1)));
    float right = scent(agent, turned(heading, rule.sensor_turn));
    float side = ahead >= max(left, right)  ? 0
                 : ahead < min(left, right) ? (random.y < 0.5 ? -1 : 1)
                                            : sign(right - left);

    vec2 turn = rule.turn * vec2(1, side);
    move(agent, rule.speed * (side == 0 ? heading : turned(heading, turn)));
    imageAtomicAdd(visits, own_texel(cell_at(agent.position.xy)), 1);
}
