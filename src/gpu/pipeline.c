#include "gpu/pipeline.h"

#include <stdlib.h>

#include "gpu/constant_folding.h"

typedef struct {
    const Shader *shader;
    VkShaderStageFlagBits stage;
} Stage;

static uint32_t list_stages(const PipelineDesc *desc, Stage stages[2]) {
    if (desc->compute) {
        stages[0] = (Stage){desc->compute, VK_SHADER_STAGE_COMPUTE_BIT};
        return 1;
    }
    stages[0] = (Stage){desc->vertex, VK_SHADER_STAGE_VERTEX_BIT};
    stages[1] = (Stage){desc->fragment, VK_SHADER_STAGE_FRAGMENT_BIT};
    return desc->fragment ? 2 : 1;
}

const char *pipeline_name(const Pipeline *pipeline) {
    Stage stages[2];
    return stages[list_stages(&pipeline->desc, stages) - 1].shader->name;
}

VkPipelineBindPoint pipeline_bind_point(const Pipeline *pipeline) {
    return pipeline->desc.compute ? VK_PIPELINE_BIND_POINT_COMPUTE
                                  : VK_PIPELINE_BIND_POINT_GRAPHICS;
}

VkShaderStageFlags pipeline_stages(const Pipeline *pipeline) {
    return pipeline->desc.compute ? VK_SHADER_STAGE_COMPUTE_BIT
                                  : VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
}

bool pipeline_describe(Pipeline *pipeline, const PipelineDesc *desc) {
    *pipeline = (Pipeline){.desc = *desc};
    Stage stages[2];
    uint32_t count = list_stages(desc, stages);
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = reflect_bindings(&pipeline->bindings, stages[i].shader, stages[i].stage);
    }
    return ok;
}

static bool create_layouts(Pipeline *pipeline, const Device *device) {
    VkDescriptorSetLayoutBinding bindings[MAX_BINDINGS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < MAX_BINDINGS; i++) {
        if (pipeline->bindings.stages[i]) {
            bindings[count++] = (VkDescriptorSetLayoutBinding){
                .binding = i,
                .descriptorType = pipeline->bindings.types[i],
                .descriptorCount = 1,
                .stageFlags = pipeline->bindings.stages[i],
            };
        }
    }
    VkDescriptorSetLayoutCreateInfo set = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = count,
        .pBindings = bindings,
    };
    VkPipelineLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = 1,
        .pSetLayouts = &pipeline->set_layout,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges =
            &(VkPushConstantRange){pipeline_stages(pipeline), 0, MAX_CONSTANT_BYTES},
    };
    const char *name = pipeline_name(pipeline);
    return VK_MADE(pipeline->set_layout, vkCreateDescriptorSetLayout(device->handle, &set, NULL,
                                                                     &pipeline->set_layout)) &&
           DEVICE_NAME(device, DESCRIPTOR_SET_LAYOUT, pipeline->set_layout, name) &&
           VK_MADE(pipeline->layout,
                   vkCreatePipelineLayout(device->handle, &layout, NULL, &pipeline->layout)) &&
           DEVICE_NAME(device, PIPELINE_LAYOUT, pipeline->layout, name);
}

static bool create_module(const Device *device, const Shader *shader,
                          const uint32_t *specialization, VkShaderModule *module) {
    bool folds = device->adapter.driver_id == VK_DRIVER_ID_GOOGLE_SWIFTSHADER;
    size_t word_count = shader->word_count;
    uint32_t *folded =
        folds ? fold_specialization_constants(shader, specialization, &word_count) : NULL;
    VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = word_count * sizeof(uint32_t),
        .pCode = folds ? folded : shader->words,
    };
    bool ok = info.pCode &&
              VK_MADE(*module, vkCreateShaderModule(device->handle, &info, NULL, module)) &&
              DEVICE_NAME(device, SHADER_MODULE, *module, shader->name);
    free(folded);
    return ok;
}

static VkPipelineCreateFlags create_flags(const Pipeline *pipeline) {
    return pipeline->keeps_statistics ? VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR : 0;
}

// A driver need not keep statistics in its cache.
static VkPipelineCache cache_for(const Pipeline *pipeline, const Device *device) {
    return pipeline->keeps_statistics ? VK_NULL_HANDLE : device->pipeline_cache.handle;
}

static bool create_compute(Pipeline *pipeline, const Device *device,
                           const VkPipelineShaderStageCreateInfo *stage) {
    VkPipelineRobustnessCreateInfoEXT robustness = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO_EXT,
        .storageBuffers = VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS_EXT,
        .uniformBuffers = VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS_EXT,
    };
    bool checks = pipeline->desc.checks_bounds &&
                  device->adapter.shader_features.robustness.pipelineRobustness;
    VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .flags = create_flags(pipeline),
        .pNext = checks ? &robustness : NULL,
        .stage = *stage,
        .layout = pipeline->layout,
    };
    return VK_MADE(pipeline->handle,
                   vkCreateComputePipelines(device->handle, cache_for(pipeline, device), 1, &info,
                                            NULL, &pipeline->handle));
}

static VkPipelineColorBlendAttachmentState blend_state(const PipelineDesc *desc) {
    if (!desc->fragment) {
        return (VkPipelineColorBlendAttachmentState){0}; // it writes no channel
    }
    BlendMode mode = desc->raster.blend;
    VkBlendFactor kept =
        mode == BLEND_OVER ? VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA : VK_BLEND_FACTOR_ONE;
    VkBlendOp operation = mode == BLEND_MAX ? VK_BLEND_OP_MAX : VK_BLEND_OP_ADD;
    return (VkPipelineColorBlendAttachmentState){
        .blendEnable = mode != BLEND_OFF,
        .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstColorBlendFactor = kept,
        .colorBlendOp = operation,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = kept,
        .alphaBlendOp = operation,
        .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                          VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT,
    };
}

