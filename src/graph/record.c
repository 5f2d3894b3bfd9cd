// Records the passes into a command buffer. Every barrier in eddy is emitted here.
#include "base/system.h"
#include "graph/frame.h"

enum {
    BARRIER_BATCH = 16
};

// One vkCmdPipelineBarrier2 for up to BARRIER_BATCH accesses.
static void record_barriers(VkCommandBuffer commands, Access *accesses, size_t count) {
    VkBufferMemoryBarrier2 buffers[BARRIER_BATCH];
    VkImageMemoryBarrier2 images[BARRIER_BATCH];
    VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .pBufferMemoryBarriers = buffers,
        .pImageMemoryBarriers = images,
    };
    for (Access *access = accesses; access < accesses + count; access++) {
        Resource *resource = access->resource;
        const Barrier *barrier = &access->barrier;
        resource->fresh &= !use_writes(&access->use);
        access->has_barrier = barrier_before(&resource->history, &access->use, &access->barrier);
        if (access->has_barrier && resource->is_image) {
            images[dependency.imageMemoryBarrierCount++] = (VkImageMemoryBarrier2){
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
            buffers[dependency.bufferMemoryBarrierCount++] = (VkBufferMemoryBarrier2){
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
    if (dependency.imageMemoryBarrierCount || dependency.bufferMemoryBarrierCount) {
        vkCmdPipelineBarrier2(commands, &dependency);
    }
}

static Descriptor descriptor_for(const Graph *graph, const Binding *binding) {
    if (binding->kind == BIND_UNIFORMS) {
        return (Descriptor){.buffer = graph->flight->uniforms.handle, .range = binding->size};
    }
    if (!binding->resource) {
        return (Descriptor){0};
    }
    if (!binding->resource->is_image) {
        return (Descriptor){.buffer = binding->resource->buffer.handle, .range = VK_WHOLE_SIZE};
    }
    return (Descriptor){
        .view = binding->resource->image.view,
        .sampler = binding->kind == BIND_SAMPLED ? graph->device->samplers[binding->sampler]
                                                 : VK_NULL_HANDLE,
    };
}

static bool bind(Graph *graph, VkCommandBuffer commands, const Call *call) {
    Descriptor descriptors[MAX_BINDINGS];
    uint32_t offsets[MAX_BINDINGS];
    uint32_t offset_count = 0;
    for (size_t i = 0; i < MAX_BINDINGS; i++) {
        descriptors[i] = descriptor_for(graph, &call->bindings[i]);
        if (call->bindings[i].kind == BIND_UNIFORMS) {
            offsets[offset_count++] = call->bindings[i].offset;
        }
    }
    Pipeline *pipeline = &graph->pipelines.items[call->pipeline];
    VkDescriptorSet set;
    if ((!pipeline->handle && !pipeline_build(pipeline, graph->device)) ||
        !descriptors_find(&graph->descriptors, graph->device, pipeline, descriptors, &set)) {
        return false;
    }

    vkCmdBindPipeline(commands, pipeline_bind_point(pipeline), pipeline->handle);
    if (set) {
        vkCmdBindDescriptorSets(commands, pipeline_bind_point(pipeline), pipeline->layout, 0, 1,
                                &set, offset_count, offsets);
    }
    if (call->constant_size) {
        vkCmdPushConstants(commands, pipeline->layout, pipeline_stages(pipeline), 0,
                           call->constant_size, call->constants);
    }
    return true;
}

static bool record_dispatch(Graph *graph, VkCommandBuffer commands, const Call *call) {
    if (!bind(graph, commands, call)) {
        return false;
    }
    if (call->indirect) {
        vkCmdDispatchIndirect(commands, call->indirect->buffer.handle, call->indirect_offset);
    } else {
        vkCmdDispatch(commands, call->counts[0], call->counts[1], 1);
    }
    return true;
}

static bool record_draw(Graph *graph, VkCommandBuffer commands, const Call *call) {
    if (!bind(graph, commands, call)) {
        return false;
    }
    if (!call->indirect) {
        vkCmdDraw(commands, call->counts[0], call->counts[1], 0, 0);
        return true;
    }
    // The limit is 1 on a device without multiDrawIndirect.
    uint32_t limit = graph->device->adapter.properties.limits.maxDrawIndirectCount;
    for (uint32_t done = 0, batch = 0; done < call->counts[0]; done += batch) {
        batch = MIN(call->counts[0] - done, limit);
        vkCmdDrawIndirect(commands, call->indirect->buffer.handle,
                          call->indirect_offset + done * sizeof(VkDrawIndirectCommand), batch,
                          sizeof(VkDrawIndirectCommand));
    }
    return true;
}

static VkRenderingAttachmentInfo attachment(const Resource *image, Load load, VkClearValue clear) {
    static const VkAttachmentLoadOp load_ops[] = {
        [LOAD_NOTHING] = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        [LOAD_CLEAR] = VK_ATTACHMENT_LOAD_OP_CLEAR,
        [LOAD_KEEP] = VK_ATTACHMENT_LOAD_OP_LOAD,
    };
    return (VkRenderingAttachmentInfo){
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = image ? image->image.view : VK_NULL_HANDLE,
        .imageLayout = image ? image->history.layout : VK_IMAGE_LAYOUT_UNDEFINED,
        .loadOp = load_ops[load],
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .clearValue = clear,
    };
}

static bool record_rendering(Graph *graph, VkCommandBuffer commands, const Pass *pass) {
    const RenderPass *render = &pass->render;
    VkExtent2D size = (render->color ? render->color : render->depth)->image_desc.size;
    VkRenderingAttachmentInfo color =
        attachment(render->color, render->load, (VkClearValue){.color = render->clear_color});
    VkRenderingAttachmentInfo depth =
        attachment(render->depth, render->depth_load, (VkClearValue){0});
    VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea = {.extent = size},
        .layerCount = 1,
        .colorAttachmentCount = render->color != NULL,
        .pColorAttachments = &color,
        .pDepthAttachment = render->depth ? &depth : NULL,
    };
    vkCmdBeginRendering(commands, &info);
    vkCmdSetViewport(commands, 0, 1,
                     &(VkViewport){0, 0, (float)size.width, (float)size.height, 0, 1});
    bool ok = true;
    for (size_t i = 0; ok && i < pass->calls.count; i++) {
        const Call *call = &graph->calls.items[pass->calls.first + i];
        vkCmdSetScissor(commands, 0, 1,
                        call->scissor.extent.width ? &call->scissor : &info.renderArea);
        ok = record_draw(graph, commands, call);
    }
    vkCmdEndRendering(commands);
    return ok;
}

static void record_buffer_transfer(VkCommandBuffer commands, const Pass *pass) {
    VkBuffer buffer = pass->copied->buffer.handle;
    VkBufferCopy all = {.size = resource_bytes(pass->copied)};
    if (pass->kind == PASS_CLEAR) {
        vkCmdFillBuffer(commands, buffer, 0, VK_WHOLE_SIZE, 0);
    } else if (pass->kind == PASS_COPY) {
        vkCmdCopyBuffer(commands, pass->source->buffer.handle, buffer, 1, &all);
    } else if (pass->kind == PASS_UPLOAD) {
        vkCmdCopyBuffer(commands, pass->staging, buffer, 1, &all);
    } else {
        vkCmdCopyBuffer(commands, buffer, pass->staging, 1, &all);
    }
}

static void record_image_transfer(VkCommandBuffer commands, const Pass *pass) {
    VkImage image = pass->copied->image.handle;
    VkImageLayout layout = pass->copied->history.layout;
    const ImageDesc *desc = &pass->copied->image_desc;
    VkImageSubresourceRange range = format_range(desc->format);
    VkBufferImageCopy all = {
        .imageSubresource = {.aspectMask = range.aspectMask, .layerCount = 1},
        .imageExtent = {desc->size.width, desc->size.height, 1},
    };
    if (pass->kind == PASS_CLEAR) {
        vkCmdClearColorImage(commands, image, layout, &(VkClearColorValue){0}, 1, &range);
    } else if (pass->kind == PASS_UPLOAD) {
        vkCmdCopyBufferToImage(commands, pass->staging, image, layout, 1, &all);
    } else {
        vkCmdCopyImageToBuffer(commands, image, layout, pass->staging, 1, &all);
    }
}

static bool record_pass(Graph *graph, VkCommandBuffer commands, const Pass *pass) {
    for (size_t done = 0; done < pass->accesses.count; done += BARRIER_BATCH) {
        record_barriers(commands, &graph->accesses.items[pass->accesses.first + done],
                        MIN(pass->accesses.count - done, BARRIER_BATCH));
    }
    switch (pass->kind) {
    case PASS_COMPUTE:
        return record_dispatch(graph, commands, &graph->calls.items[pass->calls.first]);
    case PASS_RENDER:
        return record_rendering(graph, commands, pass);
    case PASS_CLEAR:
    case PASS_COPY:
    case PASS_UPLOAD:
    case PASS_DOWNLOAD:
        (pass->copied->is_image ? record_image_transfer : record_buffer_transfer)(commands, pass);
        break;
    case PASS_HAND_OVER:
        break;
    }
    return true;
}

// Labels nest: a region for each run of one effect's passes, and one for each pass inside it.
bool graph_record(Graph *graph) {
    const Device *device = graph->device;
    Flight *flight = graph->flight;
    VkCommandBuffer commands = flight->submission.commands;
    const char *scope = NULL;

    submission_stamp(&flight->submission, 0);
    for (size_t i = 0; i < graph->passes.count; i++) {
        const Pass *pass = &graph->passes.items[i];
        if (pass->culled) {
            continue;
        }
        double started_at = system_seconds();
        if (pass->scope != scope) {
            if (scope) {
                device_end_label(device, commands);
            }
            scope = pass->scope;
            device_begin_label(device, commands, scope);
        }
        device_begin_label(device, commands, pass->name.text);
        uint32_t index = (uint32_t)flight->timings.count;
        work_queries_begin(&flight->work, commands, index);
        PassTiming *timing =
            record_pass(graph, commands, pass) ? ARRAY_PUSH(flight->timings) : NULL;
        if (!timing) {
            return false;
        }
        work_queries_end(&flight->work, commands, index);
        device_end_label(device, commands);
        submission_stamp(&flight->submission, index + 1);
        timing->name = pass->name;
        timing->items = pass->items;
        timing->bytes = graph_declared_bytes(graph, pass);
        timing->host_ms = (system_seconds() - started_at) * 1000;
    }
    if (scope) {
        device_end_label(device, commands);
    }
    return true;
}
