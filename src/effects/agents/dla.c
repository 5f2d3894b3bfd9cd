#include <math.h>
#include <stdlib.h>

#include "agents/rules.h"
#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/agents/agents.h"
#include "effects/agents/dla_branches.h"
#include "effects/dump.h"
#include "filters/finish.h"

typedef struct {
    int32_t anchors, grain, cells, style;
    float anchor_density, stride, input_weight, decay, deposit, attrition, growth, thickness;
    bool wrap;
} Params;

enum {
    ANCHORS_SCATTERED,
    ANCHORS_CENTER
};
static const char *const anchor_modes[] = {"scattered", "center", NULL};

enum {
    STYLE_SQUARES,
    STYLE_BRANCHES
};
static const char *const styles[] = {"squares", "branches", NULL};

static const Param params[] = {
    PARAM_CHOICE("anchors", anchors, "scattered", anchor_modes, "Grow many crystals, or one"),
    PARAM_FLOAT("anchorDensity", anchor_density, "0.5", 0, 50, "Scattered anchors, in sixteens"),
    PARAM_FLOAT("stride", stride, "15", 1, 50, "A walker's longest jump, in units"),
    PARAM_FLOAT("inputWeight", input_weight, "15", 0, 100,
                "Per cent that growth slows where the input is dark"),
    PARAM_FLOAT("decay", decay, "0.25", 0, 10, "How fast older growth dims"),
    PARAM_FLOAT("deposit", deposit, "17.5", 0, 100, "Brightness of the crystal, in tenths"),
    PARAM_FLOAT("attrition", attrition, "7.5", 0, 100,
                "Per cent of the walkers that start anew on each tick"),
    PARAM_FLOAT("growth", growth, "1", 0, 100,
                "How readily a walker sticks; more is faster and denser"),
    PARAM_INT("grain", grain, "1", 1, 64, "Pixels a side in one cell of the crystal"),
    PARAM_INT("cells", cells, "0", 0, 4096,
              "Cells along the longer side, at any size of picture; 0 leaves it to `grain`"),
    PARAM_BOOL("wrap", wrap, "true", "Let a branch grow out at one edge and in at the other"),
    PARAM_CHOICE("style", style, "squares", styles,
                 "A square for each cell, or smooth strokes that thicken as they grow"),
    PARAM_FLOAT("thickness", thickness, "0.4", 0, 2, "Width of the finest branch, in cells"),
};

enum {
    ANCHORS_PER_DENSITY = 16,
    MAX_ANCHORS = 50 * ANCHORS_PER_DENSITY
};

// A walker sticks only so often that the crystal feels this many for each cell, however many
// there are. One that does not stick starts anew, so the shape is that of a thin crowd: a fractal.
static const float FELT_WALKERS_PER_CELL = 0.058F;

typedef struct {
    Resource *crystal, *lattice, *near_cells, *far_blocks, *solid_cells;
} State;

static VkExtent2D lattice_size(const Effect *effect, const Agents *agents) {
    const Params *p = effect->params;
    VkExtent2D shown = effect->world->shown_size;
    return p->cells ? agents_grid_size(agents, (float)UNITS_ACROSS / (float)p->cells)
                    : (VkExtent2D){divide_up(shown.width, (uint32_t)p->grain),
                                   divide_up(shown.height, (uint32_t)p->grain)};
}

static Dla describe(const Effect *effect, const Agents *agents) {
    const Params *p = effect->params;
    VkExtent2D size = lattice_size(effect, agents);
    uint32_t width = size.width, height = size.height;
    long anchors = lroundf(p->anchor_density * ANCHORS_PER_DENSITY);
    // Walkers come to a centred crystal from afar. In short hops they would find only its tips.
    float least_reach = p->anchors == ANCHORS_CENTER ? 8 : 3;
    uint32_t shift = hash_pair(effect->seed, (uint32_t)effect->world->tick);
    return (Dla){
        .size = {{(int)width, (int)height}},
        .tile_shift = {{(int)(shift % width), (int)(shift / width % height)}},
        .reach = (uint32_t)CLAMP(p->stride * (float)width / agents->extent.x, least_reach,
                                 DLA_MAX_REACH),
        .anchor_count = p->anchors == ANCHORS_CENTER ? 1 : (uint32_t)MAX(anchors, 1),
        // A round of a tile has few walkers, so one subgroup serves them. It changes no result.
        .lanes = CLAMP(graph_device(effect->graph)->adapter.subgroup_size, 8, 64),
        .stickiness =
            p->growth * FELT_WALKERS_PER_CELL * (float)(width * height) / (float)agents->count,
        .input_weight = p->input_weight / 100,
        .attrition = p->attrition / 100,
        .brightness = p->deposit / 10,
        .decay = p->decay,
        .thickness = p->thickness,
        .wraps = p->wrap,
    };
}

