#include "agents/rules.h"
#include "eddy_shaders.h"
#include "effects/agents/agents.h"

typedef struct {
    float stride, input_weight, inertia;
    bool inverse, quantize;
} Params;

static const Param params[] = {
    PARAM_FLOAT("stride", stride, "10", 0, 1000, "Tenths of a unit a tick"),
    PARAM_BOOL("inverse", inverse, "false", "Run towards the light instead"),
    PARAM_BOOL("quantize", quantize, "false", "Keep to the eight compass directions"),
    PARAM_FLOAT("inputWeight", input_weight, "100", 0, 100,
                "Per cent that the slope steers; the rest is chance"),
    PARAM_FLOAT("inertia", inertia, "0.7", 0, 1, "Share of the velocity that is kept each tick"),
};

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Hydraulic rule = {(p->inverse ? -p->stride : p->stride) / 10, p->inertia,
                      p->input_weight / 100};
    agents_compute(effect, flow, AGENTS_STEER,
                   (ComputePass){
                       .name = "step",
                       .shader = &hydraulic_comp,
                       .specialization = {p->quantize},
                       .constants = BYTES(rule),
                   });
}

const EffectSpec hydraulic_effect = {
    BEHAVIOR_SPEC("hydraulic", "Agents run down the picture's brightness like water",
                  .record = record),
};
