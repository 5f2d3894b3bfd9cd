// Draws a cloud of particles on the stage, by either technique.
#pragma once

#include "effects/stage/stage.h"
#include "effects/tally.h"
#include "stage/particles.h"

// The nearest disc at each pixel of one lens: see glsl/stage/splat.glsl.
typedef struct {
    Resource *list;
    Tally keys;
} Splats;

typedef struct {
    StageObject object;
    Resource *positions, *velocities;
    ParticleLook look;
    bool baseline;
    Splats light_splats;
} Cloud;

// The effect's state must begin with the cloud.
void cloud_add(Cloud *cloud, Effect *effect, Stage *stage);
