#include "io/frame.h"

#include <string.h>

#include "io/image/bitmap.h"

Frame frame_of_rgba(const VideoDesc *video, const void *pixels) {
    return (Frame){{{pixels, video_plane_size(video, 0).row_size}}};
}

static bool row_is_opaque(const void *row, const VideoDesc *video) {
    uint32_t full = (1u << video->depth) - 1, shared_bits = full;
    for (size_t x = 0; x < video->width; x++) {
        shared_bits &= video->depth > 8 ? ((const uint16_t *)row)[x] : ((const uint8_t *)row)[x];
    }
    return shared_bits == full;
}

bool frame_is_opaque(const Frame *frame, const VideoDesc *video) {
    bool is_rgba = video->planes == PLANES_RGBA, is_opaque = true;
    size_t plane = is_rgba ? 0 : PLANE_ALPHA;
    for (size_t y = 0; is_opaque && frame->planes[plane].first_row && y < video->height; y++) {
        const uint8_t *row = frame->planes[plane].first_row + y * frame->planes[plane].stride;
        is_opaque = is_rgba ? pixels_are_opaque(row, video->width, video->depth)
                            : row_is_opaque(row, video);
    }
    return is_opaque;
}

void frame_pack(const Frame *frame, const VideoDesc *video, uint8_t *packed) {
    for (size_t i = 0; i < MAX_PLANES; i++) {
        PlaneSize size = video_plane_size(video, i);
        for (size_t y = 0; y < size.row_count; y++, packed += size.row_size) {
            memcpy(packed, frame->planes[i].first_row + y * frame->planes[i].stride, size.row_size);
        }
    }
}
