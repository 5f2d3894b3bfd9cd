#include "gpu/device.h"

static bool create_handle(Device *device, bool presents) {
    const Adapter *adapter = &device->adapter;
    const char *extensions[4];
    uint32_t extension_count = 0;
    if (presents) {
        extensions[extension_count++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    }
    if (adapter->shader_features.has_atomic_float) {
        extensions[extension_count++] = VK_EXT_SHADER_ATOMIC_FLOAT_EXTENSION_NAME;
    }
    if (adapter->shader_features.has_robustness) {
        extensions[extension_count++] = VK_EXT_PIPELINE_ROBUSTNESS_EXTENSION_NAME;
    }
    if (adapter->has_executables) {
        extensions[extension_count++] = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
    }
    // Every driver with the extension has this feature.
    VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR executables = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR,
        .pipelineExecutableInfo = VK_TRUE,
    };
    ShaderFeatures features = adapter->shader_features;
    features.v13.dynamicRendering = VK_TRUE;
    features.v13.synchronization2 = VK_TRUE;
    features.v13.maintenance4 = VK_TRUE;
    features.core.features.pipelineStatisticsQuery = adapter->features.pipelineStatisticsQuery;
    VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueFamilyIndex = adapter->queue_family,
        .queueCount = 1,
        .pQueuePriorities = &(float){1},
    };
    VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = shader_features_link(&features, adapter->has_executables ? &executables : NULL),
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = extension_count,
        .ppEnabledExtensionNames = extensions,
    };
    if (!VK_MADE(device->handle, vkCreateDevice(adapter->handle, &info, NULL, &device->handle))) {
        return false;
    }
    volkLoadDevice(device->handle);
    vkGetDeviceQueue(device->handle, adapter->queue_family, 0, &device->queue);
    return DEVICE_NAME(device, QUEUE, (uintptr_t)device->queue, "queue");
}

static bool create_allocator(Device *device) {
    VmaAllocatorCreateInfo info = {
        .instance = device->instance->handle,
        .physicalDevice = device->adapter.handle,
        .device = device->handle,
        // The version that we asked for: VMA may not know the driver's own.
        .vulkanApiVersion = GPU_API_VERSION,
        // A scene is tens of megabytes, and a software driver's blocks count as resident memory.
        .preferredLargeHeapBlockSize = 32 << 20,
        .pVulkanFunctions = &(VmaVulkanFunctions){.vkGetInstanceProcAddr = vkGetInstanceProcAddr,
                                                  .vkGetDeviceProcAddr = vkGetDeviceProcAddr},
    };
    return VK_OK(vmaCreateAllocator(&info, &device->allocator));
}

static bool create_pipeline_cache(Device *device) {
    return pipeline_cache_open(&device->pipeline_cache, device->handle, &device->adapter) &&
           DEVICE_NAME(device, PIPELINE_CACHE, device->pipeline_cache.handle, "pipeline cache");
}

static bool create_sampler(Device *device, SamplerKind kind) {
    static const struct {
        const char *name;
        VkFilter filter;
        VkSamplerAddressMode edge;
    } kinds[] = {
        [SAMPLER_LINEAR] = {"linear", VK_FILTER_LINEAR, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE},
        [SAMPLER_REPEAT] = {"repeat", VK_FILTER_LINEAR, VK_SAMPLER_ADDRESS_MODE_REPEAT},
        [SAMPLER_NEAREST] = {"nearest", VK_FILTER_NEAREST, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE},
        [SAMPLER_SHADOW] = {"shadow", VK_FILTER_LINEAR, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
    };
    VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = kinds[kind].filter,
        .minFilter = kinds[kind].filter,
        .addressModeU = kinds[kind].edge,
        .addressModeV = kinds[kind].edge,
        .addressModeW = kinds[kind].edge,
        .compareEnable = kind == SAMPLER_SHADOW,
        .compareOp = VK_COMPARE_OP_GREATER_OR_EQUAL,
        .borderColor = VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK,
    };
    return VK_MADE(device->samplers[kind],
                   vkCreateSampler(device->handle, &info, NULL, &device->samplers[kind])) &&
           DEVICE_NAME(device, SAMPLER, device->samplers[kind], kinds[kind].name);
}

bool device_create(Device *device, const DeviceDesc *desc) {
    *device = (Device){.instance = desc->instance, .adapter = *desc->adapter};
    bool ok = create_handle(device, desc->presents) && create_allocator(device) &&
              create_pipeline_cache(device);
    for (SamplerKind kind = 0; ok && kind < SAMPLER_COUNT; kind++) {
        ok = create_sampler(device, kind);
    }
    return ok;
}

void device_destroy(Device *device) {
    if (device->handle) {
        for (SamplerKind kind = 0; kind < SAMPLER_COUNT; kind++) {
            vkDestroySampler(device->handle, device->samplers[kind], NULL);
        }
        pipeline_cache_close(&device->pipeline_cache, device->handle, &device->adapter);
        vmaDestroyAllocator(device->allocator);
        vkDestroyDevice(device->handle, NULL);
    }
    *device = (Device){0};
}

bool device_wait_idle(const Device *device) {
    return VK_OK(vkDeviceWaitIdle(device->handle));
}

VkDeviceSize device_allocated_bytes(const Device *device) {
    VmaTotalStatistics statistics;
    vmaCalculateStatistics(device->allocator, &statistics);
    return statistics.total.statistics.allocationBytes;
}

bool device_name_object(const Device *device, VkObjectType type, uint64_t object,
                        const char *name) {
    VkDebugUtilsObjectNameInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
        .objectType = type,
        .objectHandle = object,
        .pObjectName = name,
    };
    return !device->instance->has_debug_utils ||
           VK_OK(vkSetDebugUtilsObjectNameEXT(device->handle, &info));
}

void device_begin_label(const Device *device, VkCommandBuffer commands, const char *label) {
    if (device->instance->has_debug_utils) {
        VkDebugUtilsLabelEXT info = {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT,
                                     .pLabelName = label};
        vkCmdBeginDebugUtilsLabelEXT(commands, &info);
    }
}

void device_end_label(const Device *device, VkCommandBuffer commands) {
    if (device->instance->has_debug_utils) {
        vkCmdEndDebugUtilsLabelEXT(commands);
    }
}
