// Nothing is sorted. The particles add integers into a pyramid, which is merged and laid over the
// finished picture. An opacity map from the light shades them and casts their shadow; one from the
// camera lets those in front count for more.
#include "effects/stage/smoke.h"

#include <math.h>

#include "eddy_shaders.h"
#include "stage/smoke.h"

enum {
    RESULT_BINDING = 5, // after those of the stage and the cloud
    SMOKE_BINDING,
    FIRST_INPUT_BINDING,
    MAX_TEXELS = 2560 * 1440, // of the finest level, which bounds the memory
};

typedef struct {
    SmokeLevel level;
    VEC2 to_coarse;
} LevelConstants;

static Smoke describe_smoke(const Cloud *cloud) {
    return (Smoke){.opacity = cloud->style.opacity, .volume = cloud->style.volume};
}

// A pass with an invocation for each particle.
static ComputePass over_particles(Effect *effect, const Stage *stage, bool for_light,
                                  const Smoke *smoke) {
    const Cloud *cloud = effect->state;
    return (ComputePass){
        .specialization = {stage->features, for_light, true},
        .bindings =
            {STAGE_BINDINGS(stage, for_light),
             CLOUD_BINDINGS(cloud), [SMOKE_BINDING] = graph_uniforms(effect->graph, BYTES(*smoke))},
        .constants = BYTES(cloud->look),
        .invocations = {cloud->look.count},
        .items.unit = "particles",
    };
}

// The light's map also widens `bounds`.
static Resource *map_opacity(Graph *graph, ComputePass pass, bool for_light, Resource *bounds) {
    const char *view = for_light ? "light" : "view";
    uint32_t side = OPACITY_SIDE(for_light);
    VkExtent2D size = {OPACITY_TILES * side, OPACITY_TILES * side};
    Tally cells = tally_begin(graph, name_of("%sCells", view).text,
                              name_of("%sClearCells", view).text, size, VK_FORMAT_R32_UINT);
    Resource *map =
        graph_image(graph, name_of("%sOpacity", view).text, LIFETIME_FRAME,
                    (ImageDesc){size, VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_USAGE_STORAGE_BIT});

    Name gather = name_of("%sGather", view), sum = name_of("%sSum", view);
    pass.name = gather.text;
    pass.shader = &opacity_gather_comp;
    pass.specialization[TALLY_IS_SPLIT] = cells.is_split;
    pass.bindings[RESULT_BINDING] = read_write(bounds);
    pass.bindings[FIRST_INPUT_BINDING] = read_write(cells.image);
    graph_compute(graph, &pass);

    pass.name = sum.text;
    pass.shader = &opacity_sum_comp;
    pass.bindings[RESULT_BINDING] = write_only(map);
    pass.bindings[FIRST_INPUT_BINDING] = read_only(cells.image);
    pass.invocations[0] = pass.invocations[1] = side;
    pass.items.unit = "columns";
    graph_compute(graph, &pass);
    return map;
}

// The particles read the shadow map before their own shadow is in it.
static void after_shadow(Effect *effect, const Stage *stage) {
    Cloud *cloud = effect->state;
    Graph *graph = effect->graph;
    Smoke smoke = describe_smoke(cloud);
    ComputePass pass = over_particles(effect, stage, true, &smoke);
    Resource *bounds = graph_buffer(graph, "shadowBounds", LIFETIME_FRAME, sizeof(Bounds));
    graph_clear(graph, "clearShadowBounds", bounds);
    cloud->object.shadow_bounds = bounds;
    Resource *map = smoke.volume > 0 ? map_opacity(graph, pass, true, bounds) : NULL;

    cloud->visibilities =
        graph_buffer(graph, "visibilities", LIFETIME_FRAME, cloud->look.count * sizeof(float));
    pass.name = "light";
    pass.shader = &smoke_light_comp;
    pass.specialization[SMOKE_IS_SHADED] = map != NULL;
    pass.bindings[RESULT_BINDING] = write_only(cloud->visibilities);
    pass.bindings[FIRST_INPUT_BINDING] = sampled(map, SAMPLER_LINEAR);
    graph_compute(graph, &pass);
    if (!map) {
        return;
    }
    graph_render(graph, &(RenderPass){.name = "shadow",
                                      .depth = stage->shadow_map.resource,
                                      .depth_load = LOAD_KEEP});
    graph_draw(graph,
               &(Draw){
                   .vertex = &bounds_vert,
                   .fragment = &smoke_shadow_frag,
                   .specialization = {[1] = true},
                   .raster = {.topology = TOPOLOGY_STRIP, .depth = DEPTH_WRITE},
                   .bindings = {stage->light_uniforms,
                                stage->lighting_uniforms, [RESULT_BINDING] = read_only(bounds),
                                pass.bindings[SMOKE_BINDING], sampled(map, SAMPLER_LINEAR)},
                   .vertex_count = 4,
               });
}

// Halves the picture down to a few texels, and returns how many all levels have.
static uint32_t plan_levels(Smoke *smoke, VkExtent2D size) {
    uint32_t texels = 0;
    for (uint32_t step = 1; smoke->level_count < SMOKE_MAX_LEVELS; step *= 2) {
        uint32_t width = divide_up(size.width, step), height = divide_up(size.height, step);
        if (width * height <= MAX_TEXELS) {
            smoke->levels[smoke->level_count++] = (SmokeLevel){
                .size = {{(int)width, (int)height}},
                .first_texel = texels,
                .scale = 1 / (float)step,
            };
            texels += width * height;
        }
        if (MAX(width, height) <= 8) {
            break;
        }
    }
    return texels;
}

