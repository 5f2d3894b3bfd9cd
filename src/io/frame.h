// A frame as it lies in someone else's memory, such as a read-back from the device.
#pragma once

#include "io/video/video.h"

// The planes that a VideoDesc names. One of alpha may come even if the file has none.
typedef struct {
    struct {
        const uint8_t *first_row;
        size_t stride;
    } planes[MAX_PLANES];
} Frame;

Frame frame_of_rgba(const VideoDesc *video, const void *pixels);

// For an 8-bit or 10-bit video. Y'CbCr that comes with no plane of alpha is opaque.
bool frame_is_opaque(const Frame *frame, const VideoDesc *video);

// Fills video_frame_size bytes.
void frame_pack(const Frame *frame, const VideoDesc *video, uint8_t *packed);
