#include "effects/stage/particles_draw.h"

#include "eddy_shaders.h"
#include "effects/stage/smoke.h"

enum {
    LIST_BINDING = 5 // after those of the stage and the cloud
};

const char *const cloud_blends[] = {"solid", "soft", "add", NULL};

static bool is_styled(const Cloud *cloud) {
    return cloud->look.stretch > 0 || cloud->look.size_variation > 0 || cloud->look.fade > 0;
}

static Splats splat(Effect *effect, const Stage *stage, bool for_light) {
    const Cloud *cloud = effect->state;
    Graph *graph = effect->graph;
    const char *name = for_light ? "shadowSplat" : "splat";
    vec2s size = (for_light ? &stage->light : &stage->camera)->size;
    Splats splats = {
        .list = graph_buffer(graph, name_of("%sList", name).text, LIFETIME_FRAME,
                             sizeof(SplatHeader) + cloud->look.count * sizeof(uint32_t)),
        .keys = tally_begin(graph, name_of("%sKeys", name).text, name_of("%sClearKeys", name).text,
                            (VkExtent2D){(uint32_t)size.x, (uint32_t)size.y}, VK_FORMAT_R32_UINT),
    };
    if (!for_light) {
        graph_follow(graph, stage->color); // the keys can have the memory of an earlier object
    }
    graph_clear(graph, name_of("%sClearList", name).text, splats.list);

    ComputePass pass = {
        .name = name,
        .shader = &particles_splat_comp,
        .specialization = {stage->features, for_light,
                           is_styled(cloud), [TALLY_IS_SPLIT] = splats.keys.is_split},
        .bindings = {STAGE_BINDINGS(stage, for_light), CLOUD_BINDINGS(cloud),
                     read_write(splats.list), read_write(splats.keys.image)},
        .constants = BYTES(cloud->look),
        .invocations = {cloud->look.count},
        .items.unit = "particles",
    };
    graph_compute(graph, &pass);

    Name large_name = name_of("%sLarge", name);
    pass.name = large_name.text;
    pass.shader = &particles_splat_large_comp;
    pass.bindings[LIST_BINDING] = read_only(splats.list);
    pass.indirect = splats.list;
    pass.indirect_offset = offsetof(SplatHeader, groups_x);
    pass.group_size[0] = pass.group_size[1] = 8;
    graph_compute(graph, &pass);
    return splats;
}

// The baseline's quads need only the fill, from the head of the list.
static Splats measure(Effect *effect, const Stage *stage, bool for_light) {
    const Cloud *cloud = effect->state;
    Graph *graph = effect->graph;
    const char *name = for_light ? "shadowMeasure" : "measure";
    Resource *header =
        graph_buffer(graph, name_of("%sFill", name).text, LIFETIME_FRAME, sizeof(SplatHeader));
    graph_clear(graph, name_of("%sClear", name).text, header);
    graph_compute(graph, &(ComputePass){
                             .name = name,
                             .shader = &particles_measure_comp,
                             .specialization = {stage->features, for_light, is_styled(cloud)},
                             .bindings = {STAGE_BINDINGS(stage, for_light), CLOUD_BINDINGS(cloud),
                                          read_write(header)},
                             .constants = BYTES(cloud->look),
                             .invocations = {cloud->look.count},
                             .items.unit = "particles",
                         });
    return (Splats){.list = header};
}

static void draw_cloud(Effect *effect, const Stage *stage, bool for_light, Splats splats) {
    const Cloud *cloud = effect->state;
    Draw draw = {
        .specialization = {stage->features, for_light,
                           is_styled(cloud), [TALLY_IS_SPLIT] = splats.keys.is_split},
        .raster = {.depth = DEPTH_WRITE},
        .bindings = {STAGE_BINDINGS(stage, for_light), CLOUD_BINDINGS(cloud),
                     read_only(splats.list), read_only(splats.keys.image)},
        .constants = BYTES(cloud->look),
        .items = {"particles", cloud->look.count},
    };
    if (cloud->baseline) {
        draw.vertex = &particles_quad_vert;
        draw.fragment = for_light ? &particles_quad_shadow_frag : &particles_quad_frag;
        draw.vertex_count = 6 * cloud->look.count;
    } else {
        draw.vertex = &bounds_vert;
        draw.fragment = for_light ? &particles_resolve_shadow_frag : &particles_resolve_frag;
        draw.raster.topology = TOPOLOGY_STRIP;
        draw.vertex_count = 4;
        // A pixel has one fragment, so its depth matters only to what is drawn afterwards.
        if (!for_light && !cloud->object.next && !stage->keeps_depth &&
            (stage->features & WITH_LAYER)) {
            draw.raster.depth = DEPTH_TEST;
        }
    }
    graph_draw(effect->graph, &draw);
}

static void before_shadow(Effect *effect, const Stage *stage) {
    Cloud *cloud = effect->state;
    cloud->light_splats = (cloud->baseline ? measure : splat)(effect, stage, true);
    cloud->object.shadow_bounds = cloud->baseline ? NULL : cloud->light_splats.list;
}

static void cast_shadow(Effect *effect, const Stage *stage) {
    const Cloud *cloud = effect->state;
    draw_cloud(effect, stage, true, cloud->light_splats);
}

static void draw(Effect *effect, Stage *stage) {
    const Cloud *cloud = effect->state;
    Splats splats = (cloud->baseline ? measure : splat)(effect, stage, false);
    stage_pass(stage, effect->graph, "draw", stage->color, stage->depth);
    draw_cloud(effect, stage, false, splats);
}

void cloud_set_style(Cloud *cloud, const CloudStyle *style, vec3s drift) {
    cloud->style = *style;
    cloud->look.drift = drift;
    cloud->look.stretch = style->stretch;
    cloud->look.size_variation = style->size_variation;
    cloud->look.fade = style->fade;
}

void cloud_add(Cloud *cloud, Effect *effect, Stage *stage) {
    cloud->object = (StageObject){
        .effect = effect, .before_shadow = before_shadow, .cast_shadow = cast_shadow, .draw = draw};
    if (cloud->style.blend != CLOUD_SOLID) {
        cloud->object = smoke_object(effect);
    }
    stage_add(stage, &cloud->object);
}
