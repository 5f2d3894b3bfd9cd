// `stageRender`: the shadow pass, then the objects, the room behind them, and the optics.
#include "eddy_shaders.h"
#include "effects/stage/optics.h"
#include "effects/stage/room.h"

typedef struct {
    float aperture, focus, shutter;
    bool antialias;
} Params;

static const Param params[] = {
    PARAM_FLOAT("aperture", aperture, "0", 0, 0.1,
                "Blur of the far distance, as a share of the picture's shorter side"),
    PARAM_FLOAT("focus", focus, "1", 0.01, 100,
                "Where it is sharp, as a share of the way to the target"),
    PARAM_FLOAT("shutter", shutter, "0", 0, 8, "Ticks of motion that a frame blurs together"),
    PARAM_BOOL("antialias", antialias, "false", "Smooth edges, for far less than supersampling"),
};

void stage_pass(Stage *stage, Graph *graph, const char *name, Resource *color, Resource *depth) {
    bool is_layered = stage->features & WITH_LAYER;
    RenderPass pass = {.name = name, .color = color, .depth = depth, .load = LOAD_CLEAR};
    if (color == stage->color) {
        vec4s clear = is_layered ? glms_vec4_zero() : stage->background;
        glm_vec4_ucopy(clear.raw, pass.clear_color.float32);
        pass.load = stage->color_load;
        stage->color_load = LOAD_KEEP;
    }
    if (depth) {
        pass.depth_load = stage->depth_load;
        stage->depth_load = LOAD_KEEP;
    }
    graph_render(graph, &pass);
    if (is_layered && pass.depth_load == LOAD_CLEAR) {
        graph_follow(graph, stage->picture); // for the memory of the images that it was made from
        room_draw_depth(graph, stage);
    }
}

static Resource *draw_shadow_map(Graph *graph, const Stage *stage) {
    for (const StageObject *object = stage->objects; object; object = object->next) {
        if (object->before_shadow) {
            graph_scope(graph, object->effect->label);
            object->before_shadow(object->effect, stage);
        }
    }
    graph_scope(graph, stage->label);
    uint32_t side = (uint32_t)stage->light.size.x;
    Resource *map = graph_depth_image(graph, "shadowMap", (VkExtent2D){side, side});
    graph_render(graph, &(RenderPass){.name = "shadow", .depth = map, .depth_load = LOAD_CLEAR});
    for (const StageObject *object = stage->objects; object; object = object->next) {
        if (object->cast_shadow) {
            object->cast_shadow(object->effect, stage);
        }
    }
    return map;
}

static void draw_backdrop(Graph *graph, Stage *stage, Resource *picture) {
    stage_pass(stage, graph, "backdrop", stage->color, stage->depth);
    if (picture) {
        graph_draw(graph, &(Draw){
                              .vertex = &fullscreen_vert,
                              .fragment = &backdrop_frag,
                              .raster = {.depth = DEPTH_TEST},
                              .bindings = {sampled(picture, SAMPLER_LINEAR)},
                              .vertex_count = 3,
                          });
    }
}

static uint32_t choose_features(const Graph *graph, const Stage *stage, VkExtent2D frame) {
    const Lighting *lighting = &stage->lighting;
    VkExtent2D size = stage->size;
    // The room is smooth, so it stays out of a supersampled image.
    bool is_layered = stage->has_room && stage->objects && size.height > frame.height;
    bool is_packed = is_layered && graph_device(graph)->adapter.draws_packed_floats &&
                     size.width == 2 * frame.width && size.height == 2 * frame.height &&
                     (lighting->fog_density == 0 || lighting->fog_alpha == 1);
    return (stage->has_shadows ? WITH_SHADOWS : 0U) |
           (glms_vec3_max(lighting->lamp) > 0 ? WITH_LAMP : 0U) |
           (lighting->fog_density > 0 ? WITH_FOG : 0U) | (is_layered ? WITH_LAYER : 0U) |
           (is_packed ? WITH_PACKING : 0U);
}

static Optics describe_optics(const Params *p, const Stage *stage, VkExtent2D frame) {
    float side = (float)MIN(frame.width, frame.height);
    return (Optics){
        .focus = p->focus * stage->lighting.fog_start,
        .far_blur = p->aperture * side / 2,
        .shutter = p->shutter,
        .max_blur = side / 40,
    };
}

