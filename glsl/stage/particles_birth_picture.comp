// Births where the picture is bright, by von Neumann's rejection sampling: a place is drawn evenly,
// and kept with a chance equal to its luminance.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "lib/tap.glsl"
#include "stage/particles_birth.glsl"

layout(binding = 2) uniform sampler2D picture;

const uint TRIES = 16;

void main() {
    uint index = invocation_index();
    if (!is_newborn(index)) {
        return;
    }
    vec3 random;
    bool is_kept = false;
    for (uint i = 1; i <= TRIES && !is_kept; i++) {
        random = birth_random(index, i);
        is_kept = random.z < luminance(TAP(picture, random.xy).rgb);
    }
    be_born_near(index, births.corner + random.x * births.across + random.y * births.down);
    if (!is_kept) {
        // A newborn has no size, so with a life of one tick it waits unseen, and tries again.
        positions[index].w = velocities[index].w = 1;
    }
}
