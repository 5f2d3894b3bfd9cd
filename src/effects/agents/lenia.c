#include <math.h>

#include "agents/rules.h"
#include "eddy_shaders.h"
#include "effects/agents/agents.h"

typedef struct {
    float mu_k, sigma_k, mu_g, sigma_g, repulsion, dt, search_radius, deposit_amount;
} Params;

static const Param params[] = {
    PARAM_FLOAT("muK", mu_k, "25", 1, 200, "Radius of the ring that an agent feels, in units"),
    PARAM_FLOAT("sigmaK", sigma_k, "5", 0.1, 100, "Thickness of that ring, in units"),
    PARAM_FLOAT("muG", mu_g, "0.25", 0, 10, "The field that agents like best"),
    PARAM_FLOAT("sigmaG", sigma_g, "0.15", 0.001, 10, "How far from it they are still content"),
    PARAM_FLOAT("repulsion", repulsion, "0.5", 0, 20, "Strength of the push at close range"),
    PARAM_FLOAT("dt", dt, "0.25", 0, 10, "Time in one tick"),
    PARAM_FLOAT("searchRadius", search_radius, "25", 0, 200,
                "How far beyond the ring's crest the field is summed, in units"),
    PARAM_FLOAT("depositAmount", deposit_amount, "3.6", 0, 100,
                "How much each agent adds to the field"),
};

// Both are for agents that are spread evenly, so that the pattern suits any number of them.
static const float FIELD_PER_DEPOSIT = 0.025F;
static const float PRESSURE_PER_REPULSION = 0.1F;

static const float REPULSION_CELLS = 1.2F; // the grid can resolve no narrower push

// An even spread of the agents puts `mean_mass` in each cell.
static LeniaKernel make_kernel(const Params *p, vec2s cell, float reach, float mean_mass) {
    // A ring thinner than the cells would fall between them.
    float sigma = fmaxf(p->sigma_k, 0.7F * cell.x);
    LeniaKernel kernel = {0};
    vec4s total = {{1e-20F, 1e-20F, 1, 1}};
    for (int y = 0; y <= LENIA_REACH; y++) {
        for (int x = 0; x * x + y * y <= LENIA_REACH * (LENIA_REACH + 1); x++) {
            float r = hypotf((float)x * cell.x, (float)y * cell.y);
            float ring = r <= reach ? expf(-glm_pow2((r - p->mu_k) / sigma)) : 0;
            float push = expf(-glm_pow2(r / (REPULSION_CELLS * cell.x)));
            // The shader adds two mirrored rows; on the axis, they are the same one.
            float share = y ? 1 : 0.5F;
            vec4s weight = {{share * ring, share * push}};
            kernel.weights[y * (LENIA_REACH + 1) + x] = weight;
            total = glms_vec4_muladds(weight, (x ? 4.0F : 2.0F) * mean_mass, total);
        }
    }
    vec4s gain = {{FIELD_PER_DEPOSIT * p->deposit_amount, 1}};
    for (size_t i = 0; i < COUNT_OF(kernel.weights); i++) {
        kernel.weights[i] = glms_vec4_mul(kernel.weights[i], glms_vec4_div(gain, total));
    }
    return kernel;
}

// The kernel is smooth, so a grid with a fixed number of cells across it is fine enough.
static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    const Agents *agents = flow->agents;
    Graph *graph = effect->graph;
    if (!effect->world->ticking) {
        return;
    }
    float reach = p->mu_k + fminf(p->search_radius, 2.5F * p->sigma_k);
    float cell_units = fmaxf(reach / LENIA_REACH, 2);
    // Images that followed an oscillating ring would be made anew over and over. So they come in a
    // few sizes, four to an octave, and each size has its own.
    int grade = (int)ceilf(4 * log2f(cell_units));
    Name suffix = effect->animated ? name_of("%d", grade) : (Name){""};
    VkExtent2D size =
        agents_grid_size(agents, effect->animated ? exp2f((float)grade / 4) : cell_units);
    vec2s cell = {{agents->extent.x / (float)size.width, agents->extent.y / (float)size.height}};
    float mean_mass =
        (float)agents->count * LENIA_SHARES * LENIA_SHARES / (float)(size.width * size.height);
    LeniaKernel kernel = make_kernel(p, cell, reach, mean_mass);
    Lenia rule = {
        .mu = p->mu_g,
        .sigma = p->sigma_g,
        .pressure = PRESSURE_PER_REPULSION * p->repulsion,
        .mobility = p->dt * 8 * cell_units * cell_units,
        .max_speed = 0.5F * cell_units,
        .jostle = sqrtf(p->dt) * cell_units,
    };

    Resource *mass = agents_counters(effect, name_of("mass%s", suffix.text).text, "clear", size);
    agents_compute(effect, flow, AGENTS_READ,
                   (ComputePass){
                       .name = "deposit",
                       .shader = &lenia_deposit_comp,
                       .bindings = {[OWN_BINDING] = read_write(mass)},
                   });
    Resource *fitness =
        graph_image(graph, name_of("fitness%s", suffix.text).text, LIFETIME_FRAME,
                    (ImageDesc){size, VK_FORMAT_R32_SFLOAT, VK_IMAGE_USAGE_STORAGE_BIT});
    graph_compute(graph, &(ComputePass){
                             .name = "field",
                             .shader = &lenia_field_comp,
                             .specialization = {LENIA_RUN},
                             .bindings = {read_only(mass), graph_uniforms(graph, BYTES(kernel)),
                                          write_only(fitness)},
                             .constants = BYTES(rule),
                             .invocations = {divide_up(size.width, LENIA_RUN) * size.height},
                             .dense = true,
                         });
    agents_compute(effect, flow, AGENTS_STEER,
                   (ComputePass){
                       .name = "step",
                       .shader = &lenia_comp,
                       .bindings = {[OWN_BINDING] = sampled(fitness, SAMPLER_NEAREST)},
                       .constants = BYTES(rule),
                   });
}

const EffectSpec lenia_effect = {
    BEHAVIOR_SPEC("lenia", "Particle Lenia: agents gather into living cells", .record = record),
};
