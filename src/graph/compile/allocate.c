// Makes all that the frame needs and does not have yet: memory, pipelines and descriptor sets.
#include "graph/compile/steps.h"

// The most that transient resources hold at once, which no sharing can improve on.
static VkDeviceSize transient_peak(const Graph *graph) {
    VkDeviceSize alive = 0, peak = 0;
    for (size_t p = 0; p < graph->passes.count; p++) {
        const Pass *pass = &graph->passes.items[p];
        VkDeviceSize ending = 0;
        for (size_t i = 0; i < pass->accesses.count; i++) {
            const Resource *resource = pass_access(graph, pass, i)->resource;
            VkDeviceSize bytes = is_transient(graph, resource) ? resource_bytes(resource) : 0;
            alive += resource->life.first == p ? bytes : 0;
            ending += resource->life.end == p + 1 ? bytes : 0;
        }
        peak = MAX(peak, alive);
        alive -= ending;
    }
    return peak;
}

// It counts culled passes too, so a scene is refused on its first tick, not its first frame.
static bool all_fit_together(const Graph *graph) {
    VkDeviceSize total = 0, blocks = 0;
    for (const Resource *resource = graph->resources; resource; resource = resource->next) {
        if (is_transient(graph, resource)) {
            blocks += resource->room.owner == resource ? resource_bytes(resource) : 0;
        } else if (resource->buffer_desc.memory == MEMORY_DEVICE) {
            total += resource_bytes(resource);
        }
    }
    VkDeviceSize peak = transient_peak(graph);
    total += MAX(blocks, peak);
    const Adapter *adapter = &graph->device->adapter;
    return total <= adapter->memory_bytes ||
           reject("the scene needs %.0f MiB of device memory, but %s has %.0f MiB",
                  (double)total / MIB, adapter->properties.deviceName,
                  (double)adapter->memory_bytes / MIB);
}

static Descriptor descriptor_for(const Graph *graph, const Binding *binding) {
    if (binding->kind == BIND_UNIFORMS) {
        return (Descriptor){.buffer = graph->uniforms.handle, .range = binding->size};
    }
    if (!binding->resource) {
        return (Descriptor){0};
    }
    if (!binding->resource->is_image) {
        return (Descriptor){.buffer = binding->resource->buffer.handle, .range = VK_WHOLE_SIZE};
    }
    return (Descriptor){
        .view = binding->resource->image.view,
        .sampler = binding->kind == BIND_SAMPLED ? graph->device->samplers[binding->sampler]
                                                 : VK_NULL_HANDLE,
    };
}

static bool allocate_for_call(Graph *graph, Call *call) {
    Descriptor descriptors[MAX_BINDINGS];
    for (size_t i = 0; i < MAX_BINDINGS; i++) {
        descriptors[i] = descriptor_for(graph, &call->bindings[i]);
    }
    Pipeline *pipeline = &graph->pipelines.items[call->pipeline];
    return (pipeline->handle || pipeline_build(pipeline, graph->device)) &&
           descriptors_find(&graph->descriptors, graph->device, pipeline, descriptors, &call->set);
}

static bool allocate_for_pass(Graph *graph, const Pass *pass) {
    bool ok = true;
    for (size_t i = 0; ok && i < pass->accesses.count; i++) {
        Resource *resource = graph->accesses.items[pass->accesses.first + i].resource;
        ok = resource_allocate(resource, graph->device);
    }
    for (size_t i = 0; ok && i < pass->calls.count; i++) {
        ok = allocate_for_call(graph, &graph->calls.items[pass->calls.first + i]);
    }
    return ok;
}

// So that recording cannot fail.
static bool reserve_barriers(Graph *graph) {
    while (graph->image_barriers.count < graph->accesses.count) {
        const void *room = ARRAY_PUSH(graph->buffer_barriers);
        room = room ? ARRAY_PUSH(graph->image_barriers) : NULL;
        if (!room) {
            return false;
        }
    }
    return true;
}

bool allocate_objects(Graph *graph) {
    // Only sharing tells how much it takes, so the limit is checked again after it.
    bool ok = all_fit_together(graph) && share_memory(graph) && all_fit_together(graph) &&
              reserve_barriers(graph);
    for (size_t i = 0; ok && i < graph->passes.count; i++) {
        const Pass *pass = &graph->passes.items[i];
        ok = pass->culled || allocate_for_pass(graph, pass);
    }
    return ok;
}
