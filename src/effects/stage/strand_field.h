// The flow that `streamlines` traced, for the objects after it on the stage.
#pragma once

#include "graph/graph.h"
#include "stage/streamlines.h"

typedef struct StrandField {
    const Strands *strands;
    Resource *points;
    uint32_t field, integrator, normalize; // constants 0 to 2 of streamlines_field.glsl
} StrandField;
