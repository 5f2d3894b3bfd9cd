#include "io/bitmap.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include <stb_image.h>
#include <stb_image_write.h>

#include "base/error.h"
#include "base/file.h"
#include "io/byte_order.h"

static bool size_is_allowed(uint32_t width, uint32_t height) {
    return MIN(width, height) >= 1 && MAX(width, height) <= BITMAP_MAX_SIDE;
}

bool bitmap_create(Bitmap *bitmap, uint32_t width, uint32_t height, uint32_t channels) {
    *bitmap = (Bitmap){0};
    if (!size_is_allowed(width, height)) {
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

static bool read_claimed_size(Bytes file, uint32_t *width, uint32_t *height) {
    // stb would call a very large PNG "not a picture", so that header is read here.
    static const char png_start[] = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR";
    const size_t start_size = sizeof png_start - 1;
    const uint8_t *bytes = file.data;
    if (file.size >= start_size + 8 && memcmp(bytes, png_start, start_size) == 0) {
        *width = big_endian(bytes + start_size, 4);
        *height = big_endian(bytes + start_size + 4, 4);
        return true;
    }
    int x = 0, y = 0;
    bool known = stbi_info_from_memory(bytes, (int)file.size, &x, &y, NULL);
    *width = (uint32_t)x;
    *height = (uint32_t)y;
    return known;
}

bool bitmap_decode(Bitmap *bitmap, Bytes file, const char *name, uint32_t channels) {
    *bitmap = (Bitmap){0};
    if (file.size > INT_MAX) {
        return reject("%s is over the limit of 2 GiB for a picture", name);
    }
    uint32_t width, height;
    if (file.size == 0 || !read_claimed_size(file, &width, &height)) {
        return reject("%s is not a PNG or JPEG picture", name);
    }
    if (!size_is_allowed(width, height)) {
        return reject("%s is %ux%u, but each side must be 1 to %d pixels", name, width, height,
                      BITMAP_MAX_SIDE);
    }
    int x, y;
    errno = 0; // stb's own reason misses some failed allocations
    uint8_t *pixels = stbi_load_from_memory(file.data, (int)file.size, &x, &y, NULL, (int)channels);
    if (!pixels) {
        if (errno == ENOMEM) {
            return failure("out of memory while decoding %s", name);
        }
        return reject("%s is damaged or cut short", name);
    }
    // stb allocates with malloc, so bitmap_destroy can free this.
    *bitmap = (Bitmap){
        .width = (uint32_t)x, .height = (uint32_t)y, .channels = channels, .pixels = pixels};
    return true;
}

typedef struct {
    const char *path;
    bool written;
} PngOutput;

// stb calls this once, with the whole file.
static void save_encoded(void *context, void *data, int size) {
    PngOutput *output = context;
    output->written = file_write(output->path, &(Bytes){data, (size_t)size}, 1);
}

static bool write_png(const Bitmap *bitmap, const uint8_t *pixels, uint32_t channels,
                      const char *path) {
    PngOutput output = {.path = path};
    if (!stbi_write_png_to_func(save_encoded, &output, (int)bitmap->width, (int)bitmap->height,
                                (int)channels, pixels, 0)) {
        return failure("out of memory while encoding %s", path);
    }
    return output.written;
}

static bool is_opaque(const uint8_t *rgba, size_t pixel_count) {
    for (size_t i = 0; i < pixel_count; i++) {
        if (rgba[4 * i + 3] != 255) {
            return false;
        }
    }
    return true;
}

bool bitmap_write_png(const Bitmap *bitmap, const char *path) {
    size_t pixel_count = (size_t)bitmap->width * bitmap->height;
    if (bitmap->channels != 4 || !is_opaque(bitmap->pixels, pixel_count)) {
        return write_png(bitmap, bitmap->pixels, bitmap->channels, path);
    }
    uint8_t *rgb = allocate(pixel_count, 3);
    if (!rgb) {
        return false;
    }
    for (size_t i = 0; i < pixel_count; i++) {
        memcpy(rgb + 3 * i, bitmap->pixels + 4 * i, 3);
    }
    bool ok = write_png(bitmap, rgb, 3, path);
    free(rgb);
    return ok;
}

static void collect_encoded(void *text, void *data, int size) {
    text_append_bytes(text, data, (size_t)size);
}

bool bitmap_write_jpeg(const Bitmap *bitmap, const char *path) {
    const int quality = 95; // above 90, stb keeps colour at full resolution, which thin lines need
    Text file = {0};
    if (!stbi_write_jpg_to_func(collect_encoded, &file, (int)bitmap->width, (int)bitmap->height,
                                (int)bitmap->channels, bitmap->pixels, quality)) {
        text_destroy(&file);
        return failure("cannot encode %s", path);
    }
    return file_write_text(path, &file);
}
