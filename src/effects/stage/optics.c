#include "effects/stage/optics.h"

#include <math.h>

#include "eddy_shaders.h"
#include "filters/finish.h"
#include "stage/optics_blur.h"

enum {
    MAX_RADIUS_TEXELS = 10, // of the depth of field's layers, which bounds the taps at any size
    TILES_TO_REACH = 3,     // fine tiles that the largest radius spans
    RANGES_BINDING = 2,
    LAYERS_BINDING = 3
};

// From one clip space to x, y and w in another. It goes by way of the offset from the earlier eye,
// since inverting a matrix would lose all precision far from the origin.
static mat4s reproject(const Lens *now, const Lens *earlier) {
    vec2s slope = glms_vec2_divs(now->size, 2 * now->focal);
    vec3s move = glms_vec3(glms_vec4_sub(now->eye, earlier->eye));
    mat4s to_offset = {.col = {glms_vec4(glms_vec3_scale(now->right, slope.x), 0),
                               glms_vec4(glms_vec3_scale(now->up, -slope.y), 0),
                               glms_vec4(glms_vec3_divs(move, now->near_plane), 0),
                               glms_vec4(glms_cross(now->up, now->right), 0)}};
    return glms_mat4_mul(earlier->to_clip, to_offset);
}

void camera_motion_follow(CameraMotion *motion, const Lens *camera, const World *world) {
    if (!motion->is_known) {
        motion->to_earlier = glms_mat4_identity();
    }
    if (!world->ticking) {
        return;
    }
    if (motion->is_known && glms_vec2_eqv(motion->lens.size, camera->size)) { // a resize is no move
        motion->to_earlier = reproject(camera, &motion->lens);
    }
    motion->lens = *camera;
    motion->is_known = true;
}

static VkExtent2D shrunk(VkExtent2D size, int factor) {
    return (VkExtent2D){divide_up(size.width, (uint32_t)factor),
                        divide_up(size.height, (uint32_t)factor)};
}

// A pass into a new image of the same name.
static Resource *filter(Graph *graph, const char *name, Resource *source, VkExtent2D size,
                        const Shader *shader, Draw draw) {
    Resource *target = picture_image(graph, name, size);
    draw.fragment = shader;
    picture_bind_texels(&draw, source);
    picture_fill(graph, name, target, draw);
    return target;
}

static Resource *reduce_depth(Graph *graph, const char *name, Resource *source, DepthRange tile) {
    Resource *ranges = picture_image(graph, name, shrunk(source->image_desc.size, tile.step));
    picture_fill(graph, name, ranges,
                 (Draw){
                     .fragment = &optics_range_frag,
                     .specialization = {source->image_desc.format == SURFACE_FORMAT},
                     .bindings = {sampled(source, SAMPLER_NEAREST)},
                     .constants = BYTES(tile),
                 });
    return ranges;
}

// For each tile, the range of the depths within the largest radius of it.
static Resource *find_depth_ranges(Graph *graph, const Stage *stage, CameraBlur *blur) {
    vec2s to_depth = glms_vec2_div(stage->camera.size, blur->frame);
    DepthRange fine = {(int)ceilf(blur->optics.max_blur * to_depth.y / TILES_TO_REACH), 0};
    DepthRange wide = {2, TILES_TO_REACH};
    blur->to_tiles = glms_vec2_divs(to_depth, (float)(fine.step * wide.step));
    Resource *tiles = reduce_depth(graph, "depthTiles", stage->depth, fine);
    return reduce_depth(graph, "depthRanges", tiles, wide);
}

static Binding gather_layer(Graph *graph, Name name, Resource *small, const Shader *shader,
                            Draw draw) {
    VkExtent2D size = small->image_desc.size;
    Resource *gathered = filter(graph, name.text, small, size, shader, draw);
    Name box_name = name_of("%sBox", name.text);
    Resource *layer = picture_image(graph, box_name.text, size);
    picture_fill(
        graph, box_name.text, layer,
        (Draw){.fragment = &optics_box_frag, .bindings = {sampled(gathered, SAMPLER_LINEAR)}});
    return sampled(layer, SAMPLER_LINEAR);
}

// The layers need their fourth channel for themselves, so alpha has a round of its own.
static Resource *defocus(Graph *graph, Resource *image, int shrink, bool is_opaque, Draw draw) {
    VkExtent2D frame = image->image_desc.size;
    Draw focus = draw;
    focus.specialization[OPTICS_ALPHA] = !is_opaque;
    for (uint32_t is_alpha = 0; is_alpha < 2; is_alpha++) {
        Binding *layers = &focus.bindings[LAYERS_BINDING + 2 * is_alpha];
        if (is_alpha && is_opaque) {
            layers[0] = layers[1] = sampled(NULL, SAMPLER_LINEAR);
            break;
        }
        const char *part = is_alpha ? "Alpha" : "";
        Draw copy = draw;
        copy.specialization[OPTICS_ALPHA] = is_alpha;
        Resource *small = filter(graph, name_of("shrink%s", part).text, image,
                                 shrunk(frame, shrink), &optics_shrink_frag, copy);
        layers[0] = gather_layer(graph, name_of("near%s", part), small, &optics_near_frag, draw);
        layers[1] = gather_layer(graph, name_of("far%s", part), small, &optics_far_frag, draw);
    }
    return filter(graph, "focus", image, frame, &optics_focus_frag, focus);
}

static Resource *draw_blurs(Graph *graph, const Stage *stage, const OpticsPasses *passes,
                            Resource *image) {
    VkExtent2D frame = passes->frame;
    CameraBlur blur = {
        .to_earlier = passes->motion ? passes->motion->to_earlier : glms_mat4_identity(),
        .optics = stage->optics,
        .frame = {{(float)frame.width, (float)frame.height}},
        .near_plane = stage->camera.near_plane,
        .shrink = MAX((int)ceilf(stage->optics.max_blur / MAX_RADIUS_TEXELS), 2),
    };
    Resource *ranges = find_depth_ranges(graph, stage, &blur);
    Draw draw = {
        .specialization = {[OPTICS_FINE_DEPTH] = !has_size(stage->depth, frame)},
        .bindings = {[1] = sampled(stage->depth, SAMPLER_NEAREST),
                     [RANGES_BINDING] = sampled(ranges, SAMPLER_NEAREST)},
        .constants = BYTES(blur),
    };
    if (passes->defocuses) {
        image = defocus(graph, image, blur.shrink, passes->is_opaque, draw);
    }
    if (passes->motion) {
        image = filter(graph, "motion", image, frame, &optics_motion_frag, draw);
    }
    return image;
}

Resource *optics_draw(Graph *graph, const Stage *stage, const OpticsPasses *passes,
                      Resource *image) {
    bool blurs = passes->defocuses || passes->motion;
    if ((blurs || passes->antialiases) && !has_size(image, passes->frame)) {
        Resource *resolved = picture_image(graph, "resolve", passes->frame);
        picture_finish(graph, "resolve", &(Picture){.image = image}, resolved, ENCODE_NONE);
        image = resolved;
    }
    if (blurs) {
        image = draw_blurs(graph, stage, passes, image);
    }
    if (passes->antialiases) { // last, since the blurs decide for whole pixels
        image = filter(graph, "antialias", image, passes->frame, &optics_antialias_frag, (Draw){0});
    }
    return image;
}
