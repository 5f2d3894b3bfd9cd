#include "effects/picture.h"

#include <math.h>

#include "eddy_shaders.h"
#include "filters/finish.h"
#include "lib/texels.h"

// A software driver reads a storage image in a third of the instructions of a texture. A GPU gains
// nothing, and may stop compressing a picture that can be used so.
static VkImageUsageFlags usage_of(const Graph *graph, VkFormat format) {
    bool is_storage = format != SURFACE_FORMAT || graph_is_software(graph);
    return VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | (is_storage ? VK_IMAGE_USAGE_STORAGE_BIT : 0);
}

void picture_bind_texels(Draw *draw, Resource *image) {
    bool is_storage = image->image_desc.format == SURFACE_FORMAT &&
                      image->image_desc.usage & VK_IMAGE_USAGE_STORAGE_BIT;
    draw->specialization[TEXELS_ARE_STORAGE] = is_storage;
    draw->bindings[0] = sampled(is_storage ? NULL : image, SAMPLER_NEAREST);
    draw->bindings[TEXELS_STORAGE_BINDING] = read_only(is_storage ? image : NULL);
}

Resource *picture_image(Graph *graph, const char *name, VkExtent2D size) {
    return graph_image(graph, name, LIFETIME_FRAME,
                       (ImageDesc){size, SURFACE_FORMAT, usage_of(graph, SURFACE_FORMAT)});
}

Picture picture_blank(Graph *graph) {
    ImageDesc desc = {{1, 1}, SURFACE_FORMAT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    Resource *texel = graph_image(graph, "blank", LIFETIME_STATE, desc);
    if (texel->fresh) {
        graph_render(graph, &(RenderPass){.name = "blank",
                                          .color = texel,
                                          .load = LOAD_CLEAR,
                                          .clear_color = {.float32 = {0, 0, 0, 1}}});
    }
    return (Picture){.image = texel, .opaque = true, .blank = texel};
}

bool picture_is_blank(const Picture *picture) {
    return picture->image == picture->blank && !picture->owed && !picture->layers[0];
}

Resource *picture_state(Graph *graph, const char *name, VkExtent2D size, VkFormat format,
                        bool restart) {
    Kept image = graph_kept_image(graph, name, (ImageDesc){size, format, usage_of(graph, format)});
    if (image.before) {
        vec2s new_size = {{(float)size.width, (float)size.height}};
        picture_fill(graph, name_of("resample.%s", name).text, image.now,
                     (Draw){
                         .fragment = &resample_frag,
                         .bindings = {sampled(image.before, SAMPLER_NEAREST)},
                         .constants = BYTES(new_size),
                     });
    }
    if (restart || (image.now->fresh && !image.before)) {
        graph_clear(graph, name_of("clear.%s", name).text, image.now);
    }
    return image.now;
}

void picture_fill(Graph *graph, const char *name, Resource *target, Draw draw) {
    draw.vertex = &fullscreen_vert;
    draw.vertex_count = 3;
    draw.items = (Items){"pixels", target->image_desc.size.width * target->image_desc.size.height};
    graph_render(graph, &(RenderPass){.name = name, .color = target});
    graph_draw(graph, &draw);
}

bool picture_is_read_whole(const Resource *image, VkExtent2D size) {
    return !image || (image->image_desc.size.width <= 2 * size.width &&
                      image->image_desc.size.height <= 2 * size.height);
}

void picture_finish(Graph *graph, const char *name, const Picture *picture, Resource *target,
                    uint32_t encoding) {
    VkExtent2D size = target->image_desc.size;
    float dip = picture->scanlines;
    Finish finish = {
        .aberration = {{picture->aberration, picture->aberration / (float)size.width}},
        .scanline_gains = {{1 - dip / 2, 1 - dip, 1 - dip / 2, 1}}, // a sine wave
        .glow_intensity = picture->glow_intensity,
        .gain = picture->gain,
        .matte = picture->matte,
    };
    bool shifts_by_whole_pixels = picture->aberration == floorf(picture->aberration);
    bool keeps_alpha = encoding == ENCODE_STRAIGHT || encoding == ENCODE_OVER_BLACK;
    Draw draw = {
        .fragment = target->image_desc.format == DEEP_FORMAT ? &finish_deep_frag : &finish_frag,
        .specialization =
            {
                [FINISH_FETCH] = has_size(picture->image, size) && shifts_by_whole_pixels,
                [FINISH_GLOW] = (picture->owed & OWES_GLOW) != 0,
                [FINISH_TONEMAP] = picture->owed & OWES_TONEMAP ? picture->tonemap : TONEMAP_NONE,
                [FINISH_CRT] = (picture->owed & OWES_CRT) != 0,
                [FINISH_ENCODING] = keeps_alpha && picture->opaque ? ENCODE_DISPLAY : encoding,
                [FINISH_DISPLAY] = (picture->owed & OWES_DECODING) != 0,
                [FINISH_LAYERS] = picture->layers[1] ? 2 : picture->layers[0] != NULL,
            },
        .bindings = {sampled(picture->image, SAMPLER_LINEAR),
                     sampled(picture->glow, SAMPLER_LINEAR),
                     sampled(picture->layers[0], SAMPLER_LINEAR),
                     sampled(picture->layers[1], SAMPLER_LINEAR),
                     [TEXELS_STORAGE_BINDING] = read_only(NULL)},
        .constants = BYTES(finish),
        .dense = picture_is_read_whole(picture->image, size) &&
                 picture_is_read_whole(picture->layers[0], size) &&
                 picture_is_read_whole(picture->layers[1], size),
    };
    if (draw.specialization[FINISH_FETCH]) {
        picture_bind_texels(&draw, picture->image);
    }
    picture_fill(graph, name, target, draw);
}

void picture_shrink(Graph *graph, Picture *picture, VkExtent2D size) {
    VkExtent2D now = picture->image->image_desc.size;
    for (unsigned i = 1; now.width > 2 * size.width || now.height > 2 * size.height; i++) {
        now = (VkExtent2D){divide_up(now.width, 2), divide_up(now.height, 2)};
        Name name = name_of("shrink%u", i);
        Resource *half = picture_image(graph, name.text, now);
        picture_finish(graph, name.text, &(Picture){.image = picture->image}, half, ENCODE_NONE);
        picture->image = half;
    }
}

Resource *picture_settle(Graph *graph, const char *name, Picture *picture, VkExtent2D size) {
    if (picture->owed) {
        Resource *settled =
            picture_image(graph, name, picture->owed & OWES_CRT ? picture->crt_size : size);
        picture_finish(graph, name, picture, settled, ENCODE_NONE);
        *picture = (Picture){.image = settled, .opaque = picture->opaque};
    }
    return picture->image;
}

void picture_owe(Graph *graph, Picture *picture, VkExtent2D size, Owed work) {
    // Bloom and the CRT look at other pixels too, which would each have to be decoded.
    if (picture->owed >= (unsigned)work ||
        ((picture->owed & OWES_DECODING) && work != OWES_TONEMAP)) {
        picture_settle(graph, "input", picture, size);
    }
    picture->owed |= (unsigned)work;
}
