// Where `render` puts its frames: a still, numbered pictures or a video, as the name says.
// Worker threads encode and write them.
#pragma once

#include "base/work_queue.h"
#include "io/frame.h"
#include "io/video/ffmpeg.h"
#include "io/video/y4m.h"

// What the picture holds, before any conversion to the planes that the VideoDesc names. sRGB has
// 16 bits a channel if the depth is above 8.
typedef enum {
    PIXELS_STRAIGHT,   // sRGB with straight alpha
    PIXELS_OVER_BLACK, // sRGB laid over black; alpha only says where the picture was clear
    PIXELS_LINEAR,     // half floats of linear light, with premultiplied alpha
} PixelKind;

typedef struct {
    const char *path;     // borrowed
    VideoDesc video;      // a depth of 0 is the format's usual one; the format decides on the rest
    int64_t first_number; // of numbered pictures
} OutputDesc;

// A zeroed Output is safe to close. It must not move after its first frame.
typedef struct {
    OutputDesc desc; // as it will be written: a GIF may be slower, and an MP4 a pixel larger
    PixelKind pixels;
    bool is_still; // it takes one frame
    int64_t frame_count;
    bool has_lost_alpha;

    const struct OutputFormat *format;
    FileWriter y4m;
    Ffmpeg ffmpeg;
    WorkQueue *queue;
    struct OutputJob *jobs;
    size_t job_count;
} Output;

// Refuses what cannot work, and writes nothing yet. Close the output even if this fails.
bool output_prepare(Output *output, const OutputDesc *desc);

// Copies the frame, and waits only if the queue is full. A frame that then cannot be written fails
// a later call, or output_close.
bool output_write(Output *output, const Frame *frame);

// Writes the frames that are queued, in any case. A video appears only with `keep`. Returns whether
// all is well; without `keep`, it sets no error.
bool output_close(Output *output, bool keep);
