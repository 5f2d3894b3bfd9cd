// Where particles are born. The shapes are formulas in glsl/stage/particles_motion.glsl; the
// picture and the strands each take a pass.
#pragma once

#include "effects/stage/particles_draw.h"
#include "stage/particles_motion.h"

extern const char *const emitter_names[];

// `given`, or that emitter's default if it is NaN.
vec3s emitter_extent(int32_t emitter, vec3s given, float radius);

// Moves this tick's newborns onto the picture or the strands, if that is the emitter.
void emitter_place_newborns(Effect *effect, Flow *flow, const char *name, const Cloud *cloud,
                            int32_t emitter, const ParticleMotion *motion);
