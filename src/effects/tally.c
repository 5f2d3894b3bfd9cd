#include "effects/tally.h"

// Every device has images this high. In a larger one, the atomics seldom meet anyway.
enum {
    MAX_SPLIT_ROWS = 4096
};

Tally tally_begin(Graph *graph, const char *name, const char *pass, VkExtent2D size,
                  VkFormat format) {
    bool is_split = graph_is_software(graph) && 2 * size.height <= MAX_SPLIT_ROWS;
    size.height *= is_split ? 2 : 1;
    Resource *image = graph_image(graph, name, LIFETIME_FRAME,
                                  (ImageDesc){size, format, VK_IMAGE_USAGE_STORAGE_BIT});
    graph_clear(graph, pass, image);
    return (Tally){image, is_split};
}
