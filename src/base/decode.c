#include "base/decode.h"

#include <string.h>

#include "base/text.h"

enum {
    MOST_GROWTH = 3, // bytes of UTF-8 for one saved byte
};

typedef struct {
    const uint8_t *next, *end;
} Input;

static bool skip_mark(Input *input, const char *mark) {
    size_t length = strlen(mark);
    if ((size_t)(input->end - input->next) < length || memcmp(input->next, mark, length) != 0) {
        return false;
    }
    input->next += length;
    return true;
}

// With no mark, the first character tells: our files start with ASCII, whose high byte is zero.
static bool detect_utf16(Input *input, bool *big_endian) {
    *big_endian = skip_mark(input, "\xfe\xff");
    if (*big_endian || skip_mark(input, "\xff\xfe")) {
        return true;
    }
    if (input->end - input->next < 2) {
        return false;
    }
    *big_endian = input->next[0] == 0;
    return (input->next[0] == 0) != (input->next[1] == 0);
}

static uint32_t take_unit(Input *input, bool big_endian) {
    uint32_t first = *input->next++;
    if (input->next == input->end) {
        return REPLACEMENT_CHARACTER;
    }
    uint32_t second = *input->next++;
    return big_endian ? first << 8 | second : second << 8 | first;
}

static uint32_t take_utf16(Input *input, bool big_endian) {
    uint32_t high = take_unit(input, big_endian);
    if (high < 0xd800 || high > 0xdfff) {
        return high;
    }
    Input ahead = *input;
    uint32_t low = ahead.next < ahead.end ? take_unit(&ahead, big_endian) : 0;
    if (high > 0xdbff || low < 0xdc00 || low > 0xdfff) {
        return REPLACEMENT_CHARACTER;
    }
    *input = ahead;
    return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

static uint32_t take_windows_1252(Input *input) {
    // The only bytes that differ from their code points.
    static const uint16_t from_0x80[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
    };
    uint8_t byte = *input->next++;
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

Decoded decode_text(Arena *arena, Bytes saved) {
    const uint8_t *bytes = saved.size ? saved.data : "";
    Input input = {bytes, bytes + saved.size};
    char *text = arena_allocate(arena, saved.size + 1, MOST_GROWTH);
    if (!text) {
        return (Decoded){0};
    }

    bool big_endian;
    bool is_utf16 = detect_utf16(&input, &big_endian);
    if (!is_utf16) {
        skip_mark(&input, "\xef\xbb\xbf");
        size_t length = (size_t)(input.end - input.next);
        memcpy(text, input.next, length);
        if (text_is_utf8(text)) {
            return (Decoded){text, .is_binary = strlen(text) < length};
        }
    }

    size_t length = 0;
    while (input.next < input.end) {
        uint32_t character = is_utf16 ? take_utf16(&input, big_endian) : take_windows_1252(&input);
        char encoded[5];
        size_t size = utf8_encode(character, encoded);
        memcpy(text + length, encoded, size);
        length += size;
    }
    return (Decoded){text, .is_binary = strlen(text) < length, .is_guess = !is_utf16};
}
