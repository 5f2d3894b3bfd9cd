#include "graph/record/record.h"

#include "base/system.h"
#include "graph/record/commands.h"

static void add_barriers(const Graph *graph, const Pass *pass, VkDependencyInfo *dependency) {
    VkBufferMemoryBarrier2 *buffers = graph->buffer_barriers.items;
    VkImageMemoryBarrier2 *images = graph->image_barriers.items;
    for (size_t i = 0; i < pass->accesses.count; i++) {
        const Access *access = pass_access(graph, pass, i);
        const Resource *resource = access->resource;
        const Barrier *barrier = &access->barrier;
        if (access->has_barrier && resource->is_image) {
            images[dependency->imageMemoryBarrierCount++] = (VkImageMemoryBarrier2){
                .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                .srcStageMask = barrier->src_stages,
                .srcAccessMask = barrier->src_access,
                .dstStageMask = barrier->dst_stages,
                .dstAccessMask = barrier->dst_access,
                .oldLayout = barrier->old_layout,
                .newLayout = barrier->new_layout,
                .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                .image = resource->image.handle,
                .subresourceRange = format_range(resource->image_desc.format),
            };
        } else if (access->has_barrier) {
            buffers[dependency->bufferMemoryBarrierCount++] = (VkBufferMemoryBarrier2){
                .sType = VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
                .srcStageMask = barrier->src_stages,
                .srcAccessMask = barrier->src_access,
                .dstStageMask = barrier->dst_stages,
                .dstAccessMask = barrier->dst_access,
                .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                .buffer = resource->buffer.handle,
                .size = VK_WHOLE_SIZE,
            };
        }
    }
}

static void record_barriers(const Graph *graph, VkCommandBuffer commands, Span batch) {
    VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .pBufferMemoryBarriers = graph->buffer_barriers.items,
        .pImageMemoryBarriers = graph->image_barriers.items,
    };
    for (size_t i = 0; i < batch.count; i++) {
        add_barriers(graph, pass_at(graph, batch.first + i), &dependency);
    }
    if (dependency.imageMemoryBarrierCount || dependency.bufferMemoryBarrierCount) {
        vkCmdPipelineBarrier2(commands, &dependency);
    }
}

static void record_queue_barrier(VkCommandBuffer commands) {
    VkMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
        .srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
        .dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
    };
    vkCmdPipelineBarrier2(commands, &(VkDependencyInfo){.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                                        .memoryBarrierCount = 1,
                                                        .pMemoryBarriers = &barrier});
}

// Labels nest: a region for each run of one effect's passes, and one for each pass inside it. A
// batch's barriers lie in the region of its first pass.
static void record_passes(const Graph *graph, uint32_t first, uint32_t end) {
    const Device *device = graph->device;
    Flight *flight = graph->flight;
    VkCommandBuffer commands = flight->submission.commands;
    const char *scope = NULL;

    for (uint32_t i = first; i < end; i++) {
        const Pass *pass = pass_at(graph, i);
        double started_at = system_seconds();
        if (pass->scope != scope) {
            if (scope) {
                device_end_label(device, commands);
            }
            scope = pass->scope;
            device_begin_label(device, commands, scope);
        }
        device_begin_label(device, commands, pass->name.text);
        work_queries_begin(&flight->work, commands, i);
        record_barriers(graph, commands, batch_starting_at(graph, i));
        record_commands(graph, commands, pass);
        work_queries_end(&flight->work, commands, i);
        device_end_label(device, commands);
        flight->timings.items[i].host_ms = (system_seconds() - started_at) * 1000;
        if (flight->stamping == STAMP_PASSES) {
            submission_stamp(&flight->submission, i + 1);
        }
    }
    if (scope) {
        device_end_label(device, commands);
    }
}

// The start of the first batch that touches the window's image; 0 if none does.
static uint32_t first_place_with_window(const Graph *graph) {
    uint32_t batch_start = 0;
    for (uint32_t i = 0; i < graph->order.count; i++) {
        const Pass *pass = pass_at(graph, i);
        batch_start = pass->batch == pass_at(graph, batch_start)->batch ? batch_start : i;
        for (size_t k = 0; k < pass->accesses.count; k++) {
            if (pass_access(graph, pass, k)->resource == &graph->window) {
                return batch_start;
            }
        }
    }
    return 0;
}

bool graph_record(const Graph *graph) {
    Flight *flight = graph->flight;
    uint32_t pass_count = (uint32_t)graph->order.count;
    uint32_t split = flight->split_place = first_place_with_window(graph);
    const uint32_t stamp_counts[] = {
        [STAMP_ENDS] = 2, [STAMP_PASSES] = pass_count + 1 + (split > 0)};
    if (!submission_begin(&flight->submission, graph->device, stamp_counts[flight->stamping]) ||
        !work_queries_reset(&flight->work, graph->device, flight->submission.commands,
                            graph->counts_work ? pass_count : 0)) {
        return false;
    }
    if (graph->waits_for_queue) {
        record_queue_barrier(flight->submission.commands);
    }
    submission_stamp(&flight->submission, 0);
    if (split > 0) {
        record_passes(graph, 0, split);
        if (!submission_split(&flight->submission)) {
            return false;
        }
        if (flight->stamping == STAMP_PASSES) {
            submission_stamp(&flight->submission, pass_count + 1);
        }
    }
    record_passes(graph, split, pass_count);
    if (flight->stamping == STAMP_ENDS) {
        submission_stamp(&flight->submission, 1);
    }
    return true;
}
