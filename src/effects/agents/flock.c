#include "agents/rules.h"
#include "eddy_shaders.h"
#include "effects/agents/neighbors.h"

typedef struct {
    float separation, alignment, cohesion, perception_radius, separation_radius;
    float max_speed, max_force, wall_margin, noise_weight;
    int32_t boundary, neighbors;
} Params;

enum {
    BOUNDARY_WRAP,
    BOUNDARY_SOFT_WALL
};
static const char *const boundaries[] = {"wrap", "softWall", NULL};

static const Param params[] = {
    PARAM_FLOAT("separation", separation, "2", 0, 20, "Urge to keep apart"),
    PARAM_FLOAT("alignment", alignment, "1", 0, 20, "Urge to fly as the neighbours do"),
    PARAM_FLOAT("cohesion", cohesion, "1", 0, 20, "Urge to stay together"),
    PARAM_FLOAT("perceptionRadius", perception_radius, "50", 1, 512,
                "How far a boid sees, in units"),
    PARAM_FLOAT("separationRadius", separation_radius, "25", 0.1, 512,
                "How near is too near, in units"),
    PARAM_FLOAT("maxSpeed", max_speed, "4", 0.01, 100, "Units a tick"),
    PARAM_FLOAT("maxForce", max_force, "0.3", 0, 100,
                "The most that one urge changes the velocity"),
    PARAM_CHOICE("boundaryMode", boundary, "wrap", boundaries, "What the picture's edges do"),
    PARAM_FLOAT("wallMargin", wall_margin, "50", 1, 512, "Thickness of a soft wall, in units"),
    PARAM_FLOAT("noiseWeight", noise_weight, "0.1", 0, 10, "Strength of random jostling"),
    PARAM_NEIGHBORS,
};

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    if (!effect->world->ticking) {
        return;
    }
    Flock rule = {
        .separation = p->separation,
        .alignment = p->alignment,
        .cohesion = p->cohesion,
        .max_speed = p->max_speed,
        .max_force = p->max_force,
        .wall_margin = p->wall_margin,
        .noise = p->noise_weight,
    };
    Neighborhood around = {p->neighbors, p->boundary == BOUNDARY_WRAP};
    Binding crowding = neighbors_sense(effect, flow, around, SENSE_CROWDING,
                                       (Sense){.radius = p->separation_radius});
    Binding flockmates =
        neighbors_sense(effect, flow, around, SENSE_FLOCK,
                        (Sense){.radius = p->perception_radius, .max_speed = p->max_speed});
    agents_compute(effect, flow, AGENTS_STEER,
                   (ComputePass){
                       .name = "step",
                       .shader = &flock_comp,
                       .specialization = {around.wraps},
                       .bindings = {[OWN_BINDING] = crowding, flockmates},
                       .constants = BYTES(rule),
                       .dense = true,
                   });
}

const EffectSpec flock_effect = {
    BEHAVIOR_SPEC("flock", "Boids: agents steer by their neighbours", .record = record),
};
