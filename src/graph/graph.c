// The life of a graph, and of each frame in flight.
#include <stdlib.h>

#include "base/system.h"
#include "graph/frame.h"

static bool create_flight(Flight *flight, const Device *device, size_t index) {
    BufferDesc uniforms = {UNIFORM_CAPACITY, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, MEMORY_STREAMED};
    return submission_create(&flight->submission, device, name_of("frame %zu", index).text) &&
           buffer_create(&flight->uniforms, device, name_of("uniforms %zu", index).text, &uniforms);
}

static void release_staging(Flight *flight, const Device *device) {
    for (size_t i = 0; i < flight->staging.count; i++) {
        buffer_destroy(&flight->staging.items[i], device);
    }
    flight->staging.count = 0;
}

static void destroy_flight(Flight *flight, const Device *device) {
    release_staging(flight, device);
    buffer_destroy(&flight->uniforms, device);
    work_queries_destroy(&flight->work, device);
    submission_destroy(&flight->submission, device);
    free(flight->staging.items);
    free(flight->timings.items);
}

Graph *graph_create(const Device *device) {
    Graph *graph = allocate(1, sizeof *graph);
    if (!graph) {
        return NULL;
    }
    graph->device = device;
    graph->flight = graph->flights;
    for (size_t i = 0; i < FRAMES_IN_FLIGHT; i++) {
        if (!create_flight(&graph->flights[i], device, i)) {
            graph_destroy(graph);
            return NULL;
        }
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
    for (size_t i = 0; i < FRAMES_IN_FLIGHT; i++) {
        destroy_flight(&graph->flights[i], device);
    }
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
    free(graph);
}

const Device *graph_device(const Graph *graph) {
    return graph->device;
}

void graph_scope(Graph *graph, const char *scope) {
    graph->scope = scope;
}

Name graph_scoped(const Graph *graph, const char *name) {
    return name_of("%s.%s", graph->scope, name);
}

bool graph_check(Graph *graph, bool ok) {
    if (!ok && !graph->failed) {
        graph->failed = true;
        graph->error = error_save();
    }
    return ok;
}

static bool land(Graph *graph, Flight *flight) {
    bool reports = flight->submission.in_flight && graph->listener;
    if (!submission_wait(&flight->submission, graph->device) ||
        (reports && !graph_report_timing(graph, flight))) {
        return false;
    }
    release_staging(flight, graph->device);
    return true;
}

static Flight *flight_after(Graph *graph, const Flight *flight) {
    return &graph->flights[(size_t)(flight - graph->flights + 1) % FRAMES_IN_FLIGHT];
}

bool graph_finish(Graph *graph) {
    Flight *flight = graph->flight;
    do {
        flight = flight_after(graph, flight); // oldest first
        if (!land(graph, flight)) {
            return false;
        }
    } while (flight != graph->flight);
    return true;
}

bool graph_begin(Graph *graph) {
    if (graph->broken) {
        error_restore(&graph->error);
        return false;
    }
    graph->flight = flight_after(graph, graph->flight);
    if (!land(graph, graph->flight)) {
        return false;
    }
    graph->flight->uniform_bytes = 0;
    graph->flight->timings.count = 0;
    graph->passes.count = graph->calls.count = graph->accesses.count = 0;
    graph->failed = false;
    graph->flight->begun_at = system_seconds();
    graph_declare_stand_ins(graph);
    return true;
}

static bool flush_host_writes(const Flight *flight, const Device *device) {
    bool ok = buffer_flush(&flight->uniforms, device);
    for (size_t i = 0; ok && i < flight->staging.count; i++) {
        ok = buffer_flush(&flight->staging.items[i], device);
    }
    return ok;
}

bool graph_submit(Graph *graph, PresentSync sync) {
    if (graph->failed) {
        error_restore(&graph->error);
        return false;
    }
    Flight *flight = graph->flight;
    size_t pass_count = graph_cull(graph);
    if (pass_count >= MAX_TIMESTAMPS) {
        return reject("the scene has %zu passes; the limit is %d", pass_count, MAX_TIMESTAMPS - 1);
    }
    if (!graph_prepare(graph) ||
        !submission_begin(&flight->submission, graph->device, (uint32_t)pass_count + 1) ||
        !work_queries_reset(&flight->work, graph->device, flight->submission.commands,
                            graph->counts_work ? (uint32_t)pass_count : 0)) {
        return false;
    }
    graph_record(graph);
    flight->host_ms = (system_seconds() - flight->begun_at) * 1000;
    flight->tag = graph->tag;
    // Submitting makes flushed host writes visible, so they need no barrier.
    graph->broken =
        !graph_check(graph, flush_host_writes(flight, graph->device) &&
                                submission_send(&flight->submission, graph->device, sync));
    return !graph->broken;
}
