// The neighbour grid: a counting sort of the living agents, by cell and then by bucket.
//
// A cell is at least one radius wide, so all of an agent's neighbours are in the 3 x 3 around it.
// A crowded cell is split into buckets by a hash of (agent, tick), and an agent looks into only
// one bucket of each cell. Every neighbour has the same chance of being in it, so weighing it by
// the number of buckets is unbiased, and the cost does not grow with the crowd.
#ifndef AGENTS_GRID
#define AGENTS_GRID

#include "agents/rules.h"
#include "agents/state.glsl"

#ifndef GRID_ACCESS
#define GRID_ACCESS
#endif

// Only four storage buffers are certain, and the state takes two. So one array holds the cells,
// each a range of buckets, and after them the buckets, each a range of sorted agents.
layout(binding = 5) uniform GridBlock { NeighborGrid grid; };
layout(binding = 6) restrict GRID_ACCESS buffer Ranges { GridTotals totals; Range ranges[]; };
layout(binding = 7) restrict GRID_ACCESS buffer Sorted { SortedAgent sorted[]; };

ivec2 cell_of(vec2 position) {
    return clamp(ivec2(position * grid.cells), ivec2(0), grid.cells - 1);
}

uint cell_index(ivec2 cell) {
    return cell.y * grid.cells.x + cell.x;
}

// One lot picks an agent's bucket in every cell. Agents that are sorted side by side therefore
// read the same buckets.
float lot_of(uint index) {
    return random_now(index, 0x6772u).x;
}

uint bucket_in(Range cell, float lot) {
    return cell.first + min(uint(lot * cell.count), cell.count - 1);
}

uint own_bucket(uint index) {
    return bucket_in(ranges[cell_index(cell_of(positions[index].xy))], lot_of(index));
}

#endif
