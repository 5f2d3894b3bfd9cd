// A buffer and its memory.
#pragma once

#include "gpu/memory.h"

typedef struct {
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    MemoryKind memory;
} BufferDesc;

// A zeroed Buffer is safe to destroy.
typedef struct {
    VkBuffer handle;
    VmaAllocation allocation;
    void *mapped;
} Buffer;

bool buffer_create(Buffer *buffer, const Device *device, const char *name, const BufferDesc *desc);
void buffer_destroy(Buffer *buffer, const Device *device);

// buffer_create in two steps, for memory that is not the buffer's own.
bool buffer_make(Buffer *buffer, const Device *device, const char *name, const BufferDesc *desc,
                 VkMemoryRequirements *needs);
bool buffer_bind(const Buffer *buffer, const Device *device, const MemoryBlock *block,
                 VkDeviceSize offset);

// Mapped memory need not be coherent: flush after the host writes, invalidate before it reads.
bool buffer_flush(const Buffer *buffer, const Device *device, VkDeviceSize start,
                  VkDeviceSize size);
bool buffer_invalidate(const Buffer *buffer, const Device *device);
