#include "graph/declare/lookup.h"

#include <string.h>

#include "graph/declare/pass.h"
#include "graph/evict.h"

// Makes room for a resource at that place in the list. One that is too large by itself leaves the
// old contents, so that a live scene can go back to them.
static bool make_room(Graph *graph, Resource **link, const Resource *wanted) {
    if (graph->failed || !resource_fits(wanted, &graph->device->adapter)) {
        return false;
    }
    if (*link) {
        return graph_evict_resource(graph, *link);
    }
    *link = allocate(1, sizeof **link);
    return *link != NULL;
}

// Its place in the list, or else the end.
static Resource **link_to(Graph *graph, const Name *name) {
    Resource **link = &graph->resources;
    while (*link && strcmp((*link)->name.text, name->text) != 0) {
        link = &(*link)->next;
    }
    return link;
}

Resource *graph_find_resource(Graph *graph, Resource wanted) {
    Resource **link = link_to(graph, &wanted.name);
    if (*link && resource_same_shape(*link, &wanted)) {
        return *link;
    }
    bool has_room = make_room(graph, link, &wanted);
    graph_check(graph, has_room);
    Resource *resource = has_room ? *link : &graph->spare;
    wanted.fresh = true;
    wanted.next = resource->next;
    *resource = wanted;
    return resource;
}

// Moves a resource's memory and contents to another of that name, and leaves it fresh.
static void set_aside(Graph *graph, Resource *resource, Name name) {
    Resource **link = link_to(graph, &name);
    bool has_room = make_room(graph, link, resource);
    graph_check(graph, has_room);
    if (has_room) {
        Resource *before = *link, *next = before->next;
        *before = *resource;
        before->name = name;
        before->lifetime = LIFETIME_LASTING; // so that no snapshot saves it
        before->heir = resource;
        before->next = next;
        *resource = (Resource){.name = resource->name, .fresh = true, .next = resource->next};
    }
}

static Kept find_kept(Graph *graph, Resource wanted) {
    Resource *old = *link_to(graph, &wanted.name);
    if (old && !old->fresh && resource_same_shape(old, &wanted)) {
        return (Kept){old, NULL};
    }
    Name name = name_of("%s.before", wanted.name.text);
    Resource *before = *link_to(graph, &name);
    if (old && !old->fresh && (!before || before->fresh) &&
        graph_check(graph, resource_fits(&wanted, &graph->device->adapter))) {
        set_aside(graph, old, name);
        before = *link_to(graph, &name);
    }
    return (Kept){graph_find_resource(graph, wanted), before && !before->fresh ? before : NULL};
}

static Resource describe_buffer(const Graph *graph, const char *name, Lifetime lifetime,
                                VkDeviceSize size) {
    VkBufferUsageFlags usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                               VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT |
                               VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    return (Resource){graph_scoped(graph, name), lifetime,
                      .buffer_desc = {size, usage, MEMORY_DEVICE}};
}

static Resource describe_image(const Graph *graph, const char *name, Lifetime lifetime,
                               ImageDesc desc) {
    desc.usage |= VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                  VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    return (Resource){graph_scoped(graph, name), lifetime, .is_image = true, .image_desc = desc};
}

Resource *graph_buffer(Graph *graph, const char *name, Lifetime lifetime, VkDeviceSize size) {
    return graph_find_resource(graph, describe_buffer(graph, name, lifetime, size));
}

Resource *graph_image(Graph *graph, const char *name, Lifetime lifetime, ImageDesc desc) {
    return graph_find_resource(graph, describe_image(graph, name, lifetime, desc));
}

Kept graph_kept_buffer(Graph *graph, const char *name, VkDeviceSize size) {
    return find_kept(graph, describe_buffer(graph, name, LIFETIME_STATE, size));
}

Kept graph_kept_image(Graph *graph, const char *name, ImageDesc desc) {
    return find_kept(graph, describe_image(graph, name, LIFETIME_STATE, desc));
}

Resource *graph_depth_image(Graph *graph, const char *name, VkExtent2D size) {
    return graph_image(graph, name, LIFETIME_FRAME,
                       (ImageDesc){size, graph->device->adapter.depth_format,
                                   VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT});
}

Resource *graph_host_buffer(Graph *graph, const char *name, size_t capacity, Bytes contents) {
    BufferDesc desc = {capacity, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, MEMORY_STREAMED};
    Name own_name = name_of("%s.%s%d", graph->scope, name, (int)(graph->frame % FRAMES_IN_FLIGHT));
    Resource *resource = graph_find_resource(graph, (Resource){own_name, .buffer_desc = desc});
    if (!graph->failed && graph_check(graph, resource_allocate(resource, graph->device))) {
        memcpy(resource->buffer.mapped, contents.data, contents.size);
        graph_check(graph, buffer_flush(&resource->buffer, graph->device, 0, contents.size));
    }
    return resource;
}

Resource *graph_window_image(Graph *graph, const Image *image, VkExtent2D size, VkFormat format) {
    graph->window = (Resource){
        .name = {"window"},
        .lifetime = LIFETIME_STATE,
        .is_image = true,
        .image_desc = {.size = size, .format = format},
        .image = *image,
        // The display may still be reading it until the acquire semaphore, waited at this stage.
        .history = {.read_stages = PRESENT_WAIT_STAGE},
    };
    return &graph->window;
}
