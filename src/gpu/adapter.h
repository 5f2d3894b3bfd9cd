// What each physical device offers, and which one to use.
#pragma once

#include "base/name.h"
#include "gpu/instance.h"
#include "gpu/shader_features.h"

enum {
    MAX_ADAPTERS = 16
};

typedef struct {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceFeatures features;
    ShaderFeatures shader_features;
    VkDriverId driver_id;
    char driver[VK_MAX_DRIVER_NAME_SIZE + VK_MAX_DRIVER_INFO_SIZE];
    VkDeviceSize memory_bytes; // that a scene may fill
    VkDeviceSize max_allocation_bytes;
    bool shares_memory;      // with the host, so that none of it is slow
    bool has_memory_budget;  // it tells how much other programs leave
    bool has_executables;    // it tells what it compiles each pipeline into
    uint32_t queue_family;   // graphics, compute and, if asked, presentation
    uint32_t timestamp_bits; // 0 when that queue has no timestamps
    uint32_t subgroup_size;
    VkFormat depth_format;    // can be drawn into and sampled
    bool draws_packed_floats; // into B10G11R11_UFLOAT, which every device can sample
    bool under_renderdoc;
    char unusable[256]; // why eddy cannot run on it, or empty
} Adapter;

typedef struct {
    Adapter items[MAX_ADAPTERS];
    uint32_t count;
} AdapterList;

// `surface` may be null. Finding no device at all is an error; a device that fails to answer is
// only unusable.
bool adapters_list(AdapterList *list, const Instance *instance, VkSurfaceKHR surface);

// `wish` is an index, part of a name, or NULL for the best. Calls no Vulkan function.
const Adapter *adapters_choose(const AdapterList *list, const char *wish);

// By its type and memory alone.
bool adapter_outranks(const Adapter *a, const Adapter *b);

void adapter_rule_out(Adapter *adapter, const char *reason);

const char *adapter_type_name(const Adapter *adapter);
Name adapter_api_version(const Adapter *adapter);
