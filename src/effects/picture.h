// The image that flows down a chain: linear light with premultiplied alpha.
//
// A full-screen pass is the unit of cost, so a picture is lazy. Its image may have any size, and
// is stretched over the frame by whoever samples it. Trails, bloom, tone mapping and the CRT
// only note what they want done, and one later pass does it all (glsl/filters/finish.glsl).
#pragma once

#include "graph/graph.h"

#define SURFACE_FORMAT VK_FORMAT_R16G16B16A16_SFLOAT
#define DEEP_FORMAT VK_FORMAT_R32G32_UINT // four 16-bit codes, which only picture_finish draws

// Work that a picture can owe, in the order that it is done.
typedef enum {
    OWES_DECODING = 1, // the image holds display values, to which the layers are added
    OWES_GLOW = 2,
    OWES_TONEMAP = 4,
    OWES_CRT = 8,
} Owed;

typedef struct {
    Resource *image; // NULL when no picture flows
    bool opaque;     // known to have an alpha of 1 all over
    unsigned owed;
    const Resource *blank; // the image, for as long as that is what picture_blank gave

    Resource *layers[2]; // the first is NULL only if both are
    float matte;         // the least alpha
    Resource *glow;
    float glow_intensity;
    uint32_t tonemap; // TONEMAP_ in glsl/filters/finish.h
    float gain;
    float scanlines, aberration;
    VkExtent2D crt_size; // the picture whose pixels those two count in
} Picture;

// An image to draw a picture into, for this frame.
Resource *picture_image(Graph *graph, const char *name, VkExtent2D size);

// An image of floats that carries over between ticks, and is resampled when its size changes. It
// is zero when new, and when `restart` is set.
Resource *picture_state(Graph *graph, const char *name, VkExtent2D size, VkFormat format,
                        bool restart);

// Opaque black, for an effect that draws nothing. It costs no pass after the first frame.
Picture picture_blank(Graph *graph);
bool picture_is_blank(const Picture *picture);

// A render pass of one draw that runs `draw.fragment` on every pixel of the target.
void picture_fill(Graph *graph, const char *name, Resource *target, Draw draw);

// Gives the image to a shader that includes lib/texels.glsl.
void picture_bind_texels(Draw *draw, Resource *image);

// Whether a bilinear sample for each pixel of `size` meets every texel. `image` may be NULL.
bool picture_is_read_whole(const Resource *image, VkExtent2D size);

// Draws the picture with all that it owes. `encoding` is an ENCODE_ of glsl/filters/finish.h.
void picture_finish(Graph *graph, const char *name, const Picture *picture, Resource *target,
                    uint32_t encoding);

// Halves the image until one bilinear tap for each pixel of that size misses no texel.
void picture_shrink(Graph *graph, Picture *picture, VkExtent2D size);

// An image that owes nothing, for sampling. It costs a pass, of this name, only if work is owed.
Resource *picture_settle(Graph *graph, const char *name, Picture *picture, VkExtent2D size);

// Notes more work, first settling the picture if the fixed order could not give that result.
void picture_owe(Graph *graph, Picture *picture, VkExtent2D size, Owed work);

static inline bool has_size(const Resource *image, VkExtent2D size) {
    return image->image_desc.size.width == size.width &&
           image->image_desc.size.height == size.height;
}
