// The signatures of the Vulkan functions that make objects, for tests that hook them. The includer
// defines HOOK_MAKER(function, parameters, arguments); the new handle's address is `made`.
#pragma once

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of names and parameter lists
#define HOOK_CREATE(function, Parent, Info, Made)                                                  \
    HOOK_MAKER(function,                                                                           \
               (Parent parent, const Info *info, const VkAllocationCallbacks *host, Made *made),   \
               (parent, info, host, made))

#define HOOK_OBJECT(Type) HOOK_CREATE(vkCreate##Type, VkDevice, Vk##Type##CreateInfo, Vk##Type)

#define HOOK_PIPELINES(Kind)                                                                       \
    HOOK_MAKER(vkCreate##Kind##Pipelines,                                                          \
               (VkDevice device, VkPipelineCache cache, uint32_t count,                            \
                const Vk##Kind##PipelineCreateInfo *info, const VkAllocationCallbacks *host,       \
                VkPipeline *made),                                                                 \
               (device, cache, count, info, host, made))

#define HOOK_ALLOCATE(Type)                                                                        \
    HOOK_MAKER(vkAllocate##Type##s,                                                                \
               (VkDevice device, const Vk##Type##AllocateInfo *info, Vk##Type *made),              \
               (device, info, made))
// NOLINTEND(bugprone-macro-parentheses)

#define OBJECT_TYPES(X)                                                                            \
    X(Buffer)                                                                                      \
    X(BufferView)                                                                                  \
    X(Image)                                                                                       \
    X(ImageView)                                                                                   \
    X(Sampler)                                                                                     \
    X(ShaderModule)                                                                                \
    X(PipelineLayout)                                                                              \
    X(PipelineCache)                                                                               \
    X(DescriptorSetLayout)                                                                         \
    X(DescriptorPool)                                                                              \
    X(CommandPool)                                                                                 \
    X(QueryPool)                                                                                   \
    X(Fence)                                                                                       \
    X(Semaphore)                                                                                   \
    X(Event)

// clang-format off
#define HOOK_DEVICE_OBJECTS                                                                        \
    OBJECT_TYPES(HOOK_OBJECT)                                                                      \
    HOOK_PIPELINES(Compute) HOOK_PIPELINES(Graphics)                                               \
    HOOK_ALLOCATE(DescriptorSet) HOOK_ALLOCATE(CommandBuffer)
// clang-format on
