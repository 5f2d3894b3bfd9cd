#include "io/video/ffmpeg.h"

#include <string.h>

#include "base/error.h"
#include "base/file.h"
#include "base/name.h"

enum {
    MAX_ENCODER_ARGUMENTS = 16,
    MAX_QUOTED = 2000, // bytes of ffmpeg's own message
};

// One palette for all frames would make ffmpeg hold them all until it had seen the last.
#define TO_PALETTE                                                                                 \
    "split[frames][counted];"                                                                      \
    "[counted]palettegen=stats_mode=single:reserve_transparent=0[palettes];"                       \
    "[frames][palettes]paletteuse=new=1:dither=bayer:bayer_scale=5"

// Frames come converted, so this only tells the encoder, and through it the players, what they are.
#define TAG_AS_BT709 "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709"

typedef struct {
    const char *muxer;
    PlaneKind planes;
    bool needs_even_size;
    uint32_t max_fps; // beyond this, the format's clock cannot tell frames apart
    const char *arguments[MAX_ENCODER_ARGUMENTS];
} Encoder;

static const Encoder encoders[] = {
    [FFMPEG_MP4] = {"mp4", PLANES_420, .needs_even_size = true, .max_fps = UINT32_MAX,
                    .arguments = {"-c:v", "libx264", "-crf", "17", "-movflags", "+faststart",
                                  "-chroma_sample_location", "center"}},
    [FFMPEG_WEBM] = {"webm", PLANES_420, .max_fps = 1000,
                     .arguments = {"-c:v", "libvpx-vp9", "-crf", "22", "-b:v", "0", "-cpu-used",
                                   "4", "-row-mt", "1", "-chroma_sample_location", "center"}},
    [FFMPEG_MOV] = {"mov", PLANES_444, .max_fps = UINT32_MAX,
                    .arguments = {"-c:v", "prores_ks", "-profile:v", "4444", "-qscale:v", "2",
                                  "-movflags", "+write_colr"}},
    [FFMPEG_GIF] = {"gif", PLANES_RGBA, .max_fps = 100},
};

bool ffmpeg_prepare(Ffmpeg *ffmpeg, const char *path, FfmpegFormat format, VideoDesc *video) {
    video->planes = encoders[format].planes;
    if (encoders[format].needs_even_size) {
        video->width += video->width % 2;
        video->height += video->height % 2;
    }
    *ffmpeg = (Ffmpeg){.path = path, .format = format, .video = *video};
    double fps = (double)video->rate.frames / video->rate.seconds;
    if (fps > encoders[format].max_fps) {
        return reject("cannot write %s: that format holds at most %u frames a second; lower --fps",
                      path, encoders[format].max_fps);
    }
    if (!file_draft_stem(&ffmpeg->arena, path) ||
        !process_find(&ffmpeg->arena, NULL, "ffmpeg", &ffmpeg->program)) {
        return false;
    }
    if (!ffmpeg->program) {
        return failure("cannot write %s: ffmpeg is not on PATH; install it, or write a .y4m video "
                       "or pictures such as frames/%%04d.png",
                       path);
    }
    return true;
}

static Name sent_format(const VideoDesc *video) {
    if (video->planes == PLANES_RGBA) {
        return name_of("rgb0");
    }
    return name_of("yuv%s%sp%s", video->has_alpha ? "a" : "",
                   video->planes == PLANES_420 ? "420" : "444", video->depth == 10 ? "10le" : "");
}

static Process *start_program(const Ffmpeg *ffmpeg, const char *target) {
    const Encoder *encoder = &encoders[ffmpeg->format];
    const VideoDesc *video = &ffmpeg->video;
    Name pixels = sent_format(video);
    Name size = name_of("%ux%u", video->width, video->height);
    Name rate = name_of("%u/%u", video->rate.frames, video->rate.seconds);
    // clang-format off
    const char *const common[] = {
        ffmpeg->program, "-nostdin", "-loglevel", "error", "-y",
        "-xerror", // or it may succeed though the end of the file did not fit on the disk
        "-f", "rawvideo", "-pixel_format", pixels.text, "-video_size", size.text,
        "-framerate", rate.text, "-i", "pipe:0",
        "-vf", video->planes == PLANES_RGBA ? TO_PALETTE : TAG_AS_BT709, "-f", encoder->muxer,
    };
    // clang-format on
    const char *arguments[COUNT_OF(common) + MAX_ENCODER_ARGUMENTS + 1] = {0};
    memcpy(arguments, common, sizeof common);
    size_t count = COUNT_OF(common);
    for (size_t i = 0; encoder->arguments[i]; i++) {
        arguments[count++] = encoder->arguments[i];
    }
    arguments[count] = target;
    return process_start(arguments, true);
}

bool ffmpeg_start(Ffmpeg *ffmpeg) {
    ffmpeg->draft = file_create_draft(&ffmpeg->arena, ffmpeg->path);
    if (!ffmpeg->draft) {
        return false;
    }
    Text target = {0};
    // Without the prefix, a folder's leading dash would be an option, and its colon a protocol.
    text_append(&target, "file:%s", ffmpeg->draft);
    if (!target.failed) {
        ffmpeg->process = start_program(ffmpeg, target.data);
    }
    text_destroy(&target);
    return ffmpeg->process != NULL;
}

// Ends its input and waits for it. If it failed, the error quotes what it said.
static bool finish_program(Ffmpeg *ffmpeg, bool took_every_frame) {
    int status = 0;
    Text said;
    bool ok = process_finish(ffmpeg->process, &status, &said) &&
              (status == 0 || failure("ffmpeg failed with status %d", status)) &&
              (took_every_frame || failure("ffmpeg stopped before the last frame"));
    ffmpeg->process = NULL;
    if (!ok) {
        size_t length = MIN(said.length, MAX_QUOTED);
        while (length > 0 && strchr("\r\n", said.data[length - 1])) {
            length--;
        }
        error_set(ERROR_RUNTIME, "cannot write %s: %s%s%.*s", ffmpeg->path, error_message(),
                  length ? ":\n" : "", (int)length, length ? said.data : "");
    }
    text_destroy(&said);
    return ok;
}

bool ffmpeg_write(Ffmpeg *ffmpeg, Bytes frame) {
    return process_write(ffmpeg->process, frame) || finish_program(ffmpeg, false);
}

bool ffmpeg_close(Ffmpeg *ffmpeg, bool keep) {
    if (ffmpeg->process && keep) {
        keep = finish_program(ffmpeg, true);
    } else if (ffmpeg->process) {
        SavedError first = error_save();
        (void)finish_program(ffmpeg, true); // the first error is the one to report
        error_restore(&first);
    }
    if (ffmpeg->draft && keep) {
        keep = file_adopt_draft(ffmpeg->draft, ffmpeg->path);
    } else if (ffmpeg->draft) {
        file_discard(ffmpeg->draft);
    }
    arena_destroy(&ffmpeg->arena);
    *ffmpeg = (Ffmpeg){0};
    return keep;
}
