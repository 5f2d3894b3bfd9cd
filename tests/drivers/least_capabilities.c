// The figures are those of the specification's tables "Required Limits" and "Required Format
// Support". Limits of stages and resources that eddy has no code for are left as they are.
#include "least.h"

#include <stdlib.h>
#include <string.h>

static void lower_limits(VkPhysicalDeviceProperties *properties) {
    strcpy(properties->deviceName, "least"); // NOLINT(clang-analyzer-security.insecureAPI.strcpy)
    VkPhysicalDeviceLimits *limits = &properties->limits;
    limits->maxImageDimension2D = limits->maxFramebufferWidth = limits->maxFramebufferHeight = 4096;
    limits->maxViewportDimensions[0] = limits->maxViewportDimensions[1] = 4096;
    limits->maxUniformBufferRange = 16384;
    limits->maxStorageBufferRange = 1 << 27;
    limits->maxPushConstantsSize = 128;
    limits->maxMemoryAllocationCount = 4096;
    limits->maxSamplerAllocationCount = 4000;
    limits->maxBoundDescriptorSets = 4;
    limits->maxPerStageDescriptorSamplers = limits->maxPerStageDescriptorSampledImages = 16;
    limits->maxPerStageDescriptorUniformBuffers = 12;
    limits->maxPerStageDescriptorStorageBuffers = limits->maxPerStageDescriptorStorageImages = 4;
    // Six times those of a stage, less one time for each of three stages that are optional.
    limits->maxDescriptorSetSamplers = limits->maxDescriptorSetSampledImages = 48;
    limits->maxDescriptorSetUniformBuffers = 36;
    limits->maxDescriptorSetStorageBuffers = limits->maxDescriptorSetStorageImages = 12;
    limits->maxDescriptorSetUniformBuffersDynamic = 8;
    limits->maxDescriptorSetStorageBuffersDynamic = 4;
    limits->maxPerStageResources = 44; // the sum of a stage's limits
    limits->maxVertexOutputComponents = limits->maxFragmentInputComponents = 64;
    limits->maxFragmentOutputAttachments = limits->maxColorAttachments = 4;
    limits->maxFragmentCombinedOutputResources = 4;
    limits->maxComputeSharedMemorySize = 16384;
    memcpy(limits->maxComputeWorkGroupCount, (uint32_t[]){65535, 65535, 65535}, 12);
    memcpy(limits->maxComputeWorkGroupSize, (uint32_t[]){128, 128, 64}, 12);
    limits->maxComputeWorkGroupInvocations = 128;
    limits->maxDrawIndirectCount = limits->maxViewports = 1;
    limits->pointSizeRange[0] = limits->pointSizeRange[1] = 1;
    limits->timestampComputeAndGraphics = VK_FALSE;

    limits->bufferImageGranularity = 131072;
    limits->minUniformBufferOffsetAlignment = limits->minStorageBufferOffsetAlignment = 256;
    limits->nonCoherentAtomSize = 256;
}

REPLACEMENT(void, GetPhysicalDeviceProperties)
(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties) {
    real_GetPhysicalDeviceProperties(device, properties);
    lower_limits(properties);
}

REPLACEMENT(void, GetPhysicalDeviceProperties2)
(VkPhysicalDevice device, VkPhysicalDeviceProperties2 *properties) {
    real_GetPhysicalDeviceProperties2(device, properties);
    lower_limits(&properties->properties);
    for (VkBaseOutStructure *next = properties->pNext; next; next = next->pNext) {
        if (next->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES) {
            ((VkPhysicalDeviceVulkan11Properties *)next)->maxMemoryAllocationSize = 1 << 30;
        }
    }
}

REPLACEMENT(void, GetPhysicalDeviceFeatures)
(VkPhysicalDevice device, VkPhysicalDeviceFeatures *features) {
    *features = (VkPhysicalDeviceFeatures){.robustBufferAccess = VK_TRUE};
}

REPLACEMENT(void, GetPhysicalDeviceFeatures2)
(VkPhysicalDevice device, VkPhysicalDeviceFeatures2 *features) {
    real_GetPhysicalDeviceFeatures2(device, features);
    least_GetPhysicalDeviceFeatures(device, &features->features);
}

