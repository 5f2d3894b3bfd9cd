#include "graph/declare/declare.h"

#include "graph/frame.h"

// One texel of each kind, for the bindings of images that specialisation leaves unread.
// Until a frame binds one, culling drops its clear, and it gets no memory.
static void declare_stand_ins(Graph *graph) {
    const char *scope = graph->scope;
    graph_scope(graph, "unread");
    graph->unread_color = graph_image(graph, "color", LIFETIME_LASTING,
                                      (ImageDesc){.size = {1, 1}, .format = VK_FORMAT_R8_UNORM});
    graph->unread_storage =
        graph_image(graph, "storage", LIFETIME_LASTING,
                    (ImageDesc){{1, 1}, VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_USAGE_STORAGE_BIT});
    graph->unread_depth = graph_depth_image(graph, "depth", (VkExtent2D){1, 1});
    graph->unread_depth->lifetime = LIFETIME_LASTING;
    if (graph->unread_color->fresh) {
        graph_clear(graph, "color", graph->unread_color);
    }
    if (graph->unread_storage->fresh) {
        graph_clear(graph, "storage", graph->unread_storage);
    }
    if (graph->unread_depth->fresh) {
        graph_render(
            graph,
            &(RenderPass){.name = "depth", .depth = graph->unread_depth, .depth_load = LOAD_CLEAR});
    }
    graph_scope(graph, scope);
}

void graph_start_declaring(Graph *graph) {
    graph->flight->uniform_bytes = 0;
    graph->passes.count = graph->calls.count = graph->accesses.count = 0;
    graph->failed = graph->waits_for_queue = false;
    declare_stand_ins(graph);
}
