// A file is a signature and chunks. Its rows are stored as differences, in one zlib stream.
#include "io/image/png.h"

#include <stdlib.h>
#include <string.h>

#include <libdeflate.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/image/bitmap.h"

enum {
    GREY = 0,
    RGB = 2,
    RGBA = 6,
    FILTER_LEFT = 1,
    COMPRESSION_LEVEL = 1, // 3 takes over half as long again, to save about 3 %
    MAX_CHUNK_SIZE = 1 << 20,
};

// Rows as the file has them.
typedef struct {
    size_t channels, pixel_size, row_size;
} Layout;

static void store(uint8_t *bytes, uint32_t number, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(number >> (8 * (size - 1 - i)));
    }
}

static void pack_row(const PngPicture *picture, Layout layout, size_t y, uint8_t *restrict row) {
    size_t width = picture->width, first = y * width * picture->channels;
    if (picture->depth == 16) {
        const uint16_t *samples = (const uint16_t *)picture->samples + first;
        for (size_t x = 0; x < width; x++, samples += picture->channels) {
            for (size_t channel = 0; channel < layout.channels; channel++, row += 2) {
                store(row, samples[channel], 2);
            }
        }
        return;
    }
    const uint8_t *samples = (const uint8_t *)picture->samples + first;
    if (layout.channels == picture->channels) {
        memcpy(row, samples, layout.row_size);
        return;
    }
    for (size_t x = 0; x < width; x++) {
        memcpy(row + 3 * x, samples + 4 * x, 4); // one move; the next pixel overwrites the alpha
    }
}

// Subtracts the pixel to the left. On dithered pictures, choosing a filter for each row gains
// nothing. A pixel of zeros must come before `row`.
static void filter_row(Layout layout, const uint8_t *row, uint8_t *restrict line) {
    const uint8_t *left = row - layout.pixel_size;
    *line++ = FILTER_LEFT;
    for (size_t i = 0; i < layout.row_size; i++) {
        line[i] = (uint8_t)(row[i] - left[i]);
    }
}

static bool filter_rows(const PngPicture *picture, Layout layout, uint8_t *lines) {
    uint8_t *room = allocate(layout.pixel_size + layout.row_size + 1, 1); // 1 for the last alpha
    if (!room) {
        return false;
    }
    uint8_t *row = room + layout.pixel_size;
    for (size_t y = 0; y < picture->height; y++) {
        pack_row(picture, layout, y, row);
        filter_row(layout, row, lines + y * (1 + layout.row_size));
    }
    free(room);
    return true;
}

// Returns the zlib stream, to free.
static uint8_t *compress_rows(const PngPicture *picture, Layout layout, size_t *size) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    if (!compressor) {
        error_set(ERROR_RUNTIME, "out of memory while encoding a picture");
        return NULL;
    }
    size_t lines_size = picture->height * (1 + layout.row_size);
    size_t room = libdeflate_zlib_compress_bound(compressor, lines_size); // always enough
    uint8_t *lines = allocate(lines_size, 1);
    uint8_t *stream = lines && filter_rows(picture, layout, lines) ? allocate(room, 1) : NULL;
    *size = stream ? libdeflate_zlib_compress(compressor, lines, lines_size, stream, room) : 0;
    free(lines);
    libdeflate_free_compressor(compressor);
    return stream;
}

static void append_chunk(Text *file, const char *type, const void *data, size_t size) {
    uint8_t length[4], check[4];
    store(length, (uint32_t)size, 4);
    store(check, libdeflate_crc32(libdeflate_crc32(0, type, 4), data, size), 4);
    Bytes parts[] = {{length, 4}, {type, 4}, {data, size}, {check, 4}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        text_append_bytes(file, parts[i].data, parts[i].size);
    }
}

static void append_header(Text *file, const PngPicture *picture, Layout layout) {
    uint8_t header[13] = {0};
    store(header, picture->width, 4);
    store(header + 4, picture->height, 4);
    header[8] = (uint8_t)picture->depth;
    header[9] = layout.channels == 1 ? GREY : layout.channels == 3 ? RGB : RGBA;
    text_append_bytes(file, "\x89PNG\r\n\x1a\n", 8);
    append_chunk(file, "IHDR", header, sizeof header);
}

bool png_encode(const PngPicture *picture, Text *file) {
    size_t pixel_count = (size_t)picture->width * picture->height, size = 0;
    bool drops_alpha =
        picture->channels == 4 && pixels_are_opaque(picture->samples, pixel_count, picture->depth);
    Layout layout = {.channels = drops_alpha ? 3 : picture->channels};
    layout.pixel_size = layout.channels * picture->depth / 8;
    layout.row_size = layout.pixel_size * picture->width;

    uint8_t *stream = compress_rows(picture, layout, &size);
    if (!stream) {
        return false;
    }
    append_header(file, picture, layout);
    for (size_t done = 0; done < size; done += MAX_CHUNK_SIZE) {
        append_chunk(file, "IDAT", stream + done, MIN(size - done, MAX_CHUNK_SIZE));
    }
    append_chunk(file, "IEND", "", 0);
    free(stream);
    return !file->failed;
}
