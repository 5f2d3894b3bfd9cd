// What every pass over the particles of a soft or additive cloud starts from.
#include "stage/particles_look.glsl"
#include "stage/smoke.h"

layout(binding = 6) uniform SmokeBlock { Smoke smoke; };

// The optical depth of a particle, times the area that it has on the lens, in that lens's pixels.
float cross_section(Disc disc, float clip_w) {
    float radius = disc.radius * lens.focal / clip_w;
    return smoke.opacity * disc.presence * TAU / 2 * radius * radius;
}
