// A quad round the stroke from each node of the tree to its parent.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla_tree.glsl"
#include "lib/quad.glsl"

layout(binding = 0) uniform Picture { vec2 picture_size; };

layout(location = 0) out vec2 place;      // in pixels from the node: towards its parent, and across
layout(location = 1) flat out vec2 shape; // length and radius, in pixels
layout(location = 2) flat out vec3 ink;

const float MAX_RADIUS = 3; // in cells; it bounds the fill

// In cells. As in Leonardo's rule for trees, width is a power of what a branch carries.
float radius_of(Node node) {
    return min(0.5 * rule.thickness * pow(max(node.load, 1), 0.25), MAX_RADIUS);
}

// A new stroke swells to 1. After its rest, a full crystal withers from its youngest twigs inwards.
float vigor_of(uint cell) {
    float swelling = smoothstep(0, 10, float(crystal.age - birth_of(cell)));
    float left = smoothstep(0, 110, float(DLA_REST_TICKS - crystal.ticks_full));
    return swelling * clamp(4 * left - 3 * float(birth_of(cell)) / max(crystal.age, 1), 0, 1);
}

void main() {
    ivec2 cell = unpack_cell(solid_cells[gl_VertexIndex / 6]);
    uint solid = imageLoad(lattice, cell).x;
    Node node = node_at(cell);
    vec2 scale = picture_size / rule.size;
    vec2 start = (cell + 0.5 + node.offset) * scale;
    vec2 span = (node.to_parent + node_at(cell + node.to_parent).offset - node.offset) * scale;
    shape = vec2(length(span), vigor_of(solid) * radius_of(node) * min(scale.x, scale.y));
    ink = glow_of(solid, float(node.idle));

    // Half a pixel of margin holds the smoothed edge.
    vec2 corner = quad_corner(gl_VertexIndex % 6);
    place = corner * (shape.y + 0.5) + vec2(corner.x > 0 ? shape.x : 0, 0);
    vec2 along = shape.x > 1e-4 ? span / shape.x : vec2(1, 0);
    vec2 pixel = start + mat2(along, -along.y, along.x) * place;
    gl_Position = vec4(pixel / picture_size * 2 - 1, 0, 1);
}
