// Compressed video: the ffmpeg program reads raw frames from a pipe, and writes a draft beside the
// target.
#pragma once

#include "base/process.h"
#include "io/video/video.h"

typedef enum {
    FFMPEG_MP4,
    FFMPEG_WEBM,
    FFMPEG_MOV,
    FFMPEG_GIF,
} FfmpegFormat;

// A zeroed Ffmpeg is safe to close.
typedef struct {
    const char *path; // borrowed
    FfmpegFormat format;
    VideoDesc video;
    Arena arena;
    const char *program, *draft;
    Process *process;
} Ffmpeg;

// Finds the program and refuses what cannot work, but starts nothing. Close it even if this fails.
// `video` then says how frames must be sent: in which planes, and perhaps at the next even size.
bool ffmpeg_prepare(Ffmpeg *ffmpeg, const char *path, FfmpegFormat format, VideoDesc *video);

bool ffmpeg_start(Ffmpeg *ffmpeg);
bool ffmpeg_write(Ffmpeg *ffmpeg, Bytes frame);

// The file appears only with `keep`. Returns whether it did; without `keep`, it sets no error.
bool ffmpeg_close(Ffmpeg *ffmpeg, bool keep);
