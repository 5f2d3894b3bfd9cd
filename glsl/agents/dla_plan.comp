// One invocation decides whether the crystal starts over, so that the host never has to look.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla.glsl"
#include "agents/state.glsl"
#include "lib/dispatch.glsl"

bool is_full() {
    vec2 half_size = 0.5 * rule.size;
    return crystal.covered > 0.9 * rule.size.x * rule.size.y || crystal.age > 60000 ||
           (CENTERED && crystal.radius_square > 0.8 * dot(half_size, half_size));
}

void main() {
    bool starts_over = crystal.age == 0 || crystal.ticks_full == DLA_REST_TICKS;
    uvec2 lattice_groups = starts_over ? (rule.size + 7) / 8 : uvec2(0);
    crystal.ticks_full += crystal.ticks_full > 0 || is_full() ? 1 : 0;
    crystal.age++;
    if (starts_over) {
        crystal.age = 1;
        crystal.ticks_full = crystal.covered = crystal.radius_square = 0;
        crystal.solid = EMPTY_LIST;
    }
    crystal.clear_groups = uint[](lattice_groups.x, lattice_groups.y, 1);
    crystal.added = EMPTY_LIST;

    // The R2 sequence (Martin Roberts) keeps the anchors apart; the jitter hides its lattice.
    const vec2 r2_step = vec2(0.7548777, 0.5698403);
    vec2 start = random_now(0, 0).xy;
    for (uint i = 0; starts_over && i < rule.anchor_count; i++) {
        vec2 jitter = 0.3 * random_now(i, 1).xy * inversesqrt(rule.anchor_count);
        vec2 place = CENTERED ? vec2(0.5) : wrapped(start + i * r2_step + jitter);
        add_cell(within_bounds(ivec2(place * rule.size)));
    }
}
