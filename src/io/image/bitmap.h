// Pictures in host memory, and saving them.
#pragma once

#include "base/text.h"

enum {
    BITMAP_MAX_SIDE = 16384
};

// Rows run top to bottom with no padding, one byte a channel.
typedef struct {
    uint32_t width, height;
    uint32_t channels; // 1 or 4
    uint8_t *pixels;
} Bitmap;

// Zeroed pixels. A zeroed Bitmap is safe to destroy.
bool bitmap_create(Bitmap *bitmap, uint32_t width, uint32_t height, uint32_t channels);
void bitmap_destroy(Bitmap *bitmap);

// For four channels, of 8 or 16 bits.
bool pixels_are_opaque(const void *rgba, size_t pixel_count, uint32_t depth);

// Four channels are sRGB with straight alpha; a picture that is opaque all over is saved without.
bool bitmap_write_png(const Bitmap *bitmap, const char *path);

// A fourth channel is ignored.
bool bitmap_encode_jpeg(const Bitmap *bitmap, Text *file);
