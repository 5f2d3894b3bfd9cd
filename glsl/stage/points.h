// What `points` shares with its shaders.
#ifndef STAGE_POINTS_H
#define STAGE_POINTS_H

#include "lib/shared.h"

STRUCT(PointsPlace) {
    MAT4 to_stage;   // from an agent's position
    float thickness; // over which each has a z of its own, in the same measure
};

#endif
