#include "io/video/video.h"

#include <math.h>

enum {
    MAX_SECONDS = 10000
};

PlaneSize video_plane_size(const VideoDesc *video, size_t plane) {
    size_t sample_size = video->depth > 8 ? 2 : 1;
    if (video->planes == PLANES_RGBA) {
        return plane == 0 ? (PlaneSize){4 * sample_size * video->width, video->height}
                          : (PlaneSize){0};
    }
    if (plane == PLANE_ALPHA && !video->has_alpha) {
        return (PlaneSize){0};
    }
    uint32_t span = video->planes == PLANES_420 && plane != 0 && plane != PLANE_ALPHA ? 2 : 1;
    return (PlaneSize){sample_size * divide_up(video->width, span), divide_up(video->height, span)};
}

size_t video_frame_size(const VideoDesc *video) {
    size_t sum = 0;
    for (size_t i = 0; i < MAX_PLANES; i++) {
        PlaneSize size = video_plane_size(video, i);
        sum += size.row_size * size.row_count;
    }
    return sum;
}

FrameRate frame_rate_of(double fps) {
    uint32_t seconds = 1;
    while (seconds < MAX_SECONDS && fabs(fps * seconds - round(fps * seconds)) > 1e-6) {
        seconds++;
    }
    return (FrameRate){(uint32_t)round(fps * seconds), seconds};
}
