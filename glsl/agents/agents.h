// What the agents share with their shaders.
#ifndef AGENTS_AGENTS_H
#define AGENTS_AGENTS_H

#include "lib/shared.h"

#define UNITS_ACROSS 1024 // along the picture's longer side

STRUCT(AgentWorld) {
    VEC2 extent;  // the picture's size in units
    VEC2 pointer; // 0..1 from the top left; negative when there is none
    UINT count;
    UINT tick;
    UINT seed;     // differs between effects
    float seconds; // on the clock, wrapped every hour
};

#define LAYOUT_RANDOM 0
#define LAYOUT_GRID 1
#define LAYOUT_CENTER 2
#define LAYOUT_RING 3
#define LAYOUT_CLUSTERS 4
#define LAYOUT_SPIRAL 5

#define SPAWN_RUN 16 // agents that one invocation looks after

STRUCT(Spawn) {
    UINT side;       // of the square of agents
    float attrition; // 0..1
};

#define COLOR_BY_BIRTH 0
#define COLOR_BY_PLACE 1
#define COLOR_BY_HEADING 2
#define COLOR_BY_SPEED 3
#define COLOR_BY_RANDOM 4

#define SHAPE_CIRCLE 0
#define SHAPE_RING 1
#define SHAPE_SQUARE 2
#define SHAPE_DIAMOND 3
#define SHAPE_TRIANGLE 4
#define SHAPE_STAR 5
#define SHAPE_SOFT 6
#define SHAPE_TEXTURE 7

// The most that a trail's pixel can hold, as a display value, and the steps that it is counted in.
#define TRAIL_CEILING 4
#define DEPOSIT_STEPS 255

STRUCT(AgentView) {
    MAT4 to_pixels;
    VEC3 start_color; // display colours
    float deposit;
    VEC3 middle_color;
    float top_speed;
    VEC3 end_color;
    float stride; // from one drawn agent to the next
    VEC3 velocity_to_units;
    UINT drawn_count;
    VEC2 size; // in pixels
};

STRUCT(Sprites) {
    float size, size_variation, turn_variation;
    UINT seed;
    float stretch; // length over width
};

#endif
