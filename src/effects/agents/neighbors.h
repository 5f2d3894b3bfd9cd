// Runs a behaviour that feels the agents around it: see glsl/agents/grid.glsl.
#pragma once

#include "effects/agents/agents.h"

#define PARAM_NEIGHBORS                                                                            \
    PARAM_INT("neighbors", neighbors, "64", 0, 4096,                                               \
              "About how many others an agent examines; 0 is all, exactly")

typedef struct {
    float radius;        // in units
    int32_t candidates;  // the `neighbors` parameter
    bool shows_velocity; // what neighbours see of an agent; or else its fixed random number
} Neighborhood;

// Sorts the agents into the grid, then dispatches the pass, which may move them but not paint them.
void neighbors_compute(Effect *effect, Flow *flow, Neighborhood neighborhood, ComputePass pass);
