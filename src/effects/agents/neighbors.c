#include "effects/agents/neighbors.h"

#include "agents/rules.h"
#include "eddy_shaders.h"

enum {
    MAX_CELLS_A_SIDE = 512,
    CELLS_SEARCHED = 9
};

// The bindings of grid.glsl.
enum {
    GRID = OWN_BINDING,
    RANGES,
    SORTED
};

static int cells_along(float extent, float radius) {
    return (int)CLAMP(extent / radius, 1, MAX_CELLS_A_SIDE);
}

// Counts the agents in so many cells or buckets, and turns the counts into ranges.
static void find_ranges(Effect *effect, Flow *flow, ComputePass pass, bool of_buckets,
                        uint32_t count) {
    pass.specialization[0] = of_buckets;
    pass.name = of_buckets ? "countBuckets" : "countCells";
    pass.shader = &grid_count_comp;
    agents_compute(effect, flow, AGENTS_READ, pass);

    pass.name = of_buckets ? "scanBuckets" : "scanCells";
    pass.shader = &grid_scan_comp;
    pass.invocations[0] = divide_up(count, SCAN_RUN);
    graph_compute(effect->graph, &pass);
}

void neighbors_compute(Effect *effect, Flow *flow, Neighborhood neighborhood, ComputePass pass) {
    Graph *graph = effect->graph;
    const Agents *agents = flow->agents;
    if (!effect->world->ticking) {
        return;
    }
    NeighborGrid grid = {
        .cells = {{cells_along(agents->extent.x, neighborhood.radius),
                   cells_along(agents->extent.y, neighborhood.radius)}},
        .radius = neighborhood.radius,
        .bucket_size = neighborhood.candidates == 0
                           ? agents->count
                           : MAX((uint32_t)neighborhood.candidates / CELLS_SEARCHED, 1),
    };
    uint32_t cell_count = (uint32_t)(grid.cells.x * grid.cells.y);
    uint32_t most_buckets = cell_count + agents->count / grid.bucket_size;
    // A buffer that followed an oscillating radius would be made anew over and over.
    uint32_t spare_cells = effect->animated ? MAX_CELLS_A_SIDE * MAX_CELLS_A_SIDE - cell_count : 0;
    Resource *ranges = graph_buffer(
        graph, "ranges", LIFETIME_FRAME,
        sizeof(GridTotals) + (cell_count + most_buckets + 2 * spare_cells) * sizeof(Range));
    Resource *sorted =
        graph_buffer(graph, "sorted", LIFETIME_FRAME, agents->count * sizeof(SortedAgent));

    ComputePass sort = {.bindings = {[GRID] = graph_uniforms(graph, BYTES(grid)),
                                     read_write(ranges),
                                     write_only(sorted)}};
    graph_clear(graph, "clear", ranges);
    find_ranges(effect, flow, sort, false, cell_count);
    find_ranges(effect, flow, sort, true, most_buckets);
    sort.name = "scatter";
    sort.shader = &grid_scatter_comp;
    sort.specialization[0] = neighborhood.shows_velocity;
    agents_compute(effect, flow, AGENTS_READ, sort);

    pass.bindings[GRID] = sort.bindings[GRID];
    pass.bindings[RANGES] = read_only(ranges);
    pass.bindings[SORTED] = read_only(sorted);
    agents_compute(effect, flow, AGENTS_MOVE, pass);
}
