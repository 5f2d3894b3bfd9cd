#include "effects/agents/agents.h"

#include <math.h>

const EffectGroup agents_group = {"pointsEmit", "pointsRender"};

Resource *agents_input(Effect *effect, Flow *flow) {
    Resource *input = picture_settle(effect->graph, "input", &flow->picture, effect->world->size);
    return input ? input : flow->agents->white;
}

void agents_bind(Effect *effect, Flow *flow, AgentAccess access, Binding *bindings) {
    Agents *agents = flow->agents;
    const World *world = effect->world;
    AgentWorld uniforms = {
        .extent = agents->extent,
        .pointer = world->pointer.present ? world->pointer.position : (vec2s){{-1, -1}},
        .count = agents->count,
        .tick = (uint32_t)world->tick,
        .seed = effect->seed,
        .seconds = (float)fmod(world->clock + world->age / TICKS_PER_SECOND, 3600),
    };
    if (world->ticking) {
        agents->deepest = MAX(agents->deepest, access);
    }
    bindings[0] = graph_uniforms(effect->graph, BYTES(uniforms));
    bindings[1] = (access >= AGENTS_STEER ? read_write : read_only)(agents->positions);
    bindings[2] = (access >= AGENTS_STEER ? read_write : read_only)(agents->velocities);
    bindings[3] = (access >= AGENTS_PAINT ? read_write : read_only)(agents->colors);
    bindings[4] = sampled(agents_input(effect, flow), SAMPLER_LINEAR);
}

void agents_compute(Effect *effect, Flow *flow, AgentAccess access, ComputePass pass) {
    if (effect->world->ticking) {
        agents_bind(effect, flow, access, pass.bindings);
        pass.items.unit = pass.group_size[0] ? NULL : "agents"; // or its groups are something else
        pass.invocations[0] = pass.invocations[0] ? pass.invocations[0] : flow->agents->count;
        graph_compute(effect->graph, &pass);
    }
}

FieldPair agents_field_pair(Effect *effect, const char *name, VkExtent2D size, VkFormat format,
                            bool restart) {
    Resource *a = picture_state(effect->graph, name_of("%sA", name).text, size, format, restart);
    Resource *b = picture_state(effect->graph, name_of("%sB", name).text, size, format, restart);
    return effect->world->tick % 2 ? (FieldPair){a, b} : (FieldPair){b, a};
}

Resource *agents_counters(Effect *effect, const char *name, const char *pass, VkExtent2D size) {
    Resource *counters =
        graph_image(effect->graph, name, LIFETIME_FRAME,
                    (ImageDesc){size, VK_FORMAT_R32_UINT, VK_IMAGE_USAGE_STORAGE_BIT});
    graph_clear(effect->graph, pass, counters);
    return counters;
}

VkExtent2D agents_grid_size(const Agents *agents, float cell_units) {
    return (VkExtent2D){(uint32_t)fmaxf(roundf(agents->extent.x / cell_units), 1),
                        (uint32_t)fmaxf(roundf(agents->extent.y / cell_units), 1)};
}
