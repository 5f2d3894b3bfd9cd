// The camera's passes over the drawn stage: depth of field, motion blur and anti-aliasing.
#pragma once

#include "effects/stage/stage.h"

// How the camera moved in the last tick. Every tick is recorded, shown or not, so this is the same
// at any frame rate. Starts zeroed.
typedef struct {
    Lens lens;
    bool is_known;
    mat4s to_earlier; // from clip space to that of a tick before
} CameraMotion;

void camera_motion_follow(CameraMotion *motion, const Lens *camera, const World *world);

typedef struct {
    VkExtent2D frame;
    bool is_opaque, defocuses, antialiases;
    const CameraMotion *motion; // NULL for no motion blur
} OpticsPasses;

// Returns `image` if there is no pass to run, and otherwise one of the frame's size. The blurs
// need all that it shows to be in the stage's depth.
Resource *optics_draw(Graph *graph, const Stage *stage, const OpticsPasses *passes,
                      Resource *image);