REPLACEMENT(void, GetPhysicalDeviceQueueFamilyProperties)
(VkPhysicalDevice device, uint32_t *count, VkQueueFamilyProperties *families) {
    real_GetPhysicalDeviceQueueFamilyProperties(device, count, families);
    for (uint32_t i = 0; families && i < *count; i++) {
        families[i].timestampValidBits = 0;
    }
}

// A format that is not listed here has no features, so eddy cannot start to use one unnoticed.
static VkFormatFeatureFlags required_features(VkFormat format) {
    enum {
        SAMPLED = VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT | VK_FORMAT_FEATURE_TRANSFER_SRC_BIT |
                  VK_FORMAT_FEATURE_TRANSFER_DST_BIT,
        DRAWN = SAMPLED | VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT,
        SMOOTH = DRAWN | VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT |
                 VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT,
        STORED = DRAWN | VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT,
        DEPTH = VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
    };
    // A driver must be able to draw into one of the two deeper formats, and chooses which.
    VkFormat deep =
        getenv("EDDY_LEAST_DEPTH") ? VK_FORMAT_X8_D24_UNORM_PACK32 : VK_FORMAT_D32_SFLOAT;
    switch (format) {
    case VK_FORMAT_R8_UNORM:
    case VK_FORMAT_R8G8B8A8_SRGB:
    case VK_FORMAT_B8G8R8A8_UNORM:
    case VK_FORMAT_B8G8R8A8_SRGB:
    case VK_FORMAT_A2B10G10R10_UNORM_PACK32:
    case VK_FORMAT_R16_SFLOAT:
        return SMOOTH;
    case VK_FORMAT_R8G8B8A8_UNORM:
    case VK_FORMAT_R16G16B16A16_SFLOAT:
        return SMOOTH | STORED;
    case VK_FORMAT_B10G11R11_UFLOAT_PACK32:
        return (getenv("EDDY_LEAST_PACKS") ? DRAWN : SAMPLED) |
               VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    case VK_FORMAT_R32_UINT:
    case VK_FORMAT_R32_SINT:
        return STORED | VK_FORMAT_FEATURE_STORAGE_IMAGE_ATOMIC_BIT;
    case VK_FORMAT_R32_SFLOAT:
    case VK_FORMAT_R32G32_UINT:
    case VK_FORMAT_R32G32_SFLOAT:
    case VK_FORMAT_R32G32B32A32_SFLOAT:
    case VK_FORMAT_R32G32B32A32_UINT:
        return STORED;
    case VK_FORMAT_D16_UNORM:
        return SAMPLED | DEPTH;
    case VK_FORMAT_D32_SFLOAT:
        return SAMPLED | (format == deep ? DEPTH : 0);
    default:
        return format == deep ? DEPTH : 0;
    }
}

REPLACEMENT(void, GetPhysicalDeviceFormatProperties)
(VkPhysicalDevice device, VkFormat format, VkFormatProperties *properties) {
    *properties = (VkFormatProperties){.optimalTilingFeatures = required_features(format)};
}

REPLACEMENT(void, GetPhysicalDeviceFormatProperties2)
(VkPhysicalDevice device, VkFormat format, VkFormatProperties2 *properties) {
    least_GetPhysicalDeviceFormatProperties(device, format, &properties->formatProperties);
    VkFormatFeatureFlags2 features = required_features(format);
    if (format == VK_FORMAT_D16_UNORM || format == VK_FORMAT_D32_SFLOAT) {
        features |= VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT;
    }
    for (VkBaseOutStructure *next = properties->pNext; next; next = next->pNext) {
        if (next->sType == VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3) {
            *(VkFormatProperties3 *)next =
                (VkFormatProperties3){next->sType, next->pNext, .optimalTilingFeatures = features};
        }
    }
}

const Replacement least_capabilities[] = {
    REPLACE(GetPhysicalDeviceProperties),
    REPLACE(GetPhysicalDeviceProperties2),
    REPLACE(GetPhysicalDeviceFeatures),
    REPLACE(GetPhysicalDeviceFeatures2),
    REPLACE(GetPhysicalDeviceQueueFamilyProperties),
    REPLACE(GetPhysicalDeviceFormatProperties),
    REPLACE(GetPhysicalDeviceFormatProperties2),
    {0},
};

const Replacement *const replacement_tables[] = {least_capabilities, least_memory, NULL};
