// A file is a header of named attributes, the offset of each line, and the lines. Every number is
// little-endian.
#include "io/image/exr.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"

enum {
    MAGIC = 20000630,
    VERSION = 2,
    TYPE_HALF = 1,
    FLOAT_ONE = 0x3f800000,
    CHANNEL_ENTRY_SIZE = 18,
    LINE_HEADER_SIZE = 8,
};

// The format wants them in alphabetical order, which is RGBA backwards.
static const char *const channels[] = {"A", "B", "G", "R"};

static void store(uint8_t *bytes, uint64_t number, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(number >> (8 * i));
    }
}

static void put_number(Text *header, uint64_t number, size_t size) {
    uint8_t bytes[8];
    store(bytes, number, size);
    text_append_bytes(header, (const char *)bytes, size);
}

static void put_word(Text *header, const char *word) {
    text_append_bytes(header, word, strlen(word) + 1);
}

static void begin_attribute(Text *header, const char *name, const char *type, size_t size) {
    put_word(header, name);
    put_word(header, type);
    put_number(header, size, 4);
}

static void put_attribute(Text *header, const char *name, const char *type, uint64_t value,
                          size_t size) {
    begin_attribute(header, name, type, size);
    put_number(header, value, size);
}

static void put_channels(Text *header) {
    begin_attribute(header, "channels", "chlist", COUNT_OF(channels) * CHANNEL_ENTRY_SIZE + 1);
    for (size_t i = 0; i < COUNT_OF(channels); i++) {
        put_word(header, channels[i]);
        put_number(header, TYPE_HALF, 4);
        put_number(header, 0, 4); // a hint for lossy compression, and padding
        put_number(header, 1, 4); // a sample in every column
        put_number(header, 1, 4); // and in every row
    }
    put_word(header, "");
}

static void put_window(Text *header, const char *name, uint32_t width, uint32_t height) {
    begin_attribute(header, name, "box2i", 16);
    put_number(header, 0, 8);
    put_number(header, width - 1, 4);
    put_number(header, height - 1, 4);
}

// With no `chromaticities`, readers take the primaries of BT.709, which are those of sRGB.
static void put_header(Text *header, uint32_t width, uint32_t height, size_t line_size) {
    put_number(header, MAGIC, 4);
    put_number(header, VERSION, 4);
    put_channels(header);
    put_attribute(header, "compression", "compression", 0, 1); // none
    put_window(header, "dataWindow", width, height);
    put_window(header, "displayWindow", width, height);
    put_attribute(header, "lineOrder", "lineOrder", 0, 1); // from the top
    put_attribute(header, "pixelAspectRatio", "float", FLOAT_ONE, 4);
    put_attribute(header, "screenWindowCenter", "v2f", 0, 8);
    put_attribute(header, "screenWindowWidth", "float", FLOAT_ONE, 4);
    put_word(header, "");

    uint64_t first_line = header->length + (uint64_t)height * 8;
    for (uint64_t y = 0; y < height; y++) {
        put_number(header, first_line + y * line_size, 8);
    }
}

static size_t row_size_of(uint32_t width) {
    return width * COUNT_OF(channels) * sizeof(uint16_t);
}

// A line holds all of one channel, then all of the next.
static void arrange_row(const uint16_t *restrict rgba, size_t width, uint8_t *restrict row) {
    for (size_t x = 0; x < width; x++) {
        for (size_t i = 0; i < COUNT_OF(channels); i++) {
            store(row + 2 * (i * width + x), rgba[4 * x + 3 - i], 2);
        }
    }
}

bool exr_arrange(uint32_t width, uint32_t height, uint16_t *rgba) {
    uint8_t *row = allocate(row_size_of(width), 1);
    if (!row) {
        return false;
    }
    for (uint32_t y = 0; y < height; y++, rgba += width * COUNT_OF(channels)) {
        arrange_row(rgba, width, row);
        memcpy(rgba, row, row_size_of(width));
    }
    free(row);
    return true;
}

bool exr_write(const char *path, uint32_t width, uint32_t height, const void *rows) {
    size_t row_size = row_size_of(width);
    Text header = {0};
    put_header(&header, width, height, LINE_HEADER_SIZE + row_size);
    FileWriter file = {0};
    bool ok = !header.failed && file_writer_open(&file, path) &&
              file_writer_append(&file, &(Bytes){header.data, header.length}, 1);
    for (uint32_t y = 0; ok && y < height; y++) {
        uint8_t line_header[LINE_HEADER_SIZE];
        store(line_header, y, 4);
        store(line_header + 4, row_size, 4);
        Bytes line[] = {BYTES(line_header), {(const uint8_t *)rows + y * row_size, row_size}};
        ok = file_writer_append(&file, line, COUNT_OF(line));
    }
    text_destroy(&header);
    return file_writer_close(&file, ok);
}
