// The first spill to reach a pixel becomes its main one, and takes over what the pixel held. The
// others add themselves to it. The most agents, each with the most steps, stay below 2^32.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/deposit_spills.glsl"

void merge(uint own) {
    ivec2 pixel = spilled_pixel(spills[own].pixel);
    uint word = PEEK_TEXEL(deposits, pixel);
    if (word < MAIN) {
        // A word changes only once in this pass, so this succeeds or finds the spill that did.
        word = imageAtomicCompSwap(deposits, pixel, word, MAIN | own);
    }
    bool is_main = word < MAIN;
    if (is_main) {
        spills[own].pixel |= MAIN;
    }
    uint target = is_main ? own : word & ~MAIN;
    for (int channel = 0; channel < 3; channel++) {
        uint steps = is_main ? unpack_steps(word)[channel] : PEEK(spills[own].steps[channel]);
        // A channel that is already full costs only the load.
        if (steps > 0 && PEEK(spills[target].steps[channel]) < MOST_STEPS) {
            atomicAdd(spills[target].steps[channel], steps);
        }
    }
}

void main() {
    for (uint i = invocation_index(); i < spill_count(); i += invocation_count()) {
        merge(i);
    }
}
