// The tuned technique: each drawn agent adds its colour to one pixel, with one atomic as a rule.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/deposit_spills.glsl"
#include "agents/view.glsl"

layout(constant_id = 1) const bool RETRIES = false;

void main() {
    uint index = drawn_agent(invocation_index());
    vec4 position = positions[index];
    vec2 place = pixel_of(position.xyz);
    ivec2 pixel = ivec2(place);
    uvec3 steps = deposit_steps(index, position.xyz);
    // Leaving only here spares a software driver from loading each uniform once a lane.
    if (any(bvec3(invocation_index() >= view.drawn_count, position.w != ALIVE,
                  !is_in_picture(place)))) {
        return;
    }

    // A saturating add gives the same sum in any order, and never carries into the next channel.
    // A pixel that is already full costs only this load.
    uint seen = PEEK_TEXEL(deposits, pixel);
    bool has_lost;
    do {
        uint sum = pack_saturated(unpack_steps(seen) + steps);
        uint found = sum == seen ? seen : imageAtomicCompSwap(deposits, pixel, seen, sum);
        has_lost = found != seen;
        seen = found;
    } while (RETRIES && has_lost);
    if (!RETRIES && has_lost) {
        spills[imageAtomicAdd(spilled, ivec2(0), 1)] = Spill(steps, pixel.x | pixel.y << 16);
    }
}
