#include "graph/timing.h"

#include "graph/frame.h"

void graph_listen(Graph *graph, TimingListener *listener, void *context) {
    graph->listener = listener;
    graph->listener_context = context;
}

void graph_tag_frames(Graph *graph, uint64_t tag) {
    graph->tag = tag;
}

void graph_count_work(Graph *graph, bool counts) {
    graph->counts_work = counts && graph->device->adapter.features.pipelineStatisticsQuery;
}

uint64_t graph_declared_bytes(const Graph *graph, const Pass *pass) {
    uint64_t bytes = 0;
    for (size_t i = 0; pass->kind != PASS_HAND_OVER && i < pass->accesses.count; i++) {
        const Access *access = &graph->accesses.items[pass->accesses.first + i];
        uint64_t size = resource_bytes(access->resource);
        bytes += (access->use.discards ? 0 : size) + (use_writes(&access->use) ? size : 0);
    }
    return bytes;
}

// The frame has finished, so reading its queries stalls nothing.
bool graph_report_timing(Graph *graph, Flight *flight) {
    if (!submission_read_stamps(&flight->submission, graph->device, graph->stamps)) {
        return false;
    }
    FrameTiming frame = {.passes = flight->timings.items,
                         .pass_count = flight->timings.count,
                         .begun_at = flight->begun_at,
                         .host_ms = flight->host_ms,
                         .tag = flight->tag};
    for (size_t i = 0; i + 1 < flight->submission.timestamp_count; i++) {
        flight->timings.items[i].device_ms =
            stamps_to_milliseconds(&graph->device->adapter, graph->stamps[i], graph->stamps[i + 1]);
        frame.device_ms += flight->timings.items[i].device_ms;
    }
    for (uint32_t i = 0; i < flight->work.count; i++) {
        if (!work_queries_read(&flight->work, graph->device, i, &flight->timings.items[i].work)) {
            return false;
        }
    }
    graph->listener(graph->listener_context, &frame);
    return true;
}
