// Decides for one cell whether it is crowded, and claims room for its agents with one atomic. The
// cells may land in any order, so no prefix sum is needed.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/mesh.glsl"
#include "lib/dispatch.glsl"

uint count_in(uint cell) {
    return TALLY_SUM(amounts, count_texel(cell, COUNTED));
}

uint count_around(ivec2 home) {
    ivec4 around = cells_around(home);
    uint count = 0;
    for (int y = around.y; y <= around.w; y++) {
        for (int x = around.x; x <= around.z; x++) {
            count += count_in(cell_index(ivec2(x, y)));
        }
    }
    return count;
}

// Those in the footprint of any place in the cell, with a little to spare for rounding.
void mark_nodes(ivec2 cell) {
    vec2 nodes_a_cell = world.extent / (mesh.spacing * grid.cells);
    ivec2 low = ivec2(cell * nodes_a_cell - 0.01) - 1;
    ivec2 high = ivec2((cell + 1) * nodes_a_cell + 0.01) + 1;
    for (int y = low.y; y <= high.y; y++) {
        for (int x = low.x; x < high.x + MESH_RUN; x += MESH_RUN) {
            ivec2 mark = node_texel(ivec2(min(x, high.x), y), mesh.layer_count);
            imageAtomicOr(amounts, tally_texel(mark, 0), 1);
        }
    }
}

void main() {
    uint index = invocation_index();
    ivec2 cell = ivec2(index % grid.cells.x, index / grid.cells.x);
    uint count = cell.y < grid.cells.y ? count_in(index) : 0;
    if (count == 0) {
        return;
    }
    cells[index].count = count;
    if (!HAS_MESH || count_around(cell) <= grid.most_examined) {
        cells[index].first = atomicAdd(front_count, count);
        return;
    }
    cells[index].is_crowded = 1;
    if (is_sorted(count)) {
        cells[index].first = world.count - count - atomicAdd(back_count, count);
    }
    mark_nodes(cell);
}
