// Draws a cloud whose particles are not opaque: `blend: soft` and `blend: add`.
#pragma once

#include "effects/stage/particles_draw.h"

// The effect's state must begin with the cloud.
StageObject smoke_object(Effect *effect);
