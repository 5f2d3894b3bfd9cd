#include "bench/calibration.h"

#include <math.h>

#include "bench/statistics.h"
#include "eddy_shaders.h"
#include "graph/timing.h"

enum {
    WARMUP_FRAMES = 2,
    TIMED_FRAMES = 9,
    DISPATCH_COUNT = 64, // one alone can be shorter than a timestamp's step
};

typedef void DeclareFrame(Graph *graph, const Calibration *calibration);

static void declare_empty_dispatches(Graph *graph, const Calibration *calibration) {
    (void)calibration;
    for (int i = 0; i < DISPATCH_COUNT; i++) {
        graph_compute(graph, &(ComputePass){.name = "dispatch",
                                            .shader = &calibrate_empty_comp,
                                            .invocations = {1},
                                            .group_size = {1}});
    }
}

static void declare_dependent_dispatches(Graph *graph, const Calibration *calibration) {
    (void)calibration;
    Resource *word = graph_buffer(graph, "word", LIFETIME_STATE, sizeof(uint32_t));
    for (int i = 0; i < DISPATCH_COUNT; i++) {
        graph_compute(graph, &(ComputePass){.name = "barrier",
                                            .shader = &calibrate_touch_comp,
                                            .bindings = {read_write(word)},
                                            .invocations = {1},
                                            .group_size = {1}});
    }
}

static void declare_copy(Graph *graph, const Calibration *calibration) {
    Resource *source = graph_buffer(graph, "source", LIFETIME_STATE, calibration->copy_size);
    Resource *target = graph_buffer(graph, "target", LIFETIME_STATE, calibration->copy_size);
    if (source->fresh) {
        graph_clear(graph, "clear", source);
    }
    graph_copy(graph, "copy", source, target);
}

static void hear(void *context, const FrameTiming *timing) {
    double *times = context;
    times[timing->tag] = timing->device_ms;
}

// These are limits, and other work on the machine can only slow them: the fastest frame counts.
static bool time_frames(const Device *device, DeclareFrame *declare, const Calibration *calibration,
                        double *fastest_ms) {
    double times[WARMUP_FRAMES + TIMED_FRAMES] = {0};
    Graph *graph = graph_create(device);
    if (!graph) {
        return false;
    }
    graph_listen(graph, hear, times);
    graph_scope(graph, "calibrate");
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(times); i++) {
        graph_tag_frames(graph, i);
        ok = graph_begin(graph);
        if (ok) {
            declare(graph, calibration);
            ok = graph_submit(graph, (PresentSync){0});
        }
    }
    ok = ok && graph_finish(graph);
    graph_destroy(graph);
    sort_samples(times + WARMUP_FRAMES, TIMED_FRAMES);
    *fastest_ms = times[WARMUP_FRAMES];
    return ok;
}

// Large enough to overflow the caches. Every device allows a buffer of 128 MiB.
static VkDeviceSize copy_size(const Adapter *adapter) {
    VkDeviceSize mebibytes =
        adapter->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? 32 : 128;
    return MIN(mebibytes, MAX(adapter->memory_bytes / 8 >> 20, 1)) << 20;
}

bool calibrate(const Device *device, Calibration *calibration) {
    *calibration = (Calibration){0};
    if (device->adapter.timestamp_bits == 0) {
        return true;
    }
    calibration->copy_size = copy_size(&device->adapter);
    double empty_ms, dependent_ms, copy_ms;
    if (!time_frames(device, declare_empty_dispatches, calibration, &empty_ms) ||
        !time_frames(device, declare_dependent_dispatches, calibration, &dependent_ms) ||
        !time_frames(device, declare_copy, calibration, &copy_ms)) {
        return false;
    }
    calibration->dispatch_ms = empty_ms / DISPATCH_COUNT;
    calibration->barrier_ms = fmax(dependent_ms - empty_ms, 0) / DISPATCH_COUNT;
    calibration->copy_bytes_per_second =
        copy_ms > 0 ? 2 * (double)calibration->copy_size * 1000 / copy_ms : 0;
    return true;
}
