#include "effects/agents/segments.h"

#include <math.h>

#include "agents/segments.h"
#include "eddy_shaders.h"
#include "lib/fill.h"

enum {
    FOOTPRINTS = OWN_BINDING + 1,
    SUMS
};

// A finer brush would fall between the pixels, and a line would flicker as it moved.
static const float FINEST_RADIUS = 1.25F;

// How many pixels one segment may visit. Each costs three atomics, so they get an eighth of the
// fill limit; and an agent's two segments must fit in the 65,535 rounds that lavapipe lets it loop.
static float fill_allowed(VkExtent2D size, uint32_t drawn) {
    float pixels = (float)size.width * (float)size.height;
    return glm_clamp(FILL_LIMIT(pixels) / 8 / (float)MAX(drawn, 1), 48, 24000);
}

Deposits deposit_segments(Effect *effect, Flow *flow, const TrailParams *trail, float deposit,
                          float width) {
    const Agents *agents = flow->agents;
    VkExtent2D size = effect->world->size;
    Resource *footprints = graph_buffer(effect->graph, "footprints", LIFETIME_STATE,
                                        agents->count * sizeof(Footprint));
    if (footprints->fresh || agents->restarted) {
        graph_clear(effect->graph, "clear.footprints", footprints);
    }
    ComputePass pass = {
        .name = "segments",
        .shader = &segments_comp,
        .items.unit = "lines",
        .specialization = {(uint32_t)trail->color_by},
        .bindings = {[FOOTPRINTS] = read_write(footprints)},
    };
    Deposits deposits = {.reader = &trail_segments_frag};
    const char *const channels[] = {"red", "green", "blue"};
    for (size_t i = 0; i < COUNT_OF(channels); i++) {
        Resource *sums =
            agents_counters(effect, channels[i], name_of("clear.%s", channels[i]).text, size);
        pass.bindings[SUMS + i] = read_write(sums);
        deposits.images[i] = read_only(sums);
    }
    pass.invocations[0] = trail_bind_view(effect, flow, trail, deposit, pass.bindings);

    // The brush is half as bright at about half its radius, so that radius is the line's width.
    float fill = fill_allowed(size, pass.invocations[0]);
    float radius =
        glm_clamp(width * trail_magnification(effect, trail), FINEST_RADIUS, sqrtf(fill) / 5);
    float breadth = 3 * radius + 1; // of a slanting line, in whole pixels
    Segments segments = {
        .radius = radius,
        .longest = fill / breadth - breadth,
        .attrition = agents->attrition,
        .emitter_seed = agents->seed,
    };
    pass.constants = BYTES(segments);
    graph_compute(effect->graph, &pass);
    return deposits;
}
