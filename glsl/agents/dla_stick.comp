// One workgroup takes the walks of a tile's queued walkers again, round by round. Each sees what
// the tile's earlier rounds added, and nothing else that is new, so no order of threads shows.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla_walk.glsl"

const int SIGHT = 2; // cells within which a walker sees a new one
const int APRON = 16, SIDE = DLA_TILE + 2 * APRON;
const uint NOWHERE = ~0u;

// A bit for each new cell in and round the tile. A word starts every 16 cells, so they overlap,
// and one load gives all that a walker sees of a row.
const int ROW_WORDS = SIDE / 16;
shared uint new_bits[SIDE * ROW_WORDS];

ivec2 place_of(ivec2 cell) {
    return shifted(cell) - ivec2(gl_WorkGroupID.xy) * DLA_TILE + APRON;
}

void show_cell(ivec2 cell) {
    ivec2 place = place_of(cell);
    if (place == clamp(place, ivec2(0), ivec2(SIDE - 1))) {
        int word = place.y * ROW_WORDS + (place.x >> 4);
        atomicOr(new_bits[word], 1u << (place.x & 15));
        if (place.x >= 16) {
            atomicOr(new_bits[word - 1], 0x10000u << (place.x & 15));
        }
    }
}

uint distance_square(ivec2 cell) {
    uint least = old_distance_square(cell);
    ivec2 corner = place_of(cell) - SIGHT;
    if (corner == clamp(corner, ivec2(0), ivec2(SIDE - 1 - 2 * SIGHT))) {
        for (int y = -SIGHT; y <= SIGHT; y++) {
            int word = (corner.y + SIGHT + y) * ROW_WORDS + (corner.x >> 4);
            uint row = new_bits[word] >> (corner.x & 15);
            for (int x = 0; x <= SIGHT; x++) {
                bool is_solid = (row & (1u << (SIGHT - x) | 1u << (SIGHT + x))) != 0;
                least = is_solid ? min(least, x * x + y * y) : least;
            }
        }
    }
    return least;
}

float stickiness_at(vec2 position) {
    float brightness = sqrt(clamp(luminance(input_light(position).rgb), 0, 1));
    return rule.stickiness * mix(1, brightness, rule.input_weight);
}

void behave(inout Agent agent) {
    Walk walk = walk_of(agent);
    ivec2 cell = cell_at(walk.end);
    bool sticks = walk.arrives && walk.is_lucky && cell == within_bounds(cell) &&
                  walk.luck < stickiness_at(wrapped(walk.end));
    if (sticks) {
        add_cell(cell);
    }
    links[agent.index].cell = sticks ? pack_cell(cell) : NOWHERE;
    finish_walk(agent, walk);
}

void main() {
    uint lane = gl_LocalInvocationIndex;
    for (uint word = lane; word < new_bits.length(); word += gl_WorkGroupSize.x) {
        new_bits[word] = 0;
    }
    for (uint round = 0; round < DLA_ROUNDS; round++) {
        uint head = imageLoad(queues, head_of(queue_of(gl_WorkGroupID.xy, round), lane)).x;
        barrier();
        for (uint link = head; link != 0; link = links[link - 1].next) {
            run_behavior(link - 1);
        }
        barrier();
        for (uint link = head; link != 0; link = links[link - 1].next) {
            if (links[link - 1].cell != NOWHERE) {
                show_cell(unpack_cell(links[link - 1].cell));
            }
        }
    }
}
