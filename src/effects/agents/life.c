#include "agents/rules.h"
#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/agents/neighbors.h"

typedef struct {
    int32_t type_count, boundary, matrix_seed, neighbors;
    float attraction_scale, repulsion_scale, min_radius, max_radius, max_speed, friction;
    bool symmetric_forces, use_type_color;
} Params;

enum {
    BOUNDARY_WRAP,
    BOUNDARY_BOUNCE
};
static const char *const boundaries[] = {"wrap", "bounce", NULL};

static const Param params[] = {
    PARAM_INT("typeCount", type_count, "6", 1, 64, "Number of types"),
    PARAM_FLOAT("attractionScale", attraction_scale, "1", 0, 100, "Strength of likes and dislikes"),
    PARAM_FLOAT("repulsionScale", repulsion_scale, "1", 0, 100,
                "Strength of the push at close range"),
    PARAM_FLOAT("minRadius", min_radius, "0.01", 0.0005, 0.25,
                "All repel within this share of the longer side"),
    PARAM_FLOAT("maxRadius", max_radius, "0.08", 0.001, 0.5, "No force reaches beyond this share"),
    PARAM_FLOAT("maxSpeed", max_speed, "0.003", 0, 0.1, "Share of the longer side a tick"),
    PARAM_FLOAT("friction", friction, "0.1", 0, 1, "Share of the velocity that is lost each tick"),
    PARAM_CHOICE("boundaryMode", boundary, "wrap", boundaries, "What the picture's edges do"),
    PARAM_INT("matrixSeed", matrix_seed, "42", 0, 1000000, "Picks other likes and dislikes"),
    PARAM_BOOL("symmetricForces", symmetric_forces, "false", "Make every liking mutual"),
    PARAM_BOOL("useTypeColor", use_type_color, "false", "Give each type its own hue"),
    PARAM_NEIGHBORS,
};

static bool check(const void *values) {
    const Params *p = values;
    return p->min_radius < p->max_radius || reject("minRadius must be below maxRadius");
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    const Agents *agents = flow->agents;
    if (!effect->world->ticking) {
        return;
    }
    float radius = p->max_radius * UNITS_ACROSS;
    float core = MIN(p->min_radius / p->max_radius, 0.99F);
    // Forces are shared out over the mean number of neighbours, so they suit any number of agents.
    float mean_neighbors =
        (float)agents->count * GLM_PIf * radius * radius / (agents->extent.x * agents->extent.y);
    float force = radius / 20 / mean_neighbors;
    Life rule = {
        .attraction = force * p->attraction_scale,
        // The core is a small part of the area, so it must push harder to hold a cluster open.
        .repulsion = 0.5F * force * p->repulsion_scale / core,
        .max_speed = p->max_speed * UNITS_ACROSS,
        .friction = p->friction,
        .type_count = (uint32_t)p->type_count,
    };
    Sense likes = {
        .radius = radius,
        .core = core,
        .type_count = rule.type_count,
        .matrix_seed = hash_pair(effect->seed, (uint32_t)p->matrix_seed),
        .is_mutual = p->symmetric_forces,
    };
    Neighborhood around = {p->neighbors, p->boundary == BOUNDARY_WRAP};
    Binding crowding =
        neighbors_sense(effect, flow, around, SENSE_CROWDING, (Sense){.radius = core * radius});
    Binding liking = neighbors_sense(effect, flow, around, SENSE_LIKING, likes);
    agents_compute(effect, flow, AGENTS_STEER,
                   (ComputePass){
                       .name = "step",
                       .shader = &life_comp,
                       .specialization = {around.wraps},
                       .bindings = {[OWN_BINDING] = crowding, liking},
                       .constants = BYTES(rule),
                       .dense = true,
                   });
    if (p->use_type_color) {
        agents_compute(
            effect, flow, AGENTS_PAINT,
            (ComputePass){.name = "paint", .shader = &life_paint_comp, .constants = BYTES(rule)});
    }
}

const EffectSpec life_effect = {
    BEHAVIOR_SPEC("life", "Particle life: types of agent chase and flee each other",
                  .record = record),
    .check = check,
};
