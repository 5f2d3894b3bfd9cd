#include "io/image/bitmap.h"

#include <stdlib.h>

#include <stb_image_write.h>

#include "base/error.h"
#include "base/file.h"
#include "io/image/png.h"

bool bitmap_create(Bitmap *bitmap, uint32_t width, uint32_t height, uint32_t channels) {
    *bitmap = (Bitmap){0};
    if (MIN(width, height) < 1 || MAX(width, height) > BITMAP_MAX_SIDE) {
        return reject("a picture cannot be %ux%u: each side must be 1 to %d pixels", width, height,
                      BITMAP_MAX_SIDE);
    }
    uint8_t *pixels = allocate((size_t)width * height, channels);
    if (!pixels) {
        return false;
    }
    *bitmap = (Bitmap){.width = width, .height = height, .channels = channels, .pixels = pixels};
    return true;
}

void bitmap_destroy(Bitmap *bitmap) {
    free(bitmap->pixels);
    *bitmap = (Bitmap){0};
}

bool pixels_are_opaque(const void *rgba, size_t pixel_count, uint32_t depth) {
    const uint8_t *bytes = rgba;
    const uint16_t *words = rgba;
    for (size_t i = 0; i < pixel_count; i++) {
        if (depth == 8 ? bytes[4 * i + 3] != UINT8_MAX : words[4 * i + 3] != UINT16_MAX) {
            return false;
        }
    }
    return true;
}

bool bitmap_write_png(const Bitmap *bitmap, const char *path) {
    PngPicture picture = {bitmap->width, bitmap->height, bitmap->channels, 8, bitmap->pixels};
    Text file = {0};
    file.failed = !png_encode(&picture, &file);
    return file_write_text(path, &file);
}

static void collect_encoded(void *text, void *data, int size) {
    text_append_bytes(text, data, (size_t)size);
}

bool bitmap_encode_jpeg(const Bitmap *bitmap, Text *file) {
    const int quality = 95; // above 90, stb keeps colour at full resolution, which thin lines need
    if (!stbi_write_jpg_to_func(collect_encoded, file, (int)bitmap->width, (int)bitmap->height,
                                (int)bitmap->channels, bitmap->pixels, quality)) {
        return failure("cannot encode a JPEG");
    }
    return !file->failed;
}
