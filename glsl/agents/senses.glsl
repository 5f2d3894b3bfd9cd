// What an agent feels of one other. Offsets point to the other, and are in radii. `shown` is an
// agent's velocity for SENSE_FLOCK, and otherwise its fixed random number.
//
//     SENSE_CROWDING  xy: away from it, the more the nearer it is
//     SENSE_FLOCK     xy: the offset; zw: its velocity, as a share of the greatest
//     SENSE_LIKING    xy: towards it, by how much the agent likes its type
#include "agents/grid.glsl"
#include "agents/life.glsl"

vec2 shown_by(uint index) {
    return SENSE == SENSE_FLOCK ? to_units(velocities[index].xy) : velocities[index].ww;
}

// The part that depends only on where the other is, for an offset shorter than 1.
vec2 pull_at(vec2 offset, float distance) {
    vec2 towards = offset / max(distance, 1e-9);
    float hump = 1 - abs(2 * (distance - sense.core) / (1 - sense.core) - 1);
    return SENSE == SENSE_FLOCK    ? offset
           : SENSE == SENSE_LIKING ? towards * max(hump, 0)
                                   : -towards * max(1 - distance, 0);
}

uint type_shown(vec2 shown) {
    return SENSE == SENSE_LIKING ? type_of(shown.x, sense.type_count) : 0;
}

// How much type `a` is drawn to type `b`, in [-1, 1].
float liking(uint a, uint b) {
    uint pair = sense.is_mutual != 0 ? min(a, b) * 64 + max(a, b) : a * 64 + b;
    return SENSE == SENSE_LIKING ? 2 * unit_float(hash_pair(pair, sense.matrix_seed)) - 1 : 1;
}

vec2 pace_shown(vec2 shown) {
    return SENSE == SENSE_FLOCK ? clamp(shown / sense.max_speed, -1, 1) : vec2(0);
}