static bool create_graphics(Pipeline *pipeline, const Device *device,
                            const VkPipelineShaderStageCreateInfo *stages, uint32_t stage_count) {
    static const VkPrimitiveTopology topologies[] = {
        [TOPOLOGY_TRIANGLES] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
        [TOPOLOGY_STRIP] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
        [TOPOLOGY_POINTS] = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
    };
    static const VkCullModeFlags cull_modes[] = {
        [CULL_NONE] = VK_CULL_MODE_NONE,
        [CULL_BACK] = VK_CULL_MODE_BACK_BIT,
        [CULL_FRONT] = VK_CULL_MODE_FRONT_BIT,
    };
    const PipelineDesc *desc = &pipeline->desc;
    uint32_t color_count = desc->color_format != VK_FORMAT_UNDEFINED;

    VkPipelineRenderingCreateInfo attachments = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .colorAttachmentCount = color_count,
        .pColorAttachmentFormats = &desc->color_format,
        .depthAttachmentFormat = desc->depth_format,
    };
    VkPipelineVertexInputStateCreateInfo no_vertex_input = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    VkPipelineInputAssemblyStateCreateInfo assembly = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = topologies[desc->raster.topology],
    };
    VkPipelineViewportStateCreateInfo viewport = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1,
    };
    VkPipelineRasterizationStateCreateInfo raster = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .cullMode = cull_modes[desc->raster.cull],
        .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
        .lineWidth = 1,
    };
    VkPipelineMultisampleStateCreateInfo one_sample = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT,
    };
    bool writes_depth = desc->raster.depth == DEPTH_WRITE;
    VkPipelineDepthStencilStateCreateInfo depth = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = desc->raster.depth != DEPTH_OFF,
        .depthWriteEnable = writes_depth,
        .depthCompareOp = writes_depth ? VK_COMPARE_OP_GREATER : VK_COMPARE_OP_GREATER_OR_EQUAL,
    };
    VkPipelineColorBlendAttachmentState blend_attachment = blend_state(desc);
    VkPipelineColorBlendStateCreateInfo blend = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = color_count,
        .pAttachments = &blend_attachment,
    };
    // A resize then needs no new pipeline.
    VkPipelineDynamicStateCreateInfo dynamic = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = 2,
        .pDynamicStates = (VkDynamicState[]){VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR},
    };

    VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &attachments,
        .flags = create_flags(pipeline),
        .stageCount = stage_count,
        .pStages = stages,
        .pVertexInputState = &no_vertex_input,
        .pInputAssemblyState = &assembly,
        .pViewportState = &viewport,
        .pRasterizationState = &raster,
        .pMultisampleState = &one_sample,
        .pDepthStencilState = &depth,
        .pColorBlendState = &blend,
        .pDynamicState = &dynamic,
        .layout = pipeline->layout,
    };
    return VK_MADE(pipeline->handle,
                   vkCreateGraphicsPipelines(device->handle, cache_for(pipeline, device), 1, &info,
                                             NULL, &pipeline->handle));
}

bool pipeline_build(Pipeline *pipeline, const Device *device) {
    const PipelineDesc *desc = &pipeline->desc;

    // Every stage is offered every constant; one that a shader lacks is ignored.
    uint32_t values[MAX_SPECIALIZATIONS + 2];
    VkSpecializationMapEntry entries[COUNT_OF(values)];
    for (uint32_t i = 0; i < COUNT_OF(values); i++) {
        bool is_own = i < MAX_SPECIALIZATIONS;
        values[i] = is_own ? desc->specialization[i] : desc->group_size[i - MAX_SPECIALIZATIONS];
        entries[i] = (VkSpecializationMapEntry){
            .constantID = is_own ? i : GROUP_SIZE_ID + i - MAX_SPECIALIZATIONS,
            .offset = i * (uint32_t)sizeof *values,
            .size = sizeof *values,
        };
    }
    VkSpecializationInfo constants = {COUNT_OF(entries), entries, sizeof values, values};

    Stage stages[2];
    uint32_t count = list_stages(desc, stages);
    VkPipelineShaderStageCreateInfo infos[2] = {0};
    bool ok = create_layouts(pipeline, device);
    for (uint32_t i = 0; ok && i < count; i++) {
        infos[i] = (VkPipelineShaderStageCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = stages[i].stage,
            .pName = "main",
            .pSpecializationInfo = &constants,
        };
        ok = create_module(device, stages[i].shader, desc->specialization, &infos[i].module);
    }
    ok = ok &&
         (desc->compute ? create_compute(pipeline, device, infos)
                        : create_graphics(pipeline, device, infos, count)) &&
         DEVICE_NAME(device, PIPELINE, pipeline->handle, pipeline_name(pipeline));

    for (uint32_t i = 0; i < count; i++) {
        vkDestroyShaderModule(device->handle, infos[i].module, NULL);
    }
    if (!ok) {
        pipeline_destroy(pipeline, device);
    }
    return ok;
}

void pipeline_destroy(Pipeline *pipeline, const Device *device) {
    vkDestroyPipeline(device->handle, pipeline->handle, NULL);
    vkDestroyPipelineLayout(device->handle, pipeline->layout, NULL);
    vkDestroyDescriptorSetLayout(device->handle, pipeline->set_layout, NULL);
    *pipeline = (Pipeline){.desc = pipeline->desc, .bindings = pipeline->bindings};
}
