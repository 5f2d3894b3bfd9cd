#include "agents/rules.h"
#include "eddy_shaders.h"
#include "effects/agents/agents.h"

typedef struct {
    int32_t system, steps;
    float speed, settle;
} Params;

// In the order of ATTRACTOR_ in glsl/agents/rules.h.
static const char *const systems[] = {"lorenz",    "rossler", "aizawa", "thomas",
                                      "halvorsen", "chen",    "dadras", NULL};

// The cube that holds each one, with a small margin.
static const Attractor cubes[] = {
    [ATTRACTOR_LORENZ] = {.centre = {{0, 0, 25}}, .extent = 60},
    [ATTRACTOR_ROSSLER] = {.centre = {{1.2F, -1.5F, 11.4F}}, .extent = 26},
    [ATTRACTOR_AIZAWA] = {.centre = {{0, 0, 0.75F}}, .extent = 3.4F},
    [ATTRACTOR_THOMAS] = {.centre = {{0, 0, 0}}, .extent = 9},
    [ATTRACTOR_HALVORSEN] = {.centre = {{-3.4F, -3.4F, -3.4F}}, .extent = 22},
    [ATTRACTOR_CHEN] = {.centre = {{0, 0, 28}}, .extent = 60},
    [ATTRACTOR_DADRAS] = {.centre = {{0, -1.5F, 0}}, .extent = 30},
};

// The speed that each stays under for nine tenths of its time, in its own measures.
static const float high_speeds[] = {
    [ATTRACTOR_LORENZ] = 180,  [ATTRACTOR_ROSSLER] = 13,   [ATTRACTOR_AIZAWA] = 5.1F,
    [ATTRACTOR_THOMAS] = 1.2F, [ATTRACTOR_HALVORSEN] = 65, [ATTRACTOR_CHEN] = 320,
    [ATTRACTOR_DADRAS] = 30,
};

static const Param params[] = {
    PARAM_CHOICE("attractor", system, "lorenz", systems, "The system of equations"),
    PARAM_FLOAT("speed", speed, "1", 0, 100, "Hundredths of the system's time in one step"),
    PARAM_INT("steps", steps, "1", 1, 256, "Steps a tick"),
    PARAM_FLOAT("settle", settle, "0", 0, 100, "System time that a newborn skips, to start on it"),
};

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Attractor rule = cubes[p->system];
    rule.step = 0.01F * p->speed;
    rule.step_count = (uint32_t)p->steps;
    rule.settle_count = (uint32_t)(100 * p->settle);
    flow->agents->fills_cube = true;
    flow->agents->high_speed =
        high_speeds[p->system] * rule.step * (float)p->steps / rule.extent * UNITS_ACROSS;
    agents_compute(effect, flow, AGENTS_MOVE,
                   (ComputePass){
                       .name = "step",
                       .shader = &attractor_comp,
                       .specialization = {(uint32_t)p->system},
                       .constants = BYTES(rule),
                       .dense = true,
                   });
}

const EffectSpec attractor_effect = {
    BEHAVIOR_SPEC("attractor", "Agents follow a strange attractor in 3D", .record = record),
};
