// An image of integers that starts each frame at zero, and that many atomics meet in.
//
// A GPU does them in one shared cache. A processor's cores would pass each cache line back and
// forth, and be slower together than one alone. So there the tally is split between the halves of
// a dispatch. Its shaders include lib/tally.glsl, and get `is_split` as TALLY_IS_SPLIT.
#pragma once

#include "graph/graph.h"
#include "lib/tally.h"

typedef struct {
    Resource *image;
    bool is_split;
} Tally;

// `pass` names the clear.
Tally tally_begin(Graph *graph, const char *name, const char *pass, VkExtent2D size,
                  VkFormat format);
