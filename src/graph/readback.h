// Brings a stream of frames to the host without stalling the device. Two host buffers take turns:
// the host reads one while the device draws the next frame and fills the other.
#pragma once

#include "graph/graph.h"

// A zeroed Readback is ready. The graph owns its buffers, and can serve one Readback at a time.
typedef struct {
    Resource *newest, *previous;
    uint64_t count;
} Readback;

// Declares a copy of the resource: at most one in a frame.
void readback_queue(Readback *readback, Graph *graph, Resource *resource);

// Both wait for their copy, and give bytes that last until the next readback_queue, or NULL on
// failure. The first leaves the device working on the newest frame.
const void *readback_previous(const Readback *readback, Graph *graph);
const void *readback_newest(const Readback *readback, Graph *graph);
