// Sums the sense at a run of nodes of one layer, over the nodes within its radius. The run shares
// its loads and its weights.
#version 460
#extension GL_GOOGLE_include_directive : require

#define AMOUNTS_ACCESS readonly
#include "agents/mesh.glsl"
#include "lib/dispatch.glsl"

layout(constant_id = 3) const int REACH = 4; // in nodes

layout(binding = 9, rg32f) restrict writeonly uniform image2D field;

// For the node so many to the right and down. The other quadrants mirror it.
vec2 weight_at(ivec2 apart, bool is_pace) {
    vec2 pitch = mesh.spacing / mesh.radius, offset = apart * pitch;
    float distance = length(offset);
    float rim = max(pitch.x, pitch.y); // a soft one keeps the disc round
    bool is_met_once = all(lessThan(2 * apart, mesh.nodes));
    float share = is_met_once ? clamp(0.5 + (1 - distance) / rim, 0, 1) : 0;
    // On the axis, the rows above and below are the same one.
    return share * (apart.y > 0 ? 1 : 0.5) * (is_pace ? vec2(1, 0) : pull_at(offset, distance));
}

// What lies more than a lap away has no weight, but must still be inside the image.
float amount_at(ivec2 node, uint layer) {
    node = clamp(node, -mesh.nodes, 2 * mesh.nodes - 1);
    return TALLY_SUM(amounts, node_texel(node, layer));
}

void main() {
    uint runs = (mesh.nodes.x + MESH_RUN - 1) / MESH_RUN;
    uint row = invocation_index() / runs, layer = row / mesh.nodes.y;
    ivec2 first = ivec2(invocation_index() % runs * MESH_RUN, row % mesh.nodes.y);
    if (layer >= mesh.layer_count || !is_run_read(first)) {
        return;
    }
    bool is_pace = SENSE == SENSE_FLOCK && layer > 0;
    float leftwards = is_pace ? 1 : -1; // a pull changes sign with the side, and a pace does not
    vec2 sums[MESH_RUN];
    [[unroll]] for (int i = 0; i < MESH_RUN; i++) {
        sums[i] = vec2(0);
    }
    [[dont_unroll]] for (int y = 0; y <= REACH; y++) {
        vec2 weights[REACH + 1];
        [[unroll]] for (int x = 0; x <= REACH; x++) {
            weights[x] = weight_at(ivec2(x, y), is_pace);
        }
        [[unroll]] for (int x = -REACH; x < MESH_RUN + REACH; x++) {
            float below = amount_at(first + ivec2(x, y), layer);
            float above = amount_at(first + ivec2(x, -y), layer);
            [[unroll]] for (int i = 0; i < MESH_RUN; i++) {
                if (abs(x - i) <= REACH) {
                    sums[i] += weights[min(abs(x - i), REACH)] *
                               vec2((x < i ? leftwards : 1) * (below + above), below - above);
                }
            }
        }
    }
    [[unroll]] for (int i = 0; i < MESH_RUN; i++) {
        if (first.x + i < mesh.nodes.x) {
            imageStore(field, node_texel(first + ivec2(i, 0), layer),
                       vec4(sums[i] / mesh.whole, 0, 0));
        }
    }
}
