#include "effects/filters/blur.h"

#include <math.h>

#include "eddy_shaders.h"
#include "filters/blur.h"

// Level 0 is the finest. Each of the others is half as wide as the one before.
typedef struct {
    Graph *graph;
    const char *prefix;
    uint32_t last;
    float weights[BLUR_MAX_LEVELS]; // each level's share of the energy
    Resource *levels[BLUR_MAX_LEVELS];
} Pyramid;

// What one workgroup takes on.
typedef struct {
    uint32_t texels; // of shared memory, for the levels below the one that it is given
    uint32_t invocations;
} Workload;

// A GPU drains between any two levels, and the small ones cannot fill it anyway. A software driver
// has no such cost, and runs a workgroup on one core, so it gains only on the very smallest.
static Workload workload_for(const Graph *graph) {
    if (graph_is_software(graph)) {
        return (Workload){.texels = 256, .invocations = 64};
    }
    const VkPhysicalDeviceLimits *limits = &graph_device(graph)->adapter.properties.limits;
    uint32_t most = MIN(limits->maxComputeWorkGroupInvocations, limits->maxComputeWorkGroupSize[0]);
    return (Workload){
        .texels = MIN(limits->maxComputeSharedMemorySize / (uint32_t)sizeof(uint16_t[4]), 3072),
        .invocations = MIN(most, 1024),
    };
}

static uint32_t area_of(VkExtent2D size) {
    return size.width * size.height;
}

static VkExtent2D shrunk(const Resource *image, uint32_t factor) {
    VkExtent2D size = image->image_desc.size;
    return (VkExtent2D){divide_up(size.width, factor), divide_up(size.height, factor)};
}

static vec2s texel_of(const Resource *image) {
    VkExtent2D size = image->image_desc.size;
    return (vec2s){{1 / (float)size.width, 1 / (float)size.height}};
}

// The share of the energy that belongs to `level` and all coarser ones, when the widest layer is
// at level `widest`. It is continuous, so the glow keeps its size as the picture's size changes.
static float share_from(const Blur *blur, float widest, uint32_t level) {
    return level == 0 ? 1 : CLAMP((widest - (float)level + 0.5F) / blur->octaves, 0, 1);
}

// Two blurs of one picture with one threshold share the levels on the way down.
static Resource *draw_level(Graph *graph, Name name, VkExtent2D size, Draw draw) {
    Resource *level = graph_drawn_already(graph, &draw);
    if (level) {
        return level;
    }
    level = picture_image(graph, name.text, size);
    draw.dense = true;
    picture_fill(graph, name.text, level, draw);
    return level;
}

static Resource *draw_down(const Pyramid *pyramid, uint32_t i) {
    Resource *finer = pyramid->levels[i - 1];
    BlurStep step = {.texel = texel_of(finer)};
    return draw_level(pyramid->graph, name_of("%sdown%u", pyramid->prefix, i), shrunk(finer, 2),
                      (Draw){
                          .fragment = &blur_down_frag,
                          .bindings = {sampled(finer, SAMPLER_LINEAR)},
                          .constants = BYTES(step),
                      });
}

static Resource *draw_up(const Pyramid *pyramid, uint32_t i, Resource *coarser) {
    Resource *level = pyramid->levels[i];
    BlurStep step = {
        .texel = texel_of(level),
        .coarser_texel = texel_of(coarser),
        .weight = pyramid->weights[i],
        .coarser_weight = i + 1 == pyramid->last ? pyramid->weights[i + 1] : 1,
    };
    return draw_level(
        pyramid->graph, name_of("%sup%u", pyramid->prefix, i), shrunk(level, 1),
        (Draw){
            .fragment = &blur_up_frag,
            .bindings = {sampled(level, SAMPLER_LINEAR), sampled(coarser, SAMPLER_LINEAR)},
            .constants = BYTES(step),
        });
}

// Whether to do the levels below `first` in one dispatch. It must stand for four passes or more.
static bool are_small(const Pyramid *pyramid, uint32_t first, Workload workload) {
    uint32_t texels = 0;
    for (uint32_t i = 1; first + i <= pyramid->last; i++) {
        VkExtent2D size = shrunk(pyramid->levels[first], 1U << i);
        texels += area_of(size) + size.width + 1; // with the margin of blur_small.comp
    }
    return first + 2 <= pyramid->last && texels <= workload.texels;
}

// Gives what drawing down from level `first` and back up to it would, in one dispatch.
static Resource *sum_small_levels(const Pyramid *pyramid, uint32_t first, Workload workload) {
    Graph *graph = pyramid->graph;
    Resource *level = pyramid->levels[first];
    BlurSmall constants = {.last = pyramid->last - first};
    for (uint32_t i = 0; i <= constants.last; i++) {
        constants.weights[i] = pyramid->weights[first + i];
    }
    Name name = name_of("%ssmall", pyramid->prefix);
    Resource *sum =
        graph_image(graph, name.text, LIFETIME_FRAME,
                    (ImageDesc){shrunk(level, 1), SURFACE_FORMAT, VK_IMAGE_USAGE_STORAGE_BIT});
    graph_compute(graph, &(ComputePass){
                             .name = name.text,
                             .shader = &blur_small_comp,
                             .specialization = {workload.texels},
                             .bindings = {sampled(level, SAMPLER_LINEAR), write_only(sum)},
                             .constants = BYTES(constants),
                             .invocations = {workload.invocations},
                             .group_size = {workload.invocations},
                         });
    return sum;
}

Resource *blur_image(Graph *graph, const Blur *blur) {
    uint32_t height = blur->source->image_desc.size.height;
    uint32_t block = height < 300 ? 2 : 4;
    // A level blurs by about one of its own texels.
    float widest = log2f(fmaxf(blur->radius * (float)height / (float)block, 1));
    uint32_t last = CLAMP((uint32_t)ceilf(widest - 0.5F), 1, BLUR_MAX_LEVELS - 1);
    Pyramid pyramid = {.graph = graph, .prefix = blur->prefix, .last = last};
    for (uint32_t i = 0; i <= last; i++) {
        float coarser = i < last ? share_from(blur, widest, i + 1) : 0;
        pyramid.weights[i] = share_from(blur, widest, i) - coarser;
    }

    BlurStep step = {.threshold = blur->threshold};
    Resource **levels = pyramid.levels;
    Draw extract = {
        .fragment = &blur_extract_frag, .specialization = {block}, .constants = BYTES(step)};
    picture_bind_texels(&extract, blur->source);
    levels[0] =
        draw_level(graph, name_of("%sextract", blur->prefix), shrunk(blur->source, block), extract);

    Workload workload = workload_for(graph);
    uint32_t i = 0;
    while (i < last && !are_small(&pyramid, i, workload)) {
        i++;
        levels[i] = draw_down(&pyramid, i);
    }
    Resource *sum = i < last ? sum_small_levels(&pyramid, i, workload) : levels[last];
    while (i-- > 0) {
        sum = draw_up(&pyramid, i, sum);
    }
    return sum;
}
