#include "effects/stage/streamlines_draw.h"

#include <math.h>

#include "eddy_shaders.h"
#include "effects/filters/blur.h"

// The specialisation constants of the strands' shaders.
enum {
    SPECIAL_BY_SEGMENT = 1,
    SPECIAL_RIBBON,
    SPECIAL_GLOSSY,
    SPECIAL_QUARTERS,
    SPECIAL_LISTED,
    SPECIAL_COLOR_MODE
};

enum {
    LIST_BINDING = 7,
    RELIEF_BINDING
};

float ribbon_radius_limit(float height) {
    return height / 120;
}

// Whether 2 x 2 samples of the stage make a pixel of the frame.
static bool has_quarters(const Bundle *bundle, const Stage *stage) {
    VkExtent2D frame = bundle->object.effect->world->size;
    return stage->size.width == 2 * frame.width && stage->size.height == 2 * frame.height;
}

// Grey strands without pulses have no paint to keep in a second word.
static VkFormat surface_format(const Bundle *bundle, const Stage *stage) {
    bool is_plain = bundle->color_mode == STRAND_GRAY && bundle->strands.emission == 0;
    return is_plain || has_quarters(bundle, stage) ? VK_FORMAT_R32_UINT : VK_FORMAT_R32G32_UINT;
}

static uint32_t features_of(const Bundle *bundle, const Stage *stage) {
    return stage->features | stage->shadow_filter |
           (bundle->strands.occlusion > 0 ? WITH_OCCLUSION : 0U);
}

#define SPECIALIZATION(bundle, stage)                                                              \
    {                                                                                              \
        features_of(bundle, stage), [SPECIAL_GLOSSY] = (bundle)->strands.gloss > 0,                \
                                    [SPECIAL_QUARTERS] = has_quarters(bundle, stage),              \
                                    [SPECIAL_COLOR_MODE] = (bundle)->color_mode                    \
    }

// What all ways of drawing have in common. The light needs no fragment shader.
static Draw strips(const Bundle *bundle, const Stage *stage, bool for_light) {
    return (Draw){
        .fragment = for_light          ? NULL
                    : bundle->baseline ? &streamlines_lit_frag
                                       : &streamlines_surface_frag,
        .specialization = SPECIALIZATION(bundle, stage),
        .raster = {.topology = TOPOLOGY_STRIP, .depth = DEPTH_WRITE},
        .bindings = {STAGE_BINDINGS(stage, for_light), bundle->uniforms, read_only(bundle->points),
                     read_only(bundle->frames), read_only(bundle->totals),
                     read_only(bundle->totals)}, // stands in for the list, unread
        .items = {"segments", bundle->strands.count * bundle->strands.segments},
    };
}

static Draw tubes(const Bundle *bundle, const Stage *stage, bool for_light) {
    Draw draw = strips(bundle, stage, for_light);
    draw.vertex = &streamlines_tube_vert;
    // Casting from the far side keeps the lit side free of acne.
    draw.raster.cull = for_light ? CULL_FRONT : CULL_BACK;
    return draw;
}

static Draw ribbons(const Bundle *bundle, const Stage *stage, bool for_light) {
    Draw draw = strips(bundle, stage, for_light);
    draw.vertex = &streamlines_ribbon_vert;
    draw.specialization[SPECIAL_RIBBON] = true;
    return draw;
}

static void draw_every_segment(Graph *graph, const Bundle *bundle, Draw draw) {
    draw.specialization[SPECIAL_BY_SEGMENT] = true;
    uint32_t count = bundle->strands.count * (STRAND_RINGS(bundle->strands.segments) - 1);
    draw.vertex_count = count * SEGMENT_VERTICES - 2; // the two ends join nothing
    graph_draw(graph, &draw);
}

static void draw_listed(Graph *graph, const Bundle *bundle, Draw draw, uint32_t shape) {
    draw.specialization[SPECIAL_LISTED] = true;
    draw.bindings[LIST_BINDING] = read_only(bundle->list);
    draw.indirect = bundle->draws;
    draw.indirect_offset = shape * (uint32_t)sizeof(VkDrawIndirectCommand);
    graph_draw(graph, &draw);
}

// The light has no perspective, so one choice of technique suits every strand.
static void cast_shadow(Effect *effect, const Stage *stage) {
    const Bundle *bundle = effect->state;
    bool is_thick =
        bundle->strands.radius * stage->light.focal > ribbon_radius_limit(stage->light.size.y);
    if (bundle->baseline || is_thick) {
        draw_every_segment(effect->graph, bundle, tubes(bundle, stage, true));
        return;
    }
    Draw draw = ribbons(bundle, stage, true);
    draw.vertex_count = 2 * STRAND_RINGS(bundle->strands.segments) * bundle->strands.count;
    graph_draw(effect->graph, &draw);
}

