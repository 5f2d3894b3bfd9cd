// Tells the surroundings of a cell of the crystal how close it is.
#include "agents/dla.glsl"

layout(binding = 6, r32ui) restrict uniform uimage2D near_cells;
layout(binding = 7, r32ui) restrict uniform uimage2D far_blocks;
layout(binding = 8) restrict writeonly buffer SolidCells { uint solid_cells[]; };

int length_square(ivec2 vector) {
    return vector.x * vector.x + vector.y * vector.y;
}

void mark_near_cells(ivec2 cell, int member, int team) {
    for (int y = member + 1 - DLA_BLOCK; y < DLA_BLOCK; y += team) {
        for (int x = 1 - DLA_BLOCK; x < DLA_BLOCK; x++) {
            int square = length_square(ivec2(x, y));
            if (square < DLA_BLOCK * DLA_BLOCK) {
                ivec2 near = wrapped_texel(cell + ivec2(x, y), rule.size);
                imageAtomicMax(near_cells, near, DLA_TOUCHING - square);
            }
        }
    }
}

// Returns how many blocks were out of reach until now.
uint mark_far_blocks(ivec2 cell, int member, int team) {
    int reach = int(rule.reach);
    ivec2 first = ivec2(floor(vec2(cell - reach + 1) / DLA_BLOCK));
    ivec2 last = (cell + reach - 1) / DLA_BLOCK, size = imageSize(far_blocks);
    uint newly_covered = 0;
    for (int y = first.y + member; y <= last.y; y += team) {
        for (int x = first.x; x <= last.x; x++) {
            ivec2 corner = ivec2(x, y) * DLA_BLOCK;
            int square = length_square(clamp(cell, corner, corner + DLA_BLOCK - 1) - cell);
            if (square < reach * reach) {
                ivec2 block = wrapped_texel(ivec2(x, y), size);
                uint before = imageAtomicMax(far_blocks, block, DLA_TOUCHING - square);
                newly_covered += before == 0 ? 1 : 0;
            }
        }
    }
    return newly_covered;
}

// So many invocations share the rows. `member` is this one's place among them.
void mark_surroundings(ivec2 cell, int member, int team) {
    mark_near_cells(cell, member, team);
    uint newly_covered = mark_far_blocks(cell, member, team);
    if (newly_covered > 0) {
        atomicAdd(crystal.covered, newly_covered * DLA_BLOCK * DLA_BLOCK);
    }
}

// Once for each cell of the crystal.
void list_as_solid(ivec2 cell) {
    atomicMax(crystal.radius_square, length_square(cell - rule.size / 2));
    uint slot = atomicAdd(crystal.solid.count, 1);
    solid_cells[slot] = pack_cell(cell);
    if (slot % DLA_GROUP == 0) {
        DISPATCH_UP_TO(crystal.solid, slot / DLA_GROUP);
    }
}
