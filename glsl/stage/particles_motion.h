// What the particles share with the shaders that give birth to them and move them.
#ifndef STAGE_PARTICLES_MOTION_H
#define STAGE_PARTICLES_MOTION_H

#include "lib/shared.h"

#define EMITTER_SHELL 0
#define EMITTER_RING 1
#define EMITTER_BOX 2
#define EMITTER_LINE 3
#define EMITTER_PICTURE 4
#define EMITTER_STRANDS 5

// Specialisation constants, among those of streamlines_field.glsl.
#define EMITTER_ID 3
#define RIDES_ID 5
#define ONLY_RIDES_ID 6

STRUCT(ParticleMotion) {
    VEC3 emitter;
    float radius;
    VEC3 drift;
    float max_life;
    VEC3 extent; // of the emitter
    float ride;
    VEC3 acceleration; // in units a tick, each tick
    float noise_scale, persistence, speed;
    UINT count, seed, tick;
};

// For an emitter that is something on the stage.
STRUCT(Births) {
    VEC3 scatter;
    UINT count;
    VEC3 corner; // the picture's top left, and its two sides from there
    UINT seed;   // new on every tick
    VEC3 across;
    VEC3 down;
};

#endif