static Resource *surface_image(Graph *graph, const Bundle *bundle, const Stage *stage) {
    ImageDesc desc = {stage->size, surface_format(bundle, stage),
                      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    return graph_image(graph, "surfaces", LIFETIME_FRAME, desc);
}

// The strands' mean depth round each pixel: see streamlines_occlusion.glsl.
static Resource *blur_relief(Effect *effect, const Stage *stage, Resource *surfaces,
                             Resource *depth) {
    Graph *graph = effect->graph;
    VkExtent2D frame = effect->world->size;
    Resource *relief = picture_image(
        graph, "relief", (VkExtent2D){divide_up(frame.width, 2), divide_up(frame.height, 2)});
    graph_render(graph, &(RenderPass){.name = "relief", .color = relief});
    graph_draw(graph,
               &(Draw){
                   .vertex = &fullscreen_vert,
                   .fragment = &streamlines_relief_frag,
                   .bindings = {STAGE_BINDINGS(stage, false), sampled(surfaces, SAMPLER_NEAREST),
                                sampled(depth, SAMPLER_NEAREST)},
                   .vertex_count = 3,
               });
    float radius = OCCLUSION_REACH * fminf((float)frame.width / (float)frame.height, 1);
    return blur_image(
        graph, &(Blur){.prefix = "occlusion.", .source = relief, .radius = radius, .octaves = 2});
}

static void draw_baseline(Effect *effect, Stage *stage) {
    const Bundle *bundle = effect->state;
    Graph *graph = effect->graph;
    Draw draw = tubes(bundle, stage, false);
    Resource *relief = NULL;
    if (bundle->strands.occlusion > 0) { // it needs the depth before anything is lit
        Resource *surfaces = surface_image(graph, bundle, stage);
        Resource *depth = graph_depth_image(graph, "depth", stage->size);
        graph_render(graph, &(RenderPass){.name = "prepass",
                                          .color = surfaces,
                                          .depth = depth,
                                          .load = LOAD_CLEAR,
                                          .depth_load = LOAD_CLEAR});
        Draw unlit = draw;
        unlit.fragment = &streamlines_surface_frag;
        draw_every_segment(graph, bundle, unlit);
        relief = blur_relief(effect, stage, surfaces, depth);
    }
    draw.bindings[RELIEF_BINDING] = sampled(relief, SAMPLER_LINEAR);
    stage_pass(stage, graph, "draw", stage->color, stage->depth);
    draw_every_segment(graph, bundle, draw);
}

static void draw_tuned(Effect *effect, Stage *stage) {
    const Bundle *bundle = effect->state;
    Graph *graph = effect->graph;
    Resource *surfaces = surface_image(graph, bundle, stage);
    stage_pass(stage, graph, "draw", surfaces, stage->depth);
    draw_listed(graph, bundle, tubes(bundle, stage, false), SHAPE_TUBE);
    Draw thin = ribbons(bundle, stage, false);
    thin.items.count = 0; // the two lists share the strands
    draw_listed(graph, bundle, thin, SHAPE_RIBBON);

    Resource *relief =
        bundle->strands.occlusion > 0 ? blur_relief(effect, stage, surfaces, stage->depth) : NULL;
    stage_pass(stage, graph, "shade", stage->color, NULL);
    graph_draw(graph,
               &(Draw){
                   .vertex = &streamlines_shade_vert,
                   .fragment = &streamlines_shade_frag,
                   .specialization = SPECIALIZATION(bundle, stage),
                   .bindings = {STAGE_BINDINGS(stage, false), bundle->uniforms,
                                sampled(surfaces, SAMPLER_NEAREST), read_only(bundle->totals),
                                sampled(stage->depth, SAMPLER_NEAREST),
                                [RELIEF_BINDING] = sampled(relief, SAMPLER_LINEAR)},
                   .raster = {.topology = TOPOLOGY_STRIP},
                   .vertex_count = 4,
                   .instance_count = STRAND_BANDS,
               });
}

void bundle_add(Bundle *bundle, Effect *effect, Stage *stage) {
    bundle->object = (StageObject){.effect = effect,
                                   .cast_shadow = cast_shadow,
                                   .draw = bundle->baseline ? draw_baseline : draw_tuned};
    stage_add(stage, &bundle->object);
}
