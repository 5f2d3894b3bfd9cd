#include "player/exporter.h"

Target exporter_target(const Exporter *exporter) {
    return (Target){.over_black = exporter->output.pixels == PIXELS_OVER_BLACK,
                    .deep = exporter->output.desc.video.depth > 8,
                    .linear = exporter->output.pixels == PIXELS_LINEAR};
}

static bool write_frame(Exporter *exporter, const void *pixels) {
    return pixels && output_write(&exporter->output, pixels);
}

bool exporter_take(Exporter *exporter, Player *player) {
    Graph *graph = player->graph;
    Readback *readback = &exporter->readback;
    if (!graph_continue(graph)) {
        return false;
    }
    readback_queue(readback, graph, player->output);
    return graph_submit(graph, (PresentSync){0}) &&
           (!readback->previous || write_frame(exporter, readback_previous(readback, graph)));
}

bool exporter_flush(Exporter *exporter, Player *player) {
    return write_frame(exporter, readback_newest(&exporter->readback, player->graph));
}
