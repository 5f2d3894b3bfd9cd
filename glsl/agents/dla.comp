// Every walker walks past the crystal as the tick found it. The few that might stick stay where
// they were, and queue for dla_stick.comp.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla_walk.glsl"

const uint MARGIN = 4; // cells that a branch may grow towards a walker within the tick

uint distance_square(ivec2 cell) {
    return old_distance_square(cell);
}

void behave(inout Agent agent) {
    Walk walk = walk_of(agent);
    if (walk.is_lucky && walk.least_gap <= min(MARGIN * MARGIN, rule.reach * rule.reach - 1)) {
        ivec2 queue = queue_of(uvec2(shifted(walk.closest)) / DLA_TILE, agent.index % DLA_ROUNDS);
        uint lane = imageAtomicAdd(queues, queue, 1u) & (rule.lanes - 1);
        uint link = agent.index + 1;
        links[agent.index].next = imageAtomicExchange(queues, head_of(queue, lane), link);
    } else {
        finish_walk(agent, walk);
    }
}

void main() {
    if (invocation_index() < world.count) {
        run_behavior(invocation_index());
    }
}
