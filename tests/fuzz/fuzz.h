// What the fuzz targets share. No target touches the disk: it reads only the files that it serves.
#pragma once

#include "base/error.h"
#include "base/memory.h"

// Each target defines this. It must keep nothing from one input to the next.
void fuzz(Arena *arena, Bytes input);

// Takes the input up to the next line of `----`, or to its end. The result is a copy with no byte
// to spare, so that reading past it is caught.
Bytes take_part(Arena *arena, Bytes *input);

// The same, up to its first zero byte.
const char *take_text(Arena *arena, Bytes *input);

// From now on, every path with that ending reads as these bytes.
void serve_file(const char *ending, Bytes contents);
void serve_text(const char *ending, const char *contents);

// Ends the run with the condition and eddy's last error.
#define require(condition) ((condition) ? (void)0 : report_unmet(#condition, __FILE__, __LINE__))
_Noreturn void report_unmet(const char *condition, const char *file, int line);

// Passes on a parser's result. A refusal must have a message, and blame the input for it.
bool accepted(bool ok);
