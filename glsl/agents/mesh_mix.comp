// Mixes a node's layers into what one type feels there, so that an agent reads only one layer.
#version 460
#extension GL_GOOGLE_include_directive : require

#define AMOUNTS_ACCESS readonly
#include "agents/mesh.glsl"
#include "lib/dispatch.glsl"

layout(constant_id = 4) const uint TYPE_COUNT = 1;

layout(binding = 9, rg32f) restrict readonly uniform image2D field;
layout(binding = 10, rgba32f) restrict writeonly uniform image2D felt;

vec2 field_at(ivec2 node, uint layer) {
    return imageLoad(field, node_texel(node, layer)).xy;
}

void main() {
    uint row = invocation_index() / mesh.nodes.x, type = row / mesh.nodes.y;
    ivec2 node = ivec2(invocation_index() % mesh.nodes.x, row % mesh.nodes.y);
    if (type >= TYPE_COUNT || !is_run_read(ivec2(node.x / MESH_RUN * MESH_RUN, node.y))) {
        return;
    }
    vec4 sum = vec4(0);
    for (uint other = 0; other < TYPE_COUNT; other++) {
        sum.xy += liking(type, other) * field_at(node, other);
    }
    if (SENSE == SENSE_FLOCK) {
        sum.zw = vec2(field_at(node, 1).x, field_at(node, 2).x);
    }
    imageStore(felt, node_texel(node, type), sum);
}
