#include "gpu/adapter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum {
    MAX_QUEUE_FAMILIES = 32
};

void adapter_rule_out(Adapter *adapter, const char *reason) {
    snprintf(adapter->unusable, sizeof adapter->unusable, "%.*s", (int)sizeof adapter->unusable - 1,
             reason);
}

static bool find_queue(Adapter *adapter, VkSurfaceKHR surface) {
    VkQueueFamilyProperties families[MAX_QUEUE_FAMILIES];
    uint32_t count = MAX_QUEUE_FAMILIES;
    vkGetPhysicalDeviceQueueFamilyProperties(adapter->handle, &count, families);

    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    for (uint32_t i = 0; i < count; i++) {
        VkBool32 presents = VK_TRUE;
        if (surface &&
            !VK_OK(vkGetPhysicalDeviceSurfaceSupportKHR(adapter->handle, i, surface, &presents))) {
            return false;
        }
        if ((families[i].queueFlags & needed) == needed && presents) {
            adapter->queue_family = i;
            adapter->timestamp_bits = families[i].timestampValidBits;
            return true;
        }
    }
    adapter_rule_out(adapter, surface ? "it cannot show pictures in this window"
                                      : "it has no queue for both graphics and compute");
    return true;
}

static bool supports(const Adapter *adapter, VkFormat format, VkFormatFeatureFlags needed) {
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(adapter->handle, format, &properties);
    return (properties.optimalTilingFeatures & needed) == needed;
}

static void find_depth_format(Adapter *adapter) {
    const VkFormat best_first[] = {VK_FORMAT_D32_SFLOAT, VK_FORMAT_X8_D24_UNORM_PACK32,
                                   VK_FORMAT_D16_UNORM};
    // A comparison sampler may filter without the format's linear-filter feature.
    const VkFormatFeatureFlags needed =
        VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
    for (size_t i = 0; i < COUNT_OF(best_first); i++) {
        if (supports(adapter, best_first[i], needed)) {
            adapter->depth_format = best_first[i];
            return;
        }
    }
    adapter_rule_out(adapter, "it cannot sample any depth format");
}

// An integrated device may call only a small part of the system's memory local, and use the rest
// just as well.
static void find_memory(Adapter *adapter) {
    VkPhysicalDeviceType type = adapter->properties.deviceType;
    adapter->shares_memory =
        type == VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU || type == VK_PHYSICAL_DEVICE_TYPE_CPU;
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(adapter->handle, &memory);
    for (uint32_t i = 0; i < memory.memoryHeapCount; i++) {
        const VkMemoryHeap *heap = &memory.memoryHeaps[i];
        if (adapter->shares_memory) {
            adapter->memory_bytes += heap->size;
        } else if (heap->flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) {
            adapter->memory_bytes = MAX(adapter->memory_bytes, heap->size);
        }
    }
}

static bool find_extensions(Adapter *adapter) {
    uint32_t count = 0;
    if (!VK_OK(vkEnumerateDeviceExtensionProperties(adapter->handle, NULL, &count, NULL))) {
        return false;
    }
    VkExtensionProperties *list = allocate(count, sizeof *list);
    bool ok =
        list && VK_OK(vkEnumerateDeviceExtensionProperties(adapter->handle, NULL, &count, list));
    adapter->has_memory_budget =
        ok && vk_lists_extension(list, count, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    adapter->has_executables =
        ok && vk_lists_extension(list, count, VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME);
    if (ok) {
        shader_features_find(&adapter->shader_features, adapter->handle, list, count);
    }
    free(list);
    return ok;
}

// Dynamic rendering and synchronization2 are required features of Vulkan 1.3. RenderDoc reports 1.2
// for a driver whose buffer addresses it cannot replay, such as lavapipe. eddy uses none, so there
// it asks for the features themselves.
static bool has_vulkan_1_3(const Adapter *adapter) {
    uint32_t version = adapter->properties.apiVersion;
    if (!adapter->under_renderdoc || version != VK_API_VERSION_1_2) {
        return version >= GPU_API_VERSION;
    }
    VkPhysicalDeviceVulkan13Features v13 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES};
    VkPhysicalDeviceFeatures2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                     .pNext = &v13};
    vkGetPhysicalDeviceFeatures2(adapter->handle, &all);
    return v13.dynamicRendering && v13.synchronization2 && v13.maintenance4;
}

