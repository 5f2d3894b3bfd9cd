#include <float.h>
#include <math.h>

#include "agents/rules.h"
#include "eddy_shaders.h"
#include "effects/agents/agents.h"
#include "effects/dump.h"
#include "effects/tally.h"

typedef struct {
    float move_speed, turn_speed, sensor_angle, sensor_distance;
    float deposit, decay, diffusion, input_weight, saturation;
} Params;

static const Param params[] = {
    PARAM_FLOAT("moveSpeed", move_speed, "1.78", 0.01, 50, "Units a tick"),
    PARAM_FLOAT("turnSpeed", turn_speed, "1", 0, 3.1416, "Radians that an agent turns by"),
    PARAM_FLOAT("sensorAngle", sensor_angle, "1.26", 0, 3.1416,
                "Radians from ahead to a side sensor"),
    PARAM_FLOAT("sensorDistance", sensor_distance, "0.03", 0, 0.5,
                "Reach of the sensors, as a share of the longer side"),
    PARAM_FLOAT("deposit", deposit, "0.5", 0, 100, "Pheromone that an agent leaves each tick"),
    PARAM_FLOAT("decay", decay, "0.1", 0, 1, "Share of the pheromone that is lost each tick"),
    PARAM_FLOAT("diffusion", diffusion, "0.5", 0, 1, "How fast the pheromone spreads"),
    PARAM_FLOAT("inputWeight", input_weight, "0", 0, 100,
                "How much the input's brightness is food"),
    PARAM_FLOAT("saturation", saturation, "0", 0, 100,
                "Multiple of the mean scent above which all smell alike; 0 is no limit"),
};

static const float CELL_UNITS = 2;

typedef struct {
    Resource *pheromone;
} State;

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    const Agents *agents = flow->agents;
    if (!effect->world->ticking) {
        return;
    }
    VkExtent2D size = agents_grid_size(agents, CELL_UNITS);
    FieldPair pheromone =
        agents_field_pair(effect, "field", size, VK_FORMAT_R32_SFLOAT, agents->restarted);
    Tally visits = tally_begin(effect->graph, "visits", "clear", size, VK_FORMAT_R32_UINT);
    ((State *)effect->state)->pheromone = pheromone.next;

    // Food and saturation are measured against the population, so they suit any number of agents.
    float agents_per_cell = (float)agents->count / (float)(size.width * size.height);
    float mean_scent = agents_per_cell * p->deposit / fmaxf(p->decay, 0.01F);
    Physarum rule = {
        .speed = p->move_speed,
        .turn = {{cosf(p->turn_speed), sinf(p->turn_speed)}},
        .sensor_turn = {{cosf(p->sensor_angle), sinf(p->sensor_angle)}},
        .sensor_distance = p->sensor_distance * UNITS_ACROSS,
        .saturation = p->saturation > 0 ? p->saturation * mean_scent : FLT_MAX,
    };
    agents_compute(
        effect, flow, AGENTS_STEER,
        (ComputePass){
            .name = "step",
            .shader = &physarum_comp,
            .specialization = {[TALLY_IS_SPLIT] = visits.is_split},
            .bindings = {[OWN_BINDING] = read_only(pheromone.last), read_write(visits.image)},
            .constants = BYTES(rule),
        });

    Pheromone field = {p->deposit, 1 - p->decay, p->diffusion,
                       agents_per_cell * p->input_weight / 10};
    picture_fill(
        effect->graph, "diffuse", pheromone.next,
        (Draw){
            .fragment = &physarum_diffuse_frag,
            .specialization = {p->input_weight > 0, [TALLY_IS_SPLIT] = visits.is_split},
            .bindings = {read_only(pheromone.last), read_only(visits.image),
                         sampled(agents_input(effect, flow), SAMPLER_LINEAR)},
            .constants = BYTES(field),
            .dense = !flow->picture.image ||
                     (p->input_weight > 0 &&
                      picture_is_read_whole(flow->picture.image, pheromone.next->image_desc.size)),
        });
}

static bool dump(Effect *effect, const char *folder) {
    Resource *pheromone = ((State *)effect->state)->pheromone;
    if (!pheromone) {
        return true; // no tick has run
    }
    VkExtent2D size = pheromone->image_desc.size;
    return dump_resource(effect, folder, "field", pheromone,
                         (NpyArray){.type = NPY_FLOAT32, .shape = {size.height, size.width}});
}

const EffectSpec physarum_effect = {
    BEHAVIOR_SPEC("physarum", "Slime mould: agents follow each other's scent into networks",
                  .state_size = sizeof(State), .record = record, .dump = dump),
};
