// The life of a graph. It takes each frame through three stages: declare, compile, record.
#include <stdlib.h>
#include <string.h>

#include "base/system.h"
#include "graph/compile/compile.h"
#include "graph/declare/declare.h"
#include "graph/evict.h"
#include "graph/frame.h"
#include "graph/record/record.h"

Graph *graph_create(const Device *device) {
    Graph *graph = allocate(1, sizeof *graph);
    if (!graph) {
        return NULL;
    }
    graph->device = device;
    graph->flight = graph->flights;
    // One buffer for all, so that a descriptor set serves in any flight.
    BufferDesc uniforms = {(VkDeviceSize)FLIGHT_COUNT * UNIFORM_CAPACITY,
                           VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, MEMORY_STREAMED};
    bool ok = buffer_create(&graph->uniforms, device, "uniforms", &uniforms);
    for (size_t i = 0; ok && i < FLIGHT_COUNT; i++) {
        ok = flight_create(&graph->flights[i], device, i);
    }
    if (!ok) {
        graph_destroy(graph);
        return NULL;
    }
    return graph;
}

void graph_destroy(Graph *graph) {
    if (!graph) {
        return;
    }
    const Device *device = graph->device;
    // A lost device is idle too, and there is nothing else to do about it here.
    (void)vkDeviceWaitIdle(device->handle);
    for (size_t i = 0; i < FLIGHT_COUNT; i++) {
        flight_destroy(&graph->flights[i], device);
    }
    buffer_destroy(&graph->uniforms, device);
    descriptors_clear(&graph->descriptors, device);
    for (size_t i = 0; i < graph->pipelines.count; i++) {
        pipeline_destroy(&graph->pipelines.items[i], device);
    }
    while (graph->resources) {
        Resource *resource = graph->resources;
        graph->resources = resource->next;
        resource_release(resource, device);
        free(resource);
    }
    free(graph->pipelines.items);
    free(graph->passes.items);
    free(graph->calls.items);
    free(graph->accesses.items);
    free(graph->order.items);
    free(graph->buffer_barriers.items);
    free(graph->image_barriers.items);
    free(graph);
}

const Device *graph_device(const Graph *graph) {
    return graph->device;
}

void graph_make_serial(Graph *graph) {
    graph->is_serial = true;
}

static bool report_timing(Graph *graph, Flight *flight) {
    FrameTiming timing;
    if (!flight_read_timing(flight, graph->device, graph->stamps, &timing)) {
        return false;
    }
    graph->listener(graph->listener_context, &timing);
    return true;
}

static bool land(Graph *graph, Flight *flight) {
    bool reports =
        flight->submission.in_flight && flight->stamping != STAMP_NOTHING && graph->listener;
    if (!submission_wait(&flight->submission, graph->device) ||
        (reports && !report_timing(graph, flight))) {
        return false;
    }
    flight_release_staging(flight, graph->device);
    return true;
}

static Flight *flight_after(Graph *graph, const Flight *flight) {
    return &graph->flights[(size_t)(flight - graph->flights + 1) % FLIGHT_COUNT];
}

static bool land_all_but(Graph *graph, uint64_t newest_frames) {
    Flight *flight = graph->flight;
    do {
        flight = flight_after(graph, flight); // oldest first
        if (graph->frame - flight->frame >= newest_frames && !land(graph, flight)) {
            return false;
        }
    } while (flight != graph->flight);
    return true;
}

bool graph_finish(Graph *graph) {
    return land_all_but(graph, 0);
}

bool graph_finish_older(Graph *graph) {
    return land_all_but(graph, 1);
}

bool graph_begin(Graph *graph) {
    graph->frame++;
    return graph_continue(graph);
}

bool graph_continue(Graph *graph) {
    if (graph->broken) {
        error_restore(&graph->error);
        return false;
    }
    if (!land_all_but(graph, FRAMES_IN_FLIGHT)) {
        return false;
    }
    graph->flight = flight_after(graph, graph->flight);
    if (!land(graph, graph->flight) || !graph_evict_outdated(graph)) {
        return false;
    }
    graph->flight->frame = graph->frame;
    graph->flight->timings.count = 0;
    graph->flight->begun_at = system_seconds();
    graph_start_declaring(graph);
    return true;
}

// The next frame's barriers start from where this one leaves each resource.
static void advance_resources(Graph *graph) {
    for (Resource *resource = graph->resources; resource; resource = resource->next) {
        resource->history.is_displaced = resource->planned.is_displaced; // used or not
    }
    for (size_t p = 0; p < graph->passes.count; p++) {
        const Pass *pass = &graph->passes.items[p];
        for (size_t i = 0; !pass->culled && i < pass->accesses.count; i++) {
            const Access *access = &graph->accesses.items[pass->accesses.first + i];
            access->resource->history = access->resource->planned;
            access->resource->fresh &= !use_writes(&access->use);
            access->resource->writes += use_writes(&access->use);
        }
    }
}

bool graph_submit(Graph *graph, PresentSync sync) {
    if (graph->failed) {
        error_restore(&graph->error);
        return false;
    }
    graph->flight->stamping = graph->stamping;
    if (!graph_compile(graph) || !graph_record(graph)) {
        return false;
    }
    advance_resources(graph);

    Flight *flight = graph->flight;
    flight->host_ms = (system_seconds() - flight->begun_at) * 1000;
    flight->tag = graph->tag;
    if (!flight_send(flight, graph->device, &graph->uniforms, sync)) {
        graph->broken = graph->failed = true;
        graph->error = error_save();
    }
    return !graph->broken;
}

void *graph_download(Graph *graph, Resource *resource) {
    if (!graph_begin(graph)) {
        return NULL;
    }
    Resource *host = graph_declare_download(graph, "buffer", resource);
    if (!graph_submit(graph, (PresentSync){0}) || !graph_finish(graph)) {
        return NULL; // the device may still be writing the buffer, so it stays
    }
    size_t size = (size_t)resource_bytes(resource);
    void *copy = buffer_invalidate(&host->buffer, graph->device) ? allocate(size, 1) : NULL;
    if (copy) {
        memcpy(copy, host->buffer.mapped, size);
    }
    resource_release(host, graph->device);
    return copy;
}
