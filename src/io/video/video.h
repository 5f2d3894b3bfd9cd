// What the writers of moving pictures need to know.
#pragma once

#include "base/base.h"

typedef struct {
    uint32_t frames, seconds;
} FrameRate;

// Y'CbCr has the BT.709 matrix and limited range. Its alpha has the full range.
typedef enum {
    PLANES_RGBA, // one plane of whole pixels
    PLANES_444,  // Y', Cb, Cr and any alpha
    PLANES_420,  // the same, with one Cb and Cr at the centre of every 2 x 2 pixels
} PlaneKind;

typedef struct {
    uint32_t width, height;
    FrameRate rate;
    uint32_t depth; // bits in a sample of the file; above 8, a sample comes in two bytes
    bool has_alpha;
    PlaneKind planes;
} VideoDesc;

enum {
    PLANE_ALPHA = 3,
    MAX_PLANES = 4,
};

typedef struct {
    size_t row_size, row_count; // both 0 for a plane that the file does not have
} PlaneSize;

PlaneSize video_plane_size(const VideoDesc *video, size_t plane);

// Of all planes, one after another with no padding.
size_t video_frame_size(const VideoDesc *video);

// The simplest fraction for a rate of 0.01 to 10000: 29.97 is 2997/100, and 29.97002997 is
// 30000/1001.
FrameRate frame_rate_of(double fps);
