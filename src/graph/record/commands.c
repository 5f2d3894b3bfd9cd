#include "graph/record/commands.h"

// The pass must name the resource.
static const Access *access_to(const Graph *graph, const Pass *pass, const Resource *resource) {
    const Access *access = pass_access(graph, pass, 0);
    while (access->resource != resource) {
        access++;
    }
    return access;
}

static void bind(const Graph *graph, VkCommandBuffer commands, const Call *call) {
    uint32_t offsets[MAX_BINDINGS];
    uint32_t offset_count = 0;
    for (size_t i = 0; i < MAX_BINDINGS; i++) {
        if (call->bindings[i].kind == BIND_UNIFORMS) {
            offsets[offset_count++] = call->bindings[i].offset;
        }
    }
    const Pipeline *pipeline = &graph->pipelines.items[call->pipeline];
    vkCmdBindPipeline(commands, pipeline_bind_point(pipeline), pipeline->handle);
    if (call->set) {
        vkCmdBindDescriptorSets(commands, pipeline_bind_point(pipeline), pipeline->layout, 0, 1,
                                &call->set, offset_count, offsets);
    }
    if (call->constant_size) {
        vkCmdPushConstants(commands, pipeline->layout, pipeline_stages(pipeline), 0,
                           call->constant_size, call->constants);
    }
}

static void record_dispatch(const Graph *graph, VkCommandBuffer commands, const Call *call) {
    bind(graph, commands, call);
    if (call->indirect) {
        vkCmdDispatchIndirect(commands, call->indirect->buffer.handle, call->indirect_offset);
    } else {
        vkCmdDispatch(commands, call->counts[0], call->counts[1], call->counts[2]);
    }
}

static void record_draw(const Graph *graph, VkCommandBuffer commands, const Call *call) {
    bind(graph, commands, call);
    if (call->indirect) {
        vkCmdDrawIndirect(commands, call->indirect->buffer.handle, call->indirect_offset, 1, 0);
    } else {
        vkCmdDraw(commands, call->counts[0], call->counts[1], 0, 0);
    }
}

static VkRenderingAttachmentInfo attachment(const Access *access, Load load, VkClearValue clear) {
    static const VkAttachmentLoadOp load_ops[] = {
        [LOAD_NOTHING] = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        [LOAD_CLEAR] = VK_ATTACHMENT_LOAD_OP_CLEAR,
        [LOAD_KEEP] = VK_ATTACHMENT_LOAD_OP_LOAD,
    };
    return (VkRenderingAttachmentInfo){
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = access->resource->image.view,
        .imageLayout = access->use.layout,
        .loadOp = load_ops[load],
        .storeOp = is_stored(access)          ? VK_ATTACHMENT_STORE_OP_STORE
                   : use_writes(&access->use) ? VK_ATTACHMENT_STORE_OP_DONT_CARE
                                              : VK_ATTACHMENT_STORE_OP_NONE,
        .clearValue = clear,
    };
}

static void record_rendering(const Graph *graph, VkCommandBuffer commands, const Pass *pass) {
    const RenderPass *render = &pass->render;
    VkExtent2D size = (render->color ? render->color : render->depth)->image_desc.size;
    VkRenderingAttachmentInfo color = {0}, depth = {0};
    if (render->color) {
        color = attachment(access_to(graph, pass, render->color), render->load,
                           (VkClearValue){.color = render->clear_color});
    }
    if (render->depth) {
        depth = attachment(access_to(graph, pass, render->depth), render->depth_load,
                           (VkClearValue){0});
    }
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
    for (size_t i = 0; i < pass->calls.count; i++) {
        const Call *call = &graph->calls.items[pass->calls.first + i];
        vkCmdSetScissor(commands, 0, 1,
                        call->scissor.extent.width ? &call->scissor : &info.renderArea);
        record_draw(graph, commands, call);
    }
    vkCmdEndRendering(commands);
}

static void record_buffer_transfer(VkCommandBuffer commands, const Pass *pass) {
    VkBuffer buffer = pass->copied->buffer.handle;
    VkBufferCopy all = {.size = resource_bytes(pass->copied)};
    if (pass->kind == PASS_CLEAR) {
        vkCmdFillBuffer(commands, buffer, 0, VK_WHOLE_SIZE, 0);
    } else if (pass->kind == PASS_COPY) {
        VkBufferCopy shared = {.size = MIN(all.size, resource_bytes(pass->source))};
        vkCmdCopyBuffer(commands, pass->source->buffer.handle, buffer, 1, &shared);
    } else if (pass->kind == PASS_UPLOAD) {
        vkCmdCopyBuffer(commands, pass->staging, buffer, 1, &all);
    } else {
        vkCmdCopyBuffer(commands, buffer, pass->staging, 1, &all);
    }
}

static void record_image_transfer(const Graph *graph, VkCommandBuffer commands, const Pass *pass) {
    VkImage image = pass->copied->image.handle;
    VkImageLayout layout = access_to(graph, pass, pass->copied)->use.layout;
    const ImageDesc *desc = &pass->copied->image_desc;
    VkImageSubresourceRange range = format_range(desc->format);
    VkBufferImageCopy all = {
        .imageSubresource = {.aspectMask = range.aspectMask, .layerCount = 1},
        .imageExtent = {desc->size.width, desc->size.height, 1},
    };
    if (pass->kind == PASS_CLEAR) {
        vkCmdClearColorImage(commands, image, layout, &(VkClearColorValue){0}, 1, &range);
    } else if (pass->kind == PASS_COPY) {
        vkCmdCopyBufferToImage(commands, pass->source->buffer.handle, image, layout, 1, &all);
    } else if (pass->kind == PASS_UPLOAD) {
        vkCmdCopyBufferToImage(commands, pass->staging, image, layout, 1, &all);
    } else {
        vkCmdCopyImageToBuffer(commands, image, layout, pass->staging, 1, &all);
    }
}

void record_commands(const Graph *graph, VkCommandBuffer commands, const Pass *pass) {
    switch (pass->kind) {
    case PASS_COMPUTE:
        record_dispatch(graph, commands, &graph->calls.items[pass->calls.first]);
        break;
    case PASS_RENDER:
        record_rendering(graph, commands, pass);
        break;
    case PASS_CLEAR:
    case PASS_COPY:
    case PASS_UPLOAD:
    case PASS_DOWNLOAD:
        if (pass->copied->is_image) {
            record_image_transfer(graph, commands, pass);
        } else {
            record_buffer_transfer(commands, pass);
        }
        break;
    case PASS_HAND_OVER:
        break;
    }
}
