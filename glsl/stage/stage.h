// What the stage shares with its shaders and with the objects on it.
#ifndef STAGE_STAGE_H
#define STAGE_STAGE_H

#include "lib/shared.h"

// A point of view: the camera's or the light's. Depth is reversed in both.
STRUCT(Lens) {
    MAT4 to_clip;
    VEC4 eye; // a position (w = 1), or the direction towards a light (w = 0)
    VEC3 right;
    float focal; // pixels that one unit covers where clip w is 1
    VEC3 up;
    float near_plane;
    VEC2 size; // in pixels
};

// Specialisation constant 0 of every lit shader: the parts of the lighting that a scene uses.
#define WITH_SHADOWS 1
#define WITH_LAMP 2
#define WITH_FOG 4
#define WITH_LAYER 8    // objects have an image to themselves, which is 0 where there is none
#define WITH_PACKING 16 // that image is B10G11R11, and has 2 x 2 texels a pixel

// Only the shaders that heed these are given them.
#define WITH_ROUND_FILTER 256 // for shadows
#define WITH_OCCLUSION 512

// A rectangle of pixels, kept so that it starts as zeros and grows by atomic maxima.
#define BOUNDS_ORIGIN 65535
STRUCT(Bounds) {
    UINT left, top; // back from BOUNDS_ORIGIN
    UINT right, bottom;
};

// Colours are linear.
STRUCT(Lighting) {
    MAT4 to_shadow; // to texels and depth in the shadow map
    VEC3 toward_light;
    float shadow_texel; // in world units
    VEC3 light;
    float depth_per_unit; // in the shadow map
    VEC3 ambient;
    float shadow_floor; // the light that is left in full shadow
    VEC3 lamp_position; // a point light that casts no shadow
    float lamp_reach;
    VEC3 lamp;
    float shadow_size;
    VEC3 fog_color;
    float fog_density; // for each unit beyond fog_start
    float fog_start;
    float fog_alpha;
};

STRUCT(Room) {
    VEC3 size; // half its width, half its height, and its depth
    float shadow_intensity;
    VEC3 color; // this and the next two are display colours
    float occlusion;
    VEC3 ambient;
    float spill;
    VEC3 light;
    float reflection;
    float wall_glow;
    float spot; // the inverse of the lit pool's radius; 0 lights everything
    VEC2 pixel; // of the image that it is drawn into, as a share of that
    VEC4 background;
};

#endif
