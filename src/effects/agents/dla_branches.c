#include "effects/agents/dla_branches.h"

#include "eddy_shaders.h"
#include "filters/finish.h"

static Resource *nodes_image(Graph *graph, const char *name, VkExtent2D size) {
    Resource *nodes =
        graph_image(graph, name, LIFETIME_STATE,
                    (ImageDesc){size, VK_FORMAT_R32G32B32A32_UINT, VK_IMAGE_USAGE_STORAGE_BIT});
    if (nodes->fresh) {
        graph_clear(graph, name_of("clear.%s", name).text, nodes);
    }
    return nodes;
}

// Between ticks this repeats the last tick's step, so a paused picture survives a resize.
static Resource *relax_tree(Effect *effect, const Dla *rule, DlaCells cells, Resource *command) {
    Graph *graph = effect->graph;
    VkExtent2D size = cells.lattice->image_desc.size;
    Resource *a = nodes_image(graph, "nodesA", size), *b = nodes_image(graph, "nodesB", size);
    FieldPair nodes = effect->world->tick % 2 ? (FieldPair){a, b} : (FieldPair){b, a};
    graph_compute(graph, &(ComputePass){
                             .name = "tree",
                             .shader = &dla_tree_comp,
                             .bindings = {[OWN_BINDING] = read_only(cells.crystal),
                                          read_only(cells.list),
                                          read_only(cells.lattice),
                                          read_only(nodes.last),
                                          read_write(nodes.next),
                                          read_write(command)},
                             .constants = BYTES(*rule),
                             .indirect = cells.crystal,
                             .indirect_offset = offsetof(Crystal, solid),
                             .group_size = {DLA_GROUP},
                         });
    return nodes.next;
}

void dla_draw_branches(Effect *effect, Agents *agents, const Dla *rule, DlaCells cells) {
    Graph *graph = effect->graph;
    Resource *command =
        graph_buffer(graph, "strokeCount", LIFETIME_STATE, sizeof(VkDrawIndirectCommand));
    if (command->fresh) {
        graph_clear(graph, "clear.strokeCount", command);
    }
    Resource *nodes = relax_tree(effect, rule, cells, command);

    VkExtent2D size = effect->world->size;
    Resource *earlier = agents->overlay;
    agents->overlay = picture_image(graph, "strokes", size);
    if (earlier) {
        picture_finish(graph, "earlier", &(Picture){.image = earlier}, agents->overlay,
                       ENCODE_NONE);
    }
    vec2s pixels = {{(float)size.width, (float)size.height}};
    graph_render(graph, &(RenderPass){.name = "strokes",
                                      .color = agents->overlay,
                                      .load = earlier ? LOAD_KEEP : LOAD_CLEAR});
    graph_draw(
        graph,
        &(Draw){
            .vertex = &dla_stroke_vert,
            .fragment = &dla_stroke_frag,
            // The brightest stroke wins, so joints show no bead, in any order.
            .raster = {.blend = BLEND_MAX},
            .bindings =
                {graph_uniforms(graph, BYTES(pixels)), [OWN_BINDING] = read_only(cells.crystal),
                 read_only(cells.list), read_only(cells.lattice), read_only(nodes)},
            .constants = BYTES(*rule),
            .indirect = command,
        });
}
