#include "graph/flight.h"

#include <stdlib.h>

bool flight_create(Flight *flight, const Device *device, size_t index) {
    flight->uniform_start = (uint32_t)index * UNIFORM_CAPACITY;
    return submission_create(&flight->submission, device, name_of("flight %zu", index).text);
}

void flight_release_staging(Flight *flight, const Device *device) {
    for (size_t i = 0; i < flight->staging.count; i++) {
        buffer_destroy(&flight->staging.items[i], device);
    }
    flight->staging.count = 0;
}

void flight_destroy(Flight *flight, const Device *device) {
    flight_release_staging(flight, device);
    work_queries_destroy(&flight->work, device);
    submission_destroy(&flight->submission, device);
    free(flight->staging.items);
    free(flight->timings.items);
}

static bool flush_host_writes(const Flight *flight, const Device *device, const Buffer *uniforms) {
    bool ok = buffer_flush(uniforms, device, flight->uniform_start, flight->uniform_bytes);
    for (size_t i = 0; ok && i < flight->staging.count; i++) {
        ok = buffer_flush(&flight->staging.items[i], device, 0, VK_WHOLE_SIZE);
    }
    return ok;
}

// Submitting makes flushed host writes visible, so they need no barrier.
bool flight_send(Flight *flight, const Device *device, const Buffer *uniforms, PresentSync sync) {
    return flush_host_writes(flight, device, uniforms) &&
           submission_send(&flight->submission, device, sync);
}

// The frame has finished, so reading its queries stalls nothing.
bool flight_read_timing(Flight *flight, const Device *device, uint64_t *stamps,
                        FrameTiming *frame) {
    if (!submission_read_stamps(&flight->submission, device, stamps)) {
        return false;
    }
    *frame =
        (FrameTiming){.passes = flight->timings.items,
                      .pass_count = flight->stamping == STAMP_PASSES ? flight->timings.count : 0,
                      .begun_at = flight->begun_at,
                      .host_ms = flight->host_ms,
                      .tag = flight->tag};
    size_t count = flight->stamping == STAMP_PASSES ? frame->pass_count : 1;
    for (size_t i = 0; flight->submission.timestamp_count && i < count; i++) {
        // The wait for the display is no pass's time, so a last stamp says when it ended.
        uint64_t start = i > 0 && i == flight->split_place ? stamps[count + 1] : stamps[i];
        double ms = stamps_to_milliseconds(&device->adapter, start, stamps[i + 1]);
        frame->device_ms += ms;
        if (i < frame->pass_count) {
            flight->timings.items[i].device_ms = ms;
        }
    }
    for (uint32_t i = 0; i < flight->work.count; i++) {
        if (!work_queries_read(&flight->work, device, i, &flight->timings.items[i].work)) {
            return false;
        }
    }
    return true;
}
