// The crystal as a tree, with a node for each solid cell.
#define CRYSTAL_IS_READ_ONLY
#include "agents/dla.glsl"

layout(binding = 6) restrict readonly buffer SolidCells { uint solid_cells[]; };
layout(binding = 7, r32ui) restrict readonly uniform uimage2D lattice;
layout(binding = 8, rgba32ui) restrict readonly uniform uimage2D nodes;

struct Node {
    uint route;      // its root's birth, over the length of the way there; 0 if not yet known
    ivec2 to_parent; // a root has none
    uint idle;       // ticks since it, or anything that it carries, grew
    float load;      // cells that it carries, with itself
    vec2 offset;     // from the middle of its cell
};

uvec4 pack_node(Node node) {
    uvec2 step = uvec2(node.to_parent) & 3;
    return uvec4(node.route, node.idle << 4 | step.y << 2 | step.x, floatBitsToUint(node.load),
                 packHalf2x16(node.offset));
}

Node node_at(ivec2 cell) {
    uvec4 bits = imageLoad(nodes, wrapped_texel(cell, rule.size));
    ivec2 step = ivec2(bitfieldExtract(int(bits.y), 0, 2), bitfieldExtract(int(bits.y), 2, 2));
    return Node(bits.x, step, bits.y >> 4, uintBitsToFloat(bits.z), unpackHalf2x16(bits.w));
}
