#include "graph/readback.h"

#include "graph/declare/declare.h"

void readback_queue(Readback *readback, Graph *graph, Resource *resource) {
    readback->previous = readback->newest;
    readback->newest =
        graph_declare_download(graph, readback->count++ % 2 ? "odd" : "even", resource);
}

static const void *bytes_of(const Resource *host, const Graph *graph) {
    return buffer_invalidate(&host->buffer, graph_device(graph)) ? host->buffer.mapped : NULL;
}

const void *readback_previous(const Readback *readback, Graph *graph) {
    return graph_finish_older(graph) ? bytes_of(readback->previous, graph) : NULL;
}

const void *readback_newest(const Readback *readback, Graph *graph) {
    return graph_finish(graph) ? bytes_of(readback->newest, graph) : NULL;
}
