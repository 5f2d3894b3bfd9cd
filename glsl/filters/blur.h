// What the blur shares with its shaders.
#ifndef FILTERS_BLUR_H
#define FILTERS_BLUR_H

#include "lib/shared.h"

#define BLUR_MAX_LEVELS 14

// How far from its centre each filter's four bilinear taps lie, in texels of what it reads.
#define BLUR_DOWN_REACH 0.75
#define BLUR_LEVEL_REACH 0.5
#define BLUR_COARSER_REACH 0.6

STRUCT(BlurStep) {
    VEC2 texel, coarser_texel; // in uv
    float weight, coarser_weight;
    float threshold;
    float unused; // padding would keep two from comparing equal
};

// The small levels, counted from the one that blur_small.comp is given.
STRUCT(BlurSmall) {
    UINT last; // at least 2
    float weights[BLUR_MAX_LEVELS];
};

#endif
