// What the passes of diffusion-limited aggregation share.
#include "agents/rules.h"

#ifdef CRYSTAL_IS_READ_ONLY
#define CRYSTAL_ACCESS readonly
#else
#define CRYSTAL_ACCESS
#endif

layout(constant_id = 0) const bool CENTERED = false; // one crystal, grown from the middle

layout(binding = 5) restrict CRYSTAL_ACCESS buffer CrystalBlock {
    Crystal crystal;
    uint added_cells[]; // packed; two walkers may add the same one
};
layout(push_constant) uniform Constants { Dla rule; };

// A cell of the lattice is its tick of birth, over a display colour in 5:6:5. An empty one is 0.
uint solid_cell(uint birth, vec3 color) {
    uvec3 bits = uvec3(color * vec3(31, 63, 31) + 0.5);
    return birth << 16 | bits.r | bits.g << 5 | bits.b << 11;
}

uint birth_of(uint cell) {
    return cell >> 16;
}

vec3 color_of_cell(uint cell) {
    return vec3(uvec3(cell, cell >> 5, cell >> 11) & uvec3(31, 63, 31)) / vec3(31, 63, 31);
}

uint pack_cell(ivec2 cell) {
    return cell.x | cell.y << 16;
}

ivec2 unpack_cell(uint bits) {
    return ivec2(bits & 0xffff, bits >> 16);
}

// The walkers wrap round the edges, so closeness must.
ivec2 wrapped_texel(ivec2 texel, ivec2 size) {
    return texel - size * ivec2(floor((texel + 0.5) / size));
}

// The nearest cell that may be solid.
ivec2 within_bounds(ivec2 cell) {
    int margin = rule.wraps != 0 ? 0 : 1;
    return min(max(cell, margin), max(rule.size - 1 - margin, 0));
}

// In display values: white-hot when just grown, and dimmer the longer it has been `idle`.
vec3 glow_of(uint cell, float idle) {
    float age = float(crystal.age - birth_of(cell));
    float dimming = mix(0.35, 1, exp2(-rule.decay * idle / 12));
    return rule.brightness * dimming * mix(color_of_cell(cell), vec3(1), 0.6 * exp2(-age / 4));
}

const DlaList EMPTY_LIST = DlaList(0, 0, 1, 0);

// Stretches the dispatch over a list to take in that group. A macro, as atomics need the buffer.
#define DISPATCH_UP_TO(list, group)                                                                \
    atomicMax(list.groups_x, min((group) + 1, 65535));                                             \
    atomicMax(list.groups_y, (group) / 65535 + 1)

#ifndef CRYSTAL_IS_READ_ONLY
void add_cell(ivec2 cell) {
    const uint per_group = DLA_GROUP / DLA_TEAM;
    uint slot = atomicAdd(crystal.added.count, 1);
    added_cells[slot] = pack_cell(cell);
    if (slot % per_group == 0) {
        DISPATCH_UP_TO(crystal.added, slot / per_group);
    }
}
#endif
