// OpenEXR in its plainest form: uncompressed scan lines of half floats.
#pragma once

#include "base/base.h"

// `rgba` holds four halves a pixel, from the top left: linear light with premultiplied alpha. This
// puts each row in the file's order, in place, which is what exr_write takes.
bool exr_arrange(uint32_t width, uint32_t height, uint16_t *rgba);
bool exr_write(const char *path, uint32_t width, uint32_t height, const void *rows);
