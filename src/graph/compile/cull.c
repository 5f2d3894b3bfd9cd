// Drops passes whose results nobody reads. This is also how a tick that is not shown runs only
// what feeds a simulation: with no output pass, nothing needs the rest.
#include "graph/compile/steps.h"

static bool is_wanted(const Graph *graph, const Pass *pass) {
    for (size_t i = 0; i < pass->accesses.count; i++) {
        const Access *access = &graph->accesses.items[pass->accesses.first + i];
        const Resource *resource = access->resource;
        if (use_writes(&access->use) &&
            (resource->lifetime == LIFETIME_STATE || resource->needed)) {
            return true;
        }
    }
    // A pass that names no resource is there to be timed.
    return pass->always_runs || pass->kind == PASS_HAND_OVER || pass->accesses.count == 0;
}

size_t cull_passes(Graph *graph) {
    for (size_t i = 0; i < graph->accesses.count; i++) {
        graph->accesses.items[i].resource->needed = false;
    }
    size_t kept = 0;
    for (size_t p = graph->passes.count; p-- > 0;) {
        Pass *pass = &graph->passes.items[p];
        pass->culled = !is_wanted(graph, pass);
        for (size_t i = 0; !pass->culled && i < pass->accesses.count; i++) {
            Access *access = pass_access(graph, pass, i);
            Resource *resource = access->resource;
            access->is_kept = resource->needed || resource->lifetime != LIFETIME_FRAME;
            resource->needed = !access->use.discards;
        }
        kept += !pass->culled;
    }
    return kept;
}
