// What the passes of the depth of field and of the motion blur share.
#ifndef STAGE_OPTICS_BLUR_H
#define STAGE_OPTICS_BLUR_H

#include "stage/optics.h"

// Specialisation constants.
#define OPTICS_FINE_DEPTH 0 // the depth buffer is larger than the frame
#define OPTICS_ALPHA 1      // the pass works on the picture's alpha

STRUCT(CameraBlur) {
    MAT4 to_earlier; // from clip space to that of a tick before
    Optics optics;
    VEC2 frame;    // its size
    VEC2 to_tiles; // from its pixels to those of the depth ranges
    float near_plane;
    int shrink; // pixels to a side of a texel of the depth of field
};

// Each texel of the result covers `step` of the source a side, and `margin` more all round.
STRUCT(DepthRange) {
    int step, margin;
};

#endif
