#include "gpu/buffer.h"

static bool bind_memory(Buffer *buffer, const Device *device, MemoryKind kind,
                        const VkMemoryRequirements *needs) {
    VmaAllocationCreateInfo request;
    VmaAllocationInfo info;
    if (!memory_request(&request, device, kind, needs) ||
        !VK_OK(vmaAllocateMemoryForBuffer(device->allocator, buffer->handle, &request,
                                          &buffer->allocation, &info))) {
        return false;
    }
    buffer->mapped = info.pMappedData;
    return VK_OK(vmaBindBufferMemory(device->allocator, buffer->allocation, buffer->handle));
}

bool buffer_make(Buffer *buffer, const Device *device, const char *name, const BufferDesc *desc,
                 VkMemoryRequirements *needs) {
    *buffer = (Buffer){0};
    VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = desc->size,
        .usage = desc->usage,
    };
    if (!VK_MADE(buffer->handle, vkCreateBuffer(device->handle, &info, NULL, &buffer->handle))) {
        return false;
    }
    vkGetBufferMemoryRequirements(device->handle, buffer->handle, needs);
    return DEVICE_NAME(device, BUFFER, buffer->handle, name);
}

bool buffer_bind(const Buffer *buffer, const Device *device, const MemoryBlock *block,
                 VkDeviceSize offset) {
    return VK_OK(
        vmaBindBufferMemory2(device->allocator, block->allocation, offset, buffer->handle, NULL));
}

bool buffer_create(Buffer *buffer, const Device *device, const char *name, const BufferDesc *desc) {
    VkMemoryRequirements needs;
    return buffer_make(buffer, device, name, desc, &needs) &&
           bind_memory(buffer, device, desc->memory, &needs);
}

void buffer_destroy(Buffer *buffer, const Device *device) {
    if (buffer->handle) {
        vkDestroyBuffer(device->handle, buffer->handle, NULL);
        vmaFreeMemory(device->allocator, buffer->allocation);
    }
    *buffer = (Buffer){0};
}

bool buffer_flush(const Buffer *buffer, const Device *device, VkDeviceSize start,
                  VkDeviceSize size) {
    return VK_OK(vmaFlushAllocation(device->allocator, buffer->allocation, start, size));
}

bool buffer_invalidate(const Buffer *buffer, const Device *device) {
    return VK_OK(vmaInvalidateAllocation(device->allocator, buffer->allocation, 0, VK_WHOLE_SIZE));
}