static bool describe(Adapter *adapter, VkSurfaceKHR surface) {
    vkGetPhysicalDeviceProperties(adapter->handle, &adapter->properties);
    vkGetPhysicalDeviceFeatures(adapter->handle, &adapter->features);
    find_memory(adapter);
    // RenderDoc signs the cache identity that it makes up.
    adapter->under_renderdoc = memcmp(adapter->properties.pipelineCacheUUID, "rdoc", 4) == 0;
    if (!has_vulkan_1_3(adapter)) {
        adapter_rule_out(adapter, "its driver is older than Vulkan 1.3");
        return true;
    }

    VkPhysicalDeviceVulkan12Properties v12 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES};
    VkPhysicalDeviceVulkan11Properties v11 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES, .pNext = &v12};
    VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                       .pNext = &v11};
    vkGetPhysicalDeviceProperties2(adapter->handle, &all);
    adapter->driver_id = v12.driverID;
    adapter->subgroup_size = v11.subgroupSize;
    adapter->max_allocation_bytes = v11.maxMemoryAllocationSize;
    snprintf(adapter->driver, sizeof adapter->driver, "%s%s%s", v12.driverName,
             v12.driverInfo[0] ? " " : "", v12.driverInfo);

    find_depth_format(adapter);
    adapter->draws_packed_floats = supports(adapter, VK_FORMAT_B10G11R11_UFLOAT_PACK32,
                                            VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT);
    return find_extensions(adapter) && find_queue(adapter, surface);
}

bool adapters_list(AdapterList *list, const Instance *instance, VkSurfaceKHR surface) {
    VkPhysicalDevice handles[MAX_ADAPTERS];
    list->count = MAX_ADAPTERS;
    VkResult result = vkEnumeratePhysicalDevices(instance->handle, &list->count, handles);
    // The loader reports drivers that have no hardware as a failed initialisation.
    if (result == VK_ERROR_INITIALIZATION_FAILED || (result == VK_SUCCESS && list->count == 0)) {
        return instance_no_driver("no installed driver has a device");
    }
    bool ok = vk_succeeded(result, "vkEnumeratePhysicalDevices");
    for (uint32_t i = 0; ok && i < list->count; i++) {
        list->items[i] = (Adapter){.handle = handles[i]};
        if (!describe(&list->items[i], surface)) {
            adapter_rule_out(&list->items[i], error_message());
        }
    }
    return ok;
}

static const struct {
    int rank;
    const char *name;
} types[] = {
    [VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU] = {4, "discrete"},
    [VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU] = {3, "integrated"},
    [VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU] = {2, "virtual"},
    [VK_PHYSICAL_DEVICE_TYPE_OTHER] = {1, "other"},
    [VK_PHYSICAL_DEVICE_TYPE_CPU] = {0, "software"},
};

static size_t type_index(const Adapter *adapter) {
    size_t type = adapter->properties.deviceType;
    return type < COUNT_OF(types) ? type : VK_PHYSICAL_DEVICE_TYPE_OTHER;
}

const char *adapter_type_name(const Adapter *adapter) {
    return types[type_index(adapter)].name;
}

Name adapter_api_version(const Adapter *adapter) {
    uint32_t version = adapter->properties.apiVersion;
    return name_of("%u.%u.%u", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                   VK_API_VERSION_PATCH(version));
}

bool adapter_outranks(const Adapter *a, const Adapter *b) {
    int lead = types[type_index(a)].rank - types[type_index(b)].rank;
    return lead != 0 ? lead > 0 : a->memory_bytes > b->memory_bytes;
}

static bool is_better(const Adapter *a, const Adapter *b) {
    return !a->unusable[0] == !b->unusable[0] ? adapter_outranks(a, b) : !a->unusable[0];
}

// One or two digits are an index; more, as in "4090", are part of a name.
static bool matches(const AdapterList *list, uint32_t index, const char *wish) {
    size_t digits = strspn(wish, "0123456789");
    if (digits > 0 && digits <= 2 && wish[digits] == '\0') {
        return strtoul(wish, NULL, 10) == index;
    }
    return text_contains(list->items[index].properties.deviceName, wish);
}

const Adapter *adapters_choose(const AdapterList *list, const char *wish) {
    const Adapter *best = NULL;
    for (uint32_t i = 0; i < list->count; i++) {
        if ((!wish || matches(list, i, wish)) && (!best || is_better(&list->items[i], best))) {
            best = &list->items[i];
        }
    }
    if (!best) {
        error_set(ERROR_INPUT, "no device matches --device %s; `eddy devices` lists them",
                  wish ? wish : "");
        return NULL;
    }
    if (best->unusable[0]) {
        error_set(ERROR_RUNTIME, "cannot use %s: %s", best->properties.deviceName, best->unusable);
        return NULL;
    }
    return best;
}
