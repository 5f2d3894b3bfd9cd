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
    uint new_cells[]; // each x | y << 16
};
layout(push_constant) uniform Constants { Dla rule; };

#ifndef CRYSTAL_IS_READ_ONLY
void add_cell(ivec2 cell) {
    uint slot = atomicAdd(crystal.rounds[rule.round_index].new_count, 1);
    new_cells[slot] = cell.x | cell.y << 16;
    atomicMax(crystal.rounds[rule.round_index].groups_x, min(slot + 1, 65535));
    atomicMax(crystal.rounds[rule.round_index].groups_y, slot / 65535 + 1);
}
#endif
