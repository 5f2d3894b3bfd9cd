#include "agents/rules.h"
#include "eddy_shaders.h"
#include "effects/agents/agents.h"

typedef struct {
    int32_t behavior;
    float stride, stride_deviation, kink, input_weight;
    bool quantize;
} Params;

// In the order of BIAS_ in glsl/agents/rules.h.
static const char *const biases[] = {"none",    "obedient",  "crosshatch", "unruly",
                                     "chaotic", "randomMix", "meandering", NULL};

static const Param params[] = {
    PARAM_CHOICE("behavior", behavior, "obedient", biases, "How agents differ in their heading"),
    PARAM_FLOAT("stride", stride, "10", 0, 1000, "Tenths of a unit a tick"),
    PARAM_FLOAT("strideDeviation", stride_deviation, "0.05", 0, 1,
                "How much agents differ in speed"),
    PARAM_FLOAT("kink", kink, "1", 0, 100, "Turns of the heading from black to white"),
    PARAM_BOOL("quantize", quantize, "false", "Keep to the eight compass directions"),
    PARAM_FLOAT("inputWeight", input_weight, "100", 0, 100, "Per cent that the input steers"),
};

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    FlowRule rule = {p->stride / 10, p->stride_deviation, p->kink, p->input_weight / 100};
    agents_compute(effect, flow, AGENTS_STEER,
                   (ComputePass){
                       .name = "step",
                       .shader = &flow_comp,
                       .specialization = {(uint32_t)p->behavior, p->quantize},
                       .constants = BYTES(rule),
                   });
}

const EffectSpec flow_effect = {
    BEHAVIOR_SPEC("flow", "Agents head where the picture's lightness points", .record = record),
};
