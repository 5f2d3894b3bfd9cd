// `pointsEmit`: owns a population's state, and gives birth to its agents.
#include <string.h>

#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/agents/agents.h"
#include "effects/dump.h"

typedef struct {
    int32_t state_size, layout, seed;
    float attrition;
    bool reset_state;
} Params;

// In the order of LAYOUT_ in glsl/agents/agents.h.
static const char *const layouts[] = {"random",   "grid",   "center", "ring",
                                      "clusters", "spiral", NULL};

static const Param params[] = {
    PARAM_INT("stateSize", state_size, "256", 8, 2048, "There are this many agents, squared"),
    PARAM_CHOICE("layout", layout, "random", layouts, "Where agents are born"),
    PARAM_INT("seed", seed, "0", 0, 1000000, "Picks other birthplaces"),
    PARAM_FLOAT("attrition", attrition, "0", 0, 10, "Per cent that are born again on each tick"),
    PARAM_BOOL("resetState", reset_state, "false", "Start over on every tick, while this is set"),
};

static Resource *white_texel(Graph *graph) {
    ImageDesc desc = {{1, 1}, SURFACE_FORMAT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    Resource *texel = graph_image(graph, "white", LIFETIME_STATE, desc);
    if (texel->fresh) {
        graph_render(graph, &(RenderPass){.name = "white",
                                          .color = texel,
                                          .load = LOAD_CLEAR,
                                          .clear_color = {.float32 = {1, 1, 1, 1}}});
    }
    return texel;
}

static void spawn(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Agents *agents = flow->agents;
    bool may_have_died = agents->restarted || agents->deepest != AGENTS_STEER;
    Spawn constants = {.side = (uint32_t)p->state_size, .attrition = agents->attrition};
    Effect seeded = *effect;
    seeded.seed = agents->seed;
    if (agents->positions->fresh) {
        // A flag of 0 asks for birth.
        graph_clear(effect->graph, "clear.xyz", agents->positions);
        graph_clear(effect->graph, "clear.vel", agents->velocities);
        graph_clear(effect->graph, "clear.rgba", agents->colors);
    } else if (agents->restarted) {
        graph_clear(effect->graph, "clear.xyz", agents->positions);
    }
    agents_compute(&seeded, flow, AGENTS_PAINT,
                   (ComputePass){
                       .name = "spawn",
                       .shader = &spawn_comp,
                       .specialization = {(uint32_t)p->layout, p->attrition > 0, may_have_died},
                       .invocations = {divide_up(agents->count, SPAWN_RUN)},
                       .constants = BYTES(constants),
                       .items.count = agents->count,
                   });
    if (effect->world->ticking) {
        agents->deepest = AGENTS_READ;
    }
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Graph *graph = effect->graph;
    VkExtent2D size = effect->world->size;
    float units_per_pixel = UNITS_ACROSS / (float)MAX(size.width, size.height);
    uint32_t count = (uint32_t)(p->state_size * p->state_size);

    Agents *agents = flow->agents = effect->state;
    bool was_unborn = agents->unborn;
    *agents = (Agents){
        .count = count,
        .extent = {{(float)size.width * units_per_pixel, (float)size.height * units_per_pixel}},
        .positions = graph_buffer(graph, "xyz", LIFETIME_STATE, count * sizeof(vec4s)),
        .velocities = graph_buffer(graph, "vel", LIFETIME_STATE, count * sizeof(vec4s)),
        .colors = graph_buffer(graph, "rgba", LIFETIME_STATE, count * sizeof(uint32_t)),
        .attrition = p->attrition / 100,
        .seed = hash_pair(effect->seed, (uint32_t)p->seed),
        .deepest = agents->deepest,
        .white = flow->picture.image ? NULL : white_texel(graph),
    };
    bool is_new = was_unborn || agents->positions->fresh;
    agents->unborn = is_new && !effect->world->ticking;
    agents->restarted = effect->world->ticking && (is_new || p->reset_state);
    spawn(effect, flow);
}

static bool dump(Effect *effect, const char *folder) {
    const Agents *agents = effect->state;
    // "pointsEmit#2" saves as "agents#2".
    Name label = name_of("agents%s", effect->label + strcspn(effect->label, "#"));
    Effect renamed = *effect;
    renamed.label = label.text;
    NpyArray floats = {.type = NPY_FLOAT32, .shape = {agents->count, 4}};
    NpyArray bytes = {.type = NPY_UINT8, .shape = {agents->count, 4}};
    return dump_resource(&renamed, folder, "xyz", agents->positions, floats) &&
           dump_resource(&renamed, folder, "vel", agents->velocities, floats) &&
           dump_resource(&renamed, folder, "rgba", agents->colors, bytes);
}

const EffectSpec points_emit_effect = {
    .name = "pointsEmit",
    .help = "Starts a population of agents, coloured by the picture",
    .role = ROLE_OPENER,
    .group = &agents_group,
    EFFECT_PARAMS(params),
    .code = &(const EffectCode){.state_size = sizeof(Agents), .record = record, .dump = dump},
};
