// `pointsRender`: each agent adds its colour to a fading trail, at one pixel or along a line.
#include "eddy_shaders.h"
#include "effects/agents/deposit.h"
#include "effects/agents/segments.h"

typedef struct {
    TrailParams trail;
    int32_t technique;
    float deposit, line_width;
} Params;

static const Param params[] = {
    TRAIL_PARAMS,
    PARAM_TECHNIQUE,
    PARAM_FLOAT("deposit", deposit, "1", 0, 16, "Share of its colour that an agent adds"),
    TRAIL_LOOK_PARAMS,
    PARAM_FLOAT("lineWidth", line_width, "0", 0, 16,
                "Width in pixels of a smooth line along each step; 0 draws points"),
};

// An agent's light grows with the picture's area. A line spreads it, and a point brightens.
static float deposit_of(const Effect *effect) {
    const Params *p = effect->params;
    return p->deposit * glm_pow2(trail_magnification(effect, &p->trail));
}

static Deposits deposit_by_blending(Effect *effect, Flow *flow) {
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

static Deposits deposit(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    if (p->line_width > 0) {
        return deposit_segments(effect, flow, &p->trail, deposit_of(effect), p->line_width);
    }
    return is_baseline(effect, p->technique)
               ? deposit_by_blending(effect, flow)
               : deposit_by_atomics(effect, flow, &p->trail, deposit_of(effect));
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    trail_show(effect, flow, &p->trail,
               effect->world->ticking ? deposit(effect, flow) : (Deposits){0});
}

const EffectSpec points_render_effect = {
    .name = "pointsRender",
    .help = "Draws the agents as points or lines with fading trails",
    .role = ROLE_CLOSER,
    .group = &agents_group,
    EFFECT_PARAMS(params),
    .code = &(const EffectCode){.record = record},
};
