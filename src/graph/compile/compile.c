#include "graph/compile/compile.h"

#include "graph/compile/steps.h"

static uint64_t declared_bytes(const Graph *graph, const Pass *pass) {
    if (pass->kind == PASS_COPY) {
        return 2 * MIN(resource_bytes(pass->source), resource_bytes(pass->copied));
    }
    uint64_t bytes = 0;
    for (size_t i = 0; pass->kind != PASS_HAND_OVER && i < pass->accesses.count; i++) {
        bytes += access_bytes(pass_access(graph, pass, i));
    }
    return bytes;
}

// A device may clear an image by marking it as clear.
static bool is_dense(const Pass *pass) {
    return pass->dense || pass->kind == PASS_COPY ||
           (pass->kind == PASS_CLEAR && !pass->copied->is_image);
}

// In every flight at once, so that later frames like this one allocate nothing.
static bool reserve_timings(Graph *graph) {
    for (Flight *flight = graph->flights; flight < graph->flights + FLIGHT_COUNT; flight++) {
        while (flight->timings.capacity < graph->order.count) {
            if (!array_grow(&flight->timings.items, flight->timings.capacity,
                            &flight->timings.capacity, sizeof(PassTiming))) {
                return false;
            }
        }
    }
    return true;
}

// One for each pass that is kept. The times follow once it is recorded and has run.
static bool list_timings(Graph *graph) {
    for (size_t i = 0; i < graph->order.count; i++) {
        const Pass *pass = pass_at(graph, i);
        PassTiming *timing = ARRAY_PUSH(graph->flight->timings);
        if (!timing) {
            return false;
        }
        *timing = (PassTiming){
            .name = pass->name,
            .replaced = pass->replaced,
            .items = pass->items,
            .bytes = declared_bytes(graph, pass),
            .dense = is_dense(pass),
            .command = pass->kind == PASS_COMPUTE  ? COMMAND_DISPATCH
                       : pass->kind == PASS_RENDER ? COMMAND_DRAW
                                                   : COMMAND_TRANSFER,
        };
    }
    return true;
}

bool graph_compile(Graph *graph) {
    size_t kept_count = cull_passes(graph);
    if (kept_count > MAX_PASSES) {
        return reject("the scene has %zu passes; the limit is %d", kept_count, MAX_PASSES);
    }
    if (!find_lives(graph)) {
        return false;
    }
    assign_batches(graph);
    return order_passes(graph) && allocate_objects(graph) && derive_barriers(graph) &&
           reserve_timings(graph) && list_timings(graph);
}