static Resource *photograph(Effect *effect, Stage *stage, Resource *image, bool is_opaque) {
    const Params *p = effect->params;
    CameraMotion *motion = effect->state;
    camera_motion_follow(motion, &stage->camera, effect->world);
    VkExtent2D frame = effect->world->size;
    bool is_doubled = stage->size.height == 2 * frame.height;
    // A parameter that moves may leave 0 at any time, and no pipeline is to be compiled then.
    OpticsPasses passes = {
        .frame = frame,
        .is_opaque = is_opaque,
        .defocuses = p->aperture > 0 || effect->animated,
        .antialiases = p->antialias && !is_doubled,
        .motion = p->shutter > 0 || effect->animated ? motion : NULL,
    };
    if (stage->keeps_depth && stage->has_room && !(stage->features & WITH_LAYER)) {
        stage_pass(stage, effect->graph, "roomDepth", NULL, stage->depth);
        room_draw_depth(effect->graph, stage);
    }
    return optics_draw(effect->graph, stage, &passes, image);
}

static bool is_depth_read(const Effect *effect, const Stage *stage) {
    const Params *p = effect->params;
    bool is_read = p->aperture > 0 || p->shutter > 0 || effect->animated;
    for (const StageObject *object = stage->objects; object; object = object->next) {
        is_read |= object->draw_over != NULL;
    }
    return is_read;
}

static void record(Effect *effect, Flow *flow) {
    Graph *graph = effect->graph;
    Stage *stage = flow->stage;
    VkExtent2D frame = effect->world->size;
    Resource *picture = picture_settle(graph, "input", &flow->picture, frame);
    bool opaque = picture && !stage->has_room ? flow->picture.opaque : stage->background.a == 1;
    stage->lighting.fog_alpha = picture && !stage->has_room ? 1 : stage->background.a;
    stage->picture = picture;
    stage->optics = describe_optics(effect->params, stage, frame);
    stage->keeps_depth = is_depth_read(effect, stage);
    stage->features = choose_features(graph, stage, frame);
    ImageDesc packed = {stage->size, VK_FORMAT_B10G11R11_UFLOAT_PACK32,
                        VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    stage->color = stage->features & WITH_PACKING
                       ? graph_image(graph, "color", LIFETIME_FRAME, packed)
                       : picture_image(graph, "color", stage->size);
    stage->depth = graph_depth_image(graph, "depth", stage->size);
    stage->color_load = stage->depth_load = LOAD_CLEAR;
    stage->lighting_uniforms = graph_uniforms(graph, BYTES(stage->lighting));
    stage->shadow_map = sampled(NULL, SAMPLER_SHADOW); // the light's own passes do not read it
    if (stage->has_shadows) {
        stage->shadow_map.resource = draw_shadow_map(graph, stage);
        for (const StageObject *object = stage->objects; object; object = object->next) {
            if (object->after_shadow) {
                graph_scope(graph, object->effect->label);
                object->after_shadow(object->effect, stage);
            }
        }
    }

    // Objects go first, so that the room's hidden pixels are never lit.
    for (const StageObject *object = stage->objects; object; object = object->next) {
        graph_scope(graph, object->effect->label);
        object->draw(object->effect, stage);
    }
    graph_scope(graph, stage->label);
    Resource *image = stage->color;
    if (stage->has_room) {
        image = room_draw(graph, stage, frame);
    } else if (picture || stage->color_load == LOAD_CLEAR) {
        draw_backdrop(graph, stage, picture);
    }
    image = photograph(effect, stage, image, opaque);
    for (const StageObject *object = stage->objects; object; object = object->next) {
        if (object->draw_over) {
            graph_scope(graph, object->effect->label);
            object->draw_over(object->effect, stage, image);
        }
    }
    flow->picture = (Picture){.image = image, .opaque = opaque};
}

const EffectSpec stage_render_effect = {
    .name = "stageRender",
    .help = "Draws the stage and the objects on it",
    .role = ROLE_CLOSER,
    .group = &stage_group,
    EFFECT_PARAMS(params),
    .code = &(const EffectCode){.state_size = sizeof(CameraMotion), .record = record},
};
