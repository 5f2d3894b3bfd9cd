// Particle life: each type likes or dislikes each other type, and all keep a little apart.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/life.glsl"
#include "agents/neighbors.glsl"

layout(constant_id = 1) const bool SYMMETRIC = false;

// How much type `a` is drawn to type `b`, in [-1, 1].
float liking(uint a, uint b) {
    uint pair = SYMMETRIC ? min(a, b) * 64 + max(a, b) : a * 64 + b;
    return 2 * unit_float(hash_pair(pair, rule.matrix_seed)) - 1;
}

mat2x4 feel(Agent agent, Neighbor neighbor) {
    vec2 towards = neighbor.offset / max(neighbor.distance, 1e-9);
    float overlap = max(1 - neighbor.distance / rule.core, 0);
    float hump = max(1 - abs(2 * (neighbor.distance - rule.core) / (1 - rule.core) - 1), 0);
    float pull = hump * liking(type_of(agent.random), type_of(neighbor.shown.x));
    return mat2x4(vec4(towards * pull, towards * overlap), vec4(0));
}

void behave(inout Agent agent) {
    vec4 felt = sum_over_neighbors(agent)[0];
    vec2 force = rule.attraction * felt.xy - rule.repulsion * felt.zw;
    vec2 velocity =
        limited((to_units(agent.velocity.xy) + force) * (1 - rule.friction), rule.max_speed);
    if (WRAPS) {
        move(agent, velocity);
    } else {
        vec2 next = agent.position.xy + from_units(velocity), inside = clamp(next, 0, 1);
        agent.velocity.xy = from_units(mix(velocity, -velocity, notEqual(next, inside)));
        agent.position.xy = clamp(2 * inside - next, 0, 1);
    }
}
