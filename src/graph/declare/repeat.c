// Finds a draw that the frame already has, so that two effects can share its result.
#include <string.h>

#include "graph/frame.h"

// Whether a pass after `place` writes the resource.
static bool changes_after(const Graph *graph, size_t place, const Resource *resource) {
    const Span *own = &graph->passes.items[place].accesses;
    for (size_t i = own->first + own->count; i < graph->accesses.count; i++) {
        const Access *access = &graph->accesses.items[i];
        if (access->resource == resource && use_writes(&access->use)) {
            return true;
        }
    }
    return false;
}

static bool is_repeated(const Graph *graph, size_t place, const Draw *draw) {
    const Pass *pass = &graph->passes.items[place];
    const Call *call = &graph->calls.items[pass->calls.first];
    const PipelineDesc *desc = &graph->pipelines.items[call->pipeline].desc;
    bool same =
        desc->fragment == draw->fragment && call->constant_size == draw->constants.size &&
        memcmp(desc->specialization, draw->specialization, sizeof desc->specialization) == 0 &&
        memcmp(call->constants, draw->constants.data, call->constant_size) == 0;
    for (size_t i = 0; same && i < MAX_BINDINGS; i++) {
        const Binding *binding = &draw->bindings[i];
        same = !binding->resource || (binding->resource == call->bindings[i].resource &&
                                      !changes_after(graph, place, binding->resource));
    }
    return same && !changes_after(graph, place, pass->render.color);
}

Resource *graph_drawn_already(const Graph *graph, const Draw *draw) {
    for (size_t place = 0; !graph->failed && place < graph->passes.count; place++) {
        const Pass *pass = &graph->passes.items[place];
        if (pass->kind == PASS_RENDER && pass->calls.count == 1 &&
            is_repeated(graph, place, draw)) {
            return pass->render.color;
        }
    }
    return NULL;
}
