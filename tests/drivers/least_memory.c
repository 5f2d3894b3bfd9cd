// Memory that is not coherent. The host maps a copy that starts as garbage, and only a flush or an
// invalidation carries bytes between that and what the device sees.
#include "least.h"

#include <stdlib.h>
#include <string.h>

typedef struct Block {
    VkDeviceMemory memory;
    VkDeviceSize size;
    char *device_side, *host_side; // while it is mapped
    struct Block *next;
} Block;

static Block *blocks;

static void *or_abort(void *pointer) {
    if (!pointer) {
        abort();
    }
    return pointer;
}

static Block **link_to(VkDeviceMemory memory) {
    Block **link = &blocks;
    while (((Block *)or_abort(*link))->memory != memory) {
        link = &(*link)->next;
    }
    return link;
}

static void take_coherence(VkPhysicalDeviceMemoryProperties *properties) {
    for (uint32_t i = 0; i < properties->memoryTypeCount; i++) {
        properties->memoryTypes[i].propertyFlags &= ~VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    }
}

REPLACEMENT(void, GetPhysicalDeviceMemoryProperties)
(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties *properties) {
    real_GetPhysicalDeviceMemoryProperties(device, properties);
    take_coherence(properties);
}

REPLACEMENT(void, GetPhysicalDeviceMemoryProperties2)
(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties2 *properties) {
    real_GetPhysicalDeviceMemoryProperties2(device, properties);
    take_coherence(&properties->memoryProperties);
}

REPLACEMENT(VkResult, AllocateMemory)
(VkDevice device, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *host,
 VkDeviceMemory *memory) {
    VkResult result = real_AllocateMemory(device, info, host, memory);
    if (result == VK_SUCCESS) {
        Block *block = or_abort(malloc(sizeof *block));
        *block = (Block){*memory, info->allocationSize, .next = blocks};
        blocks = block;
    }
    return result;
}

REPLACEMENT(void, FreeMemory)
(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *host) {
    if (memory) {
        Block **link = link_to(memory), *block = *link;
        *link = block->next;
        free(block->host_side);
        free(block);
    }
    real_FreeMemory(device, memory, host);
}

REPLACEMENT(VkResult, MapMemory)
(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
 VkMemoryMapFlags flags, void **mapped) {
    Block *block = *link_to(memory);
    free(block->host_side);
    block->host_side = or_abort(aligned_alloc(256, (block->size + 255) / 256 * 256));
    memset(block->host_side, 0x7f, block->size);
    *mapped = block->host_side + offset;
    return real_MapMemory(device, memory, 0, VK_WHOLE_SIZE, flags, (void **)&block->device_side);
}

static VkResult carry(const VkMappedMemoryRange *ranges, uint32_t count, VkBool32 to_device) {
    for (const VkMappedMemoryRange *range = ranges; range < ranges + count; range++) {
        const Block *block = *link_to(range->memory);
        char *host = block->host_side + range->offset, *device = block->device_side + range->offset;
        memcpy(to_device ? device : host, to_device ? host : device,
               range->size == VK_WHOLE_SIZE ? block->size - range->offset : range->size);
    }
    return VK_SUCCESS;
}

REPLACEMENT(VkResult, FlushMappedMemoryRanges)
(VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges) {
    return carry(ranges, count, VK_TRUE);
}

REPLACEMENT(VkResult, InvalidateMappedMemoryRanges)
(VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges) {
    return carry(ranges, count, VK_FALSE);
}

const Replacement least_memory[] = {
    REPLACE(GetPhysicalDeviceMemoryProperties),
    REPLACE(GetPhysicalDeviceMemoryProperties2),
    REPLACE(AllocateMemory),
    REPLACE(FreeMemory),
    REPLACE(MapMemory),
    REPLACE(FlushMappedMemoryRanges),
    REPLACE(InvalidateMappedMemoryRanges),
    {0},
};
