// What soft and additive particles share with their shaders: see effects/stage/smoke.c.
#ifndef STAGE_SMOKE_H
#define STAGE_SMOKE_H

#include "stage/optics.h"
#include "stage/stage.h"

// Specialisation constants, after those of particles_look.glsl.
#define SMOKE_IS_ADDED 3
#define SMOKE_IS_SHADED 4  // by a map from the light
#define SMOKE_HAS_SUMS 3   // the level that is read has sums of its own
#define SMOKE_HAS_COARSE 4 // and there is one above it
#define SMOKE_IS_OPAQUE 5  // what is resolved hides the picture

#define SMOKE_MAX_LEVELS 12
#define SMOKE_TEXEL_WORDS 5 // red, green, blue, optical depth, and a byte of carries for each

// An opacity map is square, and its slices are the tiles of one image.
#define OPACITY_TILES 8
#define OPACITY_SIDE(for_light) ((for_light) ? 128 : 64)

STRUCT(SmokeLevel) {
    IVEC2 size;
    UINT first_texel;
    float scale; // its texels to a pixel of the picture
};

STRUCT(Smoke) {
    SmokeLevel levels[SMOKE_MAX_LEVELS]; // the finest first
    Optics optics;                       // in the picture's pixels
    VEC2 size;                           // of the picture
    float opacity, volume;
    float detail; // the radius, in texels, from which a particle takes a coarser level
    UINT level_count;
};

#endif