static Resource *splat(Effect *effect, const Stage *stage, Smoke *smoke, VkExtent2D size) {
    const Cloud *cloud = effect->state;
    Graph *graph = effect->graph;
    bool is_added = cloud->style.blend == CLOUD_ADD;
    VkDeviceSize words = (VkDeviceSize)plan_levels(smoke, size) * SMOKE_TEXEL_WORDS;
    Resource *sums =
        graph_buffer(graph, "sums", LIFETIME_FRAME, sizeof(Bounds) + words * sizeof(uint32_t));
    graph_clear(graph, "clearSums", sums);

    float magnification = (float)size.height / (float)effect->world->size.height;
    smoke->size = (vec2s){{(float)size.width, (float)size.height}};
    smoke->optics = stage->optics;
    smoke->optics.far_blur *= magnification;
    smoke->optics.max_blur *= magnification;
    // A few particles can each afford a crisp disc; a great many hide each other's outlines.
    ivec2s finest = smoke->levels[0].size;
    smoke->detail =
        glm_clamp(sqrtf((float)(finest.x * finest.y) / (float)cloud->look.count), 2, 12);

    ComputePass pass = over_particles(effect, stage, false, smoke);
    Resource *view_map = is_added ? NULL : map_opacity(graph, pass, false, sums);
    pass.name = "splat";
    pass.shader = &smoke_splat_comp;
    pass.specialization[SMOKE_IS_ADDED] = is_added;
    pass.bindings[RESULT_BINDING] = read_write(sums);
    Binding *inputs = &pass.bindings[FIRST_INPUT_BINDING];
    inputs[0] = sampled(stage->depth, SAMPLER_NEAREST);
    inputs[1] = sampled(view_map, SAMPLER_LINEAR);
    // With no shadows it is not read, and any buffer will do.
    inputs[2] = read_only(stage->has_shadows ? cloud->visibilities : cloud->positions);
    graph_compute(graph, &pass);
    return sums;
}

static LevelConstants level_under(SmokeLevel level, const SmokeLevel *coarse) {
    float ratio = coarse->scale / level.scale;
    return (LevelConstants){
        .level = level,
        .to_coarse = {{ratio / (float)coarse->size.x, ratio / (float)coarse->size.y}},
    };
}

// Merges the levels from the coarsest down to `last`. NULL if there are none.
static Resource *merge(Graph *graph, const Smoke *smoke, Resource *sums, uint32_t last) {
    Resource *coarse = NULL;
    for (uint32_t i = smoke->level_count; i-- > last;) {
        const SmokeLevel *level = &smoke->levels[i];
        LevelConstants constants = level_under(*level, coarse ? level + 1 : level);
        ImageDesc desc = {{(uint32_t)level->size.x, (uint32_t)level->size.y},
                          VK_FORMAT_R16G16B16A16_SFLOAT,
                          VK_IMAGE_USAGE_STORAGE_BIT};
        Name name = name_of("merge%u", i);
        Resource *merged = graph_image(graph, name.text, LIFETIME_FRAME, desc);
        graph_compute(
            graph,
            &(ComputePass){
                .name = name.text,
                .shader = &smoke_merge_comp,
                .specialization = {[SMOKE_HAS_SUMS] = true, [SMOKE_HAS_COARSE] = coarse != NULL},
                .bindings = {[1] = sampled(coarse, SAMPLER_LINEAR),
                             write_only(merged),
                             [RESULT_BINDING] = read_only(sums)},
                .constants = BYTES(constants),
                .invocations = {desc.size.width, desc.size.height},
            });
        coarse = merged;
    }
    return coarse;
}

static void draw_over(Effect *effect, Stage *stage, Resource *image) {
    const Cloud *cloud = effect->state;
    Graph *graph = effect->graph;
    Smoke smoke = describe_smoke(cloud);
    Resource *sums = splat(effect, stage, &smoke, image->image_desc.size);

    // A level of the picture's size needs no image of its own.
    bool has_sums = smoke.levels[0].scale == 1;
    Resource *coarse = merge(graph, &smoke, sums, has_sums);
    LevelConstants constants = level_under(has_sums ? smoke.levels[0] : (SmokeLevel){.scale = 1},
                                           &smoke.levels[has_sums && coarse]);
    graph_render(graph, &(RenderPass){.name = "resolve", .color = image, .load = LOAD_KEEP});
    graph_draw(
        graph,
        &(Draw){
            .vertex = &bounds_vert,
            .fragment = &smoke_resolve_frag,
            .specialization = {[SMOKE_HAS_SUMS] = has_sums,
                               [SMOKE_HAS_COARSE] = coarse != NULL,
                               [SMOKE_IS_OPAQUE] = cloud->style.blend == CLOUD_SOFT},
            .raster = {.topology = TOPOLOGY_STRIP, .blend = BLEND_OVER},
            .bindings = {stage->camera_uniforms,
                         sampled(coarse, SAMPLER_LINEAR), [RESULT_BINDING] = read_only(sums)},
            .constants = BYTES(constants),
            .vertex_count = 4,
        });
}

// Nothing is opaque, but the stage's images must start.
static void draw(Effect *effect, Stage *stage) {
    stage_pass(stage, effect->graph, "clearStage", stage->color, stage->depth);
}

StageObject smoke_object(Effect *effect) {
    return (StageObject){
        .effect = effect, .after_shadow = after_shadow, .draw = draw, .draw_over = draw_over};
}
