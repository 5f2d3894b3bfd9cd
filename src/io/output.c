#include "io/output.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/name.h"
#include "base/system.h"
#include "base/thread.h"
#include "io/image/bitmap.h"
#include "io/image/exr.h"
#include "io/image/png.h"
#include "io/image/sequence.h"

typedef enum {
    WRITER_PNG,
    WRITER_JPEG,
    WRITER_EXR,
    WRITER_Y4M,
    WRITER_FFMPEG,
} Writer;

// A GIF counts in hundredths of a second, and browsers show a frame of less than two for ten.
enum {
    MAX_GIF_FPS = 50
};

enum {
    MAX_THREADS = 8,
    SPARE_JOBS = 2,               // one to fill, and one for the next thread that falls idle
    MAX_QUEUED_BYTES = 512 << 20, // or one frame
};

typedef struct OutputJob {
    void *frame; // packed
    Text file;   // of a PNG or JPEG
} OutputJob;

typedef struct {
    uint32_t bits;
    PixelKind pixels;
} Depth;

typedef struct OutputFormat {
    const char *ending;
    Writer writer;
    Depth usual, deeper; // the second may be zeroed
    FfmpegFormat ffmpeg;
} OutputFormat;

static const OutputFormat formats[] = {
    {".png", WRITER_PNG, .usual = {8, PIXELS_STRAIGHT}, .deeper = {16, PIXELS_STRAIGHT}},
    {".jpg", WRITER_JPEG, .usual = {8, PIXELS_OVER_BLACK}},
    {".jpeg", WRITER_JPEG, .usual = {8, PIXELS_OVER_BLACK}},
    {".exr", WRITER_EXR, .usual = {16, PIXELS_LINEAR}},
    {".y4m", WRITER_Y4M, .usual = {8, PIXELS_OVER_BLACK}, .deeper = {10, PIXELS_OVER_BLACK}},
    {".mp4", WRITER_FFMPEG, {8, PIXELS_OVER_BLACK}, {10, PIXELS_OVER_BLACK}, FFMPEG_MP4},
    {".webm", WRITER_FFMPEG, {8, PIXELS_STRAIGHT}, {10, PIXELS_OVER_BLACK}, FFMPEG_WEBM},
    {".mov", WRITER_FFMPEG, {10, PIXELS_STRAIGHT}, .ffmpeg = FFMPEG_MOV},
    {".gif", WRITER_FFMPEG, {8, PIXELS_OVER_BLACK}, .ffmpeg = FFMPEG_GIF},
};

static const OutputFormat *format_of(const char *path) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (path_has_ending(path, formats[i].ending)) {
            return &formats[i];
        }
    }
    return NULL;
}

static bool choose_depth(Output *output) {
    const OutputFormat *format = output->format;
    VideoDesc *video = &output->desc.video;
    Depth depth =
        !video->depth || video->depth == format->usual.bits ? format->usual : format->deeper;
    if (video->depth && video->depth != depth.bits) {
        return reject("cannot write %s with --depth %u: %s holds %u%s bits a channel",
                      output->desc.path, video->depth, format->ending, format->usual.bits,
                      depth.bits ? name_of(" or %u", depth.bits).text : "");
    }
    output->pixels = depth.pixels;
    video->depth = depth.bits;
    video->has_alpha = depth.pixels != PIXELS_OVER_BLACK;
    return true;
}

bool output_prepare(Output *output, const OutputDesc *desc) {
    bool is_piped = strcmp(desc->path, "-") == 0;
    const OutputFormat *format = format_of(is_piped ? ".y4m" : desc->path);
    *output = (Output){.desc = *desc, .format = format};
    if (!format) {
        return reject("cannot tell how to write %s: the name must end in .png, .jpg, .exr, .mp4, "
                      ".webm, .mov, .gif or .y4m",
                      desc->path);
    }
    if (!choose_depth(output)) {
        return false;
    }
    VideoDesc *video = &output->desc.video;
    if (format->ffmpeg == FFMPEG_GIF && video->rate.frames > MAX_GIF_FPS * video->rate.seconds) {
        video->rate = (FrameRate){MAX_GIF_FPS, 1};
    }
    if (format->writer == WRITER_FFMPEG) {
        return ffmpeg_prepare(&output->ffmpeg, desc->path, format->ffmpeg, video);
    }
    video->planes = format->writer == WRITER_Y4M ? PLANES_444 : PLANES_RGBA;
    output->is_still = format->writer != WRITER_Y4M && !sequence_is_pattern(desc->path);
    return !is_piped || !system_stdout_is_terminal() ||
           reject("standard output is a terminal, which cannot show video; pipe it to a player, "
                  "as in `eddy render -o - | mpv -`, or name a file");
}

