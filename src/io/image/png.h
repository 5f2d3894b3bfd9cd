// Encodes PNG files, which libdeflate compresses.
#pragma once

#include "base/text.h"

// Rows run top to bottom with no padding. Samples are sRGB, in the host's byte order.
typedef struct {
    uint32_t width, height;
    uint32_t channels; // 1, or 4 with straight alpha
    uint32_t depth;    // bits in a sample: 8 or 16
    const void *samples;
} PngPicture;

// A picture that is opaque all over is saved without alpha.
bool png_encode(const PngPicture *picture, Text *file);