static void plan(Effect *effect, Flow *flow, const Dla *rule, bool centered) {
    const State *state = effect->state;
    agents_compute(effect, flow, AGENTS_READ,
                   (ComputePass){
                       .name = "plan",
                       .shader = &dla_plan_comp,
                       .specialization = {centered},
                       .bindings = {[OWN_BINDING] = read_write(state->crystal)},
                       .constants = BYTES(*rule),
                       .invocations = {1},
                       .group_size = {1},
                   });
    graph_compute(effect->graph,
                  &(ComputePass){
                      .name = "restart",
                      .shader = &dla_clear_comp,
                      .bindings = {read_write(state->lattice), read_write(state->near_cells),
                                   read_write(state->far_blocks)},
                      .indirect = state->crystal,
                      .indirect_offset = offsetof(Crystal, clear_groups),
                      .group_size = {8, 8},
                  });
}

static void walk(Effect *effect, Flow *flow, const Dla *rule, bool centered) {
    Graph *graph = effect->graph;
    const State *state = effect->state;
    uint32_t across = divide_up((uint32_t)rule->size.x, DLA_TILE);
    uint32_t down = divide_up((uint32_t)rule->size.y, DLA_TILE);
    Resource *queues = agents_counters(effect, "queues", "clear",
                                       (VkExtent2D){across * (1 + rule->lanes), down * DLA_ROUNDS});
    Resource *links =
        graph_buffer(graph, "links", LIFETIME_FRAME, 2 * sizeof(uint32_t) * flow->agents->count);
    ComputePass pass = {
        .name = "step",
        .shader = &dla_comp,
        .specialization = {centered},
        .bindings = {[OWN_BINDING] = read_write(state->crystal),
                     read_only(state->near_cells),
                     read_only(state->far_blocks),
                     read_write(queues),
                     write_only(links)},
        .constants = BYTES(*rule),
    };
    agents_compute(effect, flow, AGENTS_MOVE, pass);

    pass.name = "stick";
    pass.shader = &dla_stick_comp;
    pass.bindings[OWN_BINDING + 4] = read_write(links);
    pass.invocations[0] = across * rule->lanes;
    pass.invocations[1] = down;
    pass.group_size[0] = rule->lanes;
    pass.group_size[1] = 1;
    agents_compute(effect, flow, AGENTS_MOVE, pass);
}

static void grow(Effect *effect, Flow *flow, const Dla *rule) {
    const State *state = effect->state;
    agents_compute(effect, flow, AGENTS_READ,
                   (ComputePass){
                       .name = "grow",
                       .shader = &dla_grow_comp,
                       .bindings = {[OWN_BINDING] = read_write(state->crystal),
                                    read_write(state->near_cells),
                                    read_write(state->far_blocks),
                                    read_write(state->solid_cells),
                                    read_write(state->lattice)},
                       .constants = BYTES(*rule),
                       .indirect = state->crystal,
                       .indirect_offset = offsetof(Crystal, added),
                       .group_size = {DLA_GROUP},
                   });
}

static void draw_squares(Effect *effect, Agents *agents, const Dla *rule) {
    Graph *graph = effect->graph;
    const State *state = effect->state;
    Resource *earlier = agents->overlay;
    agents->overlay =
        graph_image(graph, "overlay", LIFETIME_FRAME,
                    (ImageDesc){state->lattice->image_desc.size, SURFACE_FORMAT,
                                VK_IMAGE_USAGE_STORAGE_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT});
    if (earlier) {
        picture_finish(graph, "earlier", &(Picture){.image = earlier}, agents->overlay,
                       ENCODE_NONE);
    } else {
        graph_clear(graph, "clear.overlay", agents->overlay);
    }
    graph_compute(graph, &(ComputePass){
                             .name = "crystal",
                             .shader = &dla_crystal_comp,
                             .specialization = {[1] = earlier != NULL},
                             .bindings = {[OWN_BINDING] = read_only(state->crystal),
                                          read_only(state->solid_cells),
                                          read_only(state->lattice),
                                          read_write(agents->overlay)},
                             .constants = BYTES(*rule),
                             .indirect = state->crystal,
                             .indirect_offset = offsetof(Crystal, solid),
                             .group_size = {DLA_GROUP},
                         });
}

