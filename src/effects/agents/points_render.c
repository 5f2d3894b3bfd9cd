// `pointsRender`: each agent adds its colour to one pixel of a fading trail.
#include "eddy_shaders.h"
#include "effects/agents/deposit.h"

typedef struct {
    TrailParams trail;
    int32_t technique;
    float deposit;
} Params;

static const Param params[] = {
    TRAIL_PARAMS,
    PARAM_TECHNIQUE,
    PARAM_FLOAT("deposit", deposit, "1", 0, 16, "Share of its colour that an agent adds"),
    TRAIL_LOOK_PARAMS,
};

// A point cannot grow with the picture, so it brightens instead.
static float deposit_of(const Effect *effect) {
    const Params *p = effect->params;
    return p->deposit * glm_pow2(trail_magnification(effect, &p->trail));
}

static Resource *deposit_by_blending(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Draw draw = {
        .vertex = &deposit_point_vert,
        .fragment = &deposit_point_frag,
        .specialization = {(uint32_t)p->trail.color_by},
        .raster = {.topology = TOPOLOGY_POINTS},
    };
    draw.vertex_count = trail_bind_view(effect, flow, &p->trail, deposit_of(effect), draw.bindings);
    draw.items = (Items){"points", draw.vertex_count};
    return trail_draw_deposits(effect, draw);
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Resource *deposits = !effect->world->ticking ? NULL
                         : is_baseline(effect, p->technique)
                             ? deposit_by_blending(effect, flow)
                             : deposit_by_atomics(effect, flow, &p->trail, deposit_of(effect));
    trail_show(effect, flow, &p->trail, deposits);
}

const EffectSpec points_render_effect = {
    .name = "pointsRender",
    .help = "Draws the agents as points with fading trails",
    .role = ROLE_CLOSER,
    .group = &agents_group,
    EFFECT_PARAMS(params),
    .code = &(const EffectCode){.record = record},
};
