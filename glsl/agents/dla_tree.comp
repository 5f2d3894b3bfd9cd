// Finds the tree in the lattice by relaxation: on each tick a node looks only at its neighbours'
// last values. So it needs no record of the growth, and mends itself after a resize.
//
// A node's parent is the next on the shortest way to the oldest cell (Bellman and Ford). Loads flow
// the other way. Laplacian smoothing pulls the nodes off the lattice, into curves.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla_tree.glsl"
#include "lib/dispatch.glsl"
#include "lib/hash.glsl"

layout(binding = 9, rgba32ui) restrict writeonly uniform uimage2D next_nodes;
layout(binding = 10) restrict writeonly buffer Command { uvec4 draw_command; };

const float MAX_LOAD = 1e6, MAX_OFFSET = 2;

// Other nodes are left over from an earlier crystal.
bool was_solid(ivec2 cell) {
    uint birth = birth_of(imageLoad(lattice, wrapped_texel(cell, rule.size)).x);
    return birth != 0 && birth < crystal.age;
}

void main() {
    if (invocation_index() == 0) {
        draw_command = uvec4(6 * crystal.solid.count, 1, 0, 0);
    }
    if (invocation_index() >= crystal.solid.count) {
        return;
    }
    ivec2 cell = unpack_cell(solid_cells[invocation_index()]);
    uint birth = birth_of(imageLoad(lattice, cell).x);
    Node node = Node(birth << 16, ivec2(0), crystal.age - birth, 1, vec2(0));
    vec2 home = 0.7 * (unit_float(pcg3d(uvec3(cell, birth))).xy - 0.5);
    vec2 parent = home, children = home; // the latter is a sum, weighted by load
    for (int i = 0; i < 9; i++) {
        ivec2 step = ivec2(i % 3, i / 3) - 1;
        Node other = node_at(cell + step);
        if (step == ivec2(0) || other.route == 0 || !was_solid(cell + step)) {
            continue;
        }
        uint route = other.route + (step.x * step.y == 0 ? 2 : 3);
        if (route < node.route) {
            node.route = route;
            node.to_parent = step;
            parent = step + other.offset;
        }
        if (other.to_parent == -step) {
            node.idle = min(node.idle, other.idle);
            node.load += other.load;
            children += other.load * (step + other.offset);
        }
    }
    // A trunk is stiffer than a twig. A new node starts at its parent, and slides out.
    float stiffness = 0.95 - 0.5 * inversesqrt(node.load);
    vec2 goal = mix(home, (parent + children / node.load) / 2, stiffness);
    vec2 offset = was_solid(cell) ? mix(node_at(cell).offset, goal, 0.3) : parent;
    node.offset = clamp(offset, -MAX_OFFSET, MAX_OFFSET);
    node.load = min(node.load, MAX_LOAD);
    imageStore(next_nodes, cell, pack_node(node));
}
