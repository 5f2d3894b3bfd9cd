// The neighbour grid: a counting sort of the living agents by cell. A cell is at least one radius
// wide, so all of an agent's neighbours are in the 3 x 3 around it.
//
//     neighbors_count    counts each agent in its cell, and spreads it over the mesh
//     neighbors_plan     finds the crowded cells, and gives out room to sort into
//     mesh_field, _mix   sum the sense at the nodes that those cells will read
//     neighbors_place    sorts each agent that may be examined; one in a crowd reads the mesh
//     neighbors_examine  sums the sense exactly for the rest
#ifndef AGENTS_GRID
#define AGENTS_GRID

#define STATE_ACCESS readonly
#include "agents/rules.h"
#include "agents/state.glsl"

#ifndef GRID_ACCESS
#define GRID_ACCESS
#endif

layout(constant_id = 0) const int SENSE = SENSE_CROWDING;
layout(constant_id = 1) const bool WRAPS = true;
layout(constant_id = 2) const bool HAS_MESH = true;

layout(push_constant) uniform Constants {
    NeighborGrid grid;
    NeighborMesh mesh;
    Sense sense;
};

// Agents who examine their neighbours are sorted from the front, and those who are only examined
// from the back.
layout(binding = 5) restrict GRID_ACCESS buffer Cells {
    uint front_count, back_count;
    GridCell cells[];
};

// The arrays that are read most are images: a software driver fetches texels for all its lanes at
// once, and words of a buffer one lane at a time.
ivec2 texel_of(uint index) {
    return ivec2(index % TABLE_WIDTH, index / TABLE_WIDTH);
}

// A point of a lattice, which may be up to one lap off.
ivec2 lapped(ivec2 point, ivec2 size) {
    return point + mix(mix(ivec2(0), size, lessThan(point, ivec2(0))), -size,
                       greaterThanEqual(point, size));
}

// An earlier behaviour may have left the agent outside the picture.
vec2 inside(vec2 position) {
    return WRAPS ? wrapped(position) : clamp(position, 0, 1);
}

ivec2 cell_of(vec2 position) {
    return min(ivec2(inside(position) * grid.cells), grid.cells - 1);
}

uint cell_index(ivec2 cell) {
    cell = lapped(cell, grid.cells);
    return cell.y * grid.cells.x + cell.x;
}

// The first and the last of the cells that hold the neighbours of those in `home`.
ivec4 cells_around(ivec2 home) {
    // A wrapped axis of under three cells must still give each only once.
    ivec2 low = WRAPS ? home - 1 : max(home - 1, 0);
    return ivec4(low, WRAPS ? low + min(grid.cells, 3) - 1 : min(home + 1, grid.cells - 1));
}

// A cell with more makes all those round it crowded, so nobody examines it.
bool is_sorted(uint count) {
    return count <= grid.most_examined;
}

#endif
