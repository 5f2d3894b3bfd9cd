#include "effects/agents/deposit.h"

#include "eddy_shaders.h"

enum {
    DEPOSITS = OWN_BINDING + 1,
    SPILL_COUNT,
    SPILLS
};

// Any agent may spill, but few do. So an invocation looks after up to this many.
enum {
    SPILLS_AN_INVOCATION = 64
};

Deposits deposit_by_atomics(Effect *effect, Flow *flow, const TrailParams *trail, float deposit) {
    Graph *graph = effect->graph;
    // Among a few cores a race is rare, and trying again costs less than the list.
    bool retries = graph_is_software(graph);
    uint32_t count = retries ? 1 : flow->agents->count;
    Resource *deposits = agents_counters(effect, "deposits", "clear", effect->world->size);
    Resource *spill_count =
        graph_image(graph, "spilled", LIFETIME_FRAME,
                    (ImageDesc){{1, 1}, VK_FORMAT_R32_UINT, VK_IMAGE_USAGE_STORAGE_BIT});
    Resource *spills = graph_buffer(graph, "spills", LIFETIME_FRAME, count * sizeof(uint32_t[4]));
    graph_clear(graph, "clear.spilled", spill_count);
    ComputePass pass = {
        .name = "deposit",
        .shader = &deposit_comp,
        .items.unit = "points",
        .specialization = {(uint32_t)trail->color_by, retries},
        .bindings = {[DEPOSITS] = read_write(deposits),
                     read_write(spill_count),
                     write_only(spills)},
    };
    pass.invocations[0] = trail_bind_view(effect, flow, trail, deposit, pass.bindings);
    graph_compute(graph, &pass);
    Deposits packed = {&trail_packed_frag, {read_only(deposits)}};
    if (retries) {
        return packed;
    }

    pass = (ComputePass){
        .name = "merge",
        .shader = &deposit_merge_comp,
        .bindings = {[DEPOSITS] = read_write(deposits), read_only(spill_count), read_write(spills)},
        .invocations = {divide_up(count, SPILLS_AN_INVOCATION)},
    };
    graph_compute(graph, &pass);
    pass.name = "settle";
    pass.shader = &deposit_settle_comp;
    pass.bindings[SPILLS] = read_only(spills);
    graph_compute(graph, &pass);
    return packed;
}
