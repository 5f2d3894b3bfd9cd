// What the floor shares with its shaders.
#ifndef STAGE_FLOOR_H
#define STAGE_FLOOR_H

#include "lib/shared.h"

// Copies of the picture stand side by side on the curtain, and blend over this share of each.
#define CURTAIN_OVERLAP 0.0625F

// Texels a side in the image of what casts shadows on the floor.
#define FLOOR_CASTERS_SIZE 256

// Colours are linear, and lengths are in world units.
STRUCT(Floor) {
    VEC4 haze; // premultiplied
    VEC3 albedo;
    float height;
    float reflection;
    float reach;       // from the centre to where half of the floor is left
    float softness;    // the widest blur of its shadows, as a share of the shadow map
    float soft_height; // a caster this far up gets all of that blur
    float curtain_radius, curtain_height;
    float curtain_copies; // a whole number
};

#endif
