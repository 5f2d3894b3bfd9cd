#include "player/ycbcr.h"

#include "eddy_shaders.h"
#include "video/ycbcr.h"

enum {
    SAMPLES_IN_A_TEXEL = 4
};

// In samples. glsl/video/ycbcr.h draws the layout.
typedef struct {
    uint32_t plane_width, alpha_start, width;
} Columns;

static Columns columns_of(const VideoDesc *video) {
    uint32_t plane = divide_up(video->width, YCBCR_BLOCK_WIDTH) * YCBCR_BLOCK_WIDTH;
    uint32_t color = plane + (video->planes == PLANES_420 ? plane / 2 : 2 * plane);
    return (Columns){plane, color, color + (video->has_alpha ? plane : 0)};
}

Resource *ycbcr_convert(Graph *graph, Resource *picture, const VideoDesc *video) {
    Columns columns = columns_of(video);
    uint32_t block_rows = divide_up(video->height, YCBCR_BLOCK_HEIGHT);
    bool is_deep = video->depth > 8;
    // An image, since a device may limit a storage buffer to less than one 8K frame.
    ImageDesc desc = {{columns.width / SAMPLES_IN_A_TEXEL, block_rows * YCBCR_BLOCK_HEIGHT},
                      is_deep ? VK_FORMAT_R16G16B16A16_UINT : VK_FORMAT_R8G8B8A8_UINT,
                      VK_IMAGE_USAGE_STORAGE_BIT};
    Resource *planes = graph_image(graph, "planes", LIFETIME_LASTING, desc);
    graph_compute(graph, &(ComputePass){
                             .name = "ycbcr",
                             .shader = is_deep ? &ycbcr_deep_comp : &ycbcr_comp,
                             .specialization = {[YCBCR_HALVES_CHROMA] = video->planes == PLANES_420,
                                                [YCBCR_HAS_ALPHA] = video->has_alpha},
                             .bindings = {sampled(picture, SAMPLER_NEAREST), write_only(planes)},
                             .invocations = {columns.plane_width / YCBCR_BLOCK_WIDTH, block_rows},
                             .items = {"pixels", video->width * video->height},
                             .dense = true,
                         });
    return planes;
}

Frame ycbcr_frame(const VideoDesc *video, const void *download) {
    Columns columns = columns_of(video);
    size_t sample_size = video->depth > 8 ? 2 : 1;
    size_t row = columns.width * sample_size, plane = columns.plane_width * sample_size;
    const uint8_t *luma = download, *blue = luma + plane;
    const uint8_t *alpha = video->has_alpha ? luma + columns.alpha_start * sample_size : NULL;
    if (video->planes == PLANES_420) {
        return (Frame){{{luma, row}, {blue, 2 * row}, {blue + row, 2 * row}, {alpha, row}}};
    }
    return (Frame){{{luma, row}, {blue, row}, {blue + plane, row}, {alpha, row}}};
}
