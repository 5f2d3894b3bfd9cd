// `floor`: an endless plane in place of the room, with the incoming picture as a curtain round it.
#include "effects/stage/floor.h"

#include <math.h>

#include "eddy_shaders.h"
#include "effects/filters/blur.h"
#include "stage/floor.h"

typedef struct {
    vec4s color, haze;
    float height, reflection, reach, softness, curtain;
} Params;

static const Param params[] = {
    PARAM_FLOAT("height", height, NULL, -10000, 10000,
                "Where it lies; by default a quarter of the stage's distance below the centre"),
    PARAM_COLOR("color", color, "#595c66", "Colour of the floor"),
    PARAM_FLOAT("reflection", reflection, "0.6", 0, 4, "How much it mirrors the curtain and lamp"),
    PARAM_FLOAT("reach", reach, "1", 0.01, 100,
                "How far from the centre it has half melted away, in distances"),
    PARAM_FLOAT("softness", softness, "0.3", 0, 1, "Blur of the shadows of what is high above it"),
    PARAM_FLOAT("curtain", curtain, "2", 0.1, 100,
                "How far from the centre the incoming picture stands, in distances"),
    PARAM_RGBA("haze", haze, "#0000", "Colour of the air along the horizon"),
};

// The specialisation constants of floor.vert and floor.frag.
enum {
    SPECIAL_PICTURE = 1,
    SPECIAL_SKY
};

static Draw below_horizon(Graph *graph, const Stage *stage, const Shader *fragment) {
    return (Draw){
        .vertex = &floor_vert,
        .fragment = fragment,
        .raster = {.topology = TOPOLOGY_STRIP},
        .bindings = {STAGE_BINDINGS(stage, false), graph_uniforms(graph, BYTES(*stage->floor))},
        .vertex_count = 4,
    };
}

void floor_draw_depth(Graph *graph, const Stage *stage) {
    Draw draw = below_horizon(graph, stage, NULL);
    draw.raster.depth = DEPTH_WRITE;
    graph_draw(graph, &draw);
}

static Resource *blur_casters(Graph *graph, const Stage *stage) {
    Resource *casters =
        picture_image(graph, "floorCasters", (VkExtent2D){FLOOR_CASTERS_SIZE, FLOOR_CASTERS_SIZE});
    graph_render(graph, &(RenderPass){.name = "floorCasters", .color = casters});
    graph_draw(graph,
               &(Draw){
                   .vertex = &fullscreen_vert,
                   .fragment = &floor_casters_frag,
                   .bindings =
                       {stage->light_uniforms,
                        stage->lighting_uniforms, [3] = graph_uniforms(graph, BYTES(*stage->floor)),
                        sampled(stage->shadow_map.resource, SAMPLER_NEAREST)},
                   .vertex_count = 3,
               });
    return blur_image(graph, &(Blur){.prefix = "penumbra.",
                                     .source = casters,
                                     .radius = stage->floor->softness,
                                     .octaves = 1});
}

static Resource *draw_shadows(Graph *graph, const Stage *stage, VkExtent2D frame) {
    Resource *casters = blur_casters(graph, stage);
    ImageDesc desc = {{divide_up(frame.width, 2), divide_up(frame.height, 2)},
                      VK_FORMAT_R16_SFLOAT,
                      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    Resource *shadow = graph_image(graph, "floorShadow", LIFETIME_FRAME, desc);
    graph_render(graph, &(RenderPass){.name = "floorShadow", .color = shadow, .load = LOAD_CLEAR});
    Draw draw = below_horizon(graph, stage, &floor_shadow_frag);
    draw.bindings[4] = sampled(casters, SAMPLER_LINEAR);
    graph_draw(graph, &draw);
    return shadow;
}

Resource *floor_draw(Graph *graph, Stage *stage, VkExtent2D frame) {
    Resource *picture = stage->picture;
    bool is_layered = stage->features & WITH_LAYER;
    Blur blur = {.prefix = "reflection.", .source = picture, .radius = 0.015F, .octaves = 2};
    Resource *shadow = stage->has_shadows ? draw_shadows(graph, stage, frame) : NULL;
    Resource *blurred = picture ? blur_image(graph, &blur) : NULL;

    Draw draw = below_horizon(graph, stage, &floor_frag);
    draw.specialization[0] = stage->features;
    draw.specialization[SPECIAL_PICTURE] = picture != NULL;
    draw.constants = BYTES(stage->room);
    Resource *images[] = {shadow, picture, blurred, is_layered ? stage->color : NULL};
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        draw.bindings[4 + i] = sampled(images[i], SAMPLER_LINEAR);
    }
    Draw sky = draw;
    sky.specialization[SPECIAL_SKY] = true;

    Resource *image = is_layered ? picture_image(graph, "floor", frame) : stage->color;
    if (is_layered) {
        graph_render(graph, &(RenderPass){.name = "floor", .color = image});
    } else {
        stage_pass(stage, graph, "floor", image, stage->depth);
        draw.raster.depth = DEPTH_WRITE;
        sky.raster.depth = DEPTH_TEST;
    }
    graph_draw(graph, &draw);
    graph_draw(graph, &sky);
    return image;
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Stage *stage = flow->stage;
    // From the stage's distance, the picture is as large on the curtain as it came in.
    float radius = p->curtain * stage->distance;
    vec2s size = glms_vec2_scale(stage->camera.size,
                                 (1 + p->curtain) * stage->distance / stage->camera.focal);
    Floor *ground = effect->state;
    *ground = (Floor){
        .haze = linear_color(p->haze),
        .albedo = glms_vec3(linear_color(glms_vec4(glms_vec3(p->color), 1))),
        .height = isnan(p->height) ? -stage->distance / 4 : p->height,
        .reflection = p->reflection,
        .reach = p->reach * stage->distance,
        .softness = p->softness / 20,
        .soft_height = stage->distance / 4,
        .curtain_radius = radius,
        .curtain_height = size.y,
        .curtain_copies = fmaxf(roundf(2 * GLM_PIf * radius / (size.x * (1 - CURTAIN_OVERLAP))), 1),
    };
    stage->floor = ground;
    stage->has_room = true;
}

const EffectSpec floor_effect = {
    .name = "floor",
    .help = "Replaces the room with an endless floor, and hangs the incoming picture round it",
    .role = ROLE_MEMBER,
    .group = &stage_group,
    EFFECT_PARAMS(params),
    .code = &(const EffectCode){.state_size = sizeof(Floor), .record = record},
};