// Stretches the crystal over a lattice of another size, and works out anew what is close to it.
static void carry_over(Effect *effect, Resource *old_lattice, const Dla *rule) {
    const State *state = effect->state;
    ComputePass pass = {
        .name = "resample",
        .shader = &dla_resample_comp,
        .bindings = {[OWN_BINDING] = read_write(state->crystal),
                     sampled(old_lattice, SAMPLER_NEAREST),
                     write_only(state->lattice)},
        .constants = BYTES(*rule),
        .invocations = {(uint32_t)rule->size.x, (uint32_t)rule->size.y},
    };
    graph_compute(effect->graph, &pass);

    pass.name = "survey";
    pass.shader = &dla_survey_comp;
    pass.bindings[OWN_BINDING + 1] = read_write(state->near_cells);
    pass.bindings[OWN_BINDING + 2] = read_write(state->far_blocks);
    pass.bindings[OWN_BINDING + 3] = read_write(state->solid_cells);
    pass.bindings[OWN_BINDING + 4] = sampled(state->lattice, SAMPLER_NEAREST);
    graph_compute(effect->graph, &pass);
}

static void declare_state(Effect *effect, const Agents *agents, const Dla *rule) {
    Graph *graph = effect->graph;
    State *state = effect->state;
    ImageDesc desc = {{(uint32_t)rule->size.x, (uint32_t)rule->size.y},
                      VK_FORMAT_R32_UINT,
                      VK_IMAGE_USAGE_STORAGE_BIT};
    Kept lattice = graph_kept_image(graph, "lattice", desc);
    state->lattice = lattice.now;
    state->near_cells = graph_image(graph, "nearCells", LIFETIME_STATE, desc);
    state->solid_cells = graph_buffer(graph, "solidCells", LIFETIME_STATE,
                                      sizeof(uint32_t) * desc.size.width * desc.size.height);
    desc.size =
        (VkExtent2D){divide_up(desc.size.width, DLA_BLOCK), divide_up(desc.size.height, DLA_BLOCK)};
    state->far_blocks = graph_image(graph, "farBlocks", LIFETIME_STATE, desc);
    // Room for the walkers and the anchors to add a cell each.
    state->crystal =
        graph_buffer(graph, "crystal", LIFETIME_STATE,
                     sizeof(Crystal) + (agents->count + MAX_ANCHORS) * sizeof(uint32_t));

    bool is_new = lattice.now->fresh && !lattice.before;
    if (is_new) {
        graph_clear(graph, "clear.lattice", state->lattice);
    }
    if (lattice.now->fresh) {
        graph_clear(graph, "clear.solidCells", state->solid_cells);
        graph_clear(graph, "clear.nearCells", state->near_cells);
        graph_clear(graph, "clear.farBlocks", state->far_blocks);
    }
    if (is_new || state->crystal->fresh || agents->restarted) {
        graph_clear(graph, "clear.crystal", state->crystal);
    }
    if (lattice.before) {
        carry_over(effect, lattice.before, rule);
    }
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Agents *agents = flow->agents;
    Dla rule = describe(effect, agents);
    declare_state(effect, agents, &rule);
    if (effect->world->ticking) {
        plan(effect, flow, &rule, p->anchors == ANCHORS_CENTER);
        walk(effect, flow, &rule, p->anchors == ANCHORS_CENTER);
        grow(effect, flow, &rule);
    }
    if (p->style == STYLE_BRANCHES) {
        const State *state = effect->state;
        dla_draw_branches(effect, agents, &rule,
                          (DlaCells){state->crystal, state->solid_cells, state->lattice});
    } else {
        draw_squares(effect, agents, &rule);
    }
}

static bool dump(Effect *effect, const char *folder) {
    Resource *lattice = ((State *)effect->state)->lattice;
    VkExtent2D size = lattice->image_desc.size;
    size_t count = (size_t)size.width * size.height;
    uint32_t *cells = graph_download(effect->graph, lattice);
    uint8_t *solid = cells ? allocate(count, 1) : NULL;
    for (size_t i = 0; solid && i < count; i++) {
        solid[i] = cells[i] != 0;
    }
    bool ok = solid && dump_array(effect, folder, "grid",
                                  (NpyArray){NPY_UINT8, {size.height, size.width}, solid});
    free(cells);
    free(solid);
    return ok;
}

const EffectSpec dla_effect = {
    BEHAVIOR_SPEC("dla", "Walkers stick together into branching crystals",
                  .state_size = sizeof(State), .record = record, .dump = dump),
};
