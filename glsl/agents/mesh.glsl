// The particle-mesh method (Hockney and Eastwood), for agents with too many neighbours to examine.
// All agents are spread over a mesh, the sense is summed at its nodes, and an agent interpolates.
//
// A random sample of the neighbours would be as cheap, and unbiased. But its noise drowns the small
// net push inside a crowd, so flocks collapse and cells boil. The mesh only blurs that push.
#extension GL_EXT_control_flow_attributes : require

#include "agents/senses.glsl"
#include "lib/dispatch.glsl"
#include "lib/tally.glsl"

#ifndef AMOUNTS_ACCESS
#define AMOUNTS_ACCESS
#endif

// A layer for each type. SENSE_FLOCK has one type, then a layer for each axis of the pace. One
// more marks the nodes that will be read. Then come two counts for each cell of the grid.
layout(binding = 8, r32i) restrict AMOUNTS_ACCESS uniform iimage2D amounts;

// The mesh always wraps. Between walls it has a margin that no sense reaches across.
ivec2 node_texel(ivec2 node, uint layer) {
    node = lapped(node, mesh.nodes);
    return texel_of((layer * mesh.nodes.y + node.y) * mesh.nodes.x + node.x);
}

const uint COUNTED = 0, PLACED = 1;

ivec2 count_texel(uint cell, uint which) {
    return texel_of((mesh.layer_count + 1) * mesh.nodes.y * mesh.nodes.x + 2 * cell + which);
}

// A stretch of a row that will be read has a mark at each end, and in each MESH_RUN nodes between.
bool is_run_read(ivec2 first) {
    int marks = 0;
    [[unroll]] for (int x = 0; x < MESH_RUN; x++) {
        marks |= TALLY_HALF(amounts, node_texel(first + ivec2(x, 0), mesh.layer_count), 0);
    }
    return marks != 0;
}

// An agent's shares of 3 x 3 nodes, by a quadratic B-spline. It reads with the same shares that it
// is spread by, so it exerts no force on itself.
struct Footprint {
    ivec2 first;
    vec3 across, down;
};

vec3 spline_shares(float t) {
    return vec3(0.5 * (1 - t) * (1 - t), 0.5 + t * (1 - t), 0.5 * t * t);
}

Footprint footprint_at(vec2 position) {
    vec2 place = to_units(inside(position)) / mesh.spacing;
    ivec2 middle = min(ivec2(place), mesh.nodes - 1);
    return Footprint(middle - 1, spline_shares(place.x - middle.x),
                     spline_shares(place.y - middle.y));
}
