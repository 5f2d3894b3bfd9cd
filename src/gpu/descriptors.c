#include "gpu/descriptors.h"

#include <stdlib.h>
#include <string.h>

// Each set has a pool of exactly its own size, so no pool can run out.
static bool allocate_set(DescriptorSet *entry, const Device *device, const Pipeline *pipeline,
                         const VkDescriptorPoolSize *sizes, uint32_t size_count) {
    VkDescriptorPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .flags = VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT,
        .maxSets = 1,
        .poolSizeCount = size_count,
        .pPoolSizes = sizes,
    };
    if (!VK_MADE(entry->pool, vkCreateDescriptorPool(device->handle, &pool, NULL, &entry->pool))) {
        return false;
    }
    VkDescriptorSetAllocateInfo set = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = entry->pool,
        .descriptorSetCount = 1,
        .pSetLayouts = &pipeline->set_layout,
    };
    return DEVICE_NAME(device, DESCRIPTOR_POOL, entry->pool, pipeline_name(pipeline)) &&
           VK_MADE(entry->set, vkAllocateDescriptorSets(device->handle, &set, &entry->set)) &&
           DEVICE_NAME(device, DESCRIPTOR_SET, entry->set, pipeline_name(pipeline));
}

static bool create_set(DescriptorSet *entry, const Device *device, const Pipeline *pipeline) {
    VkDescriptorPoolSize sizes[MAX_BINDINGS];
    VkDescriptorBufferInfo buffers[MAX_BINDINGS];
    VkDescriptorImageInfo images[MAX_BINDINGS];
    VkWriteDescriptorSet writes[MAX_BINDINGS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < MAX_BINDINGS; i++) {
        if (!pipeline->bindings.stages[i]) {
            continue;
        }
        const Descriptor *descriptor = &entry->descriptors[i];
        VkImageLayout layout = descriptor->sampler ? VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL
                                                   : VK_IMAGE_LAYOUT_GENERAL;
        buffers[i] = (VkDescriptorBufferInfo){descriptor->buffer, 0, descriptor->range};
        images[i] = (VkDescriptorImageInfo){descriptor->sampler, descriptor->view, layout};
        sizes[count] = (VkDescriptorPoolSize){pipeline->bindings.types[i], 1};
        writes[count++] = (VkWriteDescriptorSet){
            .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
            .dstBinding = i,
            .descriptorCount = 1,
            .descriptorType = pipeline->bindings.types[i],
            .pBufferInfo = &buffers[i],
            .pImageInfo = &images[i],
        };
    }
    if (count == 0) {
        return true;
    }
    if (!allocate_set(entry, device, pipeline, sizes, count)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        writes[i].dstSet = entry->set;
    }
    vkUpdateDescriptorSets(device->handle, count, writes, 0, NULL);
    return true;
}

bool descriptors_find(DescriptorCache *cache, const Device *device, const Pipeline *pipeline,
                      const Descriptor descriptors[MAX_BINDINGS], VkDescriptorSet *set) {
    for (size_t i = 0; i < cache->count; i++) {
        const DescriptorSet *entry = &cache->items[i];
        if (entry->layout == pipeline->set_layout &&
            memcmp(entry->descriptors, descriptors, sizeof entry->descriptors) == 0) {
            *set = entry->set;
            return true;
        }
    }

    DescriptorSet *entry = ARRAY_PUSH(*cache);
    if (!entry) {
        return false;
    }
    memcpy(entry->descriptors, descriptors, sizeof entry->descriptors);
    if (!create_set(entry, device, pipeline)) {
        return false;
    }
    entry->layout = pipeline->set_layout;
    *set = entry->set;
    return true;
}

void descriptors_clear(DescriptorCache *cache, const Device *device) {
    for (size_t i = 0; i < cache->count; i++) {
        const DescriptorSet *entry = &cache->items[i];
        // Destroying the pool would free the set, but lavapipe 22 would then leak the set's name.
        if (entry->set) {
            (void)vkFreeDescriptorSets(device->handle, entry->pool, 1, &entry->set); // cannot fail
        }
        vkDestroyDescriptorPool(device->handle, entry->pool, NULL);
    }
    free(cache->items);
    *cache = (DescriptorCache){0};
}