// On any worker, for several frames at once.
static bool encode_frame(void *context, void *queued, uint64_t number) {
    (void)number;
    const Output *output = context;
    const VideoDesc *video = &output->desc.video;
    OutputJob *job = queued;
    job->file.length = 0;
    switch (output->format->writer) {
    case WRITER_PNG:
        return png_encode(&(PngPicture){video->width, video->height, 4, video->depth, job->frame},
                          &job->file);
    case WRITER_JPEG:
        return bitmap_encode_jpeg(&(Bitmap){video->width, video->height, 4, job->frame},
                                  &job->file);
    case WRITER_EXR:
        return exr_arrange(video->width, video->height, job->frame);
    default:
        return true;
    }
}

static bool save_picture(const Output *output, const OutputJob *job, int64_t number) {
    const OutputDesc *desc = &output->desc;
    Arena arena = {0};
    const char *path = output->is_still
                           ? desc->path
                           : sequence_path(&arena, desc->path, desc->first_number + number);
    bool ok = path && (output->format->writer == WRITER_EXR
                           ? exr_write(path, desc->video.width, desc->video.height, job->frame)
                           : file_write(path, &(Bytes){job->file.data, job->file.length}, 1));
    arena_destroy(&arena);
    return ok;
}

// On any worker, for one frame after another.
static bool save_frame(void *context, void *queued, uint64_t number) {
    Output *output = context;
    const OutputJob *job = queued;
    Bytes frame = {job->frame, video_frame_size(&output->desc.video)};
    switch (output->format->writer) {
    case WRITER_Y4M:
        return y4m_write(&output->y4m, frame);
    case WRITER_FFMPEG:
        return ffmpeg_write(&output->ffmpeg, frame);
    default:
        return save_picture(output, job, (int64_t)number);
    }
}

static bool start_workers(Output *output, size_t thread_count) {
    size_t frame_size = video_frame_size(&output->desc.video);
    size_t count =
        output->is_still ? 1 : CLAMP(MAX_QUEUED_BYTES / frame_size, 1, thread_count + SPARE_JOBS);
    output->jobs = allocate(count, sizeof *output->jobs);
    if (!output->jobs) {
        return false;
    }
    for (; output->job_count < count; output->job_count++) {
        output->jobs[output->job_count].frame = allocate(frame_size, 1);
        if (!output->jobs[output->job_count].frame) {
            return false;
        }
    }
    output->queue = work_queue_create(&(WorkQueueDesc){
        .thread_count = MIN(thread_count, count),
        .jobs = output->jobs,
        .capacity = count,
        .job_size = sizeof *output->jobs,
        .prepare = encode_frame,
        .finish = save_frame,
        .context = output,
    });
    return output->queue != NULL;
}

// A video starts with its first frame, so a run that ends sooner has nothing to clear away.
static bool start(Output *output) {
    const OutputDesc *desc = &output->desc;
    switch (output->format->writer) {
    case WRITER_Y4M:
        return y4m_open(&output->y4m, desc->path, &desc->video) && start_workers(output, 1);
    case WRITER_FFMPEG:
        return ffmpeg_start(&output->ffmpeg) && start_workers(output, 1);
    default:
        return start_workers(output, MIN(thread_processor_count(), MAX_THREADS));
    }
}

static void note_lost_alpha(Output *output, const Frame *frame) {
    const VideoDesc *video = &output->desc.video;
    if (video->has_alpha || output->has_lost_alpha || frame_is_opaque(frame, video)) {
        return;
    }
    output->has_lost_alpha = true;
    log_note("%s%s has no alpha, so the picture is laid over black; .png, .exr, .mov and 8-bit "
             ".webm keep it",
             output->format->usual.pixels == PIXELS_STRAIGHT ? "10-bit " : "",
             output->format->ending);
}

bool output_write(Output *output, const Frame *frame) {
    note_lost_alpha(output, frame);
    OutputJob *job = output->queue || start(output) ? work_queue_reserve(output->queue) : NULL;
    if (!job) {
        return false;
    }
    frame_pack(frame, &output->desc.video, job->frame);
    work_queue_send(output->queue);
    output->frame_count++;
    return true;
}

bool output_close(Output *output, bool keep) {
    SavedError first = error_save();
    bool wrote_all = work_queue_close(output->queue);
    if (!keep) {
        error_restore(&first);
    }
    for (size_t i = 0; i < output->job_count; i++) {
        free(output->jobs[i].frame);
        text_destroy(&output->jobs[i].file);
    }
    free(output->jobs);
    output->queue = NULL;
    output->jobs = NULL;
    output->job_count = 0;
    return ffmpeg_close(&output->ffmpeg, file_writer_close(&output->y4m, keep && wrote_all));
}
