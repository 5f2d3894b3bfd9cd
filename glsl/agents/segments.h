// What segments.comp shares with the host and the trail.
#ifndef AGENTS_SEGMENTS_H
#define AGENTS_SEGMENTS_H

#include "lib/shared.h"

// Each of the DEPOSIT_STEPS has this many parts, so that the faintest deposits count.
#define FINE_STEPS 65536

STRUCT(Segments) {
    float radius, longest; // in pixels
    float attrition;       // that of `pointsEmit`, which with its seed tells who was just born
    UINT emitter_seed;
};

// Where an agent was last drawn.
STRUCT(Footprint) {
    VEC2 in_picture; // 0..1
    UINT position;   // its x and y, in 16 bits each
    UINT next_tick;  // the only one on which a line may start here
};

#endif
