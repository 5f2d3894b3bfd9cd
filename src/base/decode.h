// From the bytes that an editor saved to UTF-8.
#pragma once

#include "base/memory.h"

typedef struct {
    const char *text; // in the arena; NULL when memory ran out
    bool is_binary;   // the text stops early, at a zero
    bool is_guess;    // it was read as Windows-1252, but could be in any other code page
} Decoded;

// Reads UTF-8 or UTF-16, with or without a byte order mark, and otherwise Windows-1252. Only the
// encoding changes: line ends and all else stay as written.
Decoded decode_text(Arena *arena, Bytes saved);
