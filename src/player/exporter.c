#include "player/exporter.h"

#include "player/ycbcr.h"

Target exporter_target(const Exporter *exporter) {
    return (Target){.over_black = exporter->output.pixels == PIXELS_OVER_BLACK,
                    .deep = exporter->output.desc.video.depth > 8,
                    .linear = exporter->output.pixels == PIXELS_LINEAR};
}

static bool write_frame(Exporter *exporter, const VideoDesc *video, const void *download) {
    if (!download) {
        return false;
    }
    Frame frame = video->planes == PLANES_RGBA ? frame_of_rgba(video, download)
                                               : ycbcr_frame(video, download);
    return output_write(&exporter->output, &frame);
}

bool exporter_take(Exporter *exporter, Player *player) {
    Graph *graph = player->graph;
    Readback *readback = &exporter->readback;
    if (!graph_continue(graph)) {
        return false;
    }
    // Alpha comes along once a picture may have any, so that the output can tell if it loses it.
    VideoDesc previous = exporter->newest, *newest = &exporter->newest;
    *newest = exporter->output.desc.video;
    newest->has_alpha |= previous.has_alpha || !player->output_is_opaque;
    graph_scope(graph, "output");
    readback_queue(readback, graph,
                   newest->planes == PLANES_RGBA ? player->output
                                                 : ycbcr_convert(graph, player->output, newest));
    return graph_submit(graph, (PresentSync){0}) &&
           (!readback->previous ||
            write_frame(exporter, &previous, readback_previous(readback, graph)));
}

bool exporter_flush(Exporter *exporter, Player *player) {
    return write_frame(exporter, &exporter->newest,
                       readback_newest(&exporter->readback, player->graph));
}
