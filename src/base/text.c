#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

// Makes room for `extra` more bytes and the zero after them.
static bool reserve(Text *text, size_t extra) {
    if (text->failed || extra < text->capacity - text->length) {
        return !text->failed;
    }
    size_t capacity = 2 * text->length + extra + 64;
    bool countable = text->length < SIZE_MAX / 4 && extra < SIZE_MAX / 4;
    char *data = countable ? realloc(text->data, capacity) : NULL;
    if (!data) {
        text->failed = true;
        return failure("out of memory: %.1f MiB of text were needed",
                       ((double)text->length + (double)extra) / MIB);
    }
    text->data = data;
    text->capacity = capacity;
    return true;
}

void text_append(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) {
        text->failed = true;
        error_set(ERROR_RUNTIME, "cannot format \"%s\"", format);
    } else if (reserve(text, (size_t)length)) {
        va_start(arguments, format);
        vsnprintf(text->data + text->length, (size_t)length + 1, format, arguments);
        va_end(arguments);
        text->length += (size_t)length;
    }
}

void text_append_bytes(Text *text, const char *bytes, size_t length) {
    if (length > 0 && reserve(text, length)) {
        memcpy(text->data + text->length, bytes, length);
        text->length += length;
        text->data[text->length] = '\0';
    }
}

void text_destroy(Text *text) {
    free(text->data);
    *text = (Text){0};
}

static int lower_case(char character) {
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

static bool starts_with(const char *text, const char *start) {
    while (*start && lower_case(*text) == lower_case(*start)) {
        text++;
        start++;
    }
    return !*start;
}

bool text_equal(const char *a, const char *b) {
    return strlen(a) == strlen(b) && starts_with(a, b);
}

bool text_contains(const char *text, const char *part) {
    while (!starts_with(text, part)) {
        if (!*text++) {
            return false;
        }
    }
    return true;
}

enum {
    MAX_WORD = 63 // longer words are compared by their beginnings
};

// Counts insertions, deletions, substitutions and swaps of neighbours. Letter case is free.
static size_t edit_distance(const char *a, const char *b) {
    size_t a_length = MIN(strlen(a), MAX_WORD), b_length = MIN(strlen(b), MAX_WORD);
    uint8_t edits[MAX_WORD + 1][MAX_WORD + 1] = {0}; // [i][j]: from i letters of a to j of b
    for (size_t i = 0; i <= MAX_WORD; i++) {
        edits[i][0] = edits[0][i] = (uint8_t)i;
    }
    for (size_t i = 1; i <= a_length; i++) {
        for (size_t j = 1; j <= b_length; j++) {
            int best = edits[i - 1][j - 1] + (lower_case(a[i - 1]) != lower_case(b[j - 1]));
            best = MIN(best, MIN(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && lower_case(a[i - 1]) == lower_case(b[j - 2]) &&
                lower_case(a[i - 2]) == lower_case(b[j - 1])) {
                best = MIN(best, edits[i - 2][j - 2] + 1);
            }
            edits[i][j] = (uint8_t)best;
        }
    }
    return edits[a_length][b_length];
}

void nearest_offer(Nearest *nearest, const char *candidate) {
    size_t distance = edit_distance(nearest->typed, candidate);
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

bool nearest_is_close(const Nearest *nearest) {
    if (!nearest->best) {
        return false;
    }
    size_t longer = MAX(strlen(nearest->typed), strlen(nearest->best));
    return nearest->distance <= (MIN(longer, MAX_WORD) + 1) / 3;
}
