#include "gpu/submission.h"

static bool create_commands(Submission *submission, const Device *device, const char *name) {
    VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
        .queueFamilyIndex = device->adapter.queue_family,
    };
    if (!VK_MADE(submission->pool,
                 vkCreateCommandPool(device->handle, &pool, NULL, &submission->pool))) {
        return false;
    }
    VkCommandBufferAllocateInfo buffer = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = submission->pool,
        .commandBufferCount = COUNT_OF(submission->parts),
    };
    return DEVICE_NAME(device, COMMAND_POOL, submission->pool, name) &&
           VK_OK(vkAllocateCommandBuffers(device->handle, &buffer, submission->parts)) &&
           DEVICE_NAME(device, COMMAND_BUFFER, (uintptr_t)submission->parts[0], name) &&
           DEVICE_NAME(device, COMMAND_BUFFER, (uintptr_t)submission->parts[1],
                       name_of("%s, window", name).text);
}

static bool create_timestamps(Submission *submission, const Device *device, const char *name) {
    VkQueryPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = VK_QUERY_TYPE_TIMESTAMP,
        .queryCount = MAX_TIMESTAMPS,
    };
    return VK_MADE(submission->timestamps,
                   vkCreateQueryPool(device->handle, &info, NULL, &submission->timestamps)) &&
           DEVICE_NAME(device, QUERY_POOL, submission->timestamps, name);
}

bool submission_create(Submission *submission, const Device *device, const char *name) {
    *submission = (Submission){0};
    VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    return create_commands(submission, device, name) &&
           VK_MADE(submission->finished,
                   vkCreateFence(device->handle, &fence, NULL, &submission->finished)) &&
           DEVICE_NAME(device, FENCE, submission->finished, name) &&
           (device->adapter.timestamp_bits == 0 || create_timestamps(submission, device, name));
}

void submission_destroy(Submission *submission, const Device *device) {
    if (submission->pool) {
        vkDestroyQueryPool(device->handle, submission->timestamps, NULL);
        vkDestroyFence(device->handle, submission->finished, NULL);
        vkDestroyCommandPool(device->handle, submission->pool, NULL);
    }
    *submission = (Submission){0};
}

bool submission_wait(Submission *submission, const Device *device) {
    if (!submission->in_flight) {
        return true;
    }
    submission->in_flight = false;
    // The specification bounds this wait: a hung device ends it with VK_ERROR_DEVICE_LOST.
    return VK_OK(vkWaitForFences(device->handle, 1, &submission->finished, VK_TRUE, UINT64_MAX)) &&
           VK_OK(vkResetFences(device->handle, 1, &submission->finished));
}

static bool begin_part(Submission *submission, size_t part) {
    VkCommandBufferBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    submission->commands = submission->parts[part];
    if (!VK_OK(vkBeginCommandBuffer(submission->commands, &info))) {
        return false;
    }
    // lavapipe 22.3 skips a barrier that is a buffer's first command, though the submission before
    // may still be drawing. Any command ahead of it prevents that.
    vkCmdSetScissor(submission->commands, 0, 1, &(VkRect2D){.extent = {1, 1}});
    return true;
}

bool submission_begin(Submission *submission, const Device *device, uint32_t timestamp_count) {
    if (!VK_OK(vkResetCommandPool(device->handle, submission->pool, 0)) ||
        !begin_part(submission, 0)) {
        return false;
    }
    submission->timestamp_count = submission->timestamps ? timestamp_count : 0;
    if (submission->timestamp_count) {
        vkCmdResetQueryPool(submission->commands, submission->timestamps, 0, timestamp_count);
    }
    return true;
}

bool submission_split(Submission *submission) {
    return VK_OK(vkEndCommandBuffer(submission->commands)) && begin_part(submission, 1);
}

void submission_stamp(const Submission *submission, uint32_t index) {
    if (index < submission->timestamp_count) {
        vkCmdWriteTimestamp2(submission->commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                             submission->timestamps, index);
    }
}

bool submission_send(Submission *submission, const Device *device, PresentSync sync) {
    VkSemaphoreSubmitInfo wait = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = sync.acquired,
        .stageMask = PRESENT_WAIT_STAGE,
    };
    // Signalled after everything, so that the transition for presenting is included.
    VkSemaphoreSubmitInfo signal = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = sync.rendered,
        .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
    };
    uint32_t count = submission->commands == submission->parts[0] ? 1 : 2;
    VkCommandBufferSubmitInfo commands[COUNT_OF(submission->parts)];
    VkSubmitInfo2 batches[COUNT_OF(submission->parts)];
    for (uint32_t i = 0; i < count; i++) {
        bool is_last = i + 1 == count;
        commands[i] = (VkCommandBufferSubmitInfo){
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
            .commandBuffer = submission->parts[i],
        };
        batches[i] = (VkSubmitInfo2){
            .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
            .waitSemaphoreInfoCount = is_last && sync.acquired,
            .pWaitSemaphoreInfos = &wait,
            .commandBufferInfoCount = 1,
            .pCommandBufferInfos = &commands[i],
            .signalSemaphoreInfoCount = is_last && sync.rendered,
            .pSignalSemaphoreInfos = &signal,
        };
    }
    submission->in_flight =
        VK_OK(vkEndCommandBuffer(submission->commands)) &&
        VK_OK(vkQueueSubmit2(device->queue, count, batches, submission->finished));
    return submission->in_flight;
}

bool submission_read_stamps(const Submission *submission, const Device *device, uint64_t *stamps) {
    uint32_t count = submission->timestamp_count;
    return count == 0 ||
           VK_OK(vkGetQueryPoolResults(device->handle, submission->timestamps, 0, count,
                                       count * sizeof *stamps, stamps, sizeof *stamps,
                                       VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT));
}

double stamps_to_milliseconds(const Adapter *adapter, uint64_t start, uint64_t end) {
    uint32_t bits = adapter->timestamp_bits;
    uint64_t mask = bits >= 64 ? UINT64_MAX : (UINT64_C(1) << bits) - 1;
    uint64_t elapsed = (end - start) & mask;
    // Passes that overlap can be stamped out of order; that is no time, not a full wrap.
    return elapsed > mask / 2 ? 0
                              : (double)elapsed * adapter->properties.limits.timestampPeriod * 1e-6;
}
