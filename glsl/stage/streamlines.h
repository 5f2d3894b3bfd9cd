// What the streamlines share with their shaders.
#ifndef STAGE_STREAMLINES_H
#define STAGE_STREAMLINES_H

#include "lib/fill.h"
#include "stage/stage.h"

#define FIELD_CURL 0
#define FIELD_BITANGENT 1

#define INTEGRATOR_EULER 0
#define INTEGRATOR_RK2 1
#define INTEGRATOR_RK4 2

#define STRAND_GRAY 0
#define STRAND_HUE 1
#define STRAND_SPEED 2
#define STRAND_LENGTH 3

#define TUBE_SIDES 8

// A strip round one segment, with its first and last vertex twice, to join it to the next unseen.
#define SEGMENT_VERTICES (2 * (TUBE_SIDES + 1) + 2)

// A strand is drawn through one more ring at each end, of no radius, which closes it.
#define STRAND_RINGS(segments) ((segments) + 3)

// How a strand is drawn. Ribbons that leave the picture are listed apart from the rest, since a
// driver may clip a whole batch of triangles for the sake of one.
#define SHAPE_TUBE 0
#define SHAPE_RIBBON 1
#define SHAPE_CLIPPED_RIBBON 2
#define SHAPE_UNSEEN 3

// The picture is cut into bands from top to bottom, and each is lit only as wide as strands reach.
#define STRAND_BANDS 48

// How far strands hide the ambient light from each other, as a share of the picture's shorter side.
#define OCCLUSION_REACH 0.03F

// A span is four segments of a strand, or the fewer at its end.
#define SPAN_SEGMENTS 4
#define STRAND_SPANS(segments) (((segments) + SPAN_SEGMENTS - 1) / SPAN_SEGMENTS)

// A team traces one strand, an invocation for each corner of the noise's cells.
#define TEAM_SIZE 8
#define TEAM_GROUP_SIZE 64

STRUCT(Strands) {
    MAT4 to_world;
    IVEC4 noise_cells[3]; // where each copy of the noise lies
    VEC4 noise_offsets[3];
    UINT start_color, middle_color, end_color; // display colours, of 8 bits a channel
    float step;
    VEC3 drift;
    float swirl;
    float scale, noise_scale, spacing;
    UINT count, segments, grid_side, seed;
    float radius; // in world units
    float taper;
    float gloss;
    float emission;
    float pulse_phase;   // in turns
    float near_radius;   // in pixels: a strand that looks thicker gets real sides
    float target_pixels; // of the picture and of any shadow map
    float occlusion;
};

// What the survey finds out about all strands together. It starts as zeros.
STRUCT(StrandTotals) {
    Fill fill;                        // in the picture and the shadow map
    UINT band_ends[2 * STRAND_BANDS]; // in pixels: back from the right edge, then from the left
};

#endif
