// Counts each agent in its cell, and spreads it over the mesh. The sums are integers, so their
// order does not matter.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/mesh.glsl"
#include "lib/dispatch.glsl"

void add(ivec2 node, uint layer, float amount) {
    imageAtomicAdd(amounts, own_texel(node_texel(node, layer)),
                   int(roundEven(amount * mesh.whole)));
}

void spread(vec2 position, vec2 shown) {
    Footprint footprint = footprint_at(position);
    [[unroll]] for (int y = 0; y < 3; y++) {
        [[unroll]] for (int x = 0; x < 3; x++) {
            add(footprint.first + ivec2(x, y), type_shown(shown),
                footprint.across[x] * footprint.down[y]);
        }
    }
    // All paces within the radius count alike, so the nearest node will do: 2 atomics for 18.
    if (SENSE == SENSE_FLOCK) {
        add(footprint.first + 1, 1, pace_shown(shown).x);
        add(footprint.first + 1, 2, pace_shown(shown).y);
    }
}

void main() {
    uint index = invocation_index();
    if (index >= world.count) {
        return;
    }
    vec4 position = positions[index];
    if (position.w == ALIVE) {
        uint cell = cell_index(cell_of(position.xy));
        imageAtomicAdd(amounts, own_texel(count_texel(cell, COUNTED)), 1);
        if (HAS_MESH) {
            spread(position.xy, shown_by(index));
        }
    }
}
