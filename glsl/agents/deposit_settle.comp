// Packs each main spill into its pixel.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/deposit_spills.glsl"

void main() {
    for (uint i = invocation_index(); i < spill_count(); i += invocation_count()) {
        Spill spill = spills[i];
        if (spill.pixel >= MAIN) {
            imageStore(deposits, spilled_pixel(spill.pixel), uvec4(pack_saturated(spill.steps)));
        }
    }
}
