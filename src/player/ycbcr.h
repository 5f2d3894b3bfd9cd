// Converts a finished picture to the planes of a video, on the device. The host then only copies
// rows, and 8-bit 4:2:0 crosses the bus in 1.5 bytes a pixel instead of 4.
#pragma once

#include "graph/graph.h"
#include "io/frame.h"

// Declares the pass `ycbcr`, and returns the image that holds the planes. The picture is RGBA8 for
// an 8-bit video and DEEP_FORMAT for a 10-bit one. If the video is a pixel larger, the edge
// repeats.
Resource *ycbcr_convert(Graph *graph, Resource *picture, const VideoDesc *video);

// Finds the planes in a download of that image.
Frame ycbcr_frame(const VideoDesc *video, const void *download);
