// Diffusion-limited aggregation (Witten and Sander, 1981): walk at random, and stick on touching.
//
// A random walk first leaves any empty circle at a uniformly random point, so a walker can jump
// as far as the crystal is away. That crosses open space quickly, and changes no outcome.
#include "agents/agent.glsl"
#include "agents/dla.glsl"

// Storage images, as for dla_grow.comp, so that their layout never changes.
layout(binding = 6, r32ui) restrict readonly uniform uimage2D near_cells;
layout(binding = 7, r32ui) restrict readonly uniform uimage2D far_blocks;

// For each tile and round: how many walkers wait, and then the head of a chain for each lane.
layout(binding = 8, r32ui) restrict uniform uimage2D queues;

struct Link {
    uint next; // a walker's index plus 1, or 0 at the end of the chain
    uint cell; // where it stuck
};
layout(binding = 9) restrict buffer Links { Link links[]; };

const uint JUMPS = 6; // a tick

// The includer's: the squared distance to the crystal, which is never too great.
uint distance_square(ivec2 cell);

ivec2 cell_at(vec2 position) {
    return min(ivec2(wrapped(position) * rule.size), rule.size - 1);
}

// On the lattice that the tiles divide.
ivec2 shifted(ivec2 cell) {
    cell += rule.tile_shift;
    return mix(cell, cell - rule.size, greaterThanEqual(cell, rule.size));
}

ivec2 queue_of(uvec2 tile, uint round) {
    return ivec2(tile.x * (1 + rule.lanes), tile.y * DLA_ROUNDS + round);
}

ivec2 head_of(ivec2 queue, uint lane) {
    return queue + ivec2(1 + lane, 0);
}

uint block_distance_square(ivec2 cell) {
    return DLA_TOUCHING - imageLoad(far_blocks, ivec2(uvec2(cell) / DLA_BLOCK)).x;
}

// To the crystal as the tick found it. Exact near it, and never too great farther out.
uint old_distance_square(ivec2 cell) {
    const uint near_limit = DLA_BLOCK * DLA_BLOCK;
    uint far = block_distance_square(cell);
    // Walkers in the open all read one texel of the large map, which spares the cache.
    bool is_near = far < near_limit;
    uint near = DLA_TOUCHING - imageLoad(near_cells, is_near ? cell : ivec2(0)).x;
    return min(is_near ? min(near, near_limit) : far, rule.reach * rule.reach);
}

uint random_state;

// A walk needs many numbers, so one hash seeds a linear congruential sequence.
float next_random() {
    random_state = random_state * 747796405u + 2891336453u;
    return unit_float(random_state);
}

// Of the circle round a centred crystal.
bool is_outside(vec2 position) {
    return length((position - 0.5) * rule.size) > sqrt(crystal.radius_square) + rule.reach;
}

// Walkers born between the branches would fill the gaps that make the crystal a fractal.
void respawn_away(inout Agent agent) {
    agent.life = RESPAWN_HERE;
    for (uint attempt = 0; attempt < 8; attempt++) {
        vec2 place = vec2(next_random(), next_random());
        if (CENTERED ? is_outside(place)
                     : block_distance_square(cell_at(place)) >= rule.reach * rule.reach) {
            agent.position.xy = place;
            return;
        }
    }
}

struct Walk {
    vec2 end;
    bool touches;  // it ends on or beside the crystal
    bool arrives;  // beside it, having earned that place
    bool is_lucky; // it may stick, if the input is bright enough for its `luck`
    float luck;
    bool is_tired;
    uint least_gap; // squared, and where that was
    ivec2 closest;
};

// Its random numbers are the same each time in a tick, so a walk can be taken again.
Walk walk_of(Agent agent) {
    random_state = hash_pair(agent.index, world.seed + world.tick);
    vec3 luck = random_now(agent.index, 0);
    vec2 position = agent.position.xy, cell_size = 1.0 / rule.size;
    ivec2 closest = cell_at(position);
    uint gap = distance_square(closest), least_gap = gap;
    // Touching by a corner counts only sometimes. Always favours the diagonals; never, the axes.
    uint touch = luck.z < 0.4 ? 2 : 1;
    // One that starts beside the crystal was overtaken by it.
    bool starts_free = gap > touch;
    for (uint jump = 0; jump < JUMPS && gap > touch; jump++) {
        float cells = max(sqrt(int(gap)) - 1.7, 1);
        position += cells * direction(TAU * next_random()) * cell_size;
        ivec2 cell = cell_at(position);
        gap = distance_square(cell);
        closest = gap < least_gap ? cell : closest;
        least_gap = min(least_gap, gap);
    }
    bool is_lucky = starts_free && crystal.ticks_full == 0 && luck.x < rule.stickiness;
    return Walk(position, gap <= touch, gap <= touch && gap > 0, is_lucky, luck.x,
                luck.y < rule.attrition, least_gap, closest);
}

void finish_walk(inout Agent agent, Walk walk) {
    agent.velocity.xy = walk.end - agent.position.xy;
    agent.position.xy = wrapped(walk.end);
    // Losing walkers on their way in would starve every branch but the longest.
    if (walk.touches || (walk.is_tired && (!CENTERED || is_outside(agent.position.xy)))) {
        respawn_away(agent);
    }
}
