// What the rain shares with its shaders.
#ifndef RAIN_RAIN_H
#define RAIN_RAIN_H

#include "lib/shared.h"

// Speed and tail are kept as places in their ranges, so the ranges can change while it rains.
STRUCT(RainColumn) {
    float head;       // in rows
    float speed_rank; // 0..1
    float tail_rank;  // 0..1
    UINT seed;
};

STRUCT(RainStep) {
    VEC2 speeds; // least and most
    float rows;
    float density;
    UINT column_count;
    UINT first_step, step_count;
};

STRUCT(RainFall) {
    VEC2 speeds, tails;
    float progress; // towards the next step
};

STRUCT(RainCells) {
    RainFall fall;
    VEC3 head; // display colours
    float emission;
    VEC3 trail;
    float depth_dim;
    VEC3 fade;
    float jitter;
    UINT glyph_count, atlas_columns;
};

// For rain with depth. Distances count from the camera, and a glyph has its given size at 1.
#define RAIN_NEAREST 0.2F

STRUCT(RainBox) {
    VEC2 size;      // across and down, in cells
    VEC2 travelled; // sideways and forwards, as a share of the box
    float farthest;
    float defocus; // in units of the distance field, for each unit of distance
    UINT seed;
    UINT haze; // the colour that the air gives to what is far away, in 8-bit sRGB
};

STRUCT(RainGlyphs) {
    RainFall fall;
    RainBox box;
    VEC4 background;
    VEC2 size; // in pixels
    VEC2 cells_per_pixel;
    VEC2 glyph_size;     // in the atlas's uv
    float band;          // one pixel, in units of the distance field
    float cell_distance; // one cell, in the same units
    float column_width;  // in cells
};

#endif
