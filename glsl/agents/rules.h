// The constants of each built-in behaviour. Lengths are in units, and times in ticks.
#ifndef AGENTS_RULES_H
#define AGENTS_RULES_H

#include "lib/shared.h"

STRUCT(Physical) {
    VEC2 push;
    float wander, deviation, drag;
    UINT slide_cell; // how far the wander's noise has slid
    float slide_within;
};

#define BIAS_NONE 0
#define BIAS_OBEDIENT 1
#define BIAS_CROSSHATCH 2
#define BIAS_UNRULY 3
#define BIAS_CHAOTIC 4
#define BIAS_RANDOM_MIX 5
#define BIAS_MEANDERING 6

STRUCT(FlowRule) {
    float stride, deviation, kink, input_weight;
};

STRUCT(Hydraulic) {
    float stride; // negative runs uphill
    float inertia, input_weight;
};

STRUCT(Flock) {
    float separation, alignment, cohesion;
    float max_speed, max_force, wall_margin, noise;
};

STRUCT(Life) {
    float attraction, repulsion;
    float max_speed, friction;
    UINT type_count;
};

STRUCT(Physarum) {
    VEC2 turn, sensor_turn; // a cosine and a sine
    float speed, sensor_distance;
    float saturation; // no stronger scent can be told apart
};

STRUCT(Pheromone) {
    float deposit, keep, diffusion, food;
};

#define ATTRACTOR_LORENZ 0
#define ATTRACTOR_ROSSLER 1
#define ATTRACTOR_AIZAWA 2
#define ATTRACTOR_THOMAS 3
#define ATTRACTOR_HALVORSEN 4
#define ATTRACTOR_CHEN 5
#define ATTRACTOR_DADRAS 6

STRUCT(Attractor) {
    VEC3 centre;
    float extent;
    float step;
    UINT step_count, settle_count;
};

#define LENIA_REACH 10     // cells that the kernel spans on each side
#define LENIA_PUSH_REACH 4 // and the push, which beyond is under a ten-millionth of its peak
#define LENIA_RUN 8        // cells of a row that one invocation sums
#define LENIA_SHARES 16    // an agent's mass is split between cells in sixteenths an axis

// One quadrant of the kernels, for a cell that holds one whole share: x is the ring, y repels.
STRUCT(LeniaKernel) {
    VEC4 weights[(LENIA_REACH + 1) * (LENIA_REACH + 1)];
};

STRUCT(Lenia) {
    float mu, sigma; // of the growth function
    float pressure;
    float mobility, max_speed, jostle;
};

// A branch can gain only one cell at a time. So the walkers that may stick take turns, in rounds,
// and one workgroup runs all the rounds of a tile of the lattice.
#define DLA_ROUNDS 12
#define DLA_TILE 128

// Closeness is this less the squared distance to the crystal, or 0 beyond the reach. It is measured
// from the greatest reach, so that it stays true when the stride changes.
// It is kept for each cell within DLA_BLOCK of the crystal, and beyond that for blocks of cells.
#define DLA_BLOCK 4
#define DLA_MAX_REACH 64
#define DLA_TOUCHING (DLA_MAX_REACH * DLA_MAX_REACH)

#define DLA_GROUP 64 // invocations, in a dispatch over a list of cells
#define DLA_TEAM 4   // invocations that tell the surroundings of one new cell

STRUCT(Dla) {
    IVEC2 size;       // of the lattice
    IVEC2 tile_shift; // in cells; it changes on every tick, so that the tiles leave no seams
    UINT reach;       // in cells: the longest jump, and how far the crystal is sensed
    UINT anchor_count;
    UINT lanes; // invocations that serve a tile
    float stickiness, input_weight, attrition;
    float brightness, decay;
    float thickness; // of a twig, in cells
    UINT wraps;      // or else the outermost cells stay empty, so nothing joins across an edge
};

// The length of a list, and a dispatch over it.
STRUCT(DlaList) {
    UINT groups_x, groups_y, groups_z;
    UINT count;
};

STRUCT(Crystal) {
    DlaList added, solid; // this tick's cells, and all of them
    UINT clear_groups[3]; // a dispatch over the lattice when starting over, else of nothing
    UINT age;             // in ticks
    UINT ticks_full;      // since the picture filled up
    UINT covered;         // cells within reach of the crystal
    UINT radius_square;   // from the middle, in cells
};

#define DLA_REST_TICKS 150 // that a full picture is shown for, fading at the end

// What an agent sums over the others within one radius: see senses.glsl.
#define SENSE_CROWDING 0
#define SENSE_FLOCK 1
#define SENSE_LIKING 2

STRUCT(Sense) {
    float radius;
    float max_speed; // for SENSE_FLOCK
    float core;      // for SENSE_LIKING, as are the rest: where it begins, as a share of the radius
    UINT type_count, matrix_seed, is_mutual;
};

STRUCT(NeighborGrid) {
    IVEC2 cells;
    UINT most_examined; // an agent with more in the cells round it reads the mesh
};

STRUCT(NeighborMesh) {
    IVEC2 nodes;
    VEC2 spacing;
    float radius; // the sense's, unless the mesh is too coarse for that
    float whole;  // the integer that stands for one agent
    UINT layer_count;
};

STRUCT(NeighborSearch) {
    NeighborGrid grid;
    NeighborMesh mesh;
    Sense sense;
};

STRUCT(GridCell) {
    UINT count;
    UINT first;      // among the sorted agents
    UINT is_crowded; // its agents read the mesh
};

#define MESH_RUN 4       // nodes of a row that one invocation sums
#define TABLE_WIDTH 2048 // of an image that holds a long array, row after row

#endif
