// One call of vkQueueSubmit2: its commands, its fence and its timestamps.
#pragma once

#include "gpu/device.h"

enum {
    FRAMES_IN_FLIGHT = 2,
    MAX_TIMESTAMPS = 8193,
};

// A zeroed Submission is safe to destroy; any other once the device is idle.
typedef struct {
    VkCommandPool pool;
    VkCommandBuffer parts[2]; // the second only after submission_split
    VkCommandBuffer commands; // the one that is being recorded
    VkFence finished;
    VkQueryPool timestamps; // null on a queue that has none
    uint32_t timestamp_count;
    bool in_flight;
} Submission;

// Ties a submission to a swapchain image. Zeroed for windowless work.
typedef struct {
    VkSemaphore acquired, rendered;
} PresentSync;

// The first stage that touches a swapchain image, and so the one that waits for `acquired`.
#define PRESENT_WAIT_STAGE VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT

bool submission_create(Submission *submission, const Device *device, const char *name);
void submission_destroy(Submission *submission, const Device *device);

// Waits until the device has finished with it. Returns at once if it is not in flight.
bool submission_wait(Submission *submission, const Device *device);

bool submission_begin(Submission *submission, const Device *device, uint32_t timestamp_count);

// A semaphore holds back its stage in every command of a batch, and some drivers hold back the
// whole batch. So the commands until now get a batch of their own, which waits for no image.
bool submission_split(Submission *submission);

// Stamps the time at which all earlier commands have finished. It holds no later command back.
void submission_stamp(const Submission *submission, uint32_t index);

bool submission_send(Submission *submission, const Device *device, PresentSync sync);

// After submission_wait: copies out `timestamp_count` raw stamps.
bool submission_read_stamps(const Submission *submission, const Device *device, uint64_t *stamps);

// Stamps count in a device's own unit, and wrap round after `timestamp_bits`.
double stamps_to_milliseconds(const Adapter *adapter, uint64_t start, uint64_t end);
