// What the particles share with their shaders.
#ifndef STAGE_PARTICLES_H
#define STAGE_PARTICLES_H

#include "lib/fill.h"
#include "stage/stage.h"

STRUCT(ParticleLook) {
    VEC3 dark; // display colours
    float size;
    VEC3 middle;
    float shadow_intensity;
    VEC3 light;
    float emission;
    float translucency;
    float age_scale; // tint lost with each tick of age; 0 tints by speed
    UINT count;
    float size_variation;
    VEC3 drift;    // the motion that is not in the velocities
    float stretch; // in ticks
    float fade;
    UINT has_color_cube; // tints number the colours of tint.glsl
};

// The head of the list that the splat passes fill. It starts as zeros.
STRUCT(SplatHeader) {
    Bounds bounds;
    UINT groups_x, groups_y, groups_z; // a dispatch of one group for each large disc
    UINT large_count;
    Fill fill; // of the large discs
};

#endif
