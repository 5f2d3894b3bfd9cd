// The first spill to reach a pixel becomes its main one, and takes over what the pixel held. The
// others add themselves to it. The most agents, each with the most steps, stay below 2^32.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/deposit_spills.glsl"

void merge(uint own) {
    uvec4 spill = spills[own];
    ivec2 pixel = spilled_pixel(spill.w);
    uint word = PEEK_TEXEL(deposits, pixel);
    if (word < MAIN) {
        // A word changes only once in this pass, so this succeeds or finds the spill that did.
        word = imageAtomicCompSwap(deposits, pixel, word, MAIN | own);
    }
    if (word < MAIN) {
        spills[own].w = MAIN | spill.w;
        spill.rgb = unpack_steps(word);
        word = own;
    }
    for (int channel = 0; channel < 3; channel++) {
        // A channel that is already full costs only the load.
        if (spill[channel] > 0 && PEEK(spills[word & ~MAIN][channel]) < MOST_STEPS) {
            atomicAdd(spills[word & ~MAIN][channel], spill[channel]);
        }
    }
}

void main() {
    for (uint i = invocation_index(); i < spill_count; i += invocation_count()) {
        merge(i);
    }
}
