// An agent that loses a race for its pixel does not try again: it lists its deposit as a spill.
// deposit_merge.comp adds each pixel's spills into one, and deposit_settle.comp packs that again.
#include "agents/agents.h"
#include "agents/deposit.glsl"
#include "lib/atomic.glsl"
#include "lib/dispatch.glsl"

const uint MOST_STEPS = TRAIL_CEILING * DEPOSIT_STEPS;

// Set in a pixel's word while that holds the number of its main spill, and in that spill's `pixel`.
const uint MAIN = 1u << 31;

struct Spill {
    uvec3 steps;
    uint pixel; // x | y << 16
};

layout(binding = 6, r32ui) restrict uniform uimage2D deposits;
layout(binding = 7, r32ui) restrict uniform uimage2D spilled; // one texel, which counts them
layout(binding = 8) restrict buffer Spills { Spill spills[]; };

uint pack_saturated(uvec3 steps) {
    return pack_steps(min(steps, MOST_STEPS));
}

ivec2 spilled_pixel(uint pixel) {
    return ivec2(pixel & 0xffff, (pixel & ~MAIN) >> 16);
}

uint spill_count() {
    return imageLoad(spilled, ivec2(0)).x;
}

uint invocation_count() {
    return gl_NumWorkGroups.x * gl_NumWorkGroups.y * gl_WorkGroupSize.x;
}
