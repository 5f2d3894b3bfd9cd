// Draws traced strands on the stage, by either technique.
#pragma once

#include "effects/stage/stage.h"
#include "stage/streamlines.h"

typedef struct {
    StageObject object;
    Strands strands;
    Binding uniforms; // of `strands`
    Resource *points, *frames;
    Resource *totals;
    Resource *list, *draws; // the tuned technique's rings, and a command for each shape
    uint32_t color_mode;
    bool baseline;
} Bundle;

// The thickest that a ribbon may look in a picture of that height, as a radius in pixels. Beyond
// it, the eye would see that ribbons cut through each other flat, and pinch where they point at it.
float ribbon_radius_limit(float height);

// The effect's state must begin with the bundle.
void bundle_add(Bundle *bundle, Effect *effect, Stage *stage);
