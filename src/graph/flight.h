// What each submission in flight owns, from graph_begin until the device has finished it.
#pragma once

#include "base/memory.h"
#include "graph/timing.h"

typedef enum {
    STAMP_NOTHING,
    STAMP_ENDS,
    STAMP_PASSES,
} Stamping;

// A zeroed Flight is safe to destroy; any other once the device is idle.
typedef struct {
    Submission submission;
    uint64_t frame;                        // the number of the one that it is part of
    uint32_t uniform_start, uniform_bytes; // its slice of the graph's buffer
    ARRAY(Buffer) staging;
    ARRAY(PassTiming) timings;
    Stamping stamping;
    uint32_t split_place; // of the first pass that waits for the window; 0 if there is no split
    WorkQueries work;
    double begun_at, host_ms;
    uint64_t tag;
} Flight;

enum {
    UNIFORM_CAPACITY = 512 << 10,
    MAX_PASSES = MAX_TIMESTAMPS - 2, // a stamp after each, one at the start and one after a split
    // The window's longest frame is four ticks and the moment after them. A longer one still
    // runs, but waits for the oldest submission.
    FLIGHT_COUNT = 5 * FRAMES_IN_FLIGHT,
};

bool flight_create(Flight *flight, const Device *device, size_t index);
void flight_destroy(Flight *flight, const Device *device);

// Hands the recorded commands to the queue, with what the host wrote for them.
bool flight_send(Flight *flight, const Device *device, const Buffer *uniforms, PresentSync sync);

// These two are for once the frame has finished. `stamps` is scratch space for MAX_TIMESTAMPS.
bool flight_read_timing(Flight *flight, const Device *device, uint64_t *stamps, FrameTiming *frame);
void flight_release_staging(Flight *flight, const Device *device);
